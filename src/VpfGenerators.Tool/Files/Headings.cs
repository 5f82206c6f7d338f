using System.Text.RegularExpressions;

namespace VpfGenerators.Tool.Files;

/// <summary>Tells the titles and headings above a table from its rows.</summary>
internal static partial class Headings
{
    /// <summary>Stands for the heading '#', which would start a comment.</summary>
    public const char NumberSign = '№';

    /// <summary>The lines before the first row. A file with nothing else has none, and is no table.</summary>
    public static List<Excerpt> Among(List<Excerpt> lines)
    {
        var hasCells = lines.Count > 0 && HasSeveralCells(lines[^1]);
        var headings = lines.TakeWhile(line => IsHeading(line, mayHoldNumbers: hasCells && IsTitle(line))).ToList();
        return headings.Count < lines.Count ? headings : [];
    }

    /// <summary>Whether a heading says that its column numbers the rows.</summary>
    public static bool NamesAnIndex(Excerpt heading) => IndexName().IsMatch(heading.Text);

    /// <summary>Whether a heading says that its column holds the b of A x = b.</summary>
    public static bool NamesARightHandSide(Excerpt heading) => RightHandSideName().IsMatch(heading.Text);

    private static bool IsHeading(Excerpt line, bool mayHoldNumbers) =>
        Letter().IsMatch(line.Text) && !Code().IsMatch(line.Text) && (mayHoldNumbers || !HoldsValue(line));

    private static bool HoldsValue(Excerpt line) => Value().IsMatch(UnnamedColumn().Replace(line.Text, ""));

    /// <summary>Above rows of several cells, one cell such as "Table 1" is no row.</summary>
    private static bool IsTitle(Excerpt line) => TitleStart().IsMatch(line.Text) && !HasSeveralCells(line);

    private static bool HasSeveralCells(Excerpt line) => line.Text.AsSpan().Trim(",;\t\" ").ContainsAny(",;\t");

    /// <summary>A letter, or a byte of another encoding.</summary>
    [GeneratedRegex(@"[\p{L}\uFFFD]")]
    private static partial Regex Letter();

    /// <summary>A word of at least three letters, which is more than the label of a row.</summary>
    [GeneratedRegex(@"^[\s,;""]*[\p{L}\uFFFD]{3,}[:\s]")]
    private static partial Regex TitleStart();

    /// <summary>The start of pasted code, such as "array([". "Price (cents)" and "Mass [g]" are headings.</summary>
    [GeneratedRegex(@"[\\{]|[(\[]\s*([(\[]|$)")]
    private static partial Regex Code();

    /// <summary>A word that starts as a number does, or that stands for a missing or a logical value.</summary>
    [GeneratedRegex(
        """(^|[\s,;"(\[|])([^\p{L}\s,;"(\[|\d]{0,3}\d|(NA|N/A|NaN|nan|NULL|null|-?[Ii]nf|TRUE|FALSE)($|[\s,;"]))""")]
    private static partial Regex Value();

    [GeneratedRegex(@"^(№|id|index|row|no\.?|nr\.?|Unnamed: 0)$", RegexOptions.IgnoreCase)]
    private static partial Regex IndexName();

    [GeneratedRegex(
        @"^(rhs|r\.h\.s\.?|right[ -]hand[ -]side|total|sum|target|limit|capacity|=)$", RegexOptions.IgnoreCase)]
    private static partial Regex RightHandSideName();

    /// <summary>What pandas calls its index when it has read a file with one and writes that again.</summary>
    [GeneratedRegex(@"Unnamed: \d+")]
    private static partial Regex UnnamedColumn();
}
