using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.PartialFractions;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Systems;

/// <summary>
/// A dilated polytope with many facets or steep ones has many terms with large determinants, even if its vertices are
/// few and small. Cut into simplices, its Euler product is N(z) / (1 − z^q)^(n + 1), where q clears the vertices'
/// denominators (Stanley). As with bounded unknowns, the count is then a sum of shifts of that of one equation.
/// </summary>
internal static class ManyFacets
{
    private const int LargestDenominator = 32;
    private const long MostTriangulationWork = 1_500_000_000;

    /// <summary>The count, or null where the system is no such polytope or its volume is too large.</summary>
    public static Piecewise? Count(NormalForm system, bool isForced, WorkBudget budget)
    {
        var n = system.Dimension;
        if (system.Arity != 1 || !system.IsHomogeneous
            || !(isForced || (n >= 4 && (system.Slacks.Count > 4 * n || system.Slacks.Any(slack => Vectors.Height(system.Normal(slack)) > 1000)))))
        {
            return null;
        }

        budget.Enter(() => $"cutting a polytope with {system.Slacks.Count.Grouped()} facets into simplices took too many steps", "Use fewer vertices");
        if (budget.Attempt(MostTriangulationWork, () => Triangulate(system, isForced, budget)) is not var (rays, simplices))
        {
            return null;
        }

        var q = (int)rays[0][n];
        var numerator = new long[(n + 1) * q];
        var inside = new GenericPoint(rays.Aggregate((sum, ray) => Vectors.Combine(BigInteger.One, sum, BigInteger.One, ray)));
        foreach (var simplex in simplices)
        {
            budget.Spend((30 * n * n) + ((long)simplex.Determinant % 1024 * HalfOpenSimplex.PointPrice(n + 1)));
            simplex.CountPoints(inside, q, numerator, budget);
        }

        // The count of y ≥ 0 with Σ y ≤ s vanishes for −n ≤ s < 0 too, so one formula holds for all t ≥ 0.
        var variables = AffineForm.Variables(n + 1);
        var slacks = variables.Take(n).Append(variables.Take(n).Aggregate(variables[n], (rest, y) => rest - y));
        var standard = ((Piecewise)PartialFractionMethod.Solve(new(n, 1, new(slacks)), FormChoice.Expanded, budget)).Chambers[0].QuasiPolynomial;
        var t = AffineForm.Variable(1, 0);
        var shifts = numerator.Select((count, h) =>
            new Substitution([t - h], 1, q, budget).Apply(standard).Times(count).Times(QuasiPolynomial.Indicator(t - h, q, budget), budget));
        return new(1, ValueList<Congruence>.Empty, [new([t], shifts.Aggregate((sum, shift) => sum.Plus(shift, budget)))]);
    }

    private static Simplices? Triangulate(NormalForm system, bool isForced, WorkBudget budget)
    {
        var n = system.Dimension;
        var mostVertices = isForced ? int.MaxValue : system.Slacks.Count;
        var cone = Cone.Space(n + 1);
        foreach (var slack in system.Slacks)
        {
            cone = cone.Intersect(Vectors.Slice(slack.Entries, 0, n + 1), budget);
            if (cone.Rays.Count / 16 > mostVertices)
            {
                return null;
            }
        }

        var q = cone.Rays.All(ray => ray.Direction[n].Sign > 0) ? cone.Rays.Aggregate(BigInteger.One, (lcm, ray) => Integers.Lcm(lcm, ray.Direction[n])) : 0;
        if (cone.Rays.Count > mostVertices || q.IsZero || q > LargestDenominator)
        {
            return null;
        }

        // The more dimensions, the more it costs to split the determinants instead.
        BigInteger mostPoints = (isForced ? 10_000_000 : n <= 4 ? 1_000_000_000 : 4_000_000_000) / HalfOpenSimplex.PointPrice(n + 1);
        var result = new Simplices([.. cone.Rays.Select(ray => Vectors.Scale(ray.Direction, q / ray.Direction[n]))], []);
        foreach (var indices in Triangulation.Of(cone, budget))
        {
            result.All.Add(new(Array.ConvertAll(indices, index => result.Rays[index]), budget));
            if ((mostPoints -= result.All[^1].Determinant).Sign < 0)
            {
                return null;
            }
        }

        return result;
    }

    /// <summary>The vertices, as rays of one height, and the simplices between them.</summary>
    private sealed record Simplices(BigInteger[][] Rays, List<HalfOpenSimplex> All);
}
