using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// A pointed cone of full dimension whose integer points are counted by their height: the cone over a polytope, or one
/// with a grading. The last coordinate of a point is its <em>degree</em>, and its height is the step times that.
/// </summary>
/// <example>The segment from 0 to 5/2 has the rays (0, 1) and (5, 2). Its dilation by t is the height t.</example>
/// <param name="Rays">The first integer point of each extreme ray. All have a positive degree.</param>
/// <param name="FacetCount">Tells how hard the same cone is as inequalities.</param>
internal sealed record GradedCone(IReadOnlyList<BigInteger[]> Rays, int FacetCount)
{
    /// <summary>Fewer facets than this make few terms, whatever the cone.</summary>
    private const int FewFacets = 32;

    public BigInteger Step { get; private init; } = BigInteger.One;

    /// <summary>Whether only the interior counts.</summary>
    public bool IsOpen { get; init; }

    /// <summary>Set where the height is this number, and no argument.</summary>
    public BigInteger? Height { get; init; }

    public int Dimension => Rays[0].Length;

    /// <summary>Whether the rays are likely to be a better start than the facets.</summary>
    public bool HasManyFacets => FacetCount >= Math.Max(FewFacets, 2 * Rays.Count);

    /// <summary>
    /// The cone in the coordinates of a lattice. Null if it is a single ray, or a height is not positive.
    /// </summary>
    /// <param name="directions">Of the extreme rays, each with its height last. Null for a cone with a line.</param>
    /// <param name="facetCount">Of the cone.</param>
    /// <param name="lattice">Generates the points that count, and spans the same space as the cone.</param>
    /// <param name="budget">Pays for the coordinates.</param>
    public static GradedCone? Of(
        IReadOnlyList<BigInteger[]>? directions, int facetCount, IEnumerable<BigInteger[]> lattice, WorkBudget budget)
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
        return new([.. rays], facetCount) { Step = basis[0].Vector[last] };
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
        return rays.Count <= mostRays && rays.TrueForAll(ray => ray[^1].Sign > 0) ? new(rays, inequalities.Count) : null;
    }

    public bool Equals(GradedCone? other) =>
        other is not null
        && (FacetCount, Step, IsOpen, Height) == (other.FacetCount, other.Step, other.IsOpen, other.Height)
        && Rays.SequenceEqual(other.Rays, ArrayComparer<BigInteger>.Instance);

    public override int GetHashCode() => Vectors.Hash(Rays[0]);

    /// <summary>The coordinates of the first lattice point in a direction, with that of the first vector last.</summary>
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
