using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Advice;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Lowering;
using VpfGenerators.Syntax.Constraints.Parsing;
using VpfGenerators.Syntax.Tables;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints;

/// <summary>
/// A system in the constraint language. Each stage has a folder, and uses only those before it:
/// <code>
/// text ─Lexing→ tokens ─Parsing→ tree ─Binding→ bound text ─Lowering→ system ─Advice→ warnings
/// </code>
/// </summary>
/// <param name="System">The comparisons in the order of the text.</param>
/// <param name="Vocabulary">Its names.</param>
/// <param name="End">Where a further constraint can go: after the last one, and before any comment.</param>
internal sealed record ConstraintProblem(ConstraintSystem System, Vocabulary Vocabulary, int End)
    : Problem(Vocabulary.Text, System, new(Vocabulary.Unknowns.Select(unknown => unknown.Name)))
{
    private List<Doubt> Doubts { get; init; } = [];

    public static ConstraintProblem Read(ProblemText text, WorkBudget budget)
    {
        var source = Source.Of(text);
        RefuseMatrix(source);

        var tokens = Lexer.Read(source, text.Parameters);
        var tree = Parser.ParseConstraints(source, tokens);
        var second = text.Of is null ? null : new SecondText(text, tokens);
        var bound = Binder.Bind(tree, second?.Syntax, source, text, budget);
        var system = Lowerer.Lower(bound, budget);

        // "d1 + d2 = totl" is bounded, so nothing later would notice that it counts the wrong thing.
        var vocabulary = bound.Vocabulary;
        if (vocabulary.UnusedParameters.Count > 0)
        {
            var suspects = new MissingBounds(vocabulary, system).WithoutOwnBound();
            vocabulary.RefuseMisspelt(suspects.Select(unknown => unknown.Name));
        }

        var written = new WrittenTokens(source, tokens);
        var doubts = Doubt.AllIn(written, bound, system);
        var warnings = doubts.Select(doubt => doubt.Warning).Concat(vocabulary.Warnings());
        var lowered = second?.Lower(bound, budget);
        return new(system, vocabulary, written.End)
        {
            Doubts = doubts,
            Second = lowered?.Reading,
            Warnings = new(warnings.Concat(lowered?.Warnings ?? [])),
        };
    }

    public override Fault Explain(UnboundedException unbounded) =>
        new MissingBounds(Vocabulary, System).Explain(Vectors.Primitive(unbounded.Direction), Doubts, End);

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames)
    {
        var source = Source.Of(Text);
        var tokens = Lexer.Read(source, Text.Parameters);
        return Description.Shorten(TidyText.Lines(source, tokens));
    }

    private static void RefuseMatrix(Source source)
    {
        if (!RelationSigns.AreIn(source.Text) && TableReader.IsMatrix(source.Text))
        {
            const string Message = "This is a matrix, but constraints compare, as in \"x + 5y = n; x, y >= 0\".";
            var error = source.Error(Message, source.Range(0, source.Length));
            throw new FaultException(error.Fault with { Remedy = new Remedy.GiveAsMatrix() });
        }
    }
}
