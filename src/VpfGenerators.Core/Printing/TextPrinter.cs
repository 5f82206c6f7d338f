using VpfGenerators.Arithmetic;

namespace VpfGenerators.Printing;

/// <summary>Spells formulas in plain Unicode, for comments, hovers and terminals.</summary>
internal sealed class TextPrinter : Printer
{
    private readonly IReadOnlyList<string> _names;

    public TextPrinter(IReadOnlyList<string> names)
    {
        _names = names;
        foreach (var name in names)
        {
            // 2ab is plain, but 2rowscolumns is not.
            Times = name.Length == 1 ? Times : "·";
        }
    }

    public override string Minus => "−";

    public override string AtMost => "≤";

    public override string AtLeast => "≥";

    public override string And => " and ";

    protected override string Times { get; } = "";

    public override string Name(int variable) => _names[variable];

    public override string Words(string words) => words;

    public override string Power(string basis, int exponent)
    {
        var digits = "";
        for (var rest = exponent == 1 ? 0 : exponent; rest > 0; rest /= 10)
        {
            digits = "⁰¹²³⁴⁵⁶⁷⁸⁹".Substring(rest % 10, 1) + digits;
        }

        return basis + digits;
    }

    protected override string Term(string coefficient, Shape shape, string monomial, BigInteger denominator) =>
        (shape == Shape.Sum ? $"({coefficient})" : coefficient) +
        (coefficient.Length == 0 || monomial.Length == 0 ? "" : shape == Shape.Number ? Times : "·") +
        (denominator.IsOne ? monomial : $"{monomial}/{denominator.Text()}");

    protected override string Alternating(string exponent, bool isAtom) => isAtom ? $"(−1)^{exponent}" : $"(−1)^({exponent})";

    protected override string Floor(string dividend, string divisor) => $"⌊{dividend}/{divisor}⌋";

    protected override string Remainder(string dividend, string modulus) => $"{dividend} mod {modulus}";

    protected override string Indexed(string lists, string[] indices) => $"{lists}[{string.Join("][", indices)}]";

    protected override string Congruent(string left, string right, string modulus) => $"{left} ≡ {right} (mod {modulus})";
}
