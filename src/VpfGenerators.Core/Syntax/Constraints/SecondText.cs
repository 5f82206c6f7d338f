using VpfGenerators.Syntax.Constraints.Advice;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Lowering;
using VpfGenerators.Syntax.Constraints.Parsing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints;

/// <summary>
/// Takes the second text of a question through the same stages as its constraints. Every fault in it has a range that
/// is marked as lying in the second text.
/// </summary>
/// <example>
/// Beside "1 ≤ a, b ≤ 6", a weight is "a * b", an event is "a + b ≥ t", and an objective is "|a − b|".
/// </example>
internal sealed class SecondText
{
    /// <summary>More warnings would repeat the same lesson.</summary>
    private const int MostWarnings = 20;

    private readonly ProblemText _text;
    private readonly List<Token> _tokens;

    /// <param name="text">Has a second text.</param>
    /// <param name="constraints">The tokens of the first.</param>
    public SecondText(ProblemText text, List<Token> constraints)
    {
        var source = Source.Of(text, isSecondText: true);
        _text = text;
        _tokens = Lexer.Read(source, text.Parameters, constraints);
        Syntax = text.Question == Question.Probability
            ? new(source, null, Parser.ParseEvent(source, _tokens))
            : new(source, Parser.ParseValue(source, _tokens, text.Question), null);
    }

    public SecondSyntax Syntax { get; }

    /// <summary>The meaning of the second text, and the warnings about it.</summary>
    public (SecondReading Reading, List<Fault> Warnings) Lower(BoundText constraints, WorkBudget budget)
    {
        var second = constraints.Second!;
        var written = new WrittenTokens(Syntax.Source, _tokens);
        var doubts = ExponentNotation.Find(written, constraints.Vocabulary)
            .Concat(GridDots.Find(written))
            .Concat(SlashComments.Find(written));
        List<Fault> warnings = [.. doubts.Select(doubt => doubt.Warning), .. second.Warnings];
        SecondReading reading = _text.Question switch
        {
            Question.Probability => LowerEvent(constraints, second, budget),
            Question.Sum or Question.Mean => LowerWeight(constraints, second, warnings, budget),
            _ => LowerObjective(constraints, second, budget),
        };
        var lines = Description.Shorten(TidyText.Lines(Syntax.Source, _tokens));
        return (reading with { Lines = new(lines) }, [.. warnings.Take(MostWarnings)]);
    }

    private static EventReading LowerEvent(BoundText constraints, BoundSecond second, WorkBudget budget)
    {
        var both = constraints with { Locals = second.Locals, Body = Junction.All([constraints.Body, second.Event]) };
        return new(Lowerer.Lower(both, budget));
    }

    private static WeightReading LowerWeight(
        BoundText constraints, BoundSecond second, List<Fault> warnings, WorkBudget budget)
    {
        var lowerer = new WeightLowerer(constraints, second, budget);
        foreach (var sameText in second.Divisions.GroupBy(division => division.Warning.Range))
        {
            if (sameText.FirstOrDefault(division => !lowerer.Lower(division.Value).Divisor.IsOne) is { } fractional)
            {
                warnings.Add(fractional.Warning);
            }
        }

        var (summation, divisor) = lowerer.Lower(second.Value);
        return new(summation.WithoutUnusedLocals(budget), divisor);
    }

    private static ObjectiveReading LowerObjective(BoundText constraints, BoundSecond second, WorkBudget budget)
    {
        var arithmetic = new LinearArithmetic(budget);
        var divisor = arithmetic.Denominator([second.Value], range: null);
        var value = arithmetic.Scale(second.Value, divisor, range: null);
        var (system, forms) = Lowerer.Lower(constraints with { Locals = second.Locals }, [value], budget);
        return new(system, forms[0], divisor.Numerator);
    }
}
