using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// A pointed cone of full dimension whose integer points are counted by their height: the cone over a polytope, or one
/// with a grading. The last coordinate of a point is its <em>degree</em>, and its height is the step times that.
/// </summary>
/// <example>The segment from 0 to 5/2 has the rays (0, 1) and (5, 2). Its dilation by t is the height t.</example>
/// <param name="Rays">The first integer point of each extreme ray. All have a positive degree.</param>
/// <param name="Axes">The vector of the surrounding space that each coordinate is the multiple of.</param>
/// <param name="Facets">Forms in that space, which cut the cone out of the span of the axes.</param>
internal sealed record GradedCone(
    IReadOnlyList<BigInteger[]> Rays, IReadOnlyList<BigInteger[]> Axes, IReadOnlyList<BigInteger[]> Facets)
{
    /// <summary>Fewer facets than this make few terms, whatever the cone.</summary>
    private const int FewFacets = 32;

    public BigInteger Step => Axes[^1][^1];

    /// <summary>Whether only the interior counts.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Set where the height is this number, and no argument.</summary>
    public BigInteger? Height { get; init; }

    public int Dimension => Rays[0].Length;

    /// <summary>Whether the rays are likely to be a better start than the facets.</summary>
    public bool HasManyFacets => Facets.Count >= Math.Max(FewFacets, 2 * Rays.Count);

    /// <summary>
    /// The cone in the coordinates of a lattice. Null if it is a single ray, or a height is not positive.
    /// </summary>
    /// <param name="directions">Of the extreme rays, each with its height last. Null for a cone with a line.</param>
    /// <param name="facets">Of the cone.</param>
    /// <param name="lattice">Generates the points that count, and spans the same space as the cone.</param>
    /// <param name="budget">Pays for the coordinates.</param>
    public static GradedCone? Of(
        IReadOnlyList<BigInteger[]>? directions,
        IReadOnlyList<BigInteger[]> facets,
        IEnumerable<BigInteger[]> lattice,
        WorkBudget budget)
    {
        if (directions is not { Count: > 1 } || directions.Any(direction => direction[^1].Sign <= 0))
        {
            return null;
        }

        // A triangular basis, of which only the first vector has a height.
        var (rest, last) = (new Lattice(lattice, budget), directions[0].Length - 1);
        var basis = new List<(int Pivot, BigInteger[] Vector)>();
        foreach (var pivot in Enumerable.Range(0, last).Prepend(last))
        {
            if (rest.Extract(pivot) is { } vector)
            {
                basis.Add((pivot, vector));
            }
        }

        var rays = directions.Select(direction => FirstPoint(direction, basis, budget));
        return new([.. rays], [.. basis.Select(axis => axis.Vector).Reverse()], facets);
    }

    /// <summary>
    /// The cone of some inequalities, or null if it has too many rays or one without a positive degree.
    /// </summary>
    public static GradedCone? Of(IReadOnlyList<BigInteger[]> inequalities, int mostRays, WorkBudget budget)
    {
        // On the way, the cone may have this many times the rays that it ends with.
        const int PassingRays = 16;
        var cone = Cone.Space(inequalities[0].Length);
        foreach (var inequality in inequalities)
        {
            cone = cone.Intersect(inequality, budget);
            if (cone.Rays.Count / PassingRays > mostRays)
            {
                return null;
            }
        }

        var rays = cone.Rays.Select(ray => ray.Direction).ToList();
        var isGraded = rays.Count <= mostRays && rays.TrueForAll(ray => ray[^1].Sign > 0);
        return isGraded ? new(rays, [.. Vectors.Identity(cone.Dimension)], inequalities) : null;
    }

    public bool Equals(GradedCone? other) =>
        other is not null
        && (Facets.Count, Step, IsOpen, Height) == (other.Facets.Count, other.Step, other.IsOpen, other.Height)
        && Rays.SequenceEqual(other.Rays, ArrayComparer<BigInteger>.Instance);

    public override int GetHashCode() => Vectors.Hash(Rays[0]);

    /// <summary>The coordinates of the first lattice point in a direction, with the first vector's last.</summary>
    private static BigInteger[] FirstPoint(
        BigInteger[] direction, List<(int Pivot, BigInteger[] Vector)> basis, WorkBudget budget)
    {
        var coordinates = new BigInteger[basis.Count];
        for (var i = 0; i < basis.Count; i++)
        {
            var (pivot, vector) = basis[i];
            var price = WorkBudget.PriceOfProduct(direction[pivot], vector[pivot]);
            budget.Spend(direction[pivot].IsZero ? 0 : price * direction.Length);
            var multiple = Rational.Of(direction[pivot], vector[pivot]);
            direction = Vectors.Combine(multiple.Denominator, direction, -multiple.Numerator, vector);
            coordinates = Vectors.Scale(coordinates, multiple.Denominator);
            coordinates[basis.Count - 1 - i] = multiple.Numerator;
        }

        Invariant.Assert(Vectors.IsZero(direction), "A ray leaves the span of its lattice.");
        return Vectors.Primitive(coordinates);
    }
}
