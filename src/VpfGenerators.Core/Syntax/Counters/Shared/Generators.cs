using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Syntax.Counters.Shared;

/// <summary>
/// Turns generators into constraints, and back. A row has as many entries as a generator. So where the generators end
/// in 1 for a point and in 0 for a direction, the last entry of a row is its constant.
/// </summary>
internal static class Generators
{
    /// <summary>The equations and the facets of a cone.</summary>
    public static List<Row> Rows(ConvexHull hull)
    {
        var equations = hull.Equations.Select(equation => new Row(equation, RowKind.Zero));
        return [.. equations, .. hull.Facets.Select(facet => new Row(facet, RowKind.NonNegative))];
    }

    /// <summary>
    /// The polyhedron of rows (q, q·v), as LattE and cdd write them: the point v for q &gt; 0, and a ray for q = 0.
    /// Rays alone start at the origin, and no rows at all are the empty set.
    /// </summary>
    /// <param name="rows">The points and rays.</param>
    /// <param name="lines">The indices of those whose negatives belong to them too.</param>
    /// <param name="columns">The length of a row.</param>
    /// <param name="source">For errors.</param>
    /// <param name="budget">Pays for the convex hull.</param>
    public static ConvexHull Polyhedron(
        List<NumberRow> rows, IEnumerable<int> lines, int columns, Source source, WorkBudget budget)
    {
        if (rows.Find(row => row.Entries[0].Sign < 0) is { Range: var range })
        {
            const string Rule = "A point starts with 1 or with its denominator, and a ray with 0.";
            throw source.Error($"{source.Quote(range)} starts with a negative number. {Rule}", range);
        }

        var origin = Vectors.Unit(columns, columns - 1);
        if (rows.Count == 0)
        {
            return new(Equations: [origin], Facets: []) { Rays = null };
        }

        var generators = rows.ConvertAll(row => row.Rotated().Scaled());
        generators.AddRange([.. lines.Select(index => Vectors.Scale(generators[index], BigInteger.MinusOne))]);
        var hasPoint = rows.Exists(row => row.Entries[0].Sign > 0);
        return ConvexHull.Of(hasPoint ? generators : [.. generators, origin], budget);
    }

    /// <summary>
    /// The integer combinations of some vectors. In a triangular basis, each coordinate of x either determines the
    /// multiple of one more basis vector, which must be an integer, or follows from the multiples so far.
    /// </summary>
    /// <example>
    /// For the basis (1, 1, 0) and (0, 2, 2) the multiples are x and (y − x)/2. So 2 divides y − x, and z = y − x.
    /// </example>
    public static List<Row> Lattice(IEnumerable<BigInteger[]> generators, int length, WorkBudget budget)
    {
        var basis = Arithmetic.Lattice.Echelon(generators, length, budget);
        var multiples = new List<(BigInteger[] Vector, BigInteger[] Form, BigInteger Divisor)>();
        var rows = new List<Row>();
        for (var j = 0; j < length; j++)
        {
            // form / divisor is what the earlier basis vectors leave of coordinate j.
            var (form, divisor) = (Vectors.Unit(length, j), BigInteger.One);
            foreach (var earlier in multiples.Where(multiple => !multiple.Vector[j].IsZero))
            {
                budget.Spend(length * WorkBudget.PriceOfProduct(Vectors.Height(form), Vectors.Height(earlier.Form)));
                form = Vectors.Combine(earlier.Divisor, form, -divisor * earlier.Vector[j], earlier.Form);
                (form, divisor) = InLowestTerms(form, divisor * earlier.Divisor);
            }

            if (basis[j] is not { } vector)
            {
                rows.Add(new(form, RowKind.Zero));
                continue;
            }

            (form, divisor) = InLowestTerms(form, divisor * vector[j]);
            multiples.Add((vector, form, divisor));
            if (!divisor.IsOne)
            {
                BigInteger[] small = [.. form.Select(entry => Integers.BalancedMod(entry, divisor))];
                rows.Add(new(small, RowKind.Multiple) { Modulus = divisor });
            }
        }

        return rows;
    }

    /// <summary>Generators of the points that meet the equations and the congruences among some rows.</summary>
    public static List<BigInteger[]> Meeting(IEnumerable<Row> rows, int dimension, WorkBudget budget)
    {
        var lattice = new Lattice(Vectors.Identity(dimension), budget);
        foreach (var row in rows.Where(row => row.Kind is RowKind.Zero or RowKind.Multiple))
        {
            // The form is 0 on all generators but one. A congruence leaves some multiples of that one.
            if (lattice.Extract(Vectors.Slice(row.Entries, 0, dimension)) is { } vector && row.Kind == RowKind.Multiple)
            {
                lattice.Generators.Add(FirstPoint(vector, [row]));
            }
        }

        return lattice.Generators;
    }

    /// <summary>The least multiple of a direction that meets some congruences.</summary>
    public static BigInteger[] FirstPoint(BigInteger[] direction, List<Row> congruences)
    {
        var multiple = BigInteger.One;
        foreach (var congruence in congruences)
        {
            var common = Integers.Gcd(Vectors.Dot(direction, congruence.Entries), congruence.Modulus);
            multiple = Integers.Lcm(multiple, congruence.Modulus / common);
        }

        return Vectors.Scale(direction, multiple);
    }

    private static (BigInteger[] Form, BigInteger Divisor) InLowestTerms(BigInteger[] form, BigInteger divisor)
    {
        var common = Integers.Gcd(Vectors.Content(form, form.Length), divisor);
        return (Vectors.Divide(form, common), divisor / common);
    }
}
