using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Rounds a cone's points of one degree with no linear program on its many facets. The vertices give its shape and its
/// box. A walk's programs run on the sums of the rays with real weights, which have a slack for each ray.
/// </summary>
/// <example>A cross-polytope of 11 dimensions has 2,048 facets, but its programs have 22 slacks.</example>
internal static class ConeSection
{
    /// <summary>The vertices are rounded to so many more places than their coordinates have digits.</summary>
    private const int SpareBits = 16;

    /// <summary>Null where a side is longer than <paramref name="longestSide"/>.</summary>
    /// <param name="cone">Has at least two dimensions.</param>
    /// <param name="degree">Positive.</param>
    /// <param name="longestSide">Far less than a word holds.</param>
    /// <param name="budget">Pays for the reduction and the facets.</param>
    public static RoundedPolytope? Of(GradedCone cone, BigInteger degree, long longestSide, WorkBudget budget)
    {
        var last = cone.Dimension - 1;
        BigInteger[][] coordinates = [.. NarrowCoordinates(cone, budget), Vectors.Unit(last + 1, last)];
        var rays = cone.Rays.Select(ray => Array.ConvertAll(coordinates, form => Vectors.Dot(form, ray))).ToList();
        Extent Span(int j) => new(
            rays.Min(ray => Integers.CeilingDivide(degree * ray[j], ray[last])),
            rays.Max(ray => Integers.FloorDivide(degree * ray[j], ray[last])));

        Extent[] box = [.. Enumerable.Range(0, last).Select(Span)];
        Extent[] withWeights = [.. box, .. Enumerable.Repeat(new Extent(0, degree), rays.Count - cone.Dimension)];
        if (RoundedPolytope.InBox(Weights(rays, degree, budget), withWeights, longestSide) is not { } outline)
        {
            return null;
        }

        var facets = FacetsIn(coordinates, cone, budget).Where(facet => !Vectors.IsZero(facet));
        var least = cone.IsOpen ? 1 : 0;
        var slacks = facets.Select(facet => new AffineForm(facet).WithConstant(degree * facet[last]) - least);
        return RoundedPolytope.InBox([.. slacks], box, longestSide)! with { Outline = outline };
    }

    /// <summary>A basis of the integer forms without the degree, in which the vertices differ little.</summary>
    private static IEnumerable<BigInteger[]> NarrowCoordinates(GradedCone cone, WorkBudget budget)
    {
        var (rays, last) = (cone.Rays, cone.Dimension - 1);
        var places = (2 * rays.Max(ray => Integers.BitLength(Vectors.Height(ray)))) + SpareBits;
        BigInteger Scaled(BigInteger[] ray, int j) => (ray[j] << places) / ray[last];

        // A unit vector behind the differences records which form they belong to.
        BigInteger[] Differences(int j) =>
            [.. rays.Select(ray => Scaled(ray, j) - Scaled(rays[0], j)), .. Vectors.Unit(last + 1, j)];

        var reduced = LatticeReduction.Reduce([.. Enumerable.Range(0, last).Select(Differences)], budget);
        return reduced.Select(vector => Vectors.Slice(vector, rays.Count, last + 1));
    }

    private static IEnumerable<BigInteger[]> FacetsIn(BigInteger[][] coordinates, GradedCone cone, WorkBudget budget)
    {
        // Column j of the inverse is the point whose only coordinate is a 1, in the place of that column's form.
        var size = coordinates.Length;
        var inverse = new SlackDictionary([.. coordinates.Select(AffineForm.Linear)], size, size, budget);
        BigInteger[] Axis(int form) => Vectors.WeightedSum(
            cone.Axes,
            j => inverse.Tableau[inverse.RowOf(~j), Array.IndexOf(inverse.Nonbasic, form)],
            cone.Axes[0].Length);

        BigInteger[][] axes = [.. Enumerable.Range(0, size).Select(Axis)];
        var price = WorkBudget.PriceOf(Vectors.Height(cone.Facets[0]));
        budget.Spend(price * cone.Facets.Count * axes.Sum(axis => Vectors.Support(axis).Length));
        return cone.Facets.Select(facet => Array.ConvertAll(axes, axis => Vectors.Dot(axis, facet)));
    }

    /// <summary>
    /// The weights of one simplex follow from the point and from the other weights, which are further coordinates. Each
    /// of those is scaled by about its ray's degree, so that all have about the same range.
    /// </summary>
    private static List<AffineForm> Weights(List<BigInteger[]> rays, BigInteger degree, WorkBudget budget)
    {
        var size = rays[0].Length;
        var dictionary = new SlackDictionary(rays.ConvertAll(AffineForm.Linear), size, size, budget);
        var axes = Enumerable.Range(0, size).Select(j => dictionary.RowOf(~j)).ToList();
        var others = Array.FindAll(dictionary.Basic, variable => variable >= 0);
        var scales = rays.ConvertAll(ray => Integers.BitLength(ray[^1]) - 1);
        var (tableau, most) = (dictionary.Tableau, scales.Max());
        AffineForm Weight(int column) => new(
        [
            .. axes.Take(size - 1).Select(row => tableau[row, column] << most),
            .. others.Select(ray => -tableau[ray, column] << (most - scales[ray])),
            (degree * tableau[axes[^1], column]) << most,
        ]);

        budget.Spend(WorkBudget.PriceOf(tableau.Determinant) * rays.Count * rays.Count);
        var weights = Enumerable.Range(0, size).Select(column => Weight(column).Primitive());
        return [.. weights, .. AffineForm.Variables(rays.Count - 1).Skip(size - 1)];
    }
}
