using System.Text.Json;

namespace VpfGenerators.Tool.Formats;

/// <summary>Rows of numbers under a header, as aligned text, CSV or JSON. Rows are read as they are needed.</summary>
internal static class RowFormat
{
    private const string Gap = "  ";

    /// <summary>A spreadsheet runs a cell that starts with one of these as a formula, even in quotes.</summary>
    private const string FormulaStarts = "=+-@";

    public static string[] Names { get; } = ["text", "csv", "json"];

    /// <param name="format">One of the <see cref="Names"/>.</param>
    /// <param name="columns">Their headings.</param>
    /// <param name="rows">Integers or fractions, one for each column.</param>
    /// <param name="alignedRows">How many rows of text are read before the first is written.</param>
    public static IEnumerable<string> Lines(
        string format, IReadOnlyList<string> columns, IEnumerable<string[]> rows, int alignedRows) => format switch
        {
            "csv" => rows.Select(row => string.Join(',', row)).Prepend(string.Join(',', columns.Select(CsvText))),
            "json" => Json(columns, rows),
            _ => Aligned(rows.Prepend([.. columns]).Chunk(alignedRows + 1), columns.Count),
        };

    private static IEnumerable<string> Aligned(IEnumerable<string[][]> batches, int columnCount)
    {
        var widths = new int[columnCount];
        string Padded(string cell, int column) => new string(' ', widths[column] - TextWidth.Of(cell)) + cell;
        foreach (var batch in batches)
        {
            for (var column = 0; column < columnCount; column++)
            {
                widths[column] = Math.Max(widths[column], batch.Max(row => TextWidth.Of(row[column])));
            }

            foreach (var row in batch)
            {
                yield return string.Join(Gap, row.Select(Padded));
            }
        }
    }

    /// <summary>A name as one cell. An apostrophe keeps it from being read as a formula or a number.</summary>
    private static string CsvText(string name)
    {
        var first = name.TrimStart()[0];
        var text = FormulaStarts.Contains(first) || char.IsAsciiDigit(first) ? "'" + name : name;
        var isWord = text.All(character => char.IsLetterOrDigit(character) || character is '_' or '\'');
        return isWord ? text : $"\"{text.Replace("\"", "\"\"")}\"";
    }

    private static IEnumerable<string> Json(IReadOnlyList<string> columns, IEnumerable<string[]> rows)
    {
        static string List(IEnumerable<string> cells) => $"[{string.Join(", ", cells.Select(cell => $"\"{cell}\""))}]";

        var names = columns.Select(name => JsonEncodedText.Encode(name, JsonFormat.Encoder).Value);
        yield return "{";
        yield return $"  \"version\": {JsonFormat.Version},";
        yield return $"  \"columns\": {List(names)},";
        yield return "  \"rows\": [";

        // Only the next row shows whether a comma follows.
        string? waiting = null;
        foreach (var row in rows)
        {
            if (waiting is not null)
            {
                yield return waiting + ",";
            }

            waiting = "    " + List(row);
        }

        if (waiting is not null)
        {
            yield return waiting;
        }

        yield return "  ]";
        yield return "}";
    }
}
