using System.Text.RegularExpressions;
using VpfGenerators.Syntax.Counters.FourTiTwo;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// 4ti2 starts a matrix with its numbers of rows and columns, and does not care where the lines break after that.
/// </summary>
/// <example>In a .mat file, the lines "2 3", "1 2 3 4" and "5 6" become the rows "1 2 3" and "4 5 6".</example>
internal static partial class SizeLine
{
    /// <summary>Whether the first of some lines is a size line.</summary>
    /// <param name="lines">Without comments and headings.</param>
    /// <param name="isExpected">
    /// Whether the file's name says that it is 4ti2's. In any other file, each row must stand on a line of its own.
    /// </param>
    public static bool Starts(List<Excerpt> lines, bool isExpected)
    {
        if (lines is not [var first, .. var rest] || TwoSizes().Match(first.Text) is not { Success: true } sizes)
        {
            return false;
        }

        var rows = int.Parse(sizes.Groups[1].ValueSpan, provider: null);
        var columns = int.Parse(sizes.Groups[2].ValueSpan, provider: null);
        var hasRows = rows > 0 && rest.Count == rows;
        return isExpected || (hasRows && rest.TrueForAll(line => Entry().Count(line.Text) == columns));
    }

    /// <summary>Blanks the size line, breaks the lines where the rows end, and gives the rows.</summary>
    public static List<NumberRow> Remove(Sheet sheet)
    {
        var words = new WordReader(new(sheet.ToString(), FaultKind.MalformedMatrix), Comments.Hash)
        {
            TakesDecimals = true,
        };
        var (size, rows) = FourTiTwoReader.ReadTable(words);
        sheet.Blank(size.Range.Start, size.Range.Length);
        foreach (var range in rows.Select(row => row.Range))
        {
            sheet.JoinLines(range.Start, range.Length);
            sheet.Set(range.Start - 1, '\n');
        }

        return rows;
    }

    [GeneratedRegex(@"^([0-9]{1,9})\s+([0-9]{1,9})$")]
    private static partial Regex TwoSizes();

    [GeneratedRegex(@"[^\s,]+")]
    private static partial Regex Entry();
}
