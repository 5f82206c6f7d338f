using System.Buffers;
using System.Text.RegularExpressions;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// Takes out what an editor or a spreadsheet adds to a system: comments, quotes, empty cells, headings, and ';' between
/// cells. What could be read in two ways is an error.
/// </summary>
/// <example>The lines <c>x;y;</c> and <c>"1";"2,5";</c> become the one row <c>1 2.5</c>.</example>
internal static partial class Spreadsheet
{
    private static readonly SearchValues<char> SignsOfCode = SearchValues.Create(@"[]{}()\&|");

    /// <param name="sheet">The file.</param>
    /// <param name="extension">The file's, in lower case.</param>
    /// <param name="use">What the options say about it.</param>
    public static void Tidy(Sheet sheet, string extension, TableUse use)
    {
        RefuseErrorValues(sheet);
        if (sheet.Lines is [var hint, ..] && SeparatorHint().IsMatch(hint.Text))
        {
            sheet.Blank(hint);
            extension = ".csv";
        }

        // As the first cell of the file, '#' is a heading and starts no comment.
        if (sheet.Lines is [var first, ..] && NumberSignCell().Match(first.Text) is { Success: true } cell)
        {
            sheet.Replace(first with { Text = cell.Value }, '#', Headings.NumberSign);
        }

        sheet.Blank(sheet.Lines.FindAll(line => CommentLine().IsMatch(line.Text)));
        if (sheet.Lines.Exists(IsConstraint))
        {
            TidyConstraints(sheet, isCsv: extension == ".csv");
        }
        else
        {
            TidyTable(sheet, extension, use);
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
        sheet.FindInLines(QuotedCell()).ForEach(cell => sheet.Replace(cell, '"', ' '));
        if (isCsv)
        {
            sheet.Blank(sheet.FindInLines(TrailingCells()));
        }
    }

    private static void TidyTable(Sheet sheet, string extension, TableUse use)
    {
        sheet.Blank(sheet.Lines.FindAll(line => line.Text[0] == '%'));
        sheet.Blank(sheet.FindInLines(Comment()));
        sheet.Blank(sheet.Lines.FindAll(HasOnlyEmptyCells));

        var headings = Headings.Among(sheet.Lines);
        var lines = sheet.Lines[headings.Count..];
        var (isExport, isMat) = (extension is ".csv" or ".tsv", extension == ".mat");
        if (!isExport && SizeLine.Starts(lines, isExpected: isMat))
        {
            sheet.Blank(headings);
            var rows = SizeLine.Remove(sheet);
            if (!isMat)
            {
                OtherCounters.RefuseAmbiguous(lines[0], rows, extension, use);
            }
        }
        else if (lines.Count == 0 || lines.Exists(IsPastedCode))
        {
            sheet.Blank(headings);
        }
        else
        {
            InputLimits.Check(lines.Count, InputLimits.Vertices, "rows");
            var separator = Separators.Of(sheet, lines, extension);
            new CellGrid(sheet, lines[0].Start, separator, isExport).Tidy();
        }
    }

    private static bool HasOnlyEmptyCells(Excerpt line) => !line.Text.AsSpan().ContainsAnyExcept(" \t,;\"");

    /// <summary>Brackets, LaTeX and Markdown have no cells. The reader of matrices takes them as they are.</summary>
    private static bool IsPastedCode(Excerpt line) => line.Text.AsSpan().ContainsAny(SignsOfCode);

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

    [GeneratedRegex("""^("#"|#)(?=[,;]"?\p{L})""")]
    private static partial Regex NumberSignCell();

    /// <summary>The empty cells at the end of a line.</summary>
    [GeneratedRegex("""([,;](""|\s)*)+$""", RegexOptions.NonBacktracking)]
    private static partial Regex TrailingCells();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedCell();
}
