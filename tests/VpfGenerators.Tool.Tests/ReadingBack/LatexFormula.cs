using System.Text.RegularExpressions;

namespace VpfGenerators.Tool.Tests.ReadingBack;

/// <summary>Reads LaTeX by rewriting each command, from the innermost braces outwards, as what it shows.</summary>
internal static class LatexFormula
{
    private const string Group = @"\{([^{}]*)\}";

    private static readonly (string Pattern, string Text)[] Commands =
    [
        (@"\\(begin|end)\{aligned\}\n?|\n\\end\{cases\}| \\\\| \\begin\{cases\}", ""),
        (@"\\mkern3mu ", "·"),
        (@"\\mathbin\{\\mathrm\{mod\}\}", "mod"),
        (@"\\ \(\\mathrm\{mod\}\\ ", "(mod "),
        ("&=", "="),
        ("& ", ""),
        (@"\\text\{([^{}]*)\}", "$1"),
        (@"\\textit\{(\w*)\}", "$1"),
        (@"(?<=[a-zA-Z])_\{(\d+)\}", "$1"),
        (@"\^" + Group, "^($1)"),
        (@"\\pmod" + Group, "(mod $1)"),
        (@"\{(\[[^{}]*\])\}_" + Group, "$1[$2]"),
        (@",\\ ", "]["),
        (@"\\frac" + Group + Group, "(($1)/($2))"),
        (@"\\lfloor ", "⌊"),
        (@" \\rfloor", "⌋"),
        (@"\\bmod", "mod"),
        (@"\\le\b", "≤"),
        (@"\\ge\b", "≥"),
        (@"\\equiv", "≡"),
        (@"\\,", "·"),
        ("-", "−"),
    ];

    public static TextFormula Read(string latex)
    {
        Assert.True(latex.All(char.IsAscii), latex);
        var text = Commands.Aggregate(
            latex, (current, command) => Regex.Replace(current, command.Pattern, command.Text));
        Assert.DoesNotMatch(@"[\\{}&]", text);
        return new(text);
    }
}
