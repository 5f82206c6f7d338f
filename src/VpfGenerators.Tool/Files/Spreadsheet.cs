using System.Text.RegularExpressions;
using VpfGenerators.Faults;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>Takes out what saving as CSV adds to a system: quotes, empty cells, headings, and ';' between cells.</summary>
internal static partial class Spreadsheet
{
    /// <param name="sheet">The file.</param>
    /// <param name="isCsv">Whether its name says that ';' cannot end a row.</param>
    /// <param name="skipped">Hears of what was taken out on a guess.</param>
    public static void Tidy(Sheet sheet, bool isCsv, Action<string> skipped)
    {
        if (sheet.Lines.SelectMany(line => Sheet.Find(ErrorValue(), line)).FirstOrDefault() is { } error)
        {
            throw error.Error(
                FaultKind.MalformedMatrix, $"'{error.Text}' is a spreadsheet's error value. Write a number, or a space after '#' for a comment.");
        }

        if (sheet.Lines is [var first, ..] && SeparatorHint().IsMatch(first.Text))
        {
            sheet.Blank(first);
            isCsv = true;
        }

        sheet.Lines.FindAll(line => CommentLine().IsMatch(line.Text)).ForEach(sheet.Blank);

        // In constraints a line that starts with '%' goes on with a remainder.
        var isTable = !sheet.Lines.Exists(line => line.Text[0] != '%' && Operators.HasRelation(Comment().Replace(line.Text, "")));
        if (!isTable)
        {
            sheet.Lines.ForEach(line => Unquote(sheet, line, QuotedCell()));
            if (isCsv)
            {
                BlankAll(sheet, TrailingCells());
            }

            return;
        }

        sheet.Lines.FindAll(line => line.Text[0] == '%' || !line.Text.AsSpan().ContainsAnyExcept(" \t,;\"")).ForEach(sheet.Blank);
        BlankAll(sheet, Comment());
        SkipHeadings(sheet, skipped);
        if (isCsv && sheet.Lines is [_, ..] rows && rows.TrueForAll(row => TrailingCells().IsMatch(row.Text)))
        {
            skipped("an empty last column");
        }

        BlankAll(sheet, TrailingCells());
        BlankEmptyColumns(sheet);
        SplitAtSemicolons(sheet, isCsv);

        // The quotes of "1,500" stay, and so become an error: without them it would be two entries.
        sheet.Lines.ForEach(line => Unquote(sheet, line, QuotedEntry()));
    }

    private static void BlankAll(Sheet sheet, Regex pattern) => sheet.Lines.ForEach(line => Sheet.Find(pattern, line).ForEach(sheet.Blank));

    private static void Unquote(Sheet sheet, Excerpt line, Regex quoted) => Sheet.Find(quoted, line).ForEach(cell => sheet.Replace(cell, '"', ' '));

    private static void SkipHeadings(Sheet sheet, Action<string> skipped)
    {
        var lines = sheet.Lines;
        var headings = lines.TakeWhile(line => Heading().IsMatch(line.Text)).ToList();
        if (headings.Count > 0 && headings.Count < lines.Count)
        {
            headings.ForEach(sheet.Blank);
            skipped($"the heading '{Prose.Shorten(string.Join(" / ", headings.Select(heading => heading.Text)), 60)}'");
        }
    }

    /// <summary>A table that does not start in the first column has the same separators before every row.</summary>
    private static void BlankEmptyColumns(Sheet sheet)
    {
        var margins = sheet.Lines.ConvertAll(line => line with { Text = line.Text[..^line.Text.TrimStart(',', ';').Length] });
        if (margins.TrueForAll(margin => margin.Text == margins[0].Text))
        {
            margins.ForEach(sheet.Blank);
        }
    }

    /// <summary>Where the comma is the decimal mark, spreadsheets put ';' between cells. A matrix puts it between rows.</summary>
    private static void SplitAtSemicolons(Sheet sheet, bool isCsv)
    {
        var lines = sheet.Lines;
        if (!lines.Exists(line => line.Text.Contains(';')) || !lines.TrueForAll(line => SemicolonRow().IsMatch(line.Text)))
        {
            return;
        }

        var cells = lines.SelectMany(line => Sheet.Find(SemicolonCell(), line)).ToList();
        var hasOnlyPairs = cells.TrueForAll(cell => cell.Text.Contains(','));
        if (lines.Count == 1 && (hasOnlyPairs || (!isCsv && lines[0].Text.Contains("; "))))
        {
            // "1,2;3,4" and "1; 2" are matrices as people type them.
            return;
        }

        if (hasOnlyPairs ? !isCsv : lines.Count == 1 && !isCsv)
        {
            throw lines[0].Error(
                FaultKind.AmbiguousText,
                "Here ';' either separates the cells of one row, as in some CSV files, or ends a row. " +
                "Name the file *.csv for the one, or put each row on a line of its own for the other.");
        }

        if (cells.Find(cell => GroupedDigits().IsMatch(cell.Text)) is { } grouped)
        {
            throw grouped.Error(
                FaultKind.AmbiguousText,
                $"{grouped.Text} has either a thousands separator or a decimal mark. Write an integer in plain digits, or a fraction.");
        }

        foreach (var line in lines)
        {
            sheet.Replace(line, ',', '.');
            sheet.Replace(line, ';', ',');
        }
    }

    [GeneratedRegex("""^"?sep=."?$""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorHint();

    /// <summary>#N/A, #DIV/0!, #NAME? and their translations, which must not pass for comments.</summary>
    [GeneratedRegex("""(?<=^|[,;"\s])#(N/[AD]|NV|[¡¿]?\p{Lu}{3,}(/0)?[!?])(?=$|[,;"\s])""")]
    private static partial Regex ErrorValue();

    /// <summary>The fences of a Markdown code block count as comments.</summary>
    [GeneratedRegex("""^("?(#|//)|```\w*$)""")]
    private static partial Regex CommentLine();

    /// <summary>Julia writes a fraction as 5//2.</summary>
    [GeneratedRegex(@"(#|//(?!\d)).*")]
    private static partial Regex Comment();

    /// <summary>Words without a number among them. Brackets and backslashes belong to pasted code.</summary>
    [GeneratedRegex("""^[\s,;"]*(\p{L}[\w.:'’-]*([\s,;"]+|$))+$""", RegexOptions.NonBacktracking)]
    private static partial Regex Heading();

    [GeneratedRegex("""([,;](""|\s)*)+$""", RegexOptions.NonBacktracking)]
    private static partial Regex TrailingCells();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedCell();

    [GeneratedRegex("""(?<=^|[,;\s])"\s*[^",;\s]+\s*"(?=$|[,;\s])""")]
    private static partial Regex QuotedEntry();

    [GeneratedRegex("""^("?\s*[-+−]?[\d./eE+]+(,\d+)?\s*"?\s*(;\s*|$))+$""", RegexOptions.NonBacktracking)]
    private static partial Regex SemicolonRow();

    [GeneratedRegex("""[^;"\s]+""")]
    private static partial Regex SemicolonCell();

    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}[.,]\d{3}($|[.,])")]
    private static partial Regex GroupedDigits();
}
