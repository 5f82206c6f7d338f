using System.Text.RegularExpressions;

namespace VpfGenerators.Syntax;

/// <summary>Tells, without reading a text, whether it compares anything, as constraints do and tables do not.</summary>
internal static class RelationSigns
{
    private const string Signs = "=⩵≠≡≢<≤⩽≦>≥⩾≧∈∉";

    /// <summary>"in {", "in 1.." or "distinct(". The search for dots is short, to keep it quick.</summary>
    private const string Words = @"(?i)\bin(\s*\{|[\s-][^\n;]{1,60}?\.\.)|\bdistinct *\(";

    public static bool AreIn(string text) =>
        text.Any(character => Signs.Contains(Source.Plain(character))) || Regex.IsMatch(text, Words);
}
