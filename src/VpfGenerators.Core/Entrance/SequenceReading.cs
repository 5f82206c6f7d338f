using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Sequences;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Lengths;
using VpfGenerators.Syntax.Open;
using VpfGenerators.Systems;

namespace VpfGenerators.Entrance;

/// <summary>
/// The reading for a length. An automaton serves the lengths at which the two ends of the sequence do not meet, and
/// the ordinary text serves each shorter one. Those at which that is an error become requirements.
/// </summary>
/// <example>"c[1..n] in 1..4; c[n] != c[1]" has an automaton for n ≥ 2, is 0 at n = 1, and requires n ≥ 1.</example>
/// <param name="forms">Those that it may take.</param>
internal sealed class SequenceReading(SequenceForms forms = SequenceForms.All) : OpenReading
{
    /// <summary>A length with so few values has a better formula for each of them.</summary>
    private const int FewLengths = 16;

    /// <summary>
    /// What the ordinary ways may take for a long constant, since a call of their formula has no loop.
    /// </summary>
    private const long OrdinaryAllowance = 1_000_000_000;

    /// <summary>For a text that is not open. Null unless it has a long constant length.</summary>
    /// <param name="request">Has a <see cref="ConstraintProblem"/>.</param>
    /// <param name="part">What to add up.</param>
    /// <param name="work">Pays for it.</param>
    /// <param name="strategy">For every system.</param>
    /// <param name="ordinary">Derives the formula of the whole system.</param>
    public static ClosedForm? OfConstant(
        CountingRequest request, Summed part, Work work, Strategy strategy, Func<Work, ClosedForm> ordinary)
    {
        var isLong = request.Problem is ConstraintProblem { System.UnknownCount: >= TextLength.ShortestConstant };
        if (!isLong || strategy != Strategy.Usual)
        {
            return null;
        }

        var text = SequenceText.Read(ParsedText.Of(request.Text, work), request.Text, part == Summed.SecondText, work);
        if (text is not { Length.Terms.Count: 0 })
        {
            return null;
        }

        // No memo serves the attempt, since it would run the stage to its end.
        var budget = work.Budget;
        return budget.Attempt(OrdinaryAllowance, () => ordinary(new(budget)))
            ?? budget.Attempt(
                budget.Remaining / 2, () => new SequenceReading().Derive(text, request, part, work, strategy));
    }

    public override ClosedForm? Sum(CountingRequest request, Summed part, Work work, Strategy strategy)
    {
        var open = request.Open!;
        if (strategy.Goal != Goal.Calls
            || SequenceText.Read(open.Parsed, open.Text, part == Summed.SecondText, work) is not { } text)
        {
            return null;
        }

        var isShort = text.Length.Terms is [var (name, _)]
            && new Outline(open.Text, work).ValuesOf(name) is { Count: <= FewLengths };
        return isShort ? null : Derive(text, request, part, work, strategy);
    }

    /// <summary>Says that the length is none of those at which the text is an error.</summary>
    private static ValueList<Requirement> RequirementsOf(
        SequenceText text, List<(int Length, string Cause)> faulty, ValueList<string> parameters)
    {
        var length = text.System.Length.Drop(text.System.System.Space.Sought);
        var spelled = new TextPrinter(parameters).Form(length);
        var leading = faulty.TakeWhile((each, i) => each.Length == text.Lowest + i).Count();
        var requirements = new List<Requirement>();
        if (leading > 0)
        {
            var least = text.Lowest + leading;
            var message = $"The length {spelled} must be at least {least.Text()}. {faulty[leading - 1].Cause}";
            requirements.Add(Requirement.Of(length - least, Relation.NonNegative, message));
        }

        foreach (var (value, cause) in faulty.Skip(leading))
        {
            var message = $"The length {spelled} must not be {value.Text()}. {cause}";
            requirements.Add(Requirement.Of(length - value, Relation.NonZero, message));
        }

        return new(requirements);
    }

    private ClosedForm? Derive(SequenceText text, CountingRequest request, Summed part, Work work, Strategy strategy)
    {
        var arity = request.Parameters.Count;
        var planner = new Planner(work.Budget, strategy);

        // With one argument, the short lengths become the first terms of a recurrence.
        var ofShort = arity == 1 ? strategy with { Goal = Goal.Chambers } : strategy;
        var (summands, faulty) = (new List<Summand>(), new List<(int, string)>());
        try
        {
            foreach (var length in ShortLengths(text, work))
            {
                try
                {
                    var sum = request.Of(text.At(length, work)).TrySum(part, work, ofShort)!;
                    summands.Add(new(1, [sum.Divisor.IsOne ? sum.Formula : throw new DeclinedException("a fraction")]));
                }
                catch (FaultException exception) when (exception.Fault.Need is not null)
                {
                    throw new DeclinedException("a short length that needs another number");
                }
                catch (FaultException exception) when (
                    !text.Length.IsUnknown
                    && exception.Fault.Kind is not (FaultKind.WorkLimit or FaultKind.InputTooLarge))
                {
                    faulty.Add((length, exception.Fault.Message));
                }
            }

            var isCount = summands.TrueForAll(each => each.Factors[0].IsNonnegative);
            var shorter = new FormulaAlgebra(ofShort, work.Budget).Add(arity, summands, isCount);
            var formula = new SequencePlanner(text.System, text.Shape, forms, planner).Derive(planner.Tidy(shorter));
            return new(formula) { Requirements = RequirementsOf(text, faulty, request.Parameters) };
        }
        catch (DeclinedException)
        {
            return null;
        }
    }

    /// <summary>The lengths that the automaton leaves out. An unknown has none below its own range.</summary>
    private static IEnumerable<int> ShortLengths(SequenceText text, Work work)
    {
        var (length, lengths) = (text.System.Length, Enumerable.Range(text.Lowest, text.Shape.Shortest - text.Lowest));
        if (length.IsConstant || !text.Length.IsUnknown)
        {
            return length.IsConstant ? [] : lengths;
        }

        var ranges = new SmallRanges.ConstantRanges(text.System.System, work.Budget);
        ranges.Propagate();
        var range = length.Support is [var unknown]
            ? length[unknown] * ranges.OfUnknowns[unknown]
            : throw new DeclinedException("a length of several names");
        return lengths.Where(value => !(value < range.Low));
    }
}
