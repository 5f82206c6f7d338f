using System.Xml.Linq;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;

namespace VpfGenerators.Tool.Plots;

/// <summary>
/// Plain text in which an exponent stands between two marks, so that it can be raised. No name holds a mark. Splitting
/// at the marks gives runs, of which those at odd positions are exponents.
/// </summary>
internal sealed class Lettering(IReadOnlyList<string> names) : TextPrinter(names)
{
    public const double Size = 14;
    public const double LineHeight = 20;

    private const char Mark = '\u0001';

    /// <summary>How many pixels an exponent is raised, and its size as a share of the text's.</summary>
    private const double Rise = 5, Small = 0.75;

    /// <summary>Wrapping tries ever shorter lines, by this step and down to this many characters.</summary>
    private const int WrappingStep = 2, ShortestLine = 12;

    /// <summary>A longer formula is not legible in a picture.</summary>
    private const int MostCharacters = 700;

    /// <summary>About the width in DejaVu Sans, the widest of the fonts that a viewer may choose.</summary>
    public static double Width(string text)
    {
        var width = 0.0;
        foreach (var (i, run) in text.Split(Mark).Index())
        {
            var size = IsExponent(i) ? Small : 1;
            width += size * run.Sum(Width);
        }

        return Size * width;
    }

    /// <summary>Lines no wider than this, unless a single word is.</summary>
    public static List<string> Wrap(string text, double width)
    {
        // No line holds more characters than one of spaces, which are the narrowest.
        for (var characters = (int)(width / Width(' ') / Size); ; characters -= WrappingStep)
        {
            var lines = LineWrapping.Wrap(text, characters);
            if (characters <= ShortestLine || lines.TrueForAll(line => Width(line) <= width))
            {
                return lines;
            }
        }
    }

    /// <summary>The content of an SVG text element, in which each run after the first moves up or back down.</summary>
    public static IEnumerable<object> Runs(string text, XNamespace svg)
    {
        foreach (var (i, run) in text.Split(Mark).Index())
        {
            if (i == 0)
            {
                yield return run;
            }
            else if (IsExponent(i))
            {
                var size = new XAttribute("font-size", Size * Small);
                yield return new XElement(svg + "tspan", new XAttribute("dy", -Rise), size, run);
            }
            else
            {
                // Some viewers drop a plain space at the start of a run.
                var content = run.StartsWith(' ') ? '\u00A0' + run[1..] : run;
                yield return new XElement(svg + "tspan", new XAttribute("dy", Rise), content);
            }
        }
    }

    /// <summary>The formula, or what kind it is where it would be long.</summary>
    public string Brief(QuasiPolynomial count)
    {
        // Each coefficient takes a character at least, so a formula with too many is not even printed.
        var text = count.Size <= MostCharacters ? Count(count) : null;
        if (text is { Length: <= MostCharacters })
        {
            return text;
        }

        var kind = count.Waves[^1].Period > 1 ? "quasi-polynomial" : "polynomial";
        return $"a {kind} of degree {count.Degree} with {Plural.Of(count.Size, "coefficient")}";
    }

    public override string Power(string basis, string exponent, bool isAtom) =>
        $"{basis}{Mark}{exponent.Replace(" ", "")}{Mark}";

    private static bool IsExponent(int run) => run % 2 == 1;

    /// <summary>As a share of the font size.</summary>
    private static double Width(char character) => character switch
    {
        ' ' or ',' or '.' or '·' or '/' or 'i' or 'j' or 'l' or 'f' => 0.34,
        '(' or ')' or '[' or ']' or '⌊' or '⌋' or 'r' or 't' or '²' or '³' or '¹' or (>= '⁰' and <= '⁹') => 0.41,
        '+' or '−' or '=' or '<' or '>' or '≤' or '≥' or '≡' or '≠' => 0.84,
        'm' or 'w' or 'M' or 'W' or '…' or >= '\u2E80' => 1,
        _ => char.IsUpper(character) ? 0.76 : 0.64,
    };
}
