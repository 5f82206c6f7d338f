using VpfGenerators.Arithmetic;

namespace VpfGenerators.Printing;

/// <summary>Spells formulas for LaTeX's math mode. They need amsmath and nothing else.</summary>
internal sealed class LatexPrinter(IReadOnlyList<string> names) : Printer(names)
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekCommands =
        ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon " +
        "varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega").Split(' ');

    public override string Minus => "-";

    public override string AtMost => @"\le";

    public override string AtLeast => @"\ge";

    public override string And => @" \text{ and } ";

    protected override string Times { get; } =
        names.All(name => IsLetterWithIndex(name) && IsLatin(name[0])) ? "" : @"\,";

    public override Printer For(IReadOnlyList<string> names) => new LatexPrinter(names);

    /// <summary>x1 gets a subscript. A longer name is set as text, so that none of it can act as a command.</summary>
    public override string Symbol(string name)
    {
        if (!IsLetterWithIndex(name))
        {
            return $@"\textit{{{string.Concat(name.Select(Escape))}}}";
        }

        var letter = IsLatin(name[0]) ? name.Substring(0, 1) : @"\" + GreekCommands[GreekLetters.IndexOf(name[0])];
        return name.Length == 1 ? letter : $"{letter}_{{{name.Substring(1)}}}";
    }

    public override string Words(string words) => $@"\text{{{words}}}";

    public override string Power(string basis, BigInteger exponent) =>
        exponent.IsOne ? basis : $"{basis}^{{{exponent.Text()}}}";

    public override string Remainder(string dividend, string modulus) => $@"{dividend} \bmod {modulus}";

    protected override string Display(List<Definition> definitions) => definitions is [var only]
        ? $"{only.Head} = {Body(only)}"
        : Environment("aligned", definitions.Select(definition => $"{definition.Head} &= {Body(definition)}"));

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

    protected override string Alternating(string exponent, bool isAtom) => $"(-1)^{{{exponent}}}";

    protected override string Floor(string dividend, string divisor) => $@"\lfloor {dividend}/{divisor} \rfloor";

    // Without the braces, a list at the start of a row would be taken for the optional argument of \\.
    protected override string Indexed(string lists, string[] indices) =>
        $"{{{lists}}}_{{{string.Join(@",\ ", indices)}}}";

    protected override string Congruent(string left, string right, string modulus) =>
        $@"{left} \equiv {right} \pmod{{{modulus}}}";

    private static string Body(Definition definition) => definition.Cases is [{ Condition: null } only]
        ? only.Value
        : Environment("cases", definition.Cases.Select(line => $"  {line.Value} & {line.Condition}"));

    private static string Environment(string name, IEnumerable<string> rows) =>
        $"\\begin{{{name}}}\n{string.Join(" \\\\\n", rows)}\n\\end{{{name}}}";

    private static string Fraction(string numerator, BigInteger denominator) =>
        $@"\frac{{{numerator}}}{{{denominator.Text()}}}";

    private static bool IsLatin(char letter) => letter is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    private static bool IsLetterWithIndex(string name) =>
        (IsLatin(name[0]) || GreekLetters.Contains(name[0])) && name.Skip(1).All(digit => digit is >= '0' and <= '9');

    private static string Escape(char character) => character switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => @"\" + character,
        '\\' => @"\textbackslash{}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        _ => character.ToString(),
    };
}
