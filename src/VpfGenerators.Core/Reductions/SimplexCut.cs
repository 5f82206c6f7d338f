using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.PartialFractions;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Counts a dilated polytope by cutting it into simplices. One with many facets or steep ones has many terms with large
/// determinants, even if its vertices are few and small. Once cut, its Euler product is N(z) / (1 − z^q)^(n + 1), where
/// q clears the vertices' denominators (Stanley). So the count is a sum of shifts of that of the standard simplex.
/// </summary>
/// <example>
/// The unit square is two triangles, and N(z) = 1 + z. It has C(t + 2, 2) + C(t + 1, 2) = (t + 1)² points.
/// </example>
internal sealed class SimplexCut
{
    /// <summary>The count has a table of this length for each coefficient.</summary>
    private const int LargestDenominator = 32;

    /// <summary>On the way, the cone may have this many times the rays that it ends with.</summary>
    private const int PassingRays = 16;

    /// <summary>The price, for each entry of a simplex's inverse, of finding its open facets.</summary>
    private const int SimplexPrice = 30;

    private readonly int _dimension;
    private readonly WorkBudget _budget;

    /// <summary>The vertices, as rays of the one height q.</summary>
    private readonly BigInteger[][] _rays;

    private readonly List<HalfOpenSimplex> _simplices = [];

    private SimplexCut(int dimension, BigInteger[][] rays, WorkBudget budget) =>
        (_dimension, _rays, _budget) = (dimension, rays, budget);

    /// <summary>Null where the vertices are too many or too fractional, or the simplices too large.</summary>
    /// <param name="system">A dilation.</param>
    /// <param name="mostVertices">How many vertices the polytope may have.</param>
    /// <param name="mostWork">What <see cref="Count"/> may spend on the points of the simplices.</param>
    /// <param name="budget">Pays for the cut, and later for the count.</param>
    public static SimplexCut? Of(NormalForm system, int mostVertices, long mostWork, WorkBudget budget)
    {
        budget.Enter(
            () => $"cutting a polytope with {system.Slacks.Count.Grouped()} facets into simplices took too many steps",
            "Use fewer vertices");
        var n = system.Dimension;
        var cone = ConeOver(system, mostVertices, budget);
        if (cone is null || cone.Rays.Any(ray => ray.Direction[n].Sign <= 0))
        {
            return null;
        }

        var height = cone.Rays.Aggregate(BigInteger.One, (lcm, ray) => Integers.Lcm(lcm, ray.Direction[n]));
        if (height > LargestDenominator)
        {
            return null;
        }

        var vertices = cone.Rays.Select(ray => Vectors.Scale(ray.Direction, height / ray.Direction[n]));
        var cut = new SimplexCut(n, [.. vertices], budget);
        BigInteger pointsLeft = mostWork / HalfOpenSimplex.PointPrice(n + 1);
        foreach (var indices in Triangulation.Of(cone, budget))
        {
            var simplex = new HalfOpenSimplex(Array.ConvertAll(indices, index => cut._rays[index]), budget);
            cut._simplices.Add(simplex);
            pointsLeft -= simplex.Determinant;
            if (pointsLeft.Sign < 0)
            {
                return null;
            }
        }

        return cut;
    }

    /// <summary>
    /// The polytope's volume at t = 1. A simplex with the determinant d at the height q has d / (n! · q^(n + 1)).
    /// </summary>
    public Rational Volume()
    {
        var determinants = _simplices.Aggregate(BigInteger.Zero, (sum, simplex) => sum + simplex.Determinant);
        var height = _rays[0][_dimension];
        return Rational.Of(determinants, Integers.Factorial(_dimension) * BigInteger.Pow(height, _dimension + 1));
    }

    /// <summary>Σₕ Nₕ · standard((t − h) / q), over the h with q | t − h.</summary>
    /// <param name="expand">Gives the expanded count of a normal form.</param>
    public Piecewise Count(Func<NormalForm, Piecewise> expand)
    {
        _budget.Enter(
            () => $"the {_simplices.Count.Grouped()} simplices of the polytope hold too many points",
            "Use fewer vertices");
        var q = (int)_rays[0][_dimension];
        var numerator = Numerator(q);

        // The count of y ≥ 0 with Σ y ≤ s vanishes for −n ≤ s < 0 too, so one formula holds for all t ≥ 0.
        var standard = expand(StandardSimplex()).Chambers[0].QuasiPolynomial;
        var t = AffineForm.Variable(1, 0);
        QuasiPolynomial ShiftBy(long multiple, int h)
        {
            var shifted = new Substitution([t - h], 1, q, _budget).Apply(standard).Times(multiple);
            return shifted.Times(QuasiPolynomial.Indicator(t - h, q, _budget), _budget);
        }

        var count = numerator.Select(ShiftBy).Aggregate((sum, shift) => sum.Plus(shift, _budget));
        return new(1, ValueList<Congruence>.Empty, [new([t], count)]) { IsNonnegative = true };
    }

    /// <summary>The cone of the pairs (y, t), or null if it has too many rays.</summary>
    private static Cone? ConeOver(NormalForm system, int mostRays, WorkBudget budget)
    {
        var cone = Cone.Space(system.Dimension + 1);
        foreach (var slack in system.Slacks)
        {
            cone = cone.Intersect(Vectors.Slice(slack.Entries, 0, cone.Dimension), budget);
            if (cone.Rays.Count / PassingRays > mostRays)
            {
                return null;
            }
        }

        return cone.Rays.Count > mostRays ? null : cone;
    }

    /// <summary>Nₕ: how many points of height h the half-open parallelepipeds of all simplices hold.</summary>
    private long[] Numerator(int q)
    {
        var numerator = new long[(_dimension + 1) * q];
        var sumOfRays = _rays.Aggregate(Vectors.Add);
        var inside = new GenericPoint(sumOfRays);
        foreach (var simplex in _simplices)
        {
            _budget.Spend(SimplexPrice * _dimension * _dimension);
            simplex.CountPoints(inside, q, numerator, _budget);
        }

        return numerator;
    }

    /// <summary>y ≥ 0 with Σ y ≤ s.</summary>
    private NormalForm StandardSimplex()
    {
        var variables = AffineForm.Variables(_dimension + 1);
        var coordinates = variables.Take(_dimension).ToList();
        var rest = coordinates.Aggregate(variables[_dimension], (room, y) => room - y);
        return new(_dimension, 1, new([.. coordinates, rest]));
    }
}
