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

    public static List<Definition> Of(Formula formula, long? modulus, Printer printer)
    {
        var name = printer.Symbol(Unused("fF", printer.Names));
        if (formula.Arity == 0)
        {
            var count = formula.Evaluate([]);
            return [new(name, [new(printer.Number(modulus is { } divisor ? count % divisor : count))])];
        }

        var layout = new Definitions();
        var parts = formula.Descendants();
        var stem = Unused("ghGH", printer.Names);
        var first = modulus is null ? 1 : 0;
        for (var i = 0; i < parts.Count; i++)
        {
            layout._names[parts[i]] = i < first ? name : printer.Symbol(parts.Count == first + 1 ? stem : stem + (i - first + 1).Text());
        }

        layout._printers[formula] = printer;
        var definitions = parts.ConvertAll(layout.Define);
        if (modulus is not null)
        {
            definitions.Insert(0, new(Call(name, printer), [new(printer.Remainder(definitions[0].Head, modulus.Value.Text()))]));
        }

        return definitions;
    }

    /// <summary>The first of the letters, doubled if need be, that is no variable's name with or without a number after it.</summary>
    private static string Unused(string letters, IReadOnlyList<string> names)
    {
        var stems = new HashSet<string>(names.Select(name => name.TrimEnd("0123456789".ToCharArray())));
        for (var i = 0; ; i++)
        {
            var stem = new string(letters[i % letters.Length], 1 + (i / letters.Length));
            if (!stems.Contains(stem))
            {
                return stem;
            }
        }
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

        List<Case> cases = formula.Lattice.Count == 0 ? [] : [new("0", printer.Words("unless ") + printer.Region(formula.Lattice, []))];
        foreach (var chamber in ReadingOrder.Of(formula))
        {
            cases.Add(new(printer.Count(chamber.QuasiPolynomial), printer.Words("if ") + printer.Region(chamber.Inequalities)));
        }

        cases.Add(new("0", printer.Words("otherwise")));
        return cases;
    }

    private static List<Case> Guarded(string value, ValueList<Congruence> conditions, IReadOnlyList<AffineForm> inequalities, Printer printer) =>
        conditions.Count + inequalities.Count == 0
            ? [new(value)]
            : [new(value, printer.Words("if ") + printer.Region(conditions, inequalities)), new("0", printer.Words("otherwise"))];

    private Definition Define(Formula formula)
    {
        var printer = _printers[formula];
        var cases = formula.Match<List<Case>>(
            piecewise => Cases(piecewise, printer),
            sum => Guarded(Sum(sum, printer), sum.Lattice, sum.Domain, printer),
            combination => [new(Sum(combination, printer))],
            terms => [new(printer.Words(terms.Summary))]);
        return new(Call(_names[formula], printer), cases);
    }

    private string Sum(ShiftedSum sum, Printer printer)
    {
        var variables = new string[sum.Inner.Arity];
        for (var i = 0; i < variables.Length; i++)
        {
            variables[i] = variables.Length <= 3 ? "uvw".Substring(i, 1) : "u" + (i + 1).Text();
        }

        var inner = Refer(sum.Inner, printer.For(variables));
        var text = new StringBuilder();
        foreach (var shift in sum.Shifts)
        {
            printer.AppendMultiple(text, shift.Coefficient, Call(inner, shift.Arguments.Select(argument => printer.Form(argument, sum.Divisor))));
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
