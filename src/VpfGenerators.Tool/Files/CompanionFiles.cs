using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// 4ti2 spreads a system over files with one stem: the matrix in p.mat, its relations in p.rel, the unknowns' signs in
/// p.sign, their bounds in p.lb and p.ub, and the right-hand side in p.rhs. vpf counts by the matrix alone, so it names
/// the others where they state another system.
/// </summary>
internal static class CompanionFiles
{
    private static readonly string[] Extensions = [".rel", ".sign", ".lb", ".ub", ".rhs"];

    /// <summary>A note on the files beside a matrix that would change its count, or null if there are none.</summary>
    /// <param name="stem">The path of the matrix, without ".mat".</param>
    /// <param name="use">What the command line makes of the matrix.</param>
    public static string? Note(string stem, TableUse use)
    {
        var ignored = Extensions.Where(extension => Disagrees(stem, extension, use)).ToList();
        if (ignored.Count == 0)
        {
            return null;
        }

        var reading = $"A in A x = b with x {(use.IsPositive ? ">" : "≥")} 0";
        var names = ignored.ConvertAll(extension => Path.GetFileName(stem) + extension);
        var note = $"read as {(use.IsVertices ? "points" : reading)}, without {Prose.List(names)}.";
        if (ignored.Contains(".rhs"))
        {
            note += " Give b with --at or --rhs.";
        }

        if (ignored is not [".rhs"])
        {
            note += " For other relations, signs or bounds, write the system as constraints.";
        }

        return note;
    }

    private static bool Disagrees(string stem, string extension, TableUse use)
    {
        if (!File.Exists(stem + extension))
        {
            return false;
        }

        if (Entries(stem + extension) is not { } entries)
        {
            return true;
        }

        // "*" is no bound. With no lower bound, the sign decides.
        var hasSigns = File.Exists(stem + ".sign");
        bool IsImplied(string lowerBound) => lowerBound switch
        {
            "0" => true,
            "1" => use.IsPositive,
            "*" => hasSigns,
            _ => false,
        };

        var agrees = extension switch
        {
            ".rel" => entries.All(relation => relation is "=" or "=="),
            ".sign" => entries.All(sign => sign is "1" or "+"),
            ".lb" => entries.All(IsImplied),
            ".ub" => entries.All(bound => bound == "*"),
            _ => use.RightHandSides.Any(given => entries.SequenceEqual(given.Select(entry => entry.Text()))),
        };
        return !agrees;
    }

    /// <summary>The words after the size line, or null if the file is not a list under a size line.</summary>
    private static string[]? Entries(string path)
    {
        try
        {
            // A pipe has the length 0, and opening it would wait for a writer.
            if (new FileInfo(Links.Resolve(path)).Length == 0)
            {
                return null;
            }

            var text = SystemFile.Read(path, Stream.Null).Text;
            var words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is not [var first, var second, .. var entries])
            {
                return null;
            }

            var hasSize = SizeLine.TryRead($"{first} {second}", out var rows, out var columns);
            return hasSize && entries.Length == (long)rows * columns ? entries : null;
        }
        catch (Exception exception) when (
            exception is IOException or UnauthorizedAccessException or CountingException or FaultException)
        {
            return null;
        }
    }
}
