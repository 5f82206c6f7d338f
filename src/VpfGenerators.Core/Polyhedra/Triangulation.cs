using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>The pulling triangulation: a face is the union of the pyramids from its first ray over the facets that miss that ray.</summary>
internal sealed class Triangulation
{
    private readonly Cone _cone;
    private readonly WorkBudget _budget;

    private Triangulation(Cone cone, WorkBudget budget) => (_cone, _budget) = (cone, budget);

    /// <summary>Simplicial cones, each as the indices of its rays. The cone must have full dimension and no lines.</summary>
    public static IEnumerable<int[]> Of(Cone cone, WorkBudget budget)
    {
        var all = Enumerable.Range(0, cone.Rays.Count).Aggregate(BitSet.Empty, (rays, ray) => rays.With(ray));
        return new Triangulation(cone, budget).Pull(all, cone.Faces(budget), []);
    }

    /// <summary>A face's facets are its largest proper intersections with the <paramref name="neighbours"/>.</summary>
    private IEnumerable<int[]> Pull(BitSet face, IReadOnlyCollection<BitSet> neighbours, int[] apexes)
    {
        _budget.Spend(500 + (10L * _cone.Rays.Count));
        var rays = Enumerable.Range(0, _cone.Rays.Count).Where(face.Contains).ToList();
        var dimension = _cone.Dimension - apexes.Length;
        if (rays.Count == dimension)
        {
            return [[.. apexes, .. rays]];
        }

        var parts = neighbours.Where(other => !face.IsSubsetOf(other)).Select(face.Intersect).Where(part => part.Count >= dimension - 1).Distinct().ToList();
        _budget.Spend((150L * neighbours.Count) + (6L * parts.Count * parts.Count));
        var facets = parts.FindAll(part => !parts.Exists(other => other != part && part.IsSubsetOf(other)));
        return facets.Where(facet => !facet.Contains(rays[0])).SelectMany(facet => Pull(facet, facets, [.. apexes, rays[0]]));
    }
}
