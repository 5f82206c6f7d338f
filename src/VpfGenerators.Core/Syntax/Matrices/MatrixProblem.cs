using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax.Tables;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Matrices;

/// <summary>A x = b with x ≥ 0. Either the arguments are b, or b is given and the one argument dilates it.</summary>
/// <example>"1 2; 0 1" is x1 + 2x2 = a and x2 = b. With b = "5 4" it is x1 + 2x2 = 5t and x2 = 4t.</example>
/// <param name="Text">What was read.</param>
/// <param name="System">The equations in the order of the rows, then the bounds.</param>
/// <param name="FirstRow">Where each column starts in the text.</param>
internal sealed record MatrixProblem(ProblemText Text, ConstraintSystem System, ValueList<TextRange> FirstRow)
    : Problem(Text, System, Numbered(System.UnknownCount, []))
{
    private static readonly Variable Dilation = Variable.Argument(0);

    public static MatrixProblem Read(ProblemText text)
    {
        var rows = ReadRows(text);
        var space = new Space(rows[0].Entries.Count, Locals: 0, rows.Count);
        var least = text.Positive ? BigInteger.One : BigInteger.Zero;
        var equations = rows.Select((row, i) => Equation(space, row, Rational.One, Variable.Argument(i)));
        var bounds = space.All(VariableKind.Unknown).Select(unknown => AtLeast(space, unknown, least));
        return Of(text, SystemOf(space, [.. equations, .. bounds]), rows[0]);
    }

    /// <summary>A x = t b with x ≥ 0 and t ≥ 0.</summary>
    public static MatrixProblem ReadDilation(ProblemText text, WorkBudget budget)
    {
        var rows = ReadRows(text);
        var rightHandSide = ReadRightHandSide(text, rows.Count);
        var space = new Space(rows[0].Entries.Count, Locals: 0, Arguments: 1);
        var equations = rows.Select((row, i) => Equation(space, row, rightHandSide[i].Value, Dilation));
        var bounds = space.Variables.Select(variable => AtLeast(space, variable, BigInteger.Zero));
        List<Comparison> parts = [.. equations, .. bounds];
        if (!HasPointAtOne(space, parts, budget))
        {
            throw new FaultException(
                FaultKind.EmptyPolytope,
                "The polytope is empty: no real x ≥ 0 has A x = b. " +
                "Check the signs, and that b follows the order of the rows.",
                rightHandSide[0].Range.Through(rightHandSide[rightHandSide.Count - 1].Range));
        }

        return Of(text, SystemOf(space, parts) with { IsInterior = text.Interior }, rows[0]);
    }

    public override Fault Explain(UnboundedException unbounded)
    {
        var direction = Vectors.Primitive(unbounded.Direction);
        var columns = Enumerable.Range(0, direction.Length).Where(j => !direction[j].IsZero).ToList();
        var numbers = Prose.List([.. columns.Select(j => (j + 1).Text())]);
        if (columns is [var zeroColumn])
        {
            return new(
                FaultKind.InfiniteCount,
                $"The count is infinite: column {numbers} is zero, so its unknown can take any value. " +
                "Remove the column, or add a row that bounds it.",
                FirstRow[zeroColumn]);
        }

        return new(
            FaultKind.InfiniteCount,
            $"There are infinitely many solutions: {Prose.Tuple(direction)} can be added to any, since that " +
            $"combination of columns {numbers} is zero. Check the signs, or add a row that bounds these unknowns.",
            WholeText);
    }

    public override IReadOnlyList<string> Describe(IReadOnlyList<string> parameterNames)
    {
        var unknowns = Numbered(System.UnknownCount, parameterNames);
        string Spell(AffineForm form) =>
            $"{Sum(form, VariableKind.Unknown, unknowns)} = {Sum(-form, VariableKind.Argument, parameterNames)}";

        var equations = System.Body.Conjuncts().Cast<Comparison>().Where(part => part.Relation == Relation.Zero);
        var lines = equations.Select(equation => Spell(equation.Form));
        if (Text.Notation == Notation.Dilation)
        {
            lines = lines.Append($"{parameterNames[0]} ≥ 0");
        }

        var shown = Description.Shorten(lines.Append($"{Prose.Commas(unknowns)} ≥ {(Text.Positive ? "1" : "0")}"));
        return System.IsInterior ? ["the relative interior of", .. shown] : shown;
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
        var source = Source.Of(text, TextPart.Second);
        var rows = TableReader.Read(source, TableWords.RightHandSide);
        var entries = rows.SelectMany(row => row.Entries).ToList();
        var isVector = rows.Count == 1 || rows.Count == count;
        if (entries.Count != count || !isVector)
        {
            var shape = rows.Count > 1 ? $" in {rows.Count.Grouped()} rows" : "";
            throw source.Error(
                $"The right-hand side has {Plural.Of(entries.Count, "entry", "entries")}{shape} " +
                $"where the matrix has {Plural.Of(count, "row")}. Write a vector with one number for each row.",
                source.Range(0, source.Length));
        }

        return entries;
    }

    /// <summary>row · x = factor · argument, times the factor's denominator.</summary>
    private static Comparison Equation(Space space, TableRow row, Rational factor, Variable argument)
    {
        var terms = row.Entries.Select((entry, j) => (Variable.Unknown(j), entry.Value.Times(factor.Denominator)));
        return new(space.FormOf(terms.Append((argument, -factor.Numerator)), BigInteger.Zero), Relation.Zero);
    }

    private static Comparison AtLeast(Space space, Variable variable, BigInteger least) =>
        new(space.FormOf(variable) - least, Relation.NonNegative);

    /// <summary>At t = 1 the coefficient of t becomes the constant.</summary>
    private static bool HasPointAtOne(Space space, List<Comparison> parts, WorkBudget budget)
    {
        var unknowns = space with { Arguments = 0 };
        var inequalities = new List<AffineForm>();
        foreach (var (form, relation) in parts)
        {
            var terms = space.TermsOf(form).Where(term => term.Variable != Dilation);
            var atOne = unknowns.FormOf(terms, space.Coefficient(form, Dilation));
            inequalities.AddRange(relation == Relation.Zero ? [atOne, -atOne] : [atOne]);
        }

        return Simplex.Solve(inequalities, unknowns.Arity, budget).IsFeasible;
    }

    /// <summary>The terms of a form in the variables of one kind, such as "−x1 + 2x2".</summary>
    private string Sum(AffineForm form, VariableKind kind, IReadOnlyList<string> names)
    {
        var sum = new StringBuilder();
        foreach (var (variable, coefficient) in System.Space.TermsOf(form).Where(term => term.Variable.Kind == kind))
        {
            var (plus, minus) = sum.Length == 0 ? ("", "−") : (" + ", " − ");
            var size = BigInteger.Abs(coefficient);
            sum.Append(coefficient.Sign < 0 ? minus : plus);
            sum.Append(size.IsOne ? "" : size.Text());
            sum.Append(names[variable.Index]);
        }

        return sum.Length == 0 ? "0" : sum.ToString();
    }
}
