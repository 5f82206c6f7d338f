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

    public override bool CountsInteriors => true;

    public override bool StartsFromRays => true;

    public override bool Applies(SystemFacts facts, Goal goal) => facts.Cone is not null;

    public override BigInteger? Estimate(SystemFacts facts) => facts.Cut.CanCount ? facts.Cut.EstimateWork() : null;

    public override Formula? Run(SystemFacts facts, Planner planner) => facts.Cut.CanCount ? facts.Cut.Count() : null;
}
