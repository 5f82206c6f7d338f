using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax.Foreign;

namespace VpfGenerators.Syntax.Normaliz;

/// <summary>
/// Finds the grading that Normaliz gives a cone without one: the linear form that is 1 at the first lattice point of
/// each extreme ray, if there is such a form and it is an integer at all lattice points of the cone's span.
/// </summary>
/// <example>The rays (1, 0) and (1, 3) give x. The rays (2, 1) and (1, 2) give (x + y)/3, and so none.</example>
internal static class ImplicitGrading
{
    /// <summary>The coefficients of the form and then its positive denominator, or null.</summary>
    /// <param name="rows">The cone, without constants.</param>
    /// <param name="dimension">The length of a row.</param>
    /// <param name="budget">Pays for the extreme rays.</param>
    public static BigInteger[]? Of(List<Row> rows, int dimension, WorkBudget budget)
    {
        var cone = Cone.Space(dimension);
        budget.Enter(() => $"the cone reached {cone.Rays.Count.Grouped()} extreme rays", "Give it a grading");
        foreach (var inequality in FixedPolytope.Inequalities(rows.OrderBy(row => row.Kind)))
        {
            cone = cone.Intersect(inequality.Entries, budget);
        }

        if (cone.Lines.Count > 0)
        {
            return null;
        }

        var congruences = rows.FindAll(row => row.Kind == RowKind.Multiple);
        var points = cone.Rays.Select(ray => FirstPoint(Vectors.Primitive(ray.Direction), congruences)).ToList();

        // The integer solutions (λ, q) of λ·point = q.
        var solutions = new Lattice(Vectors.Identity(dimension + 1), budget);
        points.ForEach(point => solutions.Extract([.. point, BigInteger.MinusOne]));
        if (solutions.Extract(dimension) is not { } grading)
        {
            return null;
        }

        var form = Vectors.Slice(grading, 0, dimension);
        var basis = LatticeInSpan(points, congruences, dimension, budget);
        return basis.All(vector => (Vectors.Dot(vector, form) % grading[dimension]).IsZero) ? grading : null;
    }

    /// <summary>The least multiple of a direction that meets the congruences.</summary>
    private static BigInteger[] FirstPoint(BigInteger[] direction, List<Row> congruences)
    {
        var multiple = BigInteger.One;
        foreach (var congruence in congruences)
        {
            var common = Integers.Gcd(Vectors.Dot(direction, congruence.Entries), congruence.Modulus);
            multiple = Integers.Lcm(multiple, congruence.Modulus / common);
        }

        return Vectors.Scale(direction, multiple);
    }

    /// <summary>Generators of the points that meet the congruences and lie in the span of some vectors.</summary>
    private static List<BigInteger[]> LatticeInSpan(
        List<BigInteger[]> vectors, List<Row> congruences, int dimension, WorkBudget budget)
    {
        var normals = new Lattice(Vectors.Identity(dimension), budget);
        vectors.ForEach(vector => normals.Extract(vector));
        var lattice = new Lattice(Vectors.Identity(dimension), budget);
        normals.Generators.ForEach(normal => lattice.Extract(normal));
        foreach (var congruence in congruences)
        {
            // The form is 0 on all generators but one, of which only some multiples remain.
            if (lattice.Extract(congruence.Entries) is { } vector)
            {
                lattice.Generators.Add(FirstPoint(vector, [congruence]));
            }
        }

        return lattice.Generators;
    }
}
