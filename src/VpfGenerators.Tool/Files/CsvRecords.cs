using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>Splits a table into records and cells, each with its position, so that an error can show it.</summary>
internal static partial class CsvRecords
{
    /// <summary>The parser reads a cell again for each of its lines, so a quote must not stay open for long.</summary>
    private const int MostLinesInCell = 100;

    private const string BadQuotes = "The quotes in this line do not enclose whole cells.";

    /// <summary>The records that are not blank. A cell has no quotes or spaces around it.</summary>
    /// <param name="sheet">The file.</param>
    /// <param name="separator">As <see cref="Separators.Of"/> gives it.</param>
    public static List<List<Excerpt>> Of(Sheet sheet, char separator)
    {
        if (separator == ' ')
        {
            return sheet.Lines.ConvertAll(line => Sheet.Find(Word(), line));
        }

        var text = string.Concat(sheet.ToString().Select(letter => Source.Plain(letter) == '\n' ? '\n' : letter));
        RefuseOpenQuotes(text, separator);
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [separator.ToString()] };
        var records = new List<List<Excerpt>>();
        var position = 0;
        while (!parser.EndOfData)
        {
            position = StartOfFilledLine(text, position);
            var fields = ReadFields(parser, new(position, text[position..EndOf('\n', text, position)]));
            var record = new List<Excerpt>();
            foreach (var field in fields)
            {
                record.Add(Locate(field, text, position));
                var terminator = record.Count < fields.Length ? separator : '\n';
                position = Math.Min(EndOf(terminator, text, record[^1].End) + 1, text.Length);
            }

            records.Add(record);
        }

        return records;
    }

    private static void RefuseOpenQuotes(string text, char separator)
    {
        var quotedCell = new Regex($"\"(?<=(^|[{separator}\n])[^\\S{separator}\n]*\")(?>[^\"]+|\"\")*\"?");
        if (Sheet.Find(quotedCell, new(0, text)).Find(cell => cell.Text.Count('\n') > MostLinesInCell) is { } open)
        {
            throw new Excerpt(open.Start, "\"").Error(FaultKind.MalformedMatrix, BadQuotes);
        }
    }

    private static string[] ReadFields(TextFieldParser parser, Excerpt line)
    {
        try
        {
            return parser.ReadFields()!;
        }
        catch (MalformedLineException)
        {
            throw line.Error(FaultKind.MalformedMatrix, BadQuotes);
        }
    }

    /// <summary>A field's characters stand in the text in their order, with only quotes and spaces added.</summary>
    private static Excerpt Locate(string field, string text, int position)
    {
        if (field.Length == 0)
        {
            return new(position, "");
        }

        var start = text.IndexOf(field[0], position);
        var end = field.Aggregate(start, (next, character) => text.IndexOf(character, next) + 1);
        return new(start, text[start..end]);
    }

    private static int StartOfFilledLine(string text, int position)
    {
        var filled = text.Length - text.AsSpan(position).TrimStart().Length;
        return position + text.AsSpan(position, filled - position).LastIndexOf('\n') + 1;
    }

    private static int EndOf(char terminator, string text, int position) =>
        text.IndexOf(terminator, position) is >= 0 and var end ? end : text.Length;

    /// <summary>A cell between plain spaces. Other spaces may group digits.</summary>
    [GeneratedRegex("[^ \"]+")]
    private static partial Regex Word();
}
