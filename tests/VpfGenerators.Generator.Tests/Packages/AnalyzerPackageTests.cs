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
            [
                "analyzers/dotnet/cs/VpfGenerators.CodeFixes.dll",
                "analyzers/dotnet/cs/VpfGenerators.Generator.dll",
                "ref/netstandard2.0/VpfGenerators.dll",
            ],
            files.Where(file => file.EndsWith(".dll", StringComparison.Ordinal)));
        var documents =
            new HashSet<string> { "README.md", "docs/diagnostics.md", "ref/netstandard2.0/VpfGenerators.xml" };
        Assert.Subset(files.ToHashSet(), documents);

        using var manifest = new StreamReader(package.GetEntry("VpfGenerators.nuspec")!.Open());
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_project_outside_the_checkout_builds_for_each_target_and_runs()
    {
        var calls = string.Join(", ", EveryForm.Calls.Select(call => $"Counts.{call.Method}({call.Argument})"));
        var project = feed.NewProject(
            "Consumer",
            """
            <TargetFrameworks>net10.0;net8.0;netstandard2.0;net472</TargetFrameworks>
            <LangVersion>9</LangVersion>
            <RollForward>Major</RollForward>
            """,
            ["VpfGenerators"],
            $$"""
            System.Console.Write(string.Join(" ", new object[] { {{calls}} }));
            static partial class Counts { {{EveryForm.Methods("n", withSpans: false)}} }
            """);
        Command.Dotnet(project, "build", "-c", "Release");

        foreach (var target in new[] { "net10.0", "net8.0" })
        {
            var output = Path.Combine(project, "bin", "Release", target);
            Assert.Empty(Directory.GetFiles(output, "VpfGenerators*"));
            var expected = string.Join(' ', EveryForm.Calls.Select(call => call.Count));
            Assert.Equal(expected, Command.Dotnet(output, "Consumer.dll"));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_misread_text_stops_the_build_once_and_links_to_its_page(bool runsAnalyzers)
    {
        var project = feed.NewProject(
            $"Lenient{runsAnalyzers}",
            "<TargetFramework>net10.0</TargetFramework><NoWarn>VPF016</NoWarn>",
            ["VpfGenerators"],
            """
            System.Console.Write(Counts.Split(20));
            static partial class Counts
            {
                const int Total = 10;
                [VpfGenerators.CountSolutions("x + y = Total; 0 <= x, y <= n")] public static partial long Split(int n);
            }
            """);
        var (exitCode, log, _) = Command.Run(
            Command.DotnetPath, project, "build", "-o", "out", $"-p:RunAnalyzers={runsAnalyzers}", "-tl:off");

        Assert.NotEqual(0, exitCode);
        Assert.Contains("error VPF016", log, StringComparison.Ordinal);
        Assert.Contains(" 1 Error(s)", log, StringComparison.Ordinal);
        Assert.Contains($"{PackedFeed.Address}/docs/diagnostics.md#vpf016", log, StringComparison.Ordinal);
    }

    [Fact]
    public void A_library_that_follows_the_readme_is_used_without_our_package()
    {
        Assert.Contains("dotnet add package VpfGenerators ", Repository.Read("README.md"), StringComparison.Ordinal);

        const string Name = "Coins";
        var ownFeed = feed.NewDirectory("own-feed");
        var library = feed.NewProject(
            Name,
            "<TargetFramework>net10.0</TargetFramework><OutputType>Library</OutputType>" +
            $"<Version>{PackedFeed.Version}</Version>",
            [],
            """
            public static partial class Coins
            {
                [VpfGenerators.VectorPartition("1 5 10 25")] public static partial long Change(long n);
            }
            """);
        Command.Dotnet(library, "add", "package", "VpfGenerators", "--version", PackedFeed.Version);
        Command.Dotnet(library, "pack", "-o", ownFeed);

        var user = feed.NewProject(
            "User", "<TargetFramework>net10.0</TargetFramework>", [Name], "System.Console.Write(Coins.Change(100));");
        var emptyCache = feed.NewDirectory("own-cache");
        Command.Dotnet(
            user, "build", "-o", "out", "--source", ownFeed, "-p:RestoreAdditionalProjectSources=",
            $"-p:RestorePackagesPath={emptyCache}");
        Assert.Equal("242", Command.Dotnet(user, "out/User.dll"));
    }

    /// <summary>The idle constant shows that the rules are on, and the program that it needs nothing of ours.</summary>
    [Fact]
    public void A_private_constant_in_braces_counts_as_used()
    {
        var project = feed.NewProject(
            "Tidy",
            """
            <TargetFramework>net10.0</TargetFramework>
            <EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>
            <TreatWarningsAsErrors>false</TreatWarningsAsErrors>
            """,
            [],
            """
            System.Console.Write(Counts.Split(20));
            static partial class Counts
            {
                const int Total = 10, Idle = 1;
                [VpfGenerators.CountSolutions("x + y = {Total}; 0 <= x, y <= n")]
                public static partial long Split(int n);
            }
            """);
        File.WriteAllText(
            Path.Combine(project, ".editorconfig"),
            "[*.cs]\ndotnet_diagnostic.IDE0051.severity = warning\ndotnet_diagnostic.CA1823.severity = warning\n");
        Command.Dotnet(project, "add", "package", "VpfGenerators", "--version", PackedFeed.Version);
        var log = Command.Dotnet(project, "build", "-o", "out");

        Assert.Matches("IDE0051.*Idle", log);
        Assert.DoesNotMatch("warning.*Total", log);
        Assert.Empty(Directory.GetFiles(Path.Combine(project, "out"), "VpfGenerators*"));
        Assert.Equal("11", Command.Dotnet(project, "out/Tidy.dll"));
    }
}
