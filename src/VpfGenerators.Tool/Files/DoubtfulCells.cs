using System.Text.RegularExpressions;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// Refuses cells that would read as other entries than a spreadsheet showed. In a matrix, commas, spaces and tabs all
/// separate entries. In a saved table only one of them does.
/// </summary>
/// <example>The tab-separated cells "1,5" and "2,5" are four entries, or else 1.5 and 2.5.</example>
internal static partial class DoubtfulCells
{
    /// <param name="rows">The cells that hold entries.</param>
    /// <param name="separator">As <see cref="Separators.Of"/> gives it.</param>
    /// <param name="isExport">Whether the file's name ends in .csv or .tsv.</param>
    public static void Refuse(List<List<Excerpt>> rows, char separator, bool isExport)
    {
        var cells = rows.SelectMany(row => row).ToList();

        // Where nothing but spaces separates, "1 500" is plainly two entries.
        if (separator != ' ' || isExport)
        {
            var whole = separator == ' ' ? rows.ConvertAll(row => Joined(row, ' ')) : cells;
            Refuse(whole, NumberWithSpaces(), "is either one number or several. Write it without spaces for one.");
        }

        const string DecimalComma =
            "has either a decimal comma, a thousands separator or two entries. " +
            "Write a point, a fraction or plain digits for one number, or a space after the comma for two.";
        if (separator != ';')
        {
            Refuse(cells, NumberWithComma(), DecimalComma);
        }

        if (separator == ',')
        {
            Refuse(rows.SelectMany(WordsOfMixedRow), NumberWithComma(), DecimalComma);
        }

        // Points in all cells show that a point is the decimal mark.
        if (separator == ';' || (separator == '\t' && !cells.TrueForAll(cell => cell.Text.Contains('.'))))
        {
            const string Advice = "Write an integer in plain digits, or a fraction.";
            Refuse(cells, GroupedDigits(), $"has either a thousands separator or a decimal mark. {Advice}");
        }

        if (isExport && separator != ' ')
        {
            var neighbours = rows.Where(row => row.Count > 1).SelectMany(row => row);
            Refuse(neighbours, SeveralNumbers(), "is several numbers in one cell. Give each entry a cell of its own.");
        }

        Refuse(cells, LongDecimal(), "may have been rounded. Write it as an exact fraction.");
        if (cells.Find(IsRounded) is { } rounded)
        {
            throw rounded.Error(
                FaultKind.AmbiguousText, $"{rounded.Quoted} may have been rounded. Save it with all its digits.");
        }
    }

    private static void Refuse(IEnumerable<Excerpt> cells, Regex doubtful, string complaint)
    {
        if (cells.FirstOrDefault(cell => doubtful.IsMatch(cell.Text)) is { } cell)
        {
            throw cell.Error(FaultKind.AmbiguousText, $"{cell.Quoted} {complaint}");
        }
    }

    /// <summary>The row as one text, with a separator and then spaces between its cells.</summary>
    private static Excerpt Joined(List<Excerpt> row, char separator)
    {
        var characters = new char[row[^1].End - row[0].Start];
        Array.Fill(characters, ' ');
        foreach (var cell in row)
        {
            cell.Text.CopyTo(characters.AsSpan(cell.Start - row[0].Start));
            if (cell.End < row[^1].End)
            {
                characters[cell.End - row[0].Start] = separator;
            }
        }

        return new(row[0].Start, new(characters));
    }

    /// <summary>In "1,5 2,5" the spaces may be what separates. Gives the words between them.</summary>
    private static List<Excerpt> WordsOfMixedRow(List<Excerpt> row) =>
        row.Exists(cell => SeveralNumbers().IsMatch(cell.Text)) ? Sheet.Find(Word(), Joined(row, ',')) : [];

    /// <summary>Whether a number is in a spreadsheet's short form, and has fewer digits than its size needs.</summary>
    private static bool IsRounded(Excerpt cell) =>
        ShortForm().Match(cell.Text) is { Success: true, Groups: var parts }
        && parts["decimals"].Length < int.Parse(parts["exponent"].ValueSpan, provider: null);

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\d\s+[-+−]?\d", RegexOptions.NonBacktracking)]
    private static partial Regex SeveralNumbers();

    /// <summary>2,5 or 1.500,25 or 1,500,000.</summary>
    [GeneratedRegex(@"^[-+−]?([\d.]+,\d+|[1-9]\d{0,2}(,\d{3})+(\.\d+)?);?$")]
    private static partial Regex NumberWithComma();

    /// <summary>1 500 or 12 000 000.5.</summary>
    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}(\s\d{3})+([.,]\d+)?$")]
    private static partial Regex NumberWithSpaces();

    /// <summary>1.500 or 1,500, which is 1500 in some countries and 1.5 in others.</summary>
    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}[.,]\d{3}($|[.,])")]
    private static partial Regex GroupedDigits();

    /// <summary>0.333333333, with a digit other than 0 in its ninth place or later, and no exponent above 0.</summary>
    [GeneratedRegex(@"^[-+−]?\d*[.,]\d{8}0*[1-9]\d*([eE](-\d+|\+0+))?$", RegexOptions.NonBacktracking)]
    private static partial Regex LongDecimal();

    /// <summary>1.2E+15 as a spreadsheet writes it, or 1.23457e+15 with the six digits of C's printf.</summary>
    [GeneratedRegex(@"^[-+−]?\d(([.,](?<decimals>\d+))?E|\.(?<decimals>\d{4,}[1-9])e)\+(?<exponent>[0-9]{2,3})$")]
    private static partial Regex ShortForm();
}
