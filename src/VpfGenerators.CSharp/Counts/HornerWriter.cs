using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>Writes the evaluation of a <see cref="CoefficientLayout"/>: find the rows, run Horner's rule, divide.</summary>
internal sealed class HornerWriter(HelperClass helper, Ring ring)
{
    /// <summary>Up to here each coefficient has an array of its own, which the JIT indexes without a bounds check.</summary>
    private const int MostArrays = 4;

    /// <summary>The JIT stops optimizing a longer method, and gives each of its temporaries a place on the stack.</summary>
    private const int MostTermsPerMethod = 500;

    /// <summary>What the compiler spends on one multiply-add.</summary>
    private const long TermPrice = 30_000;

    /// <param name="layout">The coefficients.</param>
    /// <param name="scope">Receives the statements that the result depends on.</param>
    /// <param name="chamber">The local that holds the chamber's number, for a layout of several.</param>
    public Code Count(CoefficientLayout layout, Scope scope, string? chamber = null)
    {
        helper.Budget.Spend(TermPrice * layout.ColumnCount);
        var numerator = layout.ColumnCount <= MostTermsPerMethod ? Numerator(layout.Tables, scope, chamber) : InParts(layout.Tables, scope, chamber);
        if (numerator is Operation { Operator: '-', Right: Constant last } difference && last.Value > 0 && last.Value <= layout.Slack)
        {
            numerator = difference.Left;
        }

        return numerator is Constant constant
            ? ring.Print(new Constant(constant.Value / layout.Denominator), scope.Writer)
            : ring.Divide(ring.Print(numerator, scope.Writer), layout.Denominator);
    }

    /// <summary>The count by a true division, in words. The numerator must not wrap.</summary>
    public string Count(FloorFormula floor, Scope scope)
    {
        var name = scope.Names[0];
        var steps = floor.Step.IsOne ? name : scope.Writer.Declare(ring.Type, "m", $"(long)({scope.Unsigned(AffineForm.Variable(1, 0))}{name} / {floor.Step.Text()})");
        var numerator = ring.Print(Numerator(floor.Layout.Tables, new(helper, scope.Writer, ring, [steps]), null), scope.Writer);
        return floor.Layout.Denominator.IsOne ? numerator.Text : $"(long)((ulong){numerator.Within(Binding.Atom)} / {floor.Layout.Denominator.Text()})";
    }

    /// <summary>How often a term is rounded at most, in the expression that an estimate has for this layout.</summary>
    public static int Roundings(CoefficientLayout layout, int arity)
    {
        var standIn = new Code("", "");
        List<Expression> variables = [.. Enumerable.Repeat(standIn, arity)];
        var parts = layout.ColumnCount <= MostTermsPerMethod ? [layout.Tables] : Parts(layout.Tables);
        int? sum = null;
        foreach (var part in parts)
        {
            var terms = Terms(part, (_, columns) => [.. columns.Select(_ => standIn)]);
            var roundings = EstimateRing.Roundings(Expression.Horner(terms, variables));
            sum = sum is { } earlier ? Math.Max(earlier, roundings) + 1 : roundings;
        }

        return EstimateRing.Roundings(sum!.Value, layout.Denominator);
    }

    /// <summary>Each monomial with its coefficient. <paramref name="lookups"/> gives those of a table's columns that vary.</summary>
    private static List<KeyValuePair<Monomial, Expression>> Terms(
        List<CoefficientTable> tables, Func<CoefficientTable, List<PeriodicTerm>, List<Expression>> lookups)
    {
        var terms = new List<KeyValuePair<Monomial, Expression>>();
        foreach (var table in tables)
        {
            var varying = table.Columns.FindAll(CoefficientTable.Varies);
            varying.Sort(CompareExponents);
            var coefficients = varying.Count == 0 ? [] : lookups(table, varying);
            for (var i = 0; i < varying.Count; i++)
            {
                terms.Add(new(varying[i].Monomial, coefficients[i]));
            }

            foreach (var column in table.Columns.Except(varying))
            {
                terms.Add(new(column.Monomial, new Constant(column.Table[0])));
            }
        }

        return terms;
    }

    /// <summary>Horner's rule reads the coefficients in falling lexicographic order of their exponents.</summary>
    private static int CompareExponents(PeriodicTerm a, PeriodicTerm b)
    {
        var order = 0;
        for (var i = 0; order == 0 && i < a.Monomial.Arity; i++)
        {
            order = a.Monomial[i] - b.Monomial[i];
        }

        return order;
    }

    private static IEnumerable<List<CoefficientTable>> Parts(List<CoefficientTable> tables)
    {
        List<CoefficientTable> part = [];
        var room = MostTermsPerMethod;
        foreach (var table in tables)
        {
            List<PeriodicTerm> columns = [.. table.Columns];
            columns.Sort(CompareExponents);
            for (var start = 0; start < columns.Count;)
            {
                if (room == 0)
                {
                    yield return part;
                    (part, room) = ([], MostTermsPerMethod);
                }

                var taken = Math.Min(room, columns.Count - start);
                part.Add(new(table.Residues, columns.GetRange(start, taken)) { FirstRows = table.FirstRows });
                (start, room) = (start + taken, room - taken);
            }
        }

        yield return part;
    }

    private Expression InParts(List<CoefficientTable> tables, Scope scope, string? chamber)
    {
        var sum = Expression.Zero;
        foreach (var part in Parts(tables))
        {
            var name = helper.Fresh("Terms");
            var inner = scope.In(helper.NewMethod([.. scope.Names, chamber ?? name]));
            using (inner.Writer.Block($"private static {ring.Type} {name}({inner.Parameters}{(chamber is null ? "" : ", int " + chamber)})"))
            using (inner.Writer.Block("unchecked"))
            {
                inner.Writer.Line($"return {ring.Print(Numerator(part, inner, chamber), inner.Writer)};");
            }

            sum += new Code($"{name}({scope.List}{(chamber is null ? "" : ", " + chamber)})", ring.Type);
        }

        return sum;
    }

    private Expression Numerator(List<CoefficientTable> tables, Scope scope, string? chamber)
    {
        var terms = Terms(tables, (table, columns) => Lookups(columns, Row(table, scope, chamber), scope.Writer));
        List<Code> variables = [.. scope.Variables.Select((variable, i) => terms.Exists(term => term.Key[i] > 0) ? ring.Lift(variable, scope.Writer) : variable)];
        return Folded(terms, variables, scope.Writer) ?? Expression.Horner(terms, variables);
    }

    private Expression? Folded(List<KeyValuePair<Monomial, Expression>> terms, List<Code> variables, CodeWriter code)
    {
        if (variables.Count != 1 || ring.IsEstimate || !terms.TrueForAll(term => term.Value is Constant) || !terms.Exists(term => term.Key.Degree >= 4))
        {
            return null;
        }

        var coefficients = new BigInteger[terms.Max(term => term.Key.Degree) + 1];
        terms.ForEach(term => coefficients[term.Key.Degree] += ((Constant)term.Value).Value);
        return coefficients[coefficients.Length - 1].IsZero
            ? null
            : Reciprocity.Fold(coefficients, variables[0], y => new Code(code.Declare(ring.Type, "y", ring.Print(y, code).Text), ring.Type));
    }

    private string Row(CoefficientTable table, Scope scope, string? chamber)
    {
        if (table.FirstRows is not { } firstRows)
        {
            return scope.Row(table.Residues);
        }

        var first = firstRows.Where((row, i) => row != (long)i * table.Period).Any()
            ? $"(int){helper.Word.Print(helper.Tables.Lookup(firstRows, chamber!, helper.Word), scope.Writer)}"
            : table.Period == 1 ? chamber! : $"{chamber} * {table.Period.Text()}";
        return table.Period == 1 ? first : $"{first} + {scope.Row(table.Residues)}";
    }

    private List<Expression> Lookups(List<PeriodicTerm> columns, string row, CodeWriter code)
    {
        if (columns.Count <= MostArrays)
        {
            var index = row.Contains(' ') ? code.Declare("int", "r", row) : row;
            return columns.ConvertAll(column => helper.Tables.Lookup(column.Table, index, ring));
        }

        // The last entry of a row is read first, so one bounds check covers the rest.
        var values = new BigInteger[columns.Count * columns[0].Table.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = columns[i % columns.Count].Table[i / columns.Count];
        }

        var rows = helper.Tables.Rows(values, columns.Count, ring);
        var name = code.Declare(rows.Type + "[]", "c", $"{rows}[{row}]");
        return [.. columns.Select((_, i) => new Code($"{name}[{i.Text()}]", rows.Type))];
    }
}
