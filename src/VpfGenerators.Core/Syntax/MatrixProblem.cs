using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax;

/// <summary>A x = b with x ≥ 0. Either the arguments are b, or b is given and the one argument dilates it.</summary>
/// <param name="Text">What was read.</param>
/// <param name="System">The equations in the order of the rows, then the bounds.</param>
/// <param name="FirstRow">Where each column starts in the text.</param>
internal sealed record MatrixProblem(ProblemText Text, ConstraintSystem System, ValueList<TextRange> FirstRow)
    : Problem(Text, System, Numbered(System.UnknownCount, []))
{
    public static MatrixProblem Read(ProblemText text)
    {
        var rows = ReadRows(text);
        var columns = rows[0].Entries.Count;
        var arity = columns + rows.Count;
        var parts = new List<Predicate>();
        for (var i = 0; i < rows.Count; i++)
        {
            var entries = Entries(rows[i], arity, BigInteger.One);
            entries[columns + i] = BigInteger.MinusOne;
            parts.Add(new Comparison(new(entries), Relation.Zero));
        }

        for (var j = 0; j < columns; j++)
        {
            var unknown = AffineForm.Variable(arity, j);
            parts.Add(new Comparison(text.Positive ? unknown - BigInteger.One : unknown, Relation.NonNegative));
        }

        return Of(text, new(columns, ValueList<Quotient>.Empty, rows.Count, new AllOf(new(parts))), rows[0]);
    }

    public override Fault Explain(UnboundedException unbounded)
    {
        var direction = Vectors.Primitive(unbounded.Direction);
        var columns = Enumerable.Range(0, direction.Length).Where(j => !direction[j].IsZero).ToList();
        var numbers = Prose.List([.. columns.Select(j => (j + 1).Text())]);
        return columns.Count == 1
            ? new(
                FaultKind.InfiniteCount,
                $"The count is infinite: column {numbers} is zero, so its unknown can take any value. Remove the column, or add a row that bounds it.",
                FirstRow[columns[0]])
            : new(
                FaultKind.InfiniteCount,
                $"There are infinitely many solutions: {Prose.Tuple(direction)} can be added to any, since that combination of columns {numbers} " +
                "is zero. Check the signs, or add a row that bounds these unknowns.",
                WholeText);
    }

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames) =>
        SystemPrinter.Lines(System, Numbered(System.UnknownCount, parameterNames), parameterNames);

    private static MatrixProblem Of(ProblemText text, ConstraintSystem system, TableRow firstRow) =>
        new(text, system, new(firstRow.Entries.ConvertAll(entry => entry.Range)));

    private static List<TableRow> ReadRows(ProblemText text)
    {
        var source = new Source(text.Text, FaultKind.MalformedMatrix);
        var rows = TableReader.Read(source, TableWords.Matrix);
        InputLimits.Check(rows[0].Entries.Count + rows.Count, InputLimits.Variables, "rows and columns together");
        foreach (var row in rows)
        {
            if (row.Entries.Find(entry => !entry.Value.IsInteger) is { } fraction)
            {
                var scale = BigInteger.One;
                foreach (var entry in row.Entries)
                {
                    scale = InputLimits.Checked(Integers.Lcm(scale, entry.Value.Denominator), entry.Range);
                }

                throw source.Error(
                    $"{source.Quote(fraction.Range)} is not an integer. Scale the row and its right-hand side by {scale.Text()}.", fraction.Range);
            }
        }

        return rows;
    }

    /// <summary>The entries of a form in <paramref name="arity"/> variables that starts with a multiple of the row.</summary>
    private static BigInteger[] Entries(TableRow row, int arity, BigInteger factor)
    {
        var entries = new BigInteger[arity + 1];
        for (var j = 0; j < row.Entries.Count; j++)
        {
            entries[j] = row.Entries[j].Value.Times(factor);
        }

        return entries;
    }
}
