using System.Reflection;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>The checkout that these tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } =
        typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "RepositoryRoot").Value!;

    public static IEnumerable<string> ManualPages => ["README.md", .. Files("docs", "*.md")];

    /// <summary>Paths from the root.</summary>
    public static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(Root, folder), pattern).Select(path => $"{folder}/{Path.GetFileName(path)}");

    public static string Read(string file) => File.ReadAllText(Path.Combine(Root, file));
}
