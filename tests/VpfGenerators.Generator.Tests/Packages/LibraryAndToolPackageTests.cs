using System.IO.Compression;
using System.Text.RegularExpressions;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Packages;

[Collection(nameof(PackedFeed))]
public partial class LibraryAndToolPackageTests(PackedFeed feed)
{
    [Fact]
    public void The_library_runs_its_manual_beside_generated_code()
    {
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "library.md"));
        var examples = string.Concat(CodeBlock().Matches(manual).Select(block => block.Groups[1].Value));

        // This formula is unexpanded, so the generator adds support classes that the library has too.
        var program = examples + """
            var atRunTime = CountingFunction.FromMatrix(Counts.Weights).Evaluate(123456789);
            Console.WriteLine(Counts.Knapsack(123456789) == atRunTime);   // True

            internal static partial class Counts
            {
                public const string Weights = "12223 12224 36674 61119 85569";

                [System.Runtime.CompilerServices.ModuleInitializer]
                public static void PrintUnicode() => Console.OutputEncoding = new System.Text.UTF8Encoding(false);

                [VectorPartition(Weights)]
                public static partial long Knapsack(long n);
            }
            """;
        var project = feed.NewProject(
            "Both", "<TargetFramework>net10.0</TargetFramework>", ["VpfGenerators", "VpfGenerators.Core"], program);

        var expected = PrintedValue().Matches(program).Select(value => value.Groups[1].Value);
        Assert.Equal(expected, Command.Dotnet(project, "run").TrimEnd('\n').Split('\n'));
    }

    [Fact]
    public void The_tool_installs_as_vpf()
    {
        var directory = feed.NewDirectory("tool");
        Command.Dotnet(
            directory, "tool", "install", "VpfGenerators.Tool", "--version", PackedFeed.Version,
            "--tool-path", ".", "--source", feed.Folder);
        Command Vpf(params string[] arguments) => Command.Run(Path.Combine(directory, "vpf"), directory, arguments);

        Assert.Equal(new Command(0, "11\n", ""), Vpf("count", "1 2 1 0; 1 1 0 1", "--at", "5,4"));
        Assert.Equal(new Command(0, "1/((1 − z)(1 − z²))\n", ""), Vpf("series", "1 2"));
        var printed = Vpf("formula", "12223 12224 36674", "--format", "csharp").Output;
        Assert.Contains("class TermTable", printed, StringComparison.Ordinal);
        Assert.Equal(1, Vpf("formula", "1 x").ExitCode);
    }

    [Theory]
    [InlineData("VpfGenerators.Core", "README.md", "lib/netstandard2.0/VpfGenerators.Core.xml")]
    [InlineData("VpfGenerators.Core", "lib/net8.0/VpfGenerators.Core.xml")]
    [InlineData("VpfGenerators.Tool", "README.md")]
    public void A_package_has_its_documentation(string name, params string[] files)
    {
        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"{name}.{PackedFeed.Version}.nupkg"));

        Assert.Subset(package.Entries.Select(entry => entry.FullName).ToHashSet(), files.ToHashSet());
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"Console\.WriteLine.*; +// (.*)")]
    private static partial Regex PrintedValue();
}
