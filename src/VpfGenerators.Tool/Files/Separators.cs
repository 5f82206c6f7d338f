using System.Text.RegularExpressions;

namespace VpfGenerators.Tool.Files;

/// <summary>Finds the character that stands between the cells of a table.</summary>
internal static partial class Separators
{
    /// <summary>A semicolon, a tab, a comma, or a space for any run of white space.</summary>
    /// <param name="sheet">The file.</param>
    /// <param name="lines">Its rows.</param>
    /// <param name="extension">The file's, in lower case.</param>
    public static char Of(Sheet sheet, List<Excerpt> lines, string extension)
    {
        if (SemicolonsSeparateCells(lines, isCsv: extension == ".csv"))
        {
            return ';';
        }

        // Where no row has two entries, the tabs between empty cells stand outside the trimmed lines.
        var hasSingleEntries = lines.TrueForAll(line => !line.Text.AsSpan().ContainsAny(' ', ','));
        var hasInnerTab = lines.Exists(line => line.Text.Contains('\t'));
        var hasTabs = hasInnerTab || (hasSingleEntries && sheet.ToString().Contains('\t'));
        if (hasTabs || (extension == ".tsv" && lines.TrueForAll(line => line.Text.Count(',') <= 1)))
        {
            return '\t';
        }

        return lines.Exists(line => line.Text.Contains(',')) ? ',' : ' ';
    }

    /// <summary>
    /// Where the comma is the decimal mark, spreadsheets put ';' between cells. A matrix puts it between rows.
    /// Throws if neither the text nor the file's name tells which is meant.
    /// </summary>
    /// <example>"1;2" above "3;4" are cells. "1 2;3 4" is a matrix. "1;5;10" is one row only in a CSV file.</example>
    private static bool SemicolonsSeparateCells(List<Excerpt> lines, bool isCsv)
    {
        var cellsOfLines = lines.ConvertAll(line => Sheet.Find(Cell(), line));
        var cells = cellsOfLines.SelectMany(line => line).ToList();
        var hasSemicolon = lines.Exists(line => (isCsv ? line.Text : line.Text.TrimEnd(';')).Contains(';'));
        if (!hasSemicolon || cells.Exists(cell => SeveralEntries().IsMatch(cell.Text) && !Grouped().IsMatch(cell.Text)))
        {
            return false;
        }

        // "1,2;3,4" and "1; 2" are matrices as people type them.
        var isOneLine = lines.Count == 1;
        var hasOnlyPairs = cells.TrueForAll(cell => cell.Text.Contains(','));
        if (isOneLine && !isCsv && (hasOnlyPairs || lines[0].Text.Contains("; ")))
        {
            return false;
        }

        var isOnePerLine = cellsOfLines.TrueForAll(line => line.Count == 1);
        if (isCsv ? hasOnlyPairs && (isOneLine || isOnePerLine) : hasOnlyPairs || isOneLine)
        {
            var advice = isCsv ? "Write points for the decimal commas" : "Name the file *.csv";
            throw lines[0].Error(
                FaultKind.AmbiguousText,
                "Here ';' either separates the cells of one row, as in some CSV files, or ends a row. " +
                $"{advice} for the one, or put each row on a line of its own, without ';', for the other.");
        }

        return true;
    }

    [GeneratedRegex("""[^;"\s]([^;"]*[^;"\s])?""")]
    private static partial Regex Cell();

    /// <summary>"1 2", "1, 2" or "1,2,3".</summary>
    [GeneratedRegex(@"\d[\s,]*\s[-+−]?\d|\d,[-+−]|\d,\d+,\d", RegexOptions.NonBacktracking)]
    private static partial Regex SeveralEntries();

    /// <summary>"1 500" or "1,500,000", which may be one number.</summary>
    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}([\s,]\d{3})+([.,]\d+)?$")]
    private static partial Regex Grouped();
}
