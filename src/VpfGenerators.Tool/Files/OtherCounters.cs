using System.Text.RegularExpressions;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>Points at <c>--from</c> where the content of a file leaves open whose it is.</summary>
internal static partial class OtherCounters
{
    private static readonly string[] LatteExtensions = [".latte", ".hrep", ".vrep"];

    /// <summary>A hint for a file that is no matrix, or null unless it starts with a count or a size.</summary>
    /// <param name="file">One that was not read as another counter's.</param>
    public static string? HintAfterError(SystemFile file)
    {
        var first = new Sheet(file.System).Lines.Find(line => line.Text[0] != '#');
        return file.Extension != ".mat" && first is not null && CountOrSize().IsMatch(first.Text)
            ? $"If it was written for another counter, name its format with --from: {Prose.Commas(FormatNames.All)}."
            : null;
    }

    /// <summary>
    /// A note for a table under a size line, or null if only 4ti2 would write it. LattE and PolyLib start a file with
    /// the same line, but their rows are constraints.
    /// </summary>
    /// <param name="table">The table, from a file that is not named *.mat.</param>
    /// <param name="extension">The file's, in lower case.</param>
    /// <param name="use">What the command line makes of the table.</param>
    /// <example>To LattE, the rows (0 1) and (5 −1) say 0 ≤ x ≤ 5. To vpf they are a matrix with two columns.</example>
    public static string? NoteOnTable(SizedTable table, string extension, TableUse use)
    {
        var size = $"{table.Rows} × {table.Columns}";
        if (use.IsVertices)
        {
            // LattE writes the vertex v as (1, v) or as (q, q·v). A constant first coordinate 1 changes no count.
            var isPlain = table.FirstColumn.All(entry => entry == "1") || !table.FirstColumn.All(IsPositiveInteger);
            return isPlain
                ? null
                : $"read as a size line and {size} coordinates, one point to a row. " +
                  $"If this is a LattE file, write {ForeignFormat.LatteVertices.Option()} in place of --vertices.";
        }

        var suspects = Suspects(table, extension, use);
        if (suspects.Count == 0)
        {
            return null;
        }

        var programs = suspects.Select(format => format == ForeignFormat.PolyLib ? "PolyLib" : "LattE").Distinct();
        return $"read as a size line and a {size} matrix A, to count the solutions of A x = b. " +
               $"If this is a {string.Join(" or ", programs)} file, " +
               $"add {string.Join(" or ", suspects.Select(FormatNames.Option))}. " +
               "If it is a matrix, name the file *.mat or remove the size line.";
    }

    private static List<ForeignFormat> Suspects(SizedTable table, string extension, TableUse use)
    {
        if (LatteExtensions.Contains(extension))
        {
            return [ForeignFormat.Latte, ForeignFormat.LatteVertices];
        }

        List<ForeignFormat> suspects = [];
        if (use.HasRightHandSide)
        {
            return suspects;
        }

        // A polytope in d dimensions needs d + 1 inequalities, and LattE's rows have d + 1 entries.
        if (table.Rows >= table.Columns)
        {
            suspects.Add(ForeignFormat.Latte);
        }

        var listsVertices = table.FirstColumn.All(entry => entry == "1") && table.Rows >= table.Columns - 1;
        if (listsVertices || (table.Rows >= table.Columns && table.FirstColumn.All(IsPositiveInteger)))
        {
            suspects.Add(ForeignFormat.LatteVertices);
        }

        // PolyLib's rows have d + 2 entries. The first is 1 for an inequality, or 0 for an equation, which is two.
        var inequalities = table.Rows + table.FirstColumn.Count(entry => entry == "0");
        if (table.FirstColumn.All(entry => entry is "0" or "1") && inequalities >= table.Columns - 1)
        {
            suspects.Add(ForeignFormat.PolyLib);
        }

        return suspects;
    }

    private static bool IsPositiveInteger(string entry) => entry.All(char.IsAsciiDigit) && entry.Trim('0').Length > 0;

    [GeneratedRegex(@"^[0-9]+(\s+[0-9]+)?\s*(#|$)")]
    private static partial Regex CountOrSize();
}
