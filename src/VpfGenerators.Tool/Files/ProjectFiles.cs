using VpfGenerators.Syntax;
using VpfGenerators.Syntax.FourTiTwo;

namespace VpfGenerators.Tool.Files;

/// <summary>The files of a 4ti2 project share a stem: p.mat, p.rel, p.sign, p.lb, p.ub and p.rhs.</summary>
internal static class ProjectFiles
{
    private const string Matrix = ".mat", Lattice = ".lat";

    /// <summary>The matrix, with the files beside it.</summary>
    /// <param name="path">The stem, as 4ti2 takes it, or any file of the project.</param>
    public static SystemFile Read(string path)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        var isMember = extension is Matrix or Lattice || ProjectLists.Extensions.Contains(extension);
        var stem = isMember ? path[..^extension.Length] : path;
        if (Find(stem, Lattice) is { } lattice)
        {
            throw new CountingException(
                FaultKind.InvalidOption,
                $"'{lattice}' states a lattice, which is not supported. Give the project a {Matrix} file alone.");
        }

        // 4ti2 also takes the matrix from a file that is named by the bare stem.
        var matrixPath = extension == Matrix ? path : Find(stem, Matrix) ?? (File.Exists(stem) ? stem : stem + Matrix);
        var matrix = SystemFile.Read(matrixPath, Stream.Null);
        var companions = ProjectLists.Extensions.Select(other => Find(stem, other)).OfType<string>();
        matrix.Companions.AddRange(companions.Select(ReadCompanion));
        return matrix;
    }

    /// <summary>A pipe has the length 0, and opening it would wait for a writer that nobody has asked for.</summary>
    public static SystemFile ReadCompanion(string path)
    {
        var target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        var isEmpty = (target ?? new FileInfo(path)) is FileInfo { Exists: true, Length: 0 };
        return isEmpty
            ? throw new CountingException(FaultKind.InvalidOption, $"'{path}' is empty. Fill it, or remove it.")
            : SystemFile.Read(path, Stream.Null);
    }

    public static ValueList<Companion> CompanionsOf(SystemFile? matrix) =>
        new((matrix?.Companions ?? []).Select(file => new Companion(file.Extension, file.Text)));

    /// <summary>A copy from Windows may have its extensions in capitals.</summary>
    private static string? Find(string stem, string extension) =>
        Array.Find([stem + extension, stem + extension.ToUpperInvariant()], Path.Exists);
}
