using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>The degree of a point x is Form · x / Denominator. The rows of a cone have no constants here.</summary>
internal sealed record Grading(BigInteger[] Form, BigInteger Denominator)
{
    /// <summary>A form over its greatest common divisor on a lattice, which is the denominator of Normaliz.</summary>
    /// <example>On all integer points, 2x + 4y has the denominator 2.</example>
    public static Grading Divided(BigInteger[] form, List<BigInteger[]> lattice)
    {
        BigInteger[] values = [.. lattice.Select(vector => Vectors.Dot(vector, form))];
        return new(form, BigInteger.Max(Vectors.Content(values, values.Length), BigInteger.One));
    }

    /// <summary>
    /// The grading that Normaliz gives a cone without one: the linear form that is 1 at the first lattice point of each
    /// extreme ray, if there is such a form and it is an integer at all lattice points of the cone's span.
    /// </summary>
    /// <example>The rays (1, 0) and (1, 3) give x. The rays (2, 1) and (1, 2) give (x + y)/3, and so none.</example>
    public static Grading? OfExtremeRays(List<Row> rows, int dimension, WorkBudget budget)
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
        var normals = new Lattice(Vectors.Identity(dimension), budget);
        points.ForEach(point => normals.Extract(point));
        var span = normals.Generators.ConvertAll(normal => new Row(normal, RowKind.Zero));
        return OneAt(points, LatticeOf([.. span, .. congruences], dimension, budget), dimension, budget);
    }

    /// <summary>Generators of the points that meet the equations and the congruences among some rows.</summary>
    public static List<BigInteger[]> LatticeOf(List<Row> rows, int dimension, WorkBudget budget)
    {
        var lattice = new Lattice(Vectors.Identity(dimension), budget);
        foreach (var row in rows.Where(row => row.Kind is RowKind.Zero or RowKind.Multiple))
        {
            // The form is 0 on all generators but one. A congruence leaves some multiples of that one.
            if (lattice.Extract(row.Entries) is { } vector && row.Kind == RowKind.Multiple)
            {
                lattice.Generators.Add(FirstPoint(vector, [row]));
            }
        }

        return lattice.Generators;
    }

    /// <summary>The equation that the degree is a parameter, after some hidden unknowns that it does not use.</summary>
    public Row Equation(int hidden = 0) =>
        new([.. Form, .. new BigInteger[hidden], -Denominator, BigInteger.Zero], RowKind.Zero);

    /// <summary>The form that is 1 at some points and an integer on a lattice, or null if there is none.</summary>
    private static Grading? OneAt(
        List<BigInteger[]> points, List<BigInteger[]> lattice, int dimension, WorkBudget budget)
    {
        // The integer solutions (λ, q) of λ·point = q.
        var solutions = new Lattice(Vectors.Identity(dimension + 1), budget);
        points.ForEach(point => solutions.Extract([.. point, BigInteger.MinusOne]));
        if (solutions.Extract(dimension) is not { } solution)
        {
            return null;
        }

        var (form, denominator) = (Vectors.Slice(solution, 0, dimension), solution[dimension]);
        return lattice.TrueForAll(vector => (Vectors.Dot(vector, form) % denominator).IsZero)
            ? new(form, denominator)
            : null;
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
}
