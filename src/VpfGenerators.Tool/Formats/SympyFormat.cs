using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Tool.Series;
using VpfGenerators.Tool.Shapes;
using static VpfGenerators.Tool.Formats.SympySyntax;

namespace VpfGenerators.Tool.Formats;

/// <summary>
/// A formula as one expression for SymPy. A part is written out wherever it is called, at the expressions that it is
/// called with. A list becomes a Piecewise, since that takes a symbolic index.
/// </summary>
/// <example>0 ≤ 2x ≤ n gives Piecewise((n/2 + (3 + (-1)**n)/4, n >= 0), (0, True)).</example>
internal sealed class SympyFormat
{
    /// <summary>A character of a part is copied into each expression around it.</summary>
    private const int BytesPerCharacter = 4;

    /// <summary>Each can stand as a factor.</summary>
    private readonly IReadOnlyList<string> _variables;

    private readonly WorkBudget _budget;

    private SympyFormat(IReadOnlyList<string> variables, WorkBudget budget) =>
        (_variables, _budget) = (variables, budget);

    /// <param name="formula">It holds no unexpanded sum.</param>
    /// <param name="names">Of its arguments.</param>
    /// <param name="modulus">What to reduce it by, if anything.</param>
    /// <param name="budget">Pays for the length of the text.</param>
    public static string Of(Formula formula, IReadOnlyList<string> names, long? modulus, WorkBudget budget)
    {
        var value = formula is { Arity: 0, HasProcedure: false }
            ? formula.Evaluate([]).Text()
            : For(names, budget).Expression(formula);
        return Reduced(value, modulus);
    }

    public static string Of(Regions regions, IReadOnlyList<string> names, long? modulus, WorkBudget budget) =>
        Reduced(For(names, budget).Cases(regions), modulus);

    public static string Of(RationalFunction series)
    {
        static string TermOf(PowerTerm term) =>
            Term(term.Coefficient, term.Exponent.IsZero ? [] : [Power("z", term.Exponent)], BigInteger.One);
        static string Polynomial(IReadOnlyList<PowerTerm> terms) => Sum([.. terms.Select(TermOf)]);

        var powers = series.Denominator.Select(factor => Power($"({Polynomial(factor.Base)})", factor.Exponent));
        var numerator = Polynomial(series.Numerator);
        var dividend = series.Numerator.Count > 1 ? $"({numerator})" : numerator;
        return series.Denominator.Count switch
        {
            0 => numerator,
            1 => $"{dividend}/{powers.Single()}",
            _ => $"{dividend}/({string.Join('*', powers)})",
        };
    }

    private static SympyFormat For(IReadOnlyList<string> names, WorkBudget budget)
    {
        budget.Enter(
            () => "the formula is too long as one expression",
            "Give --at for the chamber at one point, or use another format");
        return new([.. names.Select(Symbol)], budget);
    }

    private static string Reduced(string value, long? modulus) =>
        modulus is { } divisor ? Call("Mod", value, divisor.Text()) : value;

    /// <summary>The entry whose position has the indices as its digits. Equal neighbours share a case.</summary>
    /// <param name="indices">One below 0 counts as 0, and one beyond its length as the last.</param>
    /// <param name="values">The table.</param>
    private static string Lookup(ReadOnlySpan<(string Index, int Length)> indices, ReadOnlySpan<BigInteger> values)
    {
        // An index with one value chooses nothing. The others are few, since each doubles the table.
        while (indices is [{ Length: 1 }, ..])
        {
            indices = indices[1..];
        }

        if (indices.IsEmpty)
        {
            return values[0].Text();
        }

        var (index, length) = indices[0];
        var stride = values.Length / length;
        var cases = new List<(string, string)>();
        for (var row = 0; row < length; row++)
        {
            var entries = values.Slice(row * stride, stride);
            var isLast = row == length - 1;
            if (isLast || !entries.SequenceEqual(values.Slice((row + 1) * stride, stride)))
            {
                cases.Add((Lookup(indices[1..], entries), isLast ? "True" : $"{index} <= {row.Text()}"));
            }
        }

        return Piecewise(cases);
    }

    private string Expression(Formula formula) => Paid(formula.Match(
        piecewise => Cases(Regions.Of(piecewise)),
        sum => Guarded(Shifts(sum), sum.Lattice, sum.Domain),
        combination => Sum([.. combination.Summands.Select(Product)]),
        terms => throw new ArgumentException("An unexpanded sum has no expression.", nameof(formula)),
        table => Guarded(Entry(table), [], table.Walls),
        AtFloors,
        Binomial,
        Procedure));

    private string Paid(string text)
    {
        _budget.Keep((long)BytesPerCharacter * text.Length);
        return text;
    }

    private string Cases(Regions regions)
    {
        var cases = regions.Cases.Select(line => (Paid(Count(line.Count)), Region(line.Lattice, line.Inequalities)));
        return Piecewise(regions.IsZeroElsewhere ? [.. cases, ("0", "True")] : [.. cases]);
    }

    private string Guarded(string value, IEnumerable<Congruence> lattice, IEnumerable<AffineForm> inequalities) =>
        Piecewise([(value, Region(lattice, inequalities)), ("0", "True")]);

    private string Shifts(ShiftedSum sum)
    {
        string Argument(AffineForm form) =>
            Factor(sum.Divisor.IsOne ? Form(form) : $"{Factor(Form(form))}/{sum.Divisor.Text()}");
        string Shifted(Shift shift)
        {
            var inner = new SympyFormat([.. shift.Arguments.Select(Argument)], _budget).Expression(sum.Inner);
            return Term(shift.Coefficient, [Factor(inner)], BigInteger.One);
        }

        return Sum([.. sum.Shifts.Select(Shifted)]);
    }

    private string Product(Summand summand) =>
        Term(summand.Coefficient, summand.Factors.Select(factor => Factor(Expression(factor))), BigInteger.One);

    private string Entry(Table table) =>
        Lookup([.. table.Axes.Select(axis => (Form(axis.Row), axis.Length))], table.Values);

    private string Binomial(Binomial binomial) =>
        Guarded($"binomial({Form(binomial.Total + binomial.K)}, {binomial.K.Text()})", [], [binomial.Total]);

    private string Procedure(Procedure procedure)
    {
        var notation = new SympyNotation(_variables, Expression, _budget);
        var value = procedure.Write(notation)
            ?? throw new ArgumentException("A graph has no expression.", nameof(procedure));
        return Guarded(notation.Spell(value), [], procedure.Domain);
    }

    private string AtFloors(Floored floored)
    {
        string[] arguments = [.. floored.Values.Select(_ => ""), .. _variables];
        var inner = new SympyFormat(arguments, _budget);
        foreach (var (i, value) in floored.Values.Index())
        {
            arguments[i] = Paid(inner.Computed(value));
        }

        return inner.Guarded(inner.Expression(floored.Inner), [], floored.Domain);
    }

    /// <summary>SymPy puts numbers into all cases at once, so no divisor may be 0 even outside its case.</summary>
    private string Computed(ComputedValue value)
    {
        var (left, right) = (Form(value.Left), Form(value.Right));
        var divisor = value.Right.IsConstant ? right : Call("Max", right, "1");
        return value.Kind switch
        {
            ComputedKind.Floor => Call("floor", $"{Factor(left)}/{divisor}"),
            ComputedKind.Remainder => Call("Mod", left, divisor),
            _ => $"({Factor(left)}*{Factor(right)})",
        };
    }

    private string Count(QuasiPolynomial count) => Sum([.. Coefficient.AllOf(count).SelectMany(Terms)]);

    private IEnumerable<string> Terms(Coefficient coefficient)
    {
        var powers = coefficient.Monomial.Powers.Select(power => Power(_variables[power.Variable], power.Exponent));
        if (coefficient.Signs.Count > 0)
        {
            yield return Term(BigInteger.One, powers.Prepend($"({Alternating(coefficient)})"), coefficient.Denominator);
        }
        else if (!coefficient.Constant.IsZero)
        {
            yield return Term(coefficient.Constant, powers, coefficient.Denominator);
        }

        foreach (var list in coefficient.Lists)
        {
            var entry = Lookup([.. list.Residues.Select(residue => (Row(residue), residue.Modulus))], list.Table);
            yield return Term(BigInteger.One, powers.Prepend(Factor(entry)), list.Denominator);
        }
    }

    /// <summary>The constant, and the multiples of powers of −1.</summary>
    private string Alternating(Coefficient coefficient)
    {
        string Signed(Alternation sign) => Term(
            sign.Factor, [$"(-1)**{Factor(Floor(sign.Exponent.Form, sign.Exponent.Divisor))}"], BigInteger.One);

        var signs = coefficient.Signs.Select(Signed);
        return Sum(coefficient.Constant.IsZero ? [.. signs] : [coefficient.Constant.Text(), .. signs]);
    }

    private string Row(Residue residue) => Call("Mod", Floor(residue.Form, residue.Divisor), residue.Modulus.Text());

    private string Floor(AffineForm dividend, BigInteger divisor) =>
        divisor.IsOne ? Form(dividend) : Call("floor", $"{Factor(Form(dividend))}/{divisor.Text()}");

    private string Region(IEnumerable<Congruence> lattice, IEnumerable<AffineForm> inequalities) =>
        All([.. lattice.Select(Condition), .. inequalities.Select(Inequality)]);

    private string Condition(Congruence condition)
    {
        var (variables, value) = (Form(condition.Form.WithConstant(0)), -condition.Form.Constant);
        var modulus = condition.Modulus;
        return condition.IsEquation
            ? Call("Eq", variables, value.Text())
            : Call("Eq", Call("Mod", variables, modulus.Text()), Integers.Mod(value, modulus).Text());
    }

    private string Inequality(AffineForm form)
    {
        var larger = InequalityChains.Side(form, 1);
        return larger.IsConstant
            ? $"{Form(-form.WithConstant(0))} <= {form.Constant.Text()}"
            : $"{Form(larger)} >= {Form(larger - form)}";
    }

    private string Form(AffineForm form)
    {
        string TermAt(int column) => Term(form[column], column < form.Arity ? [_variables[column]] : [], 1);
        return Sum([.. form.Support.Select(TermAt)]);
    }
}
