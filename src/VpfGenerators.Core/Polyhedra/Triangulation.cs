using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// The pulling triangulation: a face is the union of the pyramids from its first ray over the facets that miss it.
/// </summary>
/// <example>Of the square abcd, the sides bc and cd miss a. They give the triangles abc and acd.</example>
internal sealed class Triangulation
{
    private const long FacePrice = 500;
    private const long RayPrice = 10;
    private const long NeighbourPrice = 150;
    private const long ComparisonPrice = 6;

    private readonly Cone _cone;
    private readonly WorkBudget _budget;

    private Triangulation(Cone cone, WorkBudget budget) => (_cone, _budget) = (cone, budget);

    /// <summary>Simplicial cones, as the indices of their rays. The cone needs full dimension and no lines.</summary>
    public static IEnumerable<int[]> Of(Cone cone, WorkBudget budget)
    {
        var all = Enumerable.Range(0, cone.Rays.Count).Aggregate(BitSet.Empty, (rays, ray) => rays.With(ray));
        return new Triangulation(cone, budget).Pull(all, cone.Faces(budget), []);
    }

    /// <summary>The simplices of a face, each joined to the rays that were pulled on the way to it.</summary>
    private IEnumerable<int[]> Pull(BitSet face, IReadOnlyCollection<BitSet> neighbours, int[] apexes)
    {
        _budget.Spend(FacePrice + (RayPrice * _cone.Rays.Count));
        var rays = Enumerable.Range(0, _cone.Rays.Count).Where(face.Contains).ToList();
        var dimension = _cone.Dimension - apexes.Length;
        Invariant.Assert(rays.Count >= dimension, "A face has too few rays for its dimension.");
        if (rays.Count == dimension)
        {
            return [[.. apexes, .. rays]];
        }

        var apex = rays[0];
        var facets = FacetsOf(face, dimension, neighbours);
        var opposite = facets.Where(facet => !facet.Contains(apex));
        return opposite.SelectMany(facet => Pull(facet, facets, [.. apexes, apex]));
    }

    /// <summary>A face's facets are its largest proper intersections with its neighbours.</summary>
    private List<BitSet> FacetsOf(BitSet face, int dimension, IReadOnlyCollection<BitSet> neighbours)
    {
        var parts = neighbours
            .Where(other => !face.IsSubsetOf(other))
            .Select(face.Intersect)
            .Where(part => part.Count >= dimension - 1)
            .Distinct()
            .ToList();
        _budget.Spend((NeighbourPrice * neighbours.Count) + (ComparisonPrice * parts.Count * parts.Count));
        bool IsLargest(BitSet part) => !parts.Exists(other => other != part && part.IsSubsetOf(other));

        return parts.FindAll(IsLargest);
    }
}
