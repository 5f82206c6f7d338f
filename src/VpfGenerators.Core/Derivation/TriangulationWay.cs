using VpfGenerators.Formulas;
using VpfGenerators.Reductions;

namespace VpfGenerators.Derivation;

/// <summary>
/// Counts a cone or a polytope that was given by its generators, by a <see cref="SimplexCut"/> of those. It suits few
/// rays with many facets, of which the elimination would make many terms.
/// </summary>
internal sealed class TriangulationWay : Way
{
    /// <summary>With many facets the elimination gets only this share of the time that the cut is to take.</summary>
    private const int Impatience = 32;

    public override bool GivesFewChambers => true;

    public override bool Applies(SystemFacts facts, Goal goal) => facts.Cone is not null;

    public override long HeadStart(SystemFacts facts) => facts.Cone!.HasManyFacets ? 0 : base.HeadStart(facts);

    public override BigInteger? Estimate(SystemFacts facts) =>
        facts.NewCut() is { CanCount: true } cut
            ? cut.EstimateWork() / (facts.Cone!.HasManyFacets ? Impatience : 1)
            : null;

    public override Formula? Run(SystemFacts facts, Planner planner) =>
        facts.NewCut() is { CanCount: true } cut ? cut.Count() : null;
}
