using VpfGenerators.Formulas;

namespace VpfGenerators.Derivation;

/// <summary>Visits the points of a polytope without arguments. It suits few points and long coefficients.</summary>
internal sealed class WalkWay : Way
{
    private const long LongestWalk = 3_000_000_000;

    /// <summary>For each coefficient, in the linear programs for one slack or one coordinate.</summary>
    private const long RoundingPrice = 2000;

    public override bool StartsFromRays => true;

    public override bool Applies(SystemFacts facts, Goal goal) => facts.Weight is null && facts.IsFixedPolytope;

    /// <summary>About as long as it takes to round the polytope, which the estimate needs.</summary>
    public override long HeadStart(SystemFacts facts)
    {
        var (rows, columns) = ((BigInteger)facts.Conjuncts.Count, facts.System.Space.Sought);
        var rounding = RoundingPrice * rows * columns * (rows + columns) * facts.Patience;
        return Math.Max(base.HeadStart(facts), (long)BigInteger.Min(rounding, HeadStartForPrograms(facts)));
    }

    public override BigInteger? Estimate(SystemFacts facts) =>
        !facts.PrefersRays && facts.IsQuickToSweep ? null : facts.Walk?.EstimateWork(LongestWalk);

    public override Formula? Run(SystemFacts facts, Planner planner) =>
        facts.Walk is { } walk ? Piecewise.Constant(0, walk.Count()) : null;
}
