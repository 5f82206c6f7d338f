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
internal sealed record SecondText
{
    private readonly ProblemText _text;
    private readonly List<Token> _tokens;
    private readonly List<Token> _weightTokens = [];

    /// <param name="text">Has a second text.</param>
    /// <param name="constraints">The tokens of the first.</param>
    public SecondText(ProblemText text, List<Token> constraints)
    {
        var source = Source.Of(text, TextPart.Second);
        _text = text;
        _tokens = Lexer.Read(source, text.Parameters, constraints);
        Syntax = text.Question == Question.Probability
            ? new(source, null, Parser.ParseEvent(source, _tokens))
            : new(source, Parser.ParseValue(source, _tokens, text.Question), null);
        if (text.Weight is not null)
        {
            var weight = Source.Of(text, TextPart.Weight);
            _weightTokens = Lexer.Read(weight, text.Parameters, constraints);
            var value = Parser.ParseValue(weight, _weightTokens, Question.Sum);
            Syntax = Syntax with { Weighting = new(weight, value, null) };
        }
    }

    public SecondSyntax Syntax { get; init; }

    public IEnumerable<string> Names => Written.SelectMany(written => written.Names);

    private IEnumerable<WrittenTokens> Written => Syntax.Weighting is { } weight
        ? [new(Syntax.Source, _tokens), new(weight.Source, _weightTokens)]
        : [new(Syntax.Source, _tokens)];

    /// <summary>The meaning of the second text.</summary>
    public SecondReading Lower(BoundText constraints, WorkBudget budget)
    {
        var second = constraints.Second!;
        foreach (var written in Written)
        {
            ExponentNotation.Refuse(written, constraints.Vocabulary);
            GridDots.Refuse(written);
        }

        SecondReading reading = _text.Question switch
        {
            _ when constraints.Weighting is { } weighting => LowerWeighted(constraints, second, weighting, budget),
            Question.Probability => LowerEvent(constraints, second, budget),
            Question.Sum or Question.Mean => LowerWeight(constraints, second, budget),
            _ => LowerObjective(constraints, second, budget),
        };
        var lines = Description.Shorten(TidyText.Lines(Syntax.Source, _tokens));
        return reading with { Lines = new(lines) };
    }

    private static EventReading LowerEvent(BoundText constraints, BoundSecond second, WorkBudget budget)
    {
        var both = constraints with { Locals = second.Locals, Body = Junction.All([constraints.Body, second.Event]) };
        return new(Lowerer.Lower(both, budget));
    }

    private static WeightReading LowerWeight(BoundText constraints, BoundSecond second, WorkBudget budget)
    {
        var lowerer = new WeightLowerer(constraints, second, budget);
        if (second.Divisions.FirstOrDefault(division => !lowerer.Lower(division.Value).Divisor.IsOne) is { } fractional)
        {
            throw new FaultException(fractional.Error);
        }

        var (summation, divisor) = lowerer.Lower(second.Value);
        return new(summation.WithoutUnusedLocals(budget), divisor);
    }

    /// <summary>A mean or a probability with weights is one sum over another.</summary>
    private WeightReading LowerWeighted(
        BoundText constraints, BoundSecond second, BoundWeighting weighting, WorkBudget budget)
    {
        var source = Syntax.Weighting!.Source;
        var total = LowerWeight(constraints, weighting.Weight, budget);
        var (negatives, isExact) = NegativeWeights.Of(constraints, weighting, budget);
        var whole = source.Range(0, source.Length);
        var message = isExact
            ? $"The weight {source.Quote(whole)} is negative for a solution, but says how often each counts. " +
                "Rule that solution out in the constraints, or change the weight."
            : $"The weight {source.Quote(whole)} has a negative term, and its values are too many to tell whether " +
                "it is negative itself. Write it as a product, or as a sum of terms that are never negative.";
        var named = new WrittenTokens(source, _weightTokens).Names.Intersect(_text.Parameters);
        var fault = source.ValueError(message, whole).Fault with { Parameter = named.FirstOrDefault() };
        var lines = Description.Shorten(TidyText.Lines(source, _weightTokens));
        var inEvent = constraints with { Body = Junction.All([constraints.Body, second.Event]) };
        return LowerWeight(inEvent, second, budget) with { Weighting = new(total, new(negatives), fault, new(lines)) };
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
