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
        var triangulation = new Triangulation(cone, budget);
        var faces = Trees.Preorder(triangulation.NewFace(all, cone.Faces(budget), []), triangulation.Pull);
        return faces.Where(face => face.IsSimplex).Select<Face, int[]>(face => [.. face.Apexes, .. face.Rays]);
    }

    private Face NewFace(BitSet members, IReadOnlyCollection<BitSet> neighbours, int[] apexes)
    {
        _budget.Spend(FacePrice + (RayPrice * _cone.Rays.Count));
        var rays = Enumerable.Range(0, _cone.Rays.Count).Where(members.Contains).ToList();
        var dimension = _cone.Dimension - apexes.Length;
        Invariant.Assert(rays.Count >= dimension, "A face has too few rays for its dimension.");
        return new(members, rays, dimension, neighbours, apexes);
    }

    /// <summary>The facets that miss a face's first ray, which becomes an apex. A simplex is left whole.</summary>
    private IEnumerable<Face> Pull(Face face)
    {
        if (face.IsSimplex)
        {
            return [];
        }

        var apex = face.Rays[0];
        var facets = FacetsOf(face.Members, face.Dimension, face.Neighbours);
        var opposite = facets.Where(facet => !facet.Contains(apex));
        return opposite.Select(facet => NewFace(facet, facets, [.. face.Apexes, apex]));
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

    /// <summary>A face, whose simplices are each joined to the apexes that were pulled on the way to it.</summary>
    private sealed record Face(
        BitSet Members, List<int> Rays, int Dimension, IReadOnlyCollection<BitSet> Neighbours, int[] Apexes)
    {
        public bool IsSimplex => Rays.Count == Dimension;
    }
}
