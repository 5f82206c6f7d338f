using System.Text.RegularExpressions;

namespace VpfGenerators.Tool.Files;

/// <summary>Recognises the input files of other lattice point counters, which vpf does not read as they do.</summary>
internal static partial class OtherCounters
{
    private const string Advice = "Write the system as constraints, as in \"x >= 0; x + y <= 1\".";

    private static readonly string[] LatteExtensions = [".latte", ".hrep", ".vrep"];

    /// <summary>A note for a file with lines that only another program's format has, or null.</summary>
    /// <param name="text">The file as it was saved.</param>
    public static string? NoteOnFormat(string text)
    {
        var lines = new Sheet(text).Lines
            .Select(line => line.Text.Split('#')[0].TrimEnd())
            .Where(line => line.Length > 0)
            .ToList();
        var program = ProgramOf(lines);
        return program is null ? null : $"this looks like {program}'s format, which vpf does not read. {Advice}";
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
                  "If this is a LattE file, divide each row by its first entry.";
        }

        var suspects = Suspects(table, extension, use);
        if (suspects.Count == 0)
        {
            return null;
        }

        return $"read as a size line and a {size} matrix A, to count the solutions of A x = b. " +
               $"If this is a {string.Join(" or ", suspects)} file, that is another problem than its rows state. " +
               $"{Advice} If it is a matrix, name the file *.mat or remove the size line.";
    }

    private static List<string> Suspects(SizedTable table, string extension, TableUse use)
    {
        if (LatteExtensions.Contains(extension))
        {
            return ["LattE"];
        }

        List<string> suspects = [];
        if (use.HasRightHandSide)
        {
            return suspects;
        }

        // A polytope in d dimensions needs d + 1 inequalities, and LattE's rows have d + 1 entries.
        var listsVertices = table.FirstColumn.All(entry => entry == "1") && table.Rows >= table.Columns - 1;
        if (table.Rows >= table.Columns || listsVertices)
        {
            suspects.Add("LattE");
        }

        // PolyLib's rows have d + 2 entries. The first is 1 for an inequality, or 0 for an equation, which is two.
        var inequalities = table.Rows + table.FirstColumn.Count(entry => entry == "0");
        if (table.FirstColumn.All(entry => entry is "0" or "1") && inequalities >= table.Columns - 1)
        {
            suspects.Add("PolyLib");
        }

        return suspects;
    }

    private static bool IsPositiveInteger(string entry) => entry.All(char.IsAsciiDigit) && entry.Trim('0').Length > 0;

    private static string? ProgramOf(List<string> lines)
    {
        // cdd has "linearity" too, so it is tried before LattE.
        if (lines.Exists(CddKeyword().IsMatch))
        {
            return "cdd";
        }

        if (lines.Exists(NormalizKeyword().IsMatch))
        {
            return "Normaliz";
        }

        if (lines.Exists(LatteKeyword().IsMatch))
        {
            return "LattE";
        }

        return IsPolyLib(lines) ? "PolyLib" : null;
    }

    /// <summary>A matrix of constraints under its size line, and after it a second size line, "E n" or "P n".</summary>
    private static bool IsPolyLib(List<string> lines)
    {
        // A union starts with the number of its parts.
        var start = lines is [var first, ..] && first.All(char.IsAsciiDigit) ? 1 : 0;
        if (start >= lines.Count || !SizeLine.TryRead(lines[start], out var rows, out var columns))
        {
            return false;
        }

        var end = start + 1 + rows;
        if (rows == 0 || columns <= 2 || end >= lines.Count)
        {
            return false;
        }

        var hasConstraints = lines[(start + 1)..end]
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .All(entries => entries.Length == columns && entries[0] is "0" or "1");
        return hasConstraints && PolyLibSequel().IsMatch(lines[end]);
    }

    [GeneratedRegex(@"^([HV]-representation|[0-9]+\s+[0-9]+\s+(integer|rational|real))$")]
    private static partial Regex CddKeyword();

    [GeneratedRegex(@"^amb_space\s+([0-9]+|auto)$")]
    private static partial Regex NormalizKeyword();

    [GeneratedRegex(@"^(linearity|nonnegative)\s[0-9\s]+$")]
    private static partial Regex LatteKeyword();

    [GeneratedRegex(@"^([EP]|[0-9]+)\s+[0-9]+$")]
    private static partial Regex PolyLibSequel();
}
