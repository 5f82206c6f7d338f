using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.FourTiTwo;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// 4ti2 spreads a system over files with one stem: the matrix in p.mat, its relations in p.rel, the unknowns' signs in
/// p.sign, their bounds in p.lb and p.ub, and the right-hand side in p.rhs. Without --from, vpf counts by the matrix
/// alone, so it names the others where they state another system.
/// </summary>
internal static class CompanionFiles
{
    /// <summary>A note on the files beside a matrix that would change its count, or null if there are none.</summary>
    /// <param name="stem">The path of the matrix, without ".mat".</param>
    /// <param name="use">What the command line makes of the matrix.</param>
    public static string? Note(string stem, TableUse use)
    {
        var ignored = ProjectLists.Extensions.Where(extension => Disagrees(stem, extension, use)).ToList();
        if (ignored.Count == 0)
        {
            return null;
        }

        var reading = $"A in A x = b with x {(use.IsPositive ? ">" : "≥")} 0";
        var names = ignored.ConvertAll(extension => Path.GetFileName(stem) + extension);
        return $"read as {(use.IsVertices ? "points" : reading)}, without {Prose.List(names)}. " +
               $"For the whole project, add {ForeignFormat.FourTiTwo.Option()}.";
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
            var text = ProjectFiles.ReadCompanion(path).Text;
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
