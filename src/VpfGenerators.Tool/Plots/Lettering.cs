using System.Xml.Linq;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;

namespace VpfGenerators.Tool.Plots;

/// <summary>Plain text in which an exponent stands between two marks, so that it can be raised. No name holds a mark.</summary>
internal sealed class Lettering(IReadOnlyList<string> names) : TextPrinter(names)
{
    public const double Size = 14;
    public const double LineHeight = 20;

    private const char Mark = '\u0001';
    private const double Rise = 5;
    private const double Small = 0.75;

    /// <summary>A longer formula is not legible in a picture.</summary>
    private const int MostCharacters = 700;

    /// <summary>About the width in DejaVu Sans, the widest of the fonts that a viewer may choose.</summary>
    public static double Width(string text) => Size * text.Split(Mark).Select((run, i) => (i % 2 == 0 ? 1 : Small) * run.Sum(Width)).Sum();

    /// <summary>Lines no wider than this, unless a single word is.</summary>
    public static List<string> Wrap(string text, double width)
    {
        for (var characters = (int)(width / Width(' ') / Size); ; characters -= 2)
        {
            var lines = LineWrapping.Wrap(text, characters);
            if (characters <= 12 || lines.TrueForAll(line => Width(line) <= width))
            {
                return lines;
            }
        }
    }

    /// <summary>The content of an SVG text element. Some viewers drop a plain space at the start of a run.</summary>
    public static IEnumerable<object> Runs(string text, XNamespace svg) => text.Split(Mark).Select<string, object>((run, i) =>
        i == 0 ? run
        : i % 2 == 1 ? new XElement(svg + "tspan", new XAttribute("dy", -Rise), new XAttribute("font-size", Size * Small), run)
        : new XElement(svg + "tspan", new XAttribute("dy", Rise), run.StartsWith(' ') ? '\u00A0' + run[1..] : run));

    /// <summary>The formula, or what kind it is where it would be long.</summary>
    public string Brief(QuasiPolynomial count) => count.Size <= MostCharacters && Count(count) is { Length: <= MostCharacters } text
        ? text
        : $"a {(count.Waves[^1].Period > 1 ? "quasi-" : "")}polynomial of degree {count.Degree} with {Plural.Of(count.Size, "coefficient")}";

    protected override string Alternating(string exponent, bool isAtom) => $"(−1){Mark}{exponent.Replace(" ", "")}{Mark}";

    private static double Width(char character) => character switch
    {
        ' ' or ',' or '.' or '·' or '/' or 'i' or 'j' or 'l' or 'f' => 0.34,
        '(' or ')' or '[' or ']' or '⌊' or '⌋' or 'r' or 't' or '²' or '³' or '¹' or (>= '⁰' and <= '⁹') => 0.41,
        '+' or '−' or '=' or '<' or '>' or '≤' or '≥' or '≡' or '≠' => 0.84,
        'm' or 'w' or 'M' or 'W' or '…' or >= '\u2E80' => 1,
        _ => char.IsUpper(character) ? 0.76 : 0.64,
    };
}
