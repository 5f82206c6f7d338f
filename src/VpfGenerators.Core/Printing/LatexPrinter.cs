using System.Text.RegularExpressions;
using VpfGenerators.Arithmetic;

namespace VpfGenerators.Printing;

/// <summary>Spells formulas for LaTeX's math mode. They need amsmath and nothing else.</summary>
internal sealed class LatexPrinter(IReadOnlyList<string> names) : Printer(names)
{
    /// <summary>KaTeX expands at most 1,000 macros in a formula, and one of ours takes up to ten.</summary>
    private const int MostMacros = 90;

    private static readonly Regex Macro = new(@"\\,|\\bmod|\\pmod\{(\d+)\}");

    private readonly LatexNames _symbols = new(names);

    public override string Minus => "-";

    public override string AtMost => @"\le";

    public override string AtLeast => @"\ge";

    public override string And => @" \text{ and } ";

    protected override string Times { get; } = names.All(LatexNames.IsLatinLetterWithIndex) ? "" : @"\,";

    public override Printer For(IReadOnlyList<string> names) => new LatexPrinter(names);

    public override string Symbol(string name) => _symbols.Of(name);

    public override string Words(string words) => $@"\text{{{words}}}";

    public override string Power(string basis, BigInteger exponent) =>
        exponent.IsOne ? basis : $"{basis}^{{{exponent.Text()}}}";

    public override string Power(string basis, string exponent, bool isAtom) => $"{basis}^{{{exponent}}}";

    public override string Binomial(string top, string bottom) => $@"\binom{{{top}}}{{{bottom}}}";

    public override string Floor(string dividend, string divisor) => $@"\lfloor {dividend}/{divisor} \rfloor";

    // Without the braces, a list at the start of a row would be taken for the optional argument of \\.
    public override string Indexed(string lists, string[] indices) =>
        $"{{{lists}}}_{{{string.Join(@",\ ", indices)}}}";

    public override string Sum(string index, string first, string last, string term) =>
        $@"\left(\sum_{{{index} = {first}}}^{{{last}}} {term}\right)";

    public override string Remainder(string dividend, string modulus) => $@"{dividend} \bmod {modulus}";

    public override string Display(List<Definition> definitions)
    {
        var text = definitions is [var only]
            ? $"{only.Head} = {Body(only)}"
            : Environment("aligned", definitions.Select(definition => $"{definition.Head} &= {Body(definition)}"));
        var macros = Macro.Matches(text);
        return macros.Count > MostMacros ? Macro.Replace(text, InPrimitives) : text;
    }

    protected override string Term(string coefficient, Shape shape, string monomial, BigInteger denominator)
    {
        if (shape == Shape.Number)
        {
            var product = coefficient + (coefficient.Length == 0 || monomial.Length == 0 ? "" : Times) + monomial;
            return denominator.IsOne ? product : Fraction(product, denominator);
        }

        var whole = shape == Shape.Sum ? $"({coefficient})" : coefficient;
        var factor = denominator.IsOne ? whole : Fraction(coefficient, denominator);
        return monomial.Length == 0 ? factor : $@"{factor}\,{monomial}";
    }

    protected override string Congruent(string left, string right, string modulus) =>
        $@"{left} \equiv {right} \pmod{{{modulus}}}";

    private static string InPrimitives(Match macro) => macro.Value switch
    {
        @"\," => @"\mkern3mu ",
        @"\bmod" => @"\mathbin{\mathrm{mod}}",
        _ => $@"\ (\mathrm{{mod}}\ {macro.Groups[1].Value})",
    };

    private static string Body(Definition definition) => definition.Cases is [{ Condition: null } only]
        ? only.Value
        : Environment("cases", definition.Cases.Select(line => $"  {line.Value} & {line.Condition}"));

    private static string Environment(string name, IEnumerable<string> rows) =>
        $"\\begin{{{name}}}\n{string.Join(" \\\\\n", rows)}\n\\end{{{name}}}";

    private static string Fraction(string numerator, BigInteger denominator) =>
        $@"\frac{{{numerator}}}{{{denominator.Text()}}}";
}
