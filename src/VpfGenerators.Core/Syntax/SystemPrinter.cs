using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax;

/// <summary>Writes a system as lines that read back as the same constraints, unless they had to be cut short.</summary>
internal sealed class SystemPrinter
{
    private const int MostLines = 24;
    private const int LongestLine = 160;

    private readonly ConstraintSystem _system;
    private readonly FormPrinter _forms;

    private SystemPrinter(ConstraintSystem system, FormPrinter forms) => (_system, _forms) = (system, forms);

    public static IReadOnlyList<string> Lines(ConstraintSystem system, IReadOnlyList<string> unknowns, IReadOnlyList<string> parameters) =>
        new SystemPrinter(system, new(system, unknowns, parameters, LongestLine)).Lines();

    public static IReadOnlyList<string> Shorten(List<string> lines)
    {
        var kept = lines.Count <= MostLines ? lines : [.. lines.GetRange(0, MostLines - 1), "…"];
        return kept.ConvertAll(line => Prose.Shorten(line, LongestLine));
    }

    /// <summary>The constraints in their order, then the unknowns that share their bounds as lists: 1 ≤ d1, d2, d3 ≤ 6.</summary>
    private IReadOnlyList<string> Lines()
    {
        var lines = new List<string>();
        var lower = new string?[_system.UnknownCount];
        var upper = new string?[_system.UnknownCount];
        foreach (var part in _system.Body is AllOf all ? all.Parts : new([_system.Body]))
        {
            if (!TakeBound(part, lower, upper) && lines.Count <= MostLines)
            {
                lines.Add(Print(part));
            }
        }

        for (var i = 0; i < lower.Length && lines.Count <= MostLines; i++)
        {
            string? low = lower[i], high = upper[i];
            if (low is null && high is null)
            {
                continue;
            }

            var names = new List<string>();
            for (var j = i; j < lower.Length; j++)
            {
                if (lower[j] == low && upper[j] == high)
                {
                    names.Add(_forms.Name(j));
                    lower[j] = upper[j] = null;
                }
            }

            var list = Prose.Commas(names);
            lines.Add(high is null ? $"{list} ≥ {low}" : low is null ? $"{list} {high}" : $"{low} ≤ {list} {high}");
        }

        return Shorten(lines);
    }

    /// <summary>Notes the first lower and the first upper bound of an unknown in which only parameters occur.</summary>
    private bool TakeBound(Predicate part, string?[] lower, string?[] upper)
    {
        if (part is not Comparison { Relation: Relation.NonNegative, Form: var form } || form.Leading >= _system.UnknownCount)
        {
            return false;
        }

        var unknown = form.Leading;
        var bounds = form[unknown].Sign > 0 ? lower : upper;
        var rest = form.Plus(-form[unknown], AffineForm.Variable(form.Arity, unknown));
        if (bounds[unknown] is not null || !BigInteger.Abs(form[unknown]).IsOne || rest.Leading < form.Arity - _system.ParameterCount)
        {
            return false;
        }

        bounds[unknown] = bounds == lower ? _forms.Print(-rest)
            : rest.Constant == BigInteger.MinusOne ? "< " + _forms.Print(rest + BigInteger.One)
            : "≤ " + _forms.Print(rest);
        return true;
    }

    private string Print(Predicate predicate) => predicate switch
    {
        AllOf all => Join(all.Parts, " and "),
        AnyOf any => Join(any.Parts, " or "),
        _ => _forms.Print((Comparison)predicate),
    };

    private string Join(ValueList<Predicate> parts, string word)
    {
        var text = "";
        for (var i = 0; i < parts.Count && text.Length <= LongestLine; i++)
        {
            text += (i == 0 ? "" : word) + (parts[i] is Comparison ? Print(parts[i]) : $"({Print(parts[i])})");
        }

        return text;
    }
}
