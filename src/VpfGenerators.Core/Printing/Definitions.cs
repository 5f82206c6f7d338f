using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Printing;

/// <summary>A function such as "f(a, b)" and its cases, of which the first that applies holds.</summary>
internal sealed class Definition(string head, List<Case> cases)
{
    public string Head { get; } = head;

    public List<Case> Cases { get; } = cases;
}

/// <summary>A value with "if …", "unless …" or "otherwise". A function's only case has no condition.</summary>
internal sealed class Case(string value, string? condition = null)
{
    public string Value { get; } = value;

    public string? Condition { get; } = condition;
}

/// <summary>Lays a formula out as a function f, followed by the functions g1, g2, … that stand for its parts.</summary>
internal sealed class Definitions
{
    private readonly Dictionary<Formula, string> _names = [];
    private readonly Dictionary<Formula, Printer> _printers = [];
    private readonly FreshNames _fresh;

    /// <summary>The recurrences that the formulas call at an index.</summary>
    private readonly List<Definition> _sequences = [];

    private Definitions(FreshNames fresh) => _fresh = fresh;

    public static List<Definition> Of(Formula formula, long? modulus, Printer printer)
    {
        var fresh = new FreshNames(printer.Names);
        var name = printer.Symbol(fresh.Function);
        if (formula.Arity == 0 && !formula.HasProcedure)
        {
            var count = formula.Evaluate([]);
            var value = modulus is { } divisor ? count % divisor : count;
            return [new(name, [new(printer.Number(value))])];
        }

        // With a modulus, f is only the remainder, and the whole formula is the first of its parts.
        var layout = new Definitions(fresh);
        var formulas = Shown(formula);
        var parts = modulus is null ? formulas.Skip(1).ToList() : formulas;
        var stem = fresh.Part;
        layout._names[formula] = name;
        for (var i = 0; i < parts.Count; i++)
        {
            layout._names[parts[i]] = printer.Symbol(parts.Count == 1 ? stem : stem + (i + 1).Text());
        }

        layout._printers[formula] = printer;
        var definitions = formulas.ConvertAll(layout.Define);
        return WithRemainder(name, [.. definitions, .. layout._sequences], modulus, printer);
    }

    /// <summary>A function that is given region by region.</summary>
    /// <param name="regions">Its cases.</param>
    /// <param name="isZeroElsewhere">Whether to say so. Otherwise nothing is said of other arguments.</param>
    /// <param name="modulus">What to reduce it by, if anything.</param>
    /// <param name="printer">Spells it.</param>
    public static List<Definition> Of(
        IReadOnlyList<LocalFormula> regions, bool isZeroElsewhere, long? modulus, Printer printer)
    {
        var cases = new List<Case>();
        foreach (var (count, inequalities, lattice) in regions)
        {
            var isEverywhere = inequalities.Count + lattice.Count == 0;
            var condition = isEverywhere ? null : printer.Words("if ") + printer.Region(lattice, inequalities);
            cases.Add(new(printer.Count(count), condition));
        }

        if (isZeroElsewhere && cases is not [{ Condition: null }])
        {
            cases.Add(new("0", cases.Count == 0 ? null : printer.Words("otherwise")));
        }

        var fresh = new FreshNames(printer.Names);
        var head = Call(printer.Symbol(modulus is null ? fresh.Function : fresh.Part), printer);
        return WithRemainder(printer.Symbol(fresh.Function), [new(head, cases)], modulus, printer);
    }

    /// <summary>
    /// The formula and the parts that get names. A procedure names only the inputs that it shows as calls.
    /// </summary>
    private static List<Formula> Shown(Formula formula)
    {
        var shown = new Numbering<Formula>();
        for (var next = shown.Of(formula); next < shown.Items.Count; next++)
        {
            var whole = shown.Items[next];
            bool IsNamed(Formula part) =>
                whole is not Procedure procedure || (procedure.IsWrittenOut && !MathNotation.IsPolynomial(part));

            foreach (var part in whole.Parts.Where(IsNamed))
            {
                shown.Of(part);
            }
        }

        return [.. shown.Items];
    }

    /// <summary>Given a modulus, the named function comes first, as the remainder of the first definition.</summary>
    private static List<Definition> WithRemainder(
        string name, List<Definition> definitions, long? modulus, Printer printer)
    {
        if (modulus is null)
        {
            return definitions;
        }

        var remainder = printer.Remainder(definitions[0].Head, modulus.Value.Text());
        return [new(Call(name, printer), [new(remainder)]), .. definitions];
    }

    private static string Call(string name, Printer printer) => Call(name, printer.Names.Select(printer.Symbol));

    private static string Call(string name, IEnumerable<string> arguments) => $"{name}({string.Join(", ", arguments)})";

    private static List<Case> Cases(Piecewise formula, Printer printer)
    {
        if (formula.Chambers is [var only])
        {
            return Guarded(printer.Count(only.QuasiPolynomial), formula.Lattice, only.Inequalities, printer);
        }

        if (formula.IsZero)
        {
            return [new("0")];
        }

        var cases = new List<Case>();
        if (formula.Lattice.Count > 0)
        {
            cases.Add(new("0", printer.Words("unless ") + printer.Region(formula.Lattice, [])));
        }

        foreach (var chamber in ReadingOrder.Of(formula))
        {
            var condition = printer.Words("if ") + printer.Region(chamber.Inequalities);
            cases.Add(new(printer.Count(chamber.QuasiPolynomial), condition));
        }

        cases.Add(new("0", printer.Words("otherwise")));
        return cases;
    }

    /// <summary>A value within a region, and 0 outside it.</summary>
    private static List<Case> Guarded(
        string value, ValueList<Congruence> conditions, IReadOnlyList<AffineForm> inequalities, Printer printer)
    {
        var isEverywhere = conditions.Count + inequalities.Count == 0;
        return Guarded(value, isEverywhere ? "" : printer.Region(conditions, inequalities), printer);
    }

    private static List<Case> Guarded(string value, string region, Printer printer) => region.Length == 0
        ? [new(value)]
        : [new(value, printer.Words("if ") + region), new("0", printer.Words("otherwise"))];

    private Definition Define(Formula formula)
    {
        var printer = _printers[formula];
        var cases = formula.Match<List<Case>>(
            piecewise => Cases(piecewise, printer),
            sum => Guarded(Sum(sum, printer), sum.Lattice, sum.Domain, printer),
            combination => [new(Sum(combination, printer))],
            terms => [new(printer.Words(terms.Summary))],
            table => Guarded(printer.Entry(table), ValueList<Congruence>.Empty, [.. table.Walls], printer),
            floored => CallAtFloors(floored, printer),
            binomial => Guarded(printer.Binomial(binomial), ValueList<Congruence>.Empty, [binomial.Total], printer),
            procedure => Cases(procedure, printer));
        return new(Call(_names[formula], printer), cases);
    }

    private List<Case> Cases(Procedure procedure, Printer printer)
    {
        if (procedure is Recurrence { IsInOwnArgument: true } own)
        {
            return PrintedNotation.CasesOf(own, _names[own], printer);
        }

        string Define(Recurrence recurrence)
        {
            var suffix = _sequences.Count == 0 ? "" : (_sequences.Count + 1).Text();
            var name = printer.Symbol(_fresh.Unused("abAB") + suffix);
            var inIndex = printer.For([_fresh.Unused("kmKM")]);
            _sequences.Add(new(Call(name, inIndex), PrintedNotation.CasesOf(recurrence, name, inIndex)));
            return name;
        }

        var notation = new PrintedNotation(printer, part => Call(Refer(part, printer), printer), Define);
        return procedure.Write(notation) is { } value
            ? Guarded(notation.Spell(value), ValueList<Congruence>.Empty, procedure.Domain, printer)
            : [new(printer.Words(procedure.Summary))];
    }

    private List<Case> CallAtFloors(Floored floored, Printer printer)
    {
        // A value is spelled out wherever it occurs, also within a later one.
        List<string> arguments = [.. floored.Values.Select(_ => ""), .. printer.Names.Select(printer.Symbol)];
        for (var i = 0; i < floored.Values.Count; i++)
        {
            arguments[i] = printer.Computed(floored.Values[i], arguments);
        }

        var inner = floored.HasOnlyFloorsByConstants
            ? ReferInOwnVariables(floored.Inner, printer)
            : Refer(floored.Inner, printer.For([.. _fresh.Of(floored.Values), .. printer.Names]));
        var call = Call(inner, arguments);
        var conditions = floored.Domain.Select(wall => $"{printer.Form(wall + 1, arguments)} {printer.AtLeast} 1");
        return Guarded(call, string.Join(printer.And, conditions), printer);
    }

    private string ReferInOwnVariables(Formula part, Printer printer) =>
        Refer(part, printer.For(_fresh.Variables(part.Arity)));

    private string Sum(ShiftedSum sum, Printer printer)
    {
        var inner = ReferInOwnVariables(sum.Inner, printer);
        var text = new StringBuilder();
        foreach (var shift in sum.Shifts)
        {
            var arguments = shift.Arguments.Select(argument => printer.Form(argument, sum.Divisor));
            printer.AppendMultiple(text, shift.Coefficient, Call(inner, arguments));
        }

        return text.ToString();
    }

    private string Sum(Combination combination, Printer printer)
    {
        var text = new StringBuilder();
        foreach (var summand in combination.Summands)
        {
            var calls = summand.Factors.Select(factor => Call(Refer(factor, printer), printer));
            printer.AppendMultiple(text, summand.Coefficient, calls.Aggregate(printer.Product));
        }

        return text.ToString();
    }

    /// <summary>The name of a part. Whoever calls it first names its variables.</summary>
    private string Refer(Formula part, Printer printer)
    {
        if (!_printers.ContainsKey(part))
        {
            _printers[part] = printer;
        }

        return _names[part];
    }
}
