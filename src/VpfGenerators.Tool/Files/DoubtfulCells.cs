using System.Text.RegularExpressions;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// Finds what reads as a matrix, but perhaps not as the one that a spreadsheet or a data frame showed. In a matrix,
/// commas, spaces and tabs all separate entries. In an exported table only one of them does.
/// </summary>
/// <example>The tab-separated cells "1,5" and "2,5" are read as four entries, and may have been 1.5 and 2.5.</example>
internal static partial class DoubtfulCells
{
    private const int LongestQuote = 40;

    /// <summary>The row (0, 1) is too common to be suspected of being a heading.</summary>
    private const int FewestNumberedColumns = 3;

    /// <summary>At most one note for each kind of doubt.</summary>
    /// <param name="saved">The file as it was saved.</param>
    /// <param name="tidied">The same after <see cref="Spreadsheet.Tidy"/>.</param>
    /// <param name="isExport">Whether its name ends in .csv or .tsv.</param>
    public static IEnumerable<string> Notes(string saved, string tidied, bool isExport)
    {
        var lines = new Sheet(tidied).Lines;
        if (lines.Count == 0)
        {
            return [];
        }

        var rows = lines.ConvertAll(line => line.Text);
        string?[] notes =
        [
            DecimalComma(rows),
            GroupedDigits(rows, isExport),
            EmptyCell(tidied, isExport),
            RowNumbers(saved[..lines[0].Start], rows),
            isExport ? ColumnNumbers(rows) : null,
            isExport ? RoundedNumber(tidied) : null,
        ];
        return notes.OfType<string>();
    }

    private static string? DecimalComma(List<string> rows)
    {
        var spacedRows = rows.Where(row => SpaceBetweenNumbers().IsMatch(row));
        var cells = spacedRows.SelectMany(row => row.Split([' ', '\t']));
        if (cells.FirstOrDefault(NumberWithComma().IsMatch) is not { } cell)
        {
            return null;
        }

        return $"read {Quote(cell)} as two entries. If its comma is a decimal mark, write a point or a fraction.";
    }

    private static string? GroupedDigits(List<string> rows, bool isExport)
    {
        // Where nothing but spaces separates, "1 500" is plainly two entries.
        var separatedRows = rows.Where(row => isExport || row.AsSpan().ContainsAny(',', '\t'));
        var cells = separatedRows.SelectMany(row => row.Split([',', ';', '\t'], StringSplitOptions.TrimEntries));
        if (cells.FirstOrDefault(NumberWithSpaces().IsMatch) is not { } cell)
        {
            return null;
        }

        return $"read {Quote(cell)} as several entries. If it is one number, write it without spaces.";
    }

    private static string? EmptyCell(string tidied, bool isExport)
    {
        var rows = tidied.ReplaceLineEndings("\n").Split('\n')
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .Select(line => line.Split('\t', StringSplitOptions.TrimEntries))
            .ToList();

        // An export has equally many tabs in each row. Tabs that were typed to align the entries need not.
        var width = rows.Max(row => row.Length);
        if (!isExport && rows.Exists(row => row.Length < width))
        {
            return null;
        }

        var emptyCells = new int[width];
        foreach (var (column, cell) in rows.SelectMany(row => row.Index()))
        {
            emptyCells[column] += cell.Length == 0 ? 1 : 0;
        }

        // Empty columns before the first entry are a margin, and so is any empty column in a typed table.
        var firstFilled = Array.FindIndex(emptyCells, count => count < rows.Count);
        for (var column = firstFilled; column < width; column++)
        {
            var isMargin = !isExport && emptyCells[column] == rows.Count;
            if (emptyCells[column] > 0 && !isMargin)
            {
                return $"skipped an empty cell in column {column + 1}. If it stands for 0, write that.";
            }
        }

        return null;
    }

    /// <summary>pandas and R number the rows, in a first column whose heading is empty.</summary>
    private static string? RowNumbers(string beforeRows, List<string> rows)
    {
        if (!HeadingWithEmptyFirstCell().IsMatch(beforeRows.ReplaceLineEndings("\n")))
        {
            return null;
        }

        var firstColumn = rows.ConvertAll(row => Entries(row).FirstOrDefault(""));
        var isNumbering = CountsFrom(0, firstColumn) || CountsFrom(1, firstColumn);
        return isNumbering ? "read the unnamed first column as entries. If it numbers the rows, remove it." : null;
    }

    /// <summary>pandas heads columns that have no names with 0, 1, 2, ….</summary>
    private static string? ColumnNumbers(List<string> rows)
    {
        var first = Entries(rows[0]);
        var isNumbering = rows.Count > 1 && first.Length >= FewestNumberedColumns && CountsFrom(0, first);
        return isNumbering ? $"read {Quote(rows[0])} as a row. If it numbers the columns, remove it." : null;
    }

    private static string? RoundedNumber(string tidied)
    {
        if (ScientificNumber().Match(tidied) is not { Success: true, Value: var cell })
        {
            return null;
        }

        return $"read {Quote(cell)} as exact. If a spreadsheet rounded it, save it with all its digits.";
    }

    private static string[] Entries(string row) => row.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static bool CountsFrom(int first, IReadOnlyList<string> entries) =>
        entries.SequenceEqual(Enumerable.Range(first, entries.Count).Select(number => $"{number}"));

    private static string Quote(string cell) => $"'{Prose.Shorten(cell, LongestQuote)}'";

    [GeneratedRegex(@"\d\s+[-+−]?\d", RegexOptions.NonBacktracking)]
    private static partial Regex SpaceBetweenNumbers();

    /// <summary>2,5 or 1.500,25.</summary>
    [GeneratedRegex(@"^[-+−]?[\d.]+,\d+$")]
    private static partial Regex NumberWithComma();

    /// <summary>1 500 or 12 000 000.5.</summary>
    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}(\s\d{3})+(\.\d+)?$")]
    private static partial Regex NumberWithSpaces();

    /// <summary>The last line before the first row, which itself has no margin.</summary>
    [GeneratedRegex("""^("")?[,;\t]"?\p{L}.*\n"?\z""", RegexOptions.Multiline)]
    private static partial Regex HeadingWithEmptyFirstCell();

    /// <summary>1.23457E+15, as a spreadsheet shortens a number that is too long for its column.</summary>
    [GeneratedRegex(@"\b\d\.\d{2,14}E\+\d\d\b")]
    private static partial Regex ScientificNumber();
}
