using System.IO.Compression;
using VpfGenerators.Generator.Tests.Harness;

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

    [Fact]
    public void A_project_outside_the_checkout_builds_for_each_target_and_runs()
    {
        var project = feed.NewProject(
            "Consumer",
            """
            <TargetFrameworks>net10.0;net8.0;netstandard2.0;net472</TargetFrameworks>
            <LangVersion>9</LangVersion>
            <RollForward>Major</RollForward>
            """,
            ["VpfGenerators"],
            $$"""
            System.Console.Write(string.Join(" ", new object[] { {{string.Join(", ", EveryForm.Calls.Select(call => $"Counts.{call.Method}({call.Argument})"))}} }));
            static partial class Counts { {{EveryForm.Methods("n", withSpans: false)}} }
            """);
        Command.Dotnet(project, "build", "-c", "Release");

        foreach (var target in new[] { "net10.0", "net8.0" })
        {
            var output = Path.Combine(project, "bin", "Release", target);
            Assert.Empty(Directory.GetFiles(output, "VpfGenerators*"));
            Assert.Equal(string.Join(' ', EveryForm.Calls.Select(call => call.Count)), Command.Dotnet(output, "Consumer.dll"));
        }
    }
}
