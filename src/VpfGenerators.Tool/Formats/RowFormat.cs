using System.Buffers;
using System.Text;
using System.Text.Json;

namespace VpfGenerators.Tool.Formats;

/// <summary>
/// Rows of numbers under a header, as aligned text, CSV or JSON. Rows are read as they are needed. The header waits for
/// the first row, so that a command which fails there has printed nothing.
/// </summary>
internal static class RowFormat
{
    private const string Gap = "  ";

    /// <summary>The columns of text are as wide as so many rows need. A later row may widen them.</summary>
    private const int AlignedRows = 1000;

    /// <summary>A spreadsheet runs a cell that starts with one of these as a formula, even in quotes.</summary>
    private const string FormulaStarts = "=+-@";

    public static string[] Names { get; } = ["text", "csv", "json"];

    /// <param name="format">One of the <see cref="Names"/>.</param>
    /// <param name="columns">Their headings.</param>
    /// <param name="rows">A number or a plain word for each column.</param>
    public static IEnumerable<string> Lines(string format, IReadOnlyList<string> columns, IEnumerable<string[]> rows) =>
        format switch
        {
            "csv" => Csv(columns, rows),
            "json" => Json(columns, rows),
            _ => Aligned(columns, rows),
        };

    private static IEnumerable<string> Aligned(IReadOnlyList<string> columns, IEnumerable<string[]> rows)
    {
        var widths = columns.Select(TextWidth.Of).ToArray();
        string Padded(string cell, int column) => new string(' ', widths[column] - TextWidth.Of(cell)) + cell;
        string Line(string[] cells) => string.Join(Gap, cells.Select(Padded));

        void Widen(string[] cells)
        {
            for (var column = 0; column < widths.Length; column++)
            {
                widths[column] = Math.Max(widths[column], TextWidth.Of(cells[column]));
            }
        }

        using var row = rows.GetEnumerator();
        List<string[]> firstRows = [];
        while (firstRows.Count < AlignedRows && row.MoveNext())
        {
            firstRows.Add(row.Current);
            Widen(row.Current);
        }

        foreach (var first in firstRows.Prepend([.. columns]))
        {
            yield return Line(first);
        }

        while (firstRows.Count == AlignedRows && row.MoveNext())
        {
            Widen(row.Current);
            yield return Line(row.Current);
        }
    }

    private static IEnumerable<string> Csv(IReadOnlyList<string> columns, IEnumerable<string[]> rows)
    {
        using var row = rows.GetEnumerator();
        var hasRow = row.MoveNext();
        yield return string.Join(',', columns.Select(CsvText));
        for (; hasRow; hasRow = row.MoveNext())
        {
            yield return string.Join(',', row.Current);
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

    /// <summary>One JSON object, with a line for each row.</summary>
    private static IEnumerable<string> Json(IReadOnlyList<string> columns, IEnumerable<string[]> rows)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new() { Encoder = JsonFormat.Encoder });
        string TakeLine()
        {
            json.Flush();
            var line = Encoding.UTF8.GetString(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
            return line;
        }

        using var row = rows.GetEnumerator();
        var hasRow = row.MoveNext();
        json.WriteStartObject();
        json.WriteNumber("version", JsonFormat.Version);
        json.WritePropertyName("columns");
        WriteList(json, columns);
        json.WriteStartArray("rows");
        yield return TakeLine();
        for (; hasRow; hasRow = row.MoveNext())
        {
            WriteList(json, row.Current);
            yield return TakeLine();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        yield return TakeLine();
    }

    private static void WriteList(Utf8JsonWriter json, IEnumerable<string> cells)
    {
        json.WriteStartArray();
        foreach (var cell in cells)
        {
            json.WriteStringValue(cell);
        }

        json.WriteEndArray();
    }
}
