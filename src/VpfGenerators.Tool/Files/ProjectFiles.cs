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
        if (File.Exists(stem + Lattice))
        {
            throw new CountingException(
                FaultKind.InvalidOption,
                $"'{stem}{Lattice}' states a lattice, which is not supported. Give the project a {Matrix} file alone.");
        }

        // 4ti2 also takes the matrix from a file that is named by the bare stem.
        var isBare = !File.Exists(stem + Matrix) && File.Exists(stem);
        var matrix = SystemFile.Read(extension == Matrix ? path : isBare ? stem : stem + Matrix, Stream.Null);
        var companions = ProjectLists.Extensions.Where(other => Path.Exists(stem + other));
        matrix.Companions.AddRange(companions.Select(other => ReadCompanion(stem + other)));
        return matrix;
    }

    /// <summary>A pipe has the length 0, and opening it would wait for a writer that nobody has asked for.</summary>
    public static SystemFile ReadCompanion(string path)
    {
        var isEmpty = File.Exists(path) && new FileInfo(Links.Resolve(path)) is { Exists: true, Length: 0 };
        return isEmpty
            ? throw new CountingException(FaultKind.InvalidOption, $"'{path}' is empty. Fill it, or remove it.")
            : SystemFile.Read(path, Stream.Null);
    }

    public static ValueList<Companion> CompanionsOf(SystemFile? matrix) =>
        new((matrix?.Companions ?? []).Select(file => new Companion(file.Extension, file.Text)));
}
