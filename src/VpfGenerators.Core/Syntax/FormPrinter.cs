using System.Text;
using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax;

/// <summary>Writes the forms and comparisons of a system with the names of its variables.</summary>
internal sealed class FormPrinter
{
    private readonly ConstraintSystem _system;
    private readonly int _longest;
    private readonly string[] _names;

    /// <summary>Parameters without a name are called b1, b2, …. Text past <paramref name="longest"/> characters is left out.</summary>
    public FormPrinter(ConstraintSystem system, IReadOnlyList<string> unknowns, IReadOnlyList<string> parameters, int longest)
    {
        (_system, _longest, _names) = (system, longest, new string[system.Arity]);
        for (var i = 0; i < system.UnknownCount; i++)
        {
            _names[i] = unknowns[i];
        }

        for (var i = 0; i < system.ParameterCount; i++)
        {
            _names[FirstParameter + i] = i < parameters.Count ? parameters[i] : "b" + (i + 1).Text();
        }

        for (var i = 0; i < system.Quotients.Count; i++)
        {
            var (dividend, divisor) = system.Quotients[i];
            _names[system.UnknownCount + i] = Prose.Shorten($"⌊{Factor(dividend)}/{divisor.Text()}⌋", longest);
        }
    }

    private int FirstParameter => _system.Arity - _system.ParameterCount;

    public string Name(int variable) => _names[variable];

    public string Print(AffineForm form)
    {
        var text = new StringBuilder();
        for (var i = 0; i <= form.Arity && text.Length <= _longest; i++)
        {
            if (form[i].IsZero)
            {
                continue;
            }

            var size = BigInteger.Abs(form[i]);
            text.Append(form[i].Sign < 0 ? (text.Length == 0 ? "−" : " − ") : (text.Length == 0 ? "" : " + "));
            text.Append(i == form.Arity ? size.Text() : size.IsOne ? _names[i] : Multiple(size, _names[i]));
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    /// <summary>Unknowns go to the left and parameters to the right, except that x − y ≥ 0 is x ≥ y.</summary>
    public string Print(Comparison comparison)
    {
        var (form, relation) = comparison;
        if (relation != Relation.NonNegative && AsRemainder(form, relation) is { } remainder)
        {
            return remainder;
        }

        var isFlipped = !form.IsConstant && form[form.Leading].Sign < 0;
        var isStrict = relation == Relation.NonNegative && form.Constant == BigInteger.MinusOne;
        form = isStrict ? form + BigInteger.One : form;
        form = isFlipped ? -form : form;

        var left = new BigInteger[form.Arity + 1];
        var hasBothKinds = form.Leading < FirstParameter && form.Drop(FirstParameter).Leading < _system.ParameterCount;
        for (var i = 0; i < form.Arity; i++)
        {
            left[i] = (hasBothKinds ? i < FirstParameter : form[i].Sign > 0) ? form[i] : BigInteger.Zero;
        }

        var sign = relation != Relation.NonNegative ? EqualitySign(relation) : isFlipped ? (isStrict ? "<" : "≤") : (isStrict ? ">" : "≥");
        return $"{Print(new AffineForm(left))} {sign} {Print(new AffineForm(left) - form)}";
    }

    private static string EqualitySign(Relation relation) => relation == Relation.Zero ? "=" : "≠";

    /// <summary>A space keeps 2 e1 and 2 _1 from reading as numbers.</summary>
    private static string Multiple(BigInteger factor, string name) => factor.Text() + (name[0] is 'e' or 'E' or '_' ? " " : "") + name;

    /// <summary>e − m⌊e/m⌋ − r = 0 is e % m = r.</summary>
    private string? AsRemainder(AffineForm form, Relation relation)
    {
        for (var i = 0; i < _system.Quotients.Count; i++)
        {
            var (dividend, divisor) = _system.Quotients[i];
            var variable = _system.UnknownCount + i;
            if (form[variable] == -divisor
                && dividend.Plus(-divisor, AffineForm.Variable(form.Arity, variable)) - form is { IsConstant: true } rest)
            {
                return $"{Factor(dividend)} % {divisor.Text()} {EqualitySign(relation)} {Print(rest)}";
            }
        }

        return null;
    }

    private string Factor(AffineForm form) => Print(form) is var text && text.Contains(' ') ? $"({text})" : text;
}
