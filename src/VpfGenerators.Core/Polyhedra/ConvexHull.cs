using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>The linear forms that are zero, and those that are nonnegative, on the cone of some vectors.</summary>
/// <example>The cone of (0, 1) and (2, 1) has no equation, and the facets x ≥ 0 and 2t − x ≥ 0.</example>
internal sealed record ConvexHull(IReadOnlyList<BigInteger[]> Equations, IReadOnlyList<BigInteger[]> Facets)
{
    /// <summary>A generator on each extreme ray, or null if the cone holds a line.</summary>
    public required IReadOnlyList<BigInteger[]>? Rays { get; init; }

    /// <summary>The lines and rays of the dual cone. There must be at least one generator.</summary>
    public static ConvexHull Of(IReadOnlyList<BigInteger[]> generators, WorkBudget budget)
    {
        var dual = Cone.Space(generators[0].Length);
        budget.Enter(
            () => $"the convex hull reached {dual.Rays.Count.Grouped()} facets",
            "Give fewer vertices, or the polytope's inequalities as constraints");
        foreach (var generator in generators)
        {
            dual = dual.Intersect(generator, budget);
        }

        // A generator that lies on all facets is part of a line. Otherwise the dual has the full dimension.
        var faces = dual.Faces(budget);
        var hasLine = Array.Exists(faces, face => face.Count == dual.Rays.Count);
        return new(dual.Lines, [.. dual.Rays.Select(ray => ray.Direction)])
        {
            Rays = hasLine ? null : Cone.FacetsAmong(faces, budget).ConvertAll(facet => dual.Inequalities[facet]),
        };
    }
}
