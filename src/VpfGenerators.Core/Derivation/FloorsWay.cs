using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>Leaves the floors of arguments to the call, which passes them on as further arguments.</summary>
/// <example>1 ≤ x ≤ ⌊n/5⌋ + ⌊n/25⌋ is counted as 1 ≤ x ≤ u + v, which needs no table of period 25.</example>
internal sealed class FloorsWay : Way
{
    /// <summary>Where the divisors multiply to more, the tables of the elimination would be long.</summary>
    private const int LongestPeriod = 64;

    public override bool Applies(SystemFacts facts, Goal goal) => goal != Goal.Chambers && facts.Floors is not null;

    public override long HeadStart(SystemFacts facts) =>
        facts.Floors!.Period > LongestPeriod ? 0 : base.HeadStart(facts);

    /// <summary>What is left has fewer dimensions, and so is easier than the system itself.</summary>
    public override BigInteger? Estimate(SystemFacts facts) => 0;

    public override Formula? Run(SystemFacts facts, Planner planner)
    {
        var (floors, system, move) = facts.Floors!;
        try
        {
            var inner = planner.Sum(system, facts.Weight?.Map(system.Arity, move, planner.Budget));
            return inner.IsZero ? Piecewise.Zero(facts.System.ParameterCount) : new Floored(floors, inner);
        }
        catch (UnboundedException)
        {
            // The count may be infinite only at values that the floors never take together.
            return null;
        }
    }
}
