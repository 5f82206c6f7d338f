using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Counts the points of a cone by cutting it into simplices. One with many facets or steep ones has many terms with
/// large determinants, even if its rays are few and short. The Euler product of a simplex is N(z) / Π (1 − z^degree)
/// over its rays, where N counts its <see cref="Parallelepiped"/> (Stanley). Their sum gives the first counts, and
/// those give the quasi-polynomial.
/// </summary>
/// <example>
/// The unit square is two triangles, whose series add up to (1 + z)/(1 − z)³ = 1 + 4z + 9z² + …. So it has (t + 1)²
/// points.
/// </example>
internal sealed class SimplexCut
{
    /// <summary>The count may have a table of this length for each coefficient.</summary>
    private const int LongestPeriod = 4096;

    /// <summary>The most counts that are worked out, and the highest degree of a ray.</summary>
    private const int HighestDegree = 1 << 18;

    private const long RayPrice = 2, SortingPrice = 10;

    private readonly GradedCone _cone;
    private readonly Triangulation _triangulation;
    private readonly WorkBudget _budget;

    /// <summary>The least common multiple of the rays' degrees.</summary>
    private readonly BigInteger _period = BigInteger.One;

    private long _simplexCount;

    public SimplexCut(GradedCone cone, WorkBudget budget)
    {
        (_cone, _budget) = (cone, budget);
        Enter();
        _triangulation = new(cone, budget);
        foreach (var degree in _triangulation.Degrees)
        {
            budget.Spend(2 * WorkBudget.PriceOfProduct(_period, degree));
            _period = Integers.Lcm(_period, degree);
        }
    }

    /// <summary>Whether the degrees are small enough for <see cref="Count"/>.</summary>
    public bool CanCount => LastDegree <= HighestDegree
        && (LastDegree < DegreesToInterpolate || _period <= LongestPeriod)
        && _triangulation.Degrees.Max() <= HighestDegree;

    /// <summary>Each residue needs as many values as its polynomial has coefficients.</summary>
    private BigInteger DegreesToInterpolate => _period * _cone.Dimension;

    private BigInteger LastDegree => BigInteger.Min(
        DegreesToInterpolate, _cone.Height is { } height ? BigInteger.Abs(height) / _cone.Step : DegreesToInterpolate);

    /// <summary>The cut of a dilation, or null if it has too many vertices.</summary>
    public static SimplexCut? Of(NormalForm dilation, int mostVertices, WorkBudget budget)
    {
        var facetCount = dilation.Slacks.Count;
        budget.Enter(
            () => $"finding the vertices of a polytope with {facetCount.Grouped()} facets took too many steps",
            "Use fewer constraints");
        var facets = dilation.Slacks.Select(slack => Vectors.Slice(slack.Entries, 0, dilation.Dimension + 1));
        return GradedCone.Of([.. facets], mostVertices, budget) is { } cone ? new(cone, budget) : null;
    }

    /// <summary>About what <see cref="Count"/> will spend.</summary>
    public BigInteger EstimateWork() => _triangulation.EstimateWork(Parallelepiped.PriceOf);

    /// <summary>Whether the points of all simplices cost no more than some work. It visits the simplices.</summary>
    public bool HasPointsWithin(long work)
    {
        BigInteger left = work;
        return Simplices().All(simplex => (left -= Parallelepiped.PriceOf(simplex)).Sign >= 0);
    }

    /// <summary>
    /// The coefficient of tⁿ in the count at the heights t that have points, for n one less than the dimension.
    /// A simplex adds its determinant / (n! · stepⁿ · Π degree).
    /// </summary>
    public Rational Volume()
    {
        var n = _cone.Dimension - 1;
        var factors = Array.ConvertAll(_triangulation.Degrees, degree => _period / degree);
        var sum = BigInteger.Zero;
        foreach (var simplex in Simplices())
        {
            var product = simplex.Tableau.Determinant;
            foreach (var ray in simplex.Rays)
            {
                if (!factors[ray].IsOne)
                {
                    _budget.Spend(WorkBudget.PriceOfProduct(product, factors[ray]));
                    product *= factors[ray];
                }
            }

            sum += product;
        }

        _budget.Spend(WorkBudget.PriceOf(sum) * n);
        return Rational.Of(sum, Integers.Factorial(n) * BigInteger.Pow(_cone.Step, n) * BigInteger.Pow(_period, n + 1));
    }

    /// <summary>A function of the height, or a constant if that is fixed. Null if a simplex is too large.</summary>
    public Piecewise? Count()
    {
        if (CountsByDegree((int)LastDegree) is not { } counts)
        {
            return null;
        }

        if (_cone.Height is not { } height)
        {
            return Interpolate(counts);
        }

        var degree = BigInteger.DivRem(height, _cone.Step, out var remainder);
        if (height.Sign < 0 || !remainder.IsZero)
        {
            return Piecewise.Zero(0);
        }

        var count = degree < counts.Length ? counts[(int)degree] : Interpolate(counts).Evaluate([height]);
        return Piecewise.Constant(0, count);
    }

    private void Enter() => _budget.Enter(
        () => $"cutting a polytope with {_cone.Rays.Count.Grouped()} vertices reached " +
            $"{_simplexCount.Grouped()} simplices",
        "Use fewer vertices, or smaller coordinates");

    private IEnumerable<PlacedSimplex> Simplices()
    {
        Enter();
        _simplexCount = 0;
        foreach (var simplex in _triangulation.Simplices())
        {
            _simplexCount++;
            _budget.Spend(RayPrice * simplex.Rays.Length);
            yield return simplex;
        }
    }

    /// <summary>The coefficients of the sum of the simplices' series.</summary>
    private BigInteger[]? CountsByDegree(int last)
    {
        if (NumeratorsByDegrees(last) is not { } numerators)
        {
            return null;
        }

        var counts = new BigInteger[last + 1];
        foreach (var entry in numerators)
        {
            var series = new BigInteger[counts.Length];
            for (var k = 0; k < entry.Value.Length; k++)
            {
                series[k] = entry.Value[k];
            }

            // Dividing by 1 − z^degree is a running sum in steps of the degree.
            foreach (var degree in entry.Key)
            {
                _budget.Spend(WorkBudget.PriceOfProduct(series[last], 1) * series.Length);
                for (var k = degree; k < series.Length; k++)
                {
                    series[k] += series[k - degree];
                }
            }

            counts = Vectors.Add(counts, series);
        }

        return counts;
    }

    /// <summary>Simplices whose rays have the same degrees share a denominator, and so add up their N.</summary>
    private Dictionary<int[], long[]>? NumeratorsByDegrees(int last)
    {
        var numerators = new Dictionary<int[], long[]>(ArrayComparer<int>.Instance);
        var degreeOfRay = Array.ConvertAll(_triangulation.Degrees, degree => (int)degree);
        var areAlike = degreeOfRay.Min() == degreeOfRay.Max();
        int[] degrees = new int[_cone.Dimension], sorted = new int[_cone.Dimension];
        long[]? numerator = null;
        foreach (var simplex in Simplices())
        {
            if (simplex.Tableau.Determinant > int.MaxValue)
            {
                return null;
            }

            if (numerator is null || !areAlike)
            {
                _budget.Spend(SortingPrice * degrees.Length);
                for (var j = 0; j < degrees.Length; j++)
                {
                    sorted[j] = degrees[j] = degreeOfRay[simplex.Rays[j]];
                }

                Array.Sort(sorted);
                if (!numerators.TryGetValue(sorted, out numerator))
                {
                    numerator = new long[Math.Min(sorted.Sum(), last) + 1];
                    _budget.Keep((long)sizeof(long) * (numerator.Length + sorted.Length));
                    numerators.Add([.. sorted], numerator);
                }
            }

            Parallelepiped.CountPoints(simplex, degrees, _cone.IsOpen, numerator, _budget);
        }

        return numerators;
    }

    /// <summary>
    /// The quasi-polynomial of the positive degrees also holds at 0, unless the cone is open (Ehrhart).
    /// </summary>
    private Piecewise Interpolate(BigInteger[] counts)
    {
        var t = AffineForm.Variable(1, 0);
        var byDegree = Interpolation.Of([.. counts.Skip(1)], (int)_period, _budget);
        var byHeight = new Substitution([t], 1, _cone.Step, _budget).Apply(byDegree);
        ValueList<Congruence> lattice = new(_cone.Step.IsOne ? [] : [Congruence.Reduced(t, _cone.Step)]);
        return new(1, lattice, [new([_cone.IsOpen ? t - 1 : t], byHeight)]) { IsNonnegative = true };
    }
}
