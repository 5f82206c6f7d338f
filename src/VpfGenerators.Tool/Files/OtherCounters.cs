using System.Text.RegularExpressions;
using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Tool.Files;

/// <summary>Points at <c>--from</c> where the content of a file leaves open whose it is.</summary>
internal static partial class OtherCounters
{
    private static readonly string[] LatteExtensions = [".latte", ".hrep", ".vrep"];

    private static readonly string Choices =
        $"{ForeignFormat.Latte.Option()}, {ForeignFormat.LatteVertices.Option()}, " +
        $"{ForeignFormat.PolyLib.Option()} or {ForeignFormat.FourTiTwo.Option()}";

    /// <summary>A hint for a file that is no matrix, or null unless it starts with a count or a size.</summary>
    /// <param name="file">One that was not read as another counter's.</param>
    public static string? HintAfterError(SystemFile file)
    {
        var first = new Sheet(file.Text).Lines.Find(line => line.Text[0] != '#');
        return file.Extension != ".mat" && first is not null && CountOrSize().IsMatch(first.Text)
            ? $"If it was written for another counter, name its format with --from: {Prose.Commas(FormatNames.All)}."
            : null;
    }

    /// <summary>Throws if LattE or PolyLib could have written a table under a size line as well as 4ti2.</summary>
    /// <param name="sizeLine">The first line, of a file that is not named *.mat.</param>
    /// <param name="rows">The table under it.</param>
    /// <param name="extension">The file's, in lower case.</param>
    /// <param name="use">What the options say about the table.</param>
    /// <example>To LattE, the rows (0 1) and (5 −1) say 0 ≤ x ≤ 5. To 4ti2 they are a matrix.</example>
    public static void RefuseAmbiguous(Excerpt sizeLine, List<NumberRow> rows, string extension, TableUse use)
    {
        var firstColumn = rows.ConvertAll(row => row.Entries[0]);
        var columns = rows[0].Entries.Length;
        var advice = $"Choose with {Choices}, or remove the line for a plain table.";
        if (columns == 2)
        {
            throw sizeLine.Error(
                FaultKind.AmbiguousText,
                $"The first line is either a size line or a row. {advice} For a row, write a comma in it.");
        }

        var isAmbiguous = use switch
        {
            // LattE writes the vertex v as (1, v) or as (q, q·v). A constant first coordinate 1 changes no count.
            TableUse.Vertices => firstColumn.TrueForAll(IsPositiveInteger) && !firstColumn.TrueForAll(IsOne),
            TableUse.Matrix => false,
            _ => LatteExtensions.Contains(extension) || MayBePolytope(firstColumn, columns),
        };
        if (isAmbiguous)
        {
            throw sizeLine.Error(
                FaultKind.AmbiguousText,
                $"LattE, PolyLib and 4ti2 all start with such a size line, and mean different things by it. {advice}");
        }
    }

    /// <summary>Whether the rows are enough for a polytope in d dimensions, which needs d + 1 inequalities.</summary>
    private static bool MayBePolytope(List<Rational> firstColumn, int columns)
    {
        // LattE's rows have d + 1 entries.
        var rows = firstColumn.Count;
        var mayBeLatte = rows >= columns || (firstColumn.TrueForAll(IsOne) && rows == columns - 1);

        // PolyLib's have d + 2. The first is 1 for an inequality, or 0 for an equation, which is two inequalities.
        var equations = firstColumn.Count(entry => entry.Sign == 0);
        var mayBePolyLib = firstColumn.Count(IsOne) + equations == rows && rows + equations >= columns - 1;
        return mayBeLatte || mayBePolyLib;
    }

    private static bool IsOne(Rational entry) => entry == Rational.One;

    private static bool IsPositiveInteger(Rational entry) => entry is { IsInteger: true, Sign: > 0 };

    [GeneratedRegex(@"^[0-9]+(\s+[0-9]+)?\s*(#|$)")]
    private static partial Regex CountOrSize();
}
