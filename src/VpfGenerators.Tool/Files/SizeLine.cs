using System.Text.RegularExpressions;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>4ti2 starts a matrix with its numbers of rows and columns, and does not care where the lines break after that.</summary>
internal static partial class SizeLine
{
    /// <param name="sheet">The file.</param>
    /// <param name="isExpected">Whether its name says that it is 4ti2's. Any other file has a size line only if nothing else makes sense.</param>
    public static void Remove(Sheet sheet, bool isExpected)
    {
        if (sheet.Lines is not [var first, .. var rest] || TwoSizes().Match(first.Text) is not { Success: true, Groups: var sizes })
        {
            return;
        }

        var (rows, columns) = (int.Parse(sizes[1].ValueSpan, provider: null), int.Parse(sizes[2].ValueSpan, provider: null));
        var lines = rest.ConvertAll(line => Sheet.Find(Entry(), line));
        var entries = lines.SelectMany(line => line).ToList();
        var fits = entries.Count > 0 && entries.Count == (long)rows * columns;
        if (isExpected && !fits)
        {
            throw first.Error(
                FaultKind.MalformedMatrix,
                $"The size line promises {rows} × {columns} entries, and {Plural.Of(entries.Count, "follows", "follow")}. " +
                "Write the number of rows, then that of columns.");
        }

        if (!isExpected && !(fits && lines.Count == rows && lines.TrueForAll(line => line.Count == columns)))
        {
            return;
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
            sheet.Blank(new(entries[i - 1].End, new(' ', entries[i].Start - entries[i - 1].End)));
            sheet.Set(entries[i - 1].End, i % columns == 0 ? '\n' : ' ');
        }
    }

    [GeneratedRegex(@"^([0-9]{1,9})\s+([0-9]{1,9})$")]
    private static partial Regex TwoSizes();

    [GeneratedRegex(@"[^\s,]+")]
    private static partial Regex Entry();
}
