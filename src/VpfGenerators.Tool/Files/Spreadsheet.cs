using System.Text.RegularExpressions;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// Takes out what saving as CSV adds to a system: quotes, empty cells, headings, and ';' between cells. What could be
/// read in two ways is an error.
/// </summary>
/// <example>The lines <c>x;y;</c> and <c>"1";"2,5";</c> become the one row <c>1, 2.5</c>.</example>
internal static partial class Spreadsheet
{
    private const int LongestQuotedHeading = 60;

    /// <param name="sheet">The file.</param>
    /// <param name="isCsv">Whether its name says that ';' cannot end a row.</param>
    /// <param name="skipped">Hears of what was taken out on a guess.</param>
    public static void Tidy(Sheet sheet, bool isCsv, Action<string> skipped)
    {
        RefuseErrorValues(sheet);
        if (sheet.Lines is [var first, ..] && SeparatorHint().IsMatch(first.Text))
        {
            sheet.Blank(first);
            isCsv = true;
        }

        var comments = sheet.Lines.FindAll(line => CommentLine().IsMatch(line.Text));
        sheet.Blank(comments);
        if (sheet.Lines.Exists(IsConstraint))
        {
            TidyConstraints(sheet, isCsv);
        }
        else
        {
            TidyTable(sheet, isCsv, skipped);
        }
    }

    private static void RefuseErrorValues(Sheet sheet)
    {
        if (sheet.FindInLines(ErrorValue()) is [var error, ..])
        {
            throw error.Error(
                FaultKind.MalformedMatrix,
                $"'{error.Text}' is a spreadsheet's error value. Write a number, or a space after '#' for a comment.");
        }
    }

    /// <summary>A leading '%' decides nothing: it is a comment in a table, and a remainder in constraints.</summary>
    private static bool IsConstraint(Excerpt line)
    {
        var withoutComment = Comment().Replace(line.Text, "");
        return line.Text[0] != '%' && RelationSigns.AreIn(withoutComment);
    }

    private static void TidyConstraints(Sheet sheet, bool isCsv)
    {
        Unquote(sheet, QuotedCell());
        if (isCsv)
        {
            sheet.Blank(sheet.FindInLines(TrailingCells()));
        }
    }

    private static void TidyTable(Sheet sheet, bool isCsv, Action<string> skipped)
    {
        sheet.Blank(sheet.Lines.FindAll(line => line.Text[0] == '%'));
        sheet.Blank(sheet.Lines.FindAll(HasOnlyEmptyCells));
        sheet.Blank(sheet.FindInLines(Comment()));
        SkipHeadings(sheet, skipped);

        var rows = sheet.Lines;
        var hasEmptyLastColumn = rows.Count > 0 && rows.TrueForAll(row => TrailingCells().IsMatch(row.Text));
        if (isCsv && hasEmptyLastColumn)
        {
            skipped("an empty last column");
        }

        sheet.Blank(sheet.FindInLines(TrailingCells()));
        BlankEmptyColumns(sheet);
        if (SemicolonsSeparateCells(sheet, isCsv))
        {
            UseCommasAndPoints(sheet);
        }

        // The quotes of "1,500" stay, and so become an error: without them it would be two entries.
        Unquote(sheet, QuotedEntry());
    }

    private static bool HasOnlyEmptyCells(Excerpt line) => !line.Text.AsSpan().ContainsAnyExcept(" \t,;\"");

    private static void Unquote(Sheet sheet, Regex quoted)
    {
        foreach (var cell in sheet.FindInLines(quoted))
        {
            sheet.Replace(cell, '"', ' ');
        }
    }

    /// <summary>A file with nothing but headings is left for the reader of matrices to complain about.</summary>
    private static void SkipHeadings(Sheet sheet, Action<string> skipped)
    {
        var headings = sheet.Lines.TakeWhile(line => Heading().IsMatch(line.Text)).ToList();
        if (headings.Count == 0 || headings.Count == sheet.Lines.Count)
        {
            return;
        }

        sheet.Blank(headings);
        var text = string.Join(" / ", headings.Select(heading => heading.Text));
        skipped($"the heading '{Prose.Shorten(text, LongestQuotedHeading)}'");
    }

    /// <summary>A table that does not start in the first column has the same separators before every row.</summary>
    private static void BlankEmptyColumns(Sheet sheet)
    {
        var margins = sheet.Lines.ConvertAll(LeadingSeparators);
        if (margins.TrueForAll(margin => margin.Text == margins[0].Text))
        {
            sheet.Blank(margins);
        }
    }

    private static Excerpt LeadingSeparators(Excerpt line)
    {
        var rest = line.Text.TrimStart(',', ';');
        return line with { Text = line.Text[..^rest.Length] };
    }

    /// <summary>
    /// Where the comma is the decimal mark, spreadsheets put ';' between cells. A matrix puts it between rows.
    /// Throws if neither the text nor the file's name tells which is meant.
    /// </summary>
    /// <example>"1;2" above "3;4" are cells. "1,2;3,4" is a matrix. "1;5;10" is one row only in a CSV file.</example>
    private static bool SemicolonsSeparateCells(Sheet sheet, bool isCsv)
    {
        var lines = sheet.Lines;
        var hasSemicolon = lines.Exists(line => line.Text.Contains(';'));
        if (!hasSemicolon || !lines.TrueForAll(line => SemicolonRow().IsMatch(line.Text)))
        {
            return false;
        }

        // "1,2;3,4" and "1; 2" are matrices as people type them.
        var isOneLine = lines.Count == 1;
        var hasOnlyPairs = sheet.FindInLines(SemicolonCell()).TrueForAll(cell => cell.Text.Contains(','));
        var isSpacedByHand = !isCsv && lines[0].Text.Contains("; ");
        if (isOneLine && (hasOnlyPairs || isSpacedByHand))
        {
            return false;
        }

        if (!isCsv && (hasOnlyPairs || isOneLine))
        {
            throw lines[0].Error(
                FaultKind.AmbiguousText,
                "Here ';' either separates the cells of one row, as in some CSV files, or ends a row. " +
                "Name the file *.csv for the one, or put each row on a line of its own for the other.");
        }

        return true;
    }

    /// <summary>Turns "1;2,5" into "1,2.5".</summary>
    private static void UseCommasAndPoints(Sheet sheet)
    {
        var cells = sheet.FindInLines(SemicolonCell());
        var grouped = cells.Find(cell => GroupedDigits().IsMatch(cell.Text));
        if (grouped is not null)
        {
            throw grouped.Error(
                FaultKind.AmbiguousText,
                $"{grouped.Text} has either a thousands separator or a decimal mark. " +
                "Write an integer in plain digits, or a fraction.");
        }

        foreach (var line in sheet.Lines)
        {
            sheet.Replace(line, ',', '.');
            sheet.Replace(line, ';', ',');
        }
    }

    /// <summary>The line "sep=;", by which a file tells Excel its separator.</summary>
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

    /// <summary>The empty cells at the end of a line.</summary>
    [GeneratedRegex("""([,;](""|\s)*)+$""", RegexOptions.NonBacktracking)]
    private static partial Regex TrailingCells();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedCell();

    /// <summary>A cell in quotes that holds one word and no separator.</summary>
    [GeneratedRegex("""(?<=^|[,;\s])"\s*[^",;\s]+\s*"(?=$|[,;\s])""")]
    private static partial Regex QuotedEntry();

    /// <summary>Numbers, perhaps quoted or with a decimal comma, with ';' between them.</summary>
    [GeneratedRegex("""^("?\s*[-+−]?[\d./eE+]+(,\d+)?\s*"?\s*(;\s*|$))+$""", RegexOptions.NonBacktracking)]
    private static partial Regex SemicolonRow();

    [GeneratedRegex("""[^;"\s]+""")]
    private static partial Regex SemicolonCell();

    /// <summary>1.500 or 1,500, which is 1500 in some countries and 1.5 in others.</summary>
    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}[.,]\d{3}($|[.,])")]
    private static partial Regex GroupedDigits();
}
