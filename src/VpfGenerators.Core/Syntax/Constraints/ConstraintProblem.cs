using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Advice;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Lowering;
using VpfGenerators.Syntax.Tables;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints;

/// <summary>
/// A system in the constraint language. Each stage has a folder, and uses only those before it:
/// <code>
/// text ─Lexing→ tokens ─Parsing→ tree ─Binding→ bound text ─Lowering→ system ─Advice→ checks
/// </code>
/// </summary>
/// <param name="System">The comparisons in the order of the text.</param>
/// <param name="Vocabulary">Its names.</param>
/// <param name="End">Where a further constraint can go: after the last one, and before any comment.</param>
internal sealed record ConstraintProblem(ConstraintSystem System, Vocabulary Vocabulary, int End)
    : Problem(Vocabulary.Text, System, Vocabulary.ShownNames)
{
    public static ConstraintProblem Read(ProblemText text, Work work)
    {
        RefuseMatrix(Source.Of(text));
        return Read(ParsedText.Of(text, work), text, work);
    }

    /// <summary>The same from the trees of the text, which may have been changed since it was parsed.</summary>
    public static ConstraintProblem Read(ParsedText parsed, ProblemText text, Work work)
    {
        var (source, tokens, tree, second) = parsed;
        var budget = work.Budget;
        var bound = Binder.Bind(tree, second?.Syntax, source, text, work);
        var system = Lowerer.Lower(bound, budget);

        // The binder misses a parameter that stands only in what the indices rule out.
        var written = new WrittenTokens(source, tokens);
        var unnamed = bound.Vocabulary.UnusedParameters.Except(written.Names).Except(second?.Names ?? []);
        var vocabulary = bound.Vocabulary with { UnusedParameters = new(unnamed) };

        // "d1 + d2 = totl" is bounded, so nothing later would notice that it counts the wrong thing.
        if (vocabulary.UnusedParameters.Count > 0)
        {
            var suspects = new MissingBounds(vocabulary, system).WithoutOwnBound();
            vocabulary.RefuseMisspelt(suspects.Select(unknown => unknown.Name));
        }

        MissingBraces.Refuse(written, vocabulary, system);
        ExponentNotation.Refuse(written, vocabulary);
        GridDots.Refuse(written);
        var problem = new ConstraintProblem(system, vocabulary, written.End) { Second = second?.Lower(bound, budget) };
        return problem.WithUnusedParameters();
    }

    public override IReadOnlyList<int> DiceOfFaceNumbers => Vocabulary.DiceOfFaceNumbers();

    public override Fault Explain(UnboundedException unbounded) =>
        new MissingBounds(Vocabulary, System).Explain(Vectors.Primitive(unbounded.Direction), End);

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames)
    {
        var source = Source.Of(Text);
        var tokens = Lexer.Read(source, Text.Parameters);
        return Description.Shorten(TidyText.Lines(source, tokens));
    }

    /// <summary>The last gets the advice, since a text tends to name the parameters in their order.</summary>
    private ConstraintProblem WithUnusedParameters()
    {
        var warnings = Vocabulary.Warnings().ToList();
        if (warnings is not [.., { Parameter: { } parameter } last])
        {
            return this;
        }

        var unused = new UnusedParameters(Vocabulary, System);
        warnings[^1] = unused.Explain(last);
        var mayCountOver = Vocabulary.UsesNoParameter || unused.HasSettledStandIn(parameter);
        return this with { Warnings = new(warnings), MayCountOverParameter = mayCountOver };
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
