using VpfGenerators.Syntax.Counters.FourTiTwo;

namespace VpfGenerators.Tool.Files;

/// <summary>The files of a 4ti2 project share a stem: p.mat, p.rel, p.sign, p.lb, p.ub, p.rhs and p.lat.</summary>
internal static class ProjectFiles
{
    private const string Matrix = ".mat";

    /// <summary>Whether a path names a project that has more than the file of that name.</summary>
    /// <param name="path">The stem, as 4ti2 takes it, or any file of the project.</param>
    public static bool IsProject(string path)
    {
        var stem = StemOf(path);
        var hasMatrix = ExtensionOf(path) == Matrix || Find(stem, Matrix) is not null;
        if (stem == path && !File.Exists(path))
        {
            return hasMatrix;
        }

        // Beside p.mat, a file named p is something else. A lattice looks like a matrix, and is none.
        var belongs = stem == path ? !hasMatrix : hasMatrix || ExtensionOf(path) == ProjectLists.LatticeBasis;
        return belongs && CompanionPaths(stem).Any();
    }

    /// <summary>The matrix, with the files beside it.</summary>
    /// <param name="path">The stem, as 4ti2 takes it, or any file of the project.</param>
    public static SystemFile Read(string path)
    {
        var stem = StemOf(path);
        if (Find(stem, Matrix) is null && !File.Exists(stem) && Find(stem, ProjectLists.LatticeBasis) is { } lattice)
        {
            throw new CountingException(
                FaultKind.InvalidOption,
                $"'{lattice}' states a lattice, which is not enough here. Give the project a {Matrix} file.");
        }

        // 4ti2 also takes the matrix from a file that is named by the bare stem.
        var matrixPath = Find(stem, Matrix) ?? (File.Exists(stem) ? stem : stem + Matrix);
        var matrix = SystemFile.Read(ExtensionOf(path) == Matrix ? path : matrixPath, Stream.Null);
        matrix.Companions.AddRange(CompanionPaths(stem).Select(ReadCompanion));
        matrix.IsProject = true;
        return matrix;
    }

    /// <summary>A pipe has the length 0, and opening it would wait for a writer that nobody has asked for.</summary>
    private static SystemFile ReadCompanion(string path)
    {
        var target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        var isEmpty = (target ?? new FileInfo(path)) is FileInfo { Exists: true, Length: 0 };
        return isEmpty
            ? throw new CountingException(FaultKind.InvalidOption, $"'{path}' is empty. Fill it, or remove it.")
            : SystemFile.Read(path, Stream.Null);
    }

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static string StemOf(string path)
    {
        var extension = ExtensionOf(path);
        return extension == Matrix || ProjectLists.Extensions.Contains(extension) ? path[..^extension.Length] : path;
    }

    private static IEnumerable<string> CompanionPaths(string stem) =>
        ProjectLists.Extensions.Select(extension => Find(stem, extension)).OfType<string>();

    /// <summary>A copy from Windows may have its extensions in capitals.</summary>
    private static string? Find(string stem, string extension) =>
        Array.Find([stem + extension, stem + extension.ToUpperInvariant()], Path.Exists);
}
