using VpfGenerators.Formulas;
using VpfGenerators.SmallRanges;

namespace VpfGenerators.Derivation;

/// <summary>
/// Goes through the values of the unknowns that have few, by a <see cref="Sweep"/>. The states that it leaves become a
/// table, or go to the elimination if they still hold unknowns.
/// </summary>
/// <param name="solvesPrograms">
/// Whether it finds the ranges by linear programs, which take long. Of the two entries in the list, only one gives an
/// estimate for a system.
/// </param>
internal sealed class SweepWay(bool solvesPrograms) : Way
{
    /// <summary>Up to this many comparisons under "or" and "!=" make few cases.</summary>
    private const int FewForks = 4;

    /// <summary>The most that is expected of a sweep in which many values contradict each other.</summary>
    private const long WorkOfPrunedSweep = 100_000_000;

    public override bool Applies(SystemFacts facts, Goal goal) => facts.System.UnknownCount > 0;

    public override long HeadStart(SystemFacts facts) =>
        solvesPrograms ? HeadStartForPrograms(facts) : base.HeadStart(facts);

    public override BigInteger? Estimate(SystemFacts facts)
    {
        var wantsPrograms = !facts.IsQuickToSweep && facts.NeedsPrograms;
        if (solvesPrograms != wantsPrograms)
        {
            return null;
        }

        if (RangesOf(facts).IsEmpty)
        {
            return 0;
        }

        return ShortUnknownsOf(facts) is { } unknowns ? WorkOf(facts, unknowns) : null;
    }

    public override Formula? Run(SystemFacts facts, Planner planner)
    {
        if (RangesOf(facts).IsEmpty)
        {
            return Piecewise.Zero(facts.System.ParameterCount);
        }

        return ShortUnknownsOf(facts) is { } unknowns ? Sum(facts, unknowns, planner) : null;
    }

    /// <summary>The expected work of a sweep through some unknowns.</summary>
    public static BigInteger WorkOf(SystemFacts facts, ShortUnknowns unknowns) =>
        unknowns.Work > WorkOfPrunedSweep && MayBePruned(facts, unknowns) ? WorkOfPrunedSweep : unknowns.Work;

    /// <summary>The formula by such a sweep, or null if that gives up.</summary>
    public static Formula? Sum(SystemFacts facts, ShortUnknowns unknowns, Planner planner)
    {
        var system = facts.System;
        if (facts.Weight is { } weight)
        {
            return new WeightedSweep(new(system, weight), unknowns, planner).Sum();
        }

        var states = new Sweep(system, unknowns, planner.Budget).Run();
        return states is null ? null : new StateSum(system.ParameterCount, unknowns, planner).Of(states);
    }

    /// <summary>
    /// The estimate counts all partial sums, which is far too many where "or" and "!=" rule most of them out, or where
    /// no argument keeps the states apart.
    /// </summary>
    private static bool MayBePruned(SystemFacts facts, ShortUnknowns unknowns)
    {
        var areAllTiny = unknowns.Ranges.All(range => range?.Size <= SystemFacts.MostValuesBesideLong);
        var isTinyPolytope = facts.System.ParameterCount == 0 && areAllTiny && !facts.SuitsElimination;
        return facts.Forks > FewForks || isTinyPolytope;
    }

    private ConstantRanges RangesOf(SystemFacts facts) => solvesPrograms ? facts.RangesByPrograms : facts.Ranges;

    private ShortUnknowns? ShortUnknownsOf(SystemFacts facts) =>
        solvesPrograms ? facts.ShortUnknownsByPrograms : facts.ShortUnknowns;
}
