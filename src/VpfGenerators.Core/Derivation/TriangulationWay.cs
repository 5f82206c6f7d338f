using VpfGenerators.Formulas;
using VpfGenerators.Reductions;

namespace VpfGenerators.Derivation;

/// <summary>
/// Counts a cone or a polytope that was given by its generators, by a <see cref="SimplexCut"/> of those. It suits few
/// rays with many facets, of which the elimination would make many terms.
/// </summary>
internal sealed class TriangulationWay : Way
{
    public override bool GivesFewChambers => true;

    public override bool Applies(SystemFacts facts, Goal goal) => facts.Cone is not null;

    public override long HeadStart(SystemFacts facts) => facts.PrefersRays ? 0 : base.HeadStart(facts);

    public override BigInteger? Estimate(SystemFacts facts) =>
        facts.NewCut() is { CanCount: true } cut ? facts.TurnOfRays(cut.EstimateWork()) : null;

    public override Formula? Run(SystemFacts facts, Planner planner) =>
        facts.NewCut() is { CanCount: true } cut ? cut.Count() : null;
}
