using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Syntax.Counters.Shared;

/// <summary>What can be done with the rows of a polyhedron that has no parameters.</summary>
internal static class FixedPolytope
{
    /// <summary>
    /// The set tP for t ≥ 0, by multiplying each constant by t. A part without a rational point is left out, since its
    /// rows would hold at x = 0 for t = 0.
    /// </summary>
    /// <example>1 ≤ 2x ≤ 5 becomes t ≤ 2x ≤ 5t.</example>
    public static PolyhedralSet Dilated(PolyhedralSet set, WorkBudget budget)
    {
        var arity = set.Dimension + set.Hidden;
        var factorIsNatural = new Row(Vectors.Unit(arity + 2, arity), RowKind.NonNegative);
        var parts = set.Parts
            .Where(rows => Simplex.Solve(Inequalities(rows), arity, budget).IsFeasible)
            .Select(rows => rows.Select(row => row.Homogenised()).Append(factorIsNatural).ToList());
        return set with { Parts = [.. parts], Parameters = ["t"], Origin = set.Origin + ", dilated" };
    }

    /// <summary>The relative interior: each inequality becomes strict unless it is tight on the whole set.</summary>
    public static List<Row> Interior(List<Row> rows, int dimension, WorkBudget budget) =>
        LooseInequalities(rows, dimension, budget) is { } loose ? WithStrict(rows, loose, dimension, budget) : rows;

    /// <summary>
    /// The inequalities that are not tight on the whole polyhedron, or null if that is empty. Where no multiple of a
    /// point has a slack of 1 in all that are left, the proof of that names some more that are tight.
    /// </summary>
    /// <example>Of x ≥ 0, −x ≥ 0 and y ≥ 0 the first two add up to 0, so only y ≥ 0 is loose.</example>
    public static HashSet<Row>? LooseInequalities(List<Row> rows, int dimension, WorkBudget budget)
    {
        var factorIsPositive = AffineForm.Variable(dimension + 1, dimension) - BigInteger.One;
        var closed = Inequalities(rows.Select(row => row.Homogenised()));
        var loose = rows.FindAll(row => row.Kind == RowKind.NonNegative);
        while (true)
        {
            var slacks = loose.Select(row => AffineForm.Linear(row.Entries) - BigInteger.One);
            if (Simplex.Solve([.. slacks, factorIsPositive, .. closed], dimension + 1, budget).Weights is not { } proof)
            {
                return [.. loose];
            }

            var isEmpty = proof[loose.Count].Sign > 0;
            if (isEmpty)
            {
                return null;
            }

            loose = [.. loose.Where((_, index) => proof[index].IsZero)];
        }
    }

    /// <summary>Whether there is no direction in which the rows could hold for ever.</summary>
    public static bool IsBounded(List<Row> rows, int dimension, WorkBudget budget)
    {
        var cone = Inequalities(rows).ConvertAll(form => form.WithConstant(BigInteger.Zero));
        var sum = Vectors.WeightedSum(cone.Select(form => form.Entries), _ => BigInteger.One, dimension + 1);
        var search = Simplex.Solve([.. cone, new AffineForm(sum) - BigInteger.One], dimension, budget);
        return search is { Point: null, Line: null };
    }

    /// <summary>A point stays as it is, so that it is its own interior even when it is dilated by 0.</summary>
    private static List<Row> WithStrict(List<Row> rows, HashSet<Row> loose, int dimension, WorkBudget budget)
    {
        var tight = rows.Where(row => row.Kind is RowKind.Zero or RowKind.NonNegative && !loose.Contains(row));
        var isPoint = Lattice.Rank(tight.Select(row => row.Entries), dimension, budget) == dimension;
        return rows.ConvertAll(row => loose.Contains(row) && !isPoint ? row with { Kind = RowKind.Positive } : row);
    }

    /// <summary>The closed rational polyhedron, as forms that are not negative.</summary>
    public static List<AffineForm> Inequalities(IEnumerable<Row> rows)
    {
        var forms = new List<AffineForm>();
        foreach (var row in rows.Where(row => row.Kind != RowKind.Multiple))
        {
            var form = new AffineForm(row.Entries);
            forms.AddRange(row.Kind == RowKind.Zero ? [form, -form] : [form]);
        }

        return forms;
    }
}
