using System.Reflection;

namespace VpfGenerators.Benchmarks;

/// <summary>Paths in the checkout that this program was built from.</summary>
internal static class Checkout
{
    public static string Root { get; } =
        typeof(Checkout).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "RepositoryRoot").Value!;

    public static string Source(string path) => Path.Combine(Root, "tests", "VpfGenerators.Benchmarks", path);

    public static string Artifact(string path) => Path.Combine(Root, "artifacts", path);

    /// <summary>A directory for intermediate files, which stay there to be read.</summary>
    public static string Scratch(string name) =>
        Directory.CreateDirectory(Artifact(Path.Combine("benchmark", name))).FullName;
}
