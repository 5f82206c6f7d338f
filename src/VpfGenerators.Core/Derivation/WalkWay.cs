using VpfGenerators.Formulas;

namespace VpfGenerators.Derivation;

/// <summary>Visits the points of a polytope without arguments. It suits few points and long coefficients.</summary>
internal sealed class WalkWay : Way
{
    private const long LongestWalk = 3_000_000_000;

    public override bool Applies(SystemFacts facts, Goal goal) => facts.Weight is null && facts.IsFixedPolytope;

    public override long HeadStart(SystemFacts facts) => HeadStartForPrograms(facts);

    public override BigInteger? Estimate(SystemFacts facts) =>
        facts.IsQuickToSweep ? null : facts.Walk?.EstimateWork(LongestWalk);

    public override Formula? Run(SystemFacts facts, Planner planner) =>
        facts.Walk is { } walk ? Piecewise.Constant(0, walk.Count()) : null;
}
