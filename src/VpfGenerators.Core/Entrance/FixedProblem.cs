using VpfGenerators.Reductions;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Entrance;

/// <summary>A problem with numbers put in for all its arguments. It still speaks in the words of its text.</summary>
internal sealed record FixedProblem(Problem Original, ConstraintSystem System)
    : Problem(Original.Text, System, Original.Unknowns)
{
    public static FixedProblem Of(Problem problem, BigInteger[] arguments, WorkBudget budget)
    {
        BigInteger?[] values = [.. arguments];
        SecondReading? FixSecond(SecondReading? second)
        {
            switch (second)
            {
                case WeightReading { Summation: var (system, weight) } reading:
                    var summed = new FixedArguments(system, values);
                    var fixedWeight = weight.Map(summed.System.Arity, summed.Move, budget);
                    return reading with { Summation = new(summed.System, fixedWeight) };
                case EventReading reading:
                    return reading with { System = new FixedArguments(reading.System, values).System };
                case ObjectiveReading reading:
                    var searched = new FixedArguments(reading.System, values);
                    return reading with { System = searched.System, Value = searched.Move(reading.Value) };
                default:
                    return second;
            }
        }

        var fixedSecond = FixSecond(problem.Second);
        if (fixedSecond?.Weighting is var (total, negatives, fault, lines))
        {
            (total, negatives) = ((WeightReading)FixSecond(total)!, (EventReading)FixSecond(negatives)!);
            fixedSecond = fixedSecond with { Weighting = new(total, negatives, fault, lines) };
        }

        var ordinary = Interior.AsOrdinary(problem.System, budget);
        return new(problem, new FixedArguments(ordinary, values).System)
        {
            Cone = problem.Cone is { Height: null } cone ? cone with { Height = arguments[0] } : problem.Cone,
            Second = fixedSecond,
            Warnings = problem.Warnings,
        };
    }

    public override IReadOnlyList<int> DiceOfFaceNumbers => Original.DiceOfFaceNumbers;

    public override Fault Explain(UnboundedException unbounded) => Original.Explain(unbounded);

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames) =>
        Original.Describe(parameterNames);
}
