using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Printing;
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

        AddBounds(parts, columns, arity, text.Positive ? BigInteger.One : BigInteger.Zero);
        return Of(text, new(columns, ValueList<Quotient>.Empty, rows.Count, new AllOf(new(parts))), rows[0]);
    }

    /// <summary>A x = t b with x ≥ 0 and t ≥ 0. Each row is scaled by the denominator of its entry of b.</summary>
    public static MatrixProblem ReadDilation(ProblemText text, WorkBudget budget)
    {
        var rows = ReadRows(text);
        var rightHandSide = ReadRightHandSide(text, rows.Count);
        var columns = rows[0].Entries.Count;
        var parts = new List<Predicate>();
        for (var i = 0; i < rows.Count; i++)
        {
            var entries = Entries(rows[i], columns + 1, rightHandSide[i].Value.Denominator);
            entries[columns] = -rightHandSide[i].Value.Numerator;
            parts.Add(new Comparison(new(entries), Relation.Zero));
        }

        AddBounds(parts, columns + 1, columns + 1, BigInteger.Zero);
        if (!HasPointAtOne(parts, columns, budget))
        {
            throw new FaultException(
                FaultKind.EmptyPolytope,
                "The polytope is empty: no real x ≥ 0 has A x = b. Check the signs, and that b follows the order of the rows.",
                rightHandSide[0].Range.Through(rightHandSide[rightHandSide.Count - 1].Range));
        }

        return Of(text, new(columns, ValueList<Quotient>.Empty, 1, new AllOf(new(parts))) { IsInterior = text.Interior }, rows[0]);
    }

    public override Fault Explain(UnboundedException unbounded)
    {
        var direction = Vectors.Primitive(unbounded.Direction);
        var columns = Enumerable.Range(0, direction.Length).Where(j => !direction[j].IsZero).ToList();
        var numbers = Prose.List([.. columns.Select(j => (j + 1).Text())]);
        return columns.Count == 1
            ? new(
                FaultKind.InfiniteCount,
                $"The count is infinite: column {numbers} is zero, so its unknown can take any value. " +
                "Remove the column, or add a row that bounds it.",
                FirstRow[columns[0]])
            : new(
                FaultKind.InfiniteCount,
                $"There are infinitely many solutions: {Prose.Tuple(direction)} can be added to any, since that combination of columns {numbers} " +
                "is zero. Check the signs, or add a row that bounds these unknowns.",
                WholeText);
    }

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames)
    {
        var unknowns = Numbered(System.UnknownCount, parameterNames);
        var equations = ((AllOf)System.Body).Parts.Cast<Comparison>()
            .Where(comparison => comparison.Relation == Relation.Zero)
            .Select(equation => $"{Sum(equation.Form, unknowns)} = {Sum(-equation.Form.Drop(unknowns.Count), parameterNames)}");
        var lines = Description.Shorten(
            (Text.Notation == Notation.Dilation ? equations.Append($"{parameterNames[0]} ≥ 0") : equations)
            .Append($"{Prose.Commas(unknowns)} ≥ {(Text.Positive ? "1" : "0")}"));
        return System.IsInterior ? ["the relative interior of", .. lines] : lines;
    }

    /// <summary>The terms of a form's first variables, one for each name.</summary>
    private static string Sum(AffineForm form, IReadOnlyList<string> names)
    {
        var (printer, sum) = (new TextPrinter([]), new StringBuilder());
        for (var i = 0; i < names.Count; i++)
        {
            printer.AppendMultiple(sum, form[i], names[i]);
        }

        return sum.Length == 0 ? "0" : sum.ToString();
    }

    private static MatrixProblem Of(ProblemText text, ConstraintSystem system, TableRow firstRow) =>
        new(text, system, new(firstRow.Entries.ConvertAll(entry => entry.Range)));

    private static List<TableRow> ReadRows(ProblemText text)
    {
        var source = Source.Of(text);
        var rows = TableReader.Read(source, TableWords.Matrix);
        InputLimits.Check(rows[0].Entries.Count + rows.Count, InputLimits.Variables, "rows and columns together");
        foreach (var row in rows)
        {
            if (row.Entries.Find(entry => !entry.Value.IsInteger) is { } fraction)
            {
                throw source.Error(
                    $"{source.Quote(fraction.Range)} is not an integer. " +
                    $"Scale the row and its right-hand side by {row.Denominator().Text()}.",
                    fraction.Range);
            }
        }

        return rows;
    }

    /// <summary>The entries of b, which may be written as a row or as a column.</summary>
    private static List<TableToken> ReadRightHandSide(ProblemText text, int count)
    {
        var source = Source.Of(text, isRightHandSide: true);
        var rows = TableReader.Read(source, TableWords.RightHandSide);
        var entries = rows.SelectMany(row => row.Entries).ToList();
        return entries.Count == count && (rows.Count == 1 || rows.Count == count)
            ? entries
            : throw source.Error(
                $"The right-hand side has {Plural.Of(entries.Count, "entry", "entries")}{(rows.Count > 1 ? $" in {rows.Count.Grouped()} rows" : "")} " +
                $"where the matrix has {Plural.Of(count, "row")}. Write a vector with one number for each row.",
                source.Range(0, source.Length));
    }

    private static void AddBounds(List<Predicate> parts, int variables, int arity, BigInteger least)
    {
        for (var j = 0; j < variables; j++)
        {
            parts.Add(new Comparison(AffineForm.Variable(arity, j) - least, Relation.NonNegative));
        }
    }

    /// <summary>At t = 1 the coefficient of t, the last variable, becomes the constant.</summary>
    private static bool HasPointAtOne(List<Predicate> parts, int columns, WorkBudget budget)
    {
        var inequalities = new List<AffineForm>();
        foreach (var (form, relation) in parts.Cast<Comparison>())
        {
            var atOne = new AffineForm(Vectors.Slice(form.Entries, 0, columns + 1));
            inequalities.AddRange(relation == Relation.Zero ? [atOne, -atOne] : [atOne]);
        }

        return Simplex.Solve(inequalities, columns, budget).IsFeasible;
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
