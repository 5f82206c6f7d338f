using System.Text.RegularExpressions;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// 4ti2 starts a matrix with its numbers of rows and columns, and does not care where the lines break after that.
/// </summary>
/// <example>In a .mat file, the lines "2 3", "1 2 3 4" and "5 6" become the rows "1 2 3" and "4 5 6".</example>
internal static partial class SizeLine
{
    /// <summary>Blanks the size line, and breaks the lines where the rows end.</summary>
    /// <param name="sheet">The file.</param>
    /// <param name="isExpected">
    /// Whether its name says that it is 4ti2's. Any other file has a size line only if nothing else makes sense.
    /// </param>
    /// <returns>The table under the size line, or null if there is no size line.</returns>
    public static SizedTable? Remove(Sheet sheet, bool isExpected)
    {
        if (sheet.Lines is not [var first, .. var rest] || !TryRead(first.Text, out var rows, out var columns))
        {
            return null;
        }

        var lines = rest.ConvertAll(line => Sheet.Find(Entry(), line));
        var entries = lines.SelectMany(line => line).ToList();
        var hasAllEntries = entries.Count > 0 && entries.Count == (long)rows * columns;
        if (isExpected && !hasAllEntries)
        {
            throw first.Error(
                FaultKind.MalformedMatrix,
                $"The size line promises {rows} × {columns} entries, and " +
                $"{Plural.Of(entries.Count, "follows", "follow")}. Write the number of rows, then that of columns.");
        }

        var hasOneRowToALine = hasAllEntries && lines.TrueForAll(line => line.Count == columns);
        if (!isExpected && !hasOneRowToALine)
        {
            return null;
        }

        if (!isExpected && columns == 2)
        {
            throw first.Error(
                FaultKind.AmbiguousText,
                "The first line is either 4ti2's size line or a row. " +
                "Remove it or name the file *.mat for the one, or write a comma in it for the other.");
        }

        sheet.Blank(first);
        for (var i = 1; i < entries.Count; i++)
        {
            var gapStart = entries[i - 1].End;
            sheet.Blank(gapStart, entries[i].Start - gapStart);
            sheet.Set(gapStart, i % columns == 0 ? '\n' : ' ');
        }

        return new(columns, [.. entries.Chunk(columns).Select(row => row[0].Text)]);
    }

    /// <summary>Whether a line is two natural numbers.</summary>
    public static bool TryRead(string line, out int rows, out int columns)
    {
        var match = TwoSizes().Match(line);
        rows = match.Success ? int.Parse(match.Groups[1].ValueSpan, provider: null) : 0;
        columns = match.Success ? int.Parse(match.Groups[2].ValueSpan, provider: null) : 0;
        return match.Success;
    }

    [GeneratedRegex(@"^([0-9]{1,9})\s+([0-9]{1,9})$")]
    private static partial Regex TwoSizes();

    [GeneratedRegex(@"[^\s,]+")]
    private static partial Regex Entry();
}

/// <summary>A table that stood under a size line, with as much of it as tells one program's from another's.</summary>
internal sealed record SizedTable(int Columns, IReadOnlyList<string> FirstColumn)
{
    public int Rows => FirstColumn.Count;
}
