using System.Formats.Tar;

namespace VpfGenerators.Benchmarks.Peers;

/// <summary>The last release, built from the checkout's history to serve as a baseline.</summary>
internal static class Release
{
    private const string Commit = "c89c15d";

    /// <summary>The path of the release's library.</summary>
    public static string Library => Built("VpfGenerators.Core");

    /// <summary>The path of the release's generator.</summary>
    public static string Generator => Built("VpfGenerators.Generator");

    /// <summary>The assembly of a project, which is built unless an earlier run has left it.</summary>
    private static string Built(string name)
    {
        var directory = Checkout.Scratch("release-" + Commit);
        var project = Path.Combine(directory, "src", name);
        var assembly = Path.Combine(project, "bin", "Release", "netstandard2.0", name + ".dll");
        if (!File.Exists(assembly))
        {
            var archive = Path.Combine(directory, "sources.tar");
            Execution.Require("git", "-C", Checkout.Root, "archive", "--output", archive, Commit);
            TarFile.ExtractToDirectory(archive, directory, overwriteFiles: true);
            Execution.Require(
                "dotnet", "build", project, "-c", "Release", "-p:RunAnalyzers=false", "--disable-build-servers");
        }

        return assembly;
    }
}
