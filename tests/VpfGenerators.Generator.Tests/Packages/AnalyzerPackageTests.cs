using System.IO.Compression;

namespace VpfGenerators.Generator.Tests.Packages;

[Collection(nameof(PackedFeed))]
public class AnalyzerPackageTests(PackedFeed feed)
{
    [Fact]
    public void The_package_has_its_documentation_and_nothing_to_deploy()
    {
        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"VpfGenerators.{PackedFeed.Version}.nupkg"));
        var files = package.Entries.Select(entry => entry.FullName).Order(StringComparer.Ordinal).ToList();
        Assert.Equal(
            ["analyzers/dotnet/cs/VpfGenerators.CodeFixes.dll", "analyzers/dotnet/cs/VpfGenerators.Generator.dll", "ref/netstandard2.0/VpfGenerators.dll"],
            files.Where(file => file.EndsWith(".dll", StringComparison.Ordinal)));
        Assert.Subset(files.ToHashSet(), new HashSet<string> { "README.md", "docs/diagnostics.md", "ref/netstandard2.0/VpfGenerators.xml" });

        using var manifest = new StreamReader(package.GetEntry("VpfGenerators.nuspec")!.Open());
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd(), StringComparison.Ordinal);
    }
}
