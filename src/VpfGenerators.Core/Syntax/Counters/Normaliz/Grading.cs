using VpfGenerators.Arithmetic;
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
    /// <param name="rays">A vector on each extreme ray.</param>
    /// <param name="rows">Of the cone. Only its congruences matter.</param>
    /// <param name="dimension">The length of a ray.</param>
    /// <param name="budget">Pays for the lattices.</param>
    public static Grading? OfExtremeRays(
        IEnumerable<BigInteger[]> rays, List<Row> rows, int dimension, WorkBudget budget)
    {
        var congruences = rows.FindAll(row => row.Kind == RowKind.Multiple);
        var points = rays.Select(ray => Generators.FirstPoint(Vectors.Primitive(ray), congruences)).ToList();
        var normals = Lattice.Kernel(points, dimension, budget);
        var span = normals.Generators.ConvertAll(normal => new Row(normal, RowKind.Zero));
        return OneAt(points, Generators.Meeting([.. span, .. congruences], dimension, budget), dimension, budget);
    }

    /// <summary>A multiple of a direction, followed by its degree.</summary>
    public BigInteger[] WithDegree(BigInteger[] direction) =>
        [.. Vectors.Scale(direction, Denominator), Vectors.Dot(direction, Form)];

    /// <summary>The equation that the degree is a parameter, after some hidden unknowns that it does not use.</summary>
    public Row Equation(int hidden = 0) =>
        new([.. Form, .. new BigInteger[hidden], -Denominator, BigInteger.Zero], RowKind.Zero);

    /// <summary>The form that is 1 at some points and an integer on a lattice, or null if there is none.</summary>
    private static Grading? OneAt(
        List<BigInteger[]> points, List<BigInteger[]> lattice, int dimension, WorkBudget budget)
    {
        // The integer solutions (λ, q) of λ·point = q.
        var equations = points.Select(point => Vectors.Concat(point, BigInteger.MinusOne));
        var solutions = Lattice.Kernel(equations, dimension + 1, budget);
        if (solutions.Extract(dimension) is not { } solution)
        {
            return null;
        }

        var (form, denominator) = (Vectors.Slice(solution, 0, dimension), solution[dimension]);
        return lattice.TrueForAll(vector => (Vectors.Dot(vector, form) % denominator).IsZero)
            ? new(form, denominator)
            : null;
    }
}
