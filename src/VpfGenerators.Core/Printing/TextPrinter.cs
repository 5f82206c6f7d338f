using System.Text;
using VpfGenerators.Arithmetic;

namespace VpfGenerators.Printing;

/// <summary>Spells formulas in plain Unicode, for comments, hovers and terminals.</summary>
internal class TextPrinter : Printer
{
    public TextPrinter(IReadOnlyList<string> names)
        : base(names)
    {
        // Single letters can stand side by side, as in 2ab. Longer names need a dot, as in 2·rows·columns.
        Times = names.All(name => name.Length == 1) ? "" : "·";
    }

    public override string Minus => "−";

    public override string AtMost => "≤";

    public override string AtLeast => "≥";

    public override string And => " and ";

    protected override string Times { get; }

    public override Printer For(IReadOnlyList<string> names) => new TextPrinter(names);

    public override string Symbol(string name) => name;

    public override string Words(string words) => words;

    public override string Power(string basis, BigInteger exponent)
    {
        foreach (var digit in exponent.IsOne ? "" : exponent.Text())
        {
            basis += "⁰¹²³⁴⁵⁶⁷⁸⁹".Substring(digit - '0', 1);
        }

        return basis;
    }

    public override string Power(string basis, string exponent, bool isAtom) =>
        isAtom ? $"{basis}^{exponent}" : $"{basis}^({exponent})";

    public override string Binomial(string top, string bottom) => $"C({top}, {bottom})";

    public override string Floor(string dividend, string divisor) => $"⌊{dividend}/{divisor}⌋";

    public override string Indexed(string lists, string[] indices) => $"{lists}[{string.Join("][", indices)}]";

    public override string Sum(string index, string first, string last, string term) =>
        $"Σ({term} for {index} in {first}..{last})";

    public override string Remainder(string dividend, string modulus) => $"{dividend} mod {modulus}";

    public override string Display(List<Definition> definitions)
    {
        var text = new StringBuilder();
        foreach (var definition in definitions)
        {
            text.Append(text.Length == 0 ? "" : "\n").Append(definition.Head).Append(" =");
            foreach (var line in definition.Cases)
            {
                text.Append(line.Condition is null ? $" {line.Value}" : $"\n  {line.Value} {line.Condition}");
            }
        }

        return text.ToString();
    }

    protected override string Term(string coefficient, Shape shape, string monomial, BigInteger denominator)
    {
        var factor = shape == Shape.Sum ? $"({coefficient})" : coefficient;
        var times = shape == Shape.Number ? Times : "·";
        var hasBoth = coefficient.Length > 0 && monomial.Length > 0;
        var product = hasBoth ? factor + times + monomial : factor + monomial;
        return denominator.IsOne ? product : $"{product}/{denominator.Text()}";
    }

    protected override string Congruent(string left, string right, string modulus) =>
        $"{left} ≡ {right} (mod {modulus})";
}
