using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Packages;

[Collection(nameof(PackedFeed))]
public partial class LibraryAndToolPackageTests(PackedFeed feed)
{
    [Fact]
    public void The_library_runs_its_manual_beside_generated_code()
    {
        var readme = Using().Replace(Repository.Read("build/packages/VpfGenerators.Core.md"), "");
        var manual = Repository.Read("docs/library.md") + readme;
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

    /// <summary>
    /// The installer takes the package that the first names for the platform, and else the one for any.
    /// </summary>
    [Fact]
    public void The_tool_has_a_portable_package_for_any_other_platform()
    {
        string PathOf(string name) => Path.Combine(feed.Folder, $"{name}.{PackedFeed.Version}.nupkg");
        using var pointer = ZipFile.OpenRead(PathOf("VpfGenerators.Tool"));
        var file = pointer.Entries.Single(entry => entry.Name == "DotnetToolSettings.xml");
        using var settings = new StreamReader(file.Open());
        Assert.Contains("Id=\"VpfGenerators.Tool.any\"", settings.ReadToEnd(), StringComparison.Ordinal);

        var directory = feed.NewDirectory("portable");
        ZipFile.ExtractToDirectory(PathOf("VpfGenerators.Tool.any"), directory);
        var program = Directory.GetFiles(directory, "VpfGenerators.Tool.dll", SearchOption.AllDirectories).Single();
        Assert.Equal("11\n", Command.Dotnet(directory, program, "count", "1 2 1 0; 1 1 0 1", "--at", "5,4"));
    }

    [Theory]
    [InlineData("VpfGenerators.Core", "docs/library.md", "lib/netstandard2.0/VpfGenerators.Core.xml")]
    [InlineData("VpfGenerators.Core", "lib/net8.0/VpfGenerators.Core.xml")]
    [InlineData("VpfGenerators.Tool", "docs/tool.md")]
    public void A_package_has_its_documentation(string name, params string[] files)
    {
        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"{name}.{PackedFeed.Version}.nupkg"));

        Assert.Subset(package.Entries.Select(entry => entry.FullName).ToHashSet(), files.ToHashSet());
    }

    [Theory]
    [InlineData("VpfGenerators")]
    [InlineData("VpfGenerators.Core")]
    [InlineData("VpfGenerators.Tool")]
    public void A_package_page_has_an_icon_and_a_readme_that_needs_no_other_file(string name)
    {
        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"{name}.{PackedFeed.Version}.nupkg"));
        string Read(string file)
        {
            using var reader = new StreamReader(package.GetEntry(file)!.Open());
            return reader.ReadToEnd();
        }

        var (manifest, readme) = (Read(name + ".nuspec"), Read("README.md"));
        Assert.Contains("<icon>icon.png</icon>", manifest, StringComparison.Ordinal);
        Assert.Contains("<readme>README.md</readme>", manifest, StringComparison.Ordinal);
        Assert.Equal("PNG", Read("icon.png")[1..4]);
        Assert.StartsWith($"# {name}\n", readme, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\]\((?!https://)|<img|<a ", readme);
        Assert.NotNull(package.GetEntry("docs/" + PageName().Match(readme).Value));
    }

    [Theory]
    [InlineData("VpfGenerators")]
    [InlineData("VpfGenerators.Core")]
    [InlineData("VpfGenerators.Tool.any")]
    public void Each_assembly_has_a_strong_name_and_its_symbols(string name)
    {
        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"{name}.{PackedFeed.Version}.nupkg"));
        var assemblies = package.Entries.Where(entry => OurAssembly().IsMatch(entry.Name)).ToList();
        Assert.NotEmpty(assemblies);
        Assert.All(assemblies, entry =>
        {
            using var bytes = new MemoryStream();
            entry.Open().CopyTo(bytes);
            bytes.Position = 0;
            using var image = new PEReader(bytes);
            Assert.False(image.GetMetadataReader().GetAssemblyDefinition().PublicKey.IsNil);
            Assert.True(image.PEHeaders.CorHeader!.Flags.HasFlag(CorFlags.StrongNameSigned));
            var debugData = image.ReadDebugDirectory().Select(data => data.Type);
            Assert.Contains(DebugDirectoryEntryType.EmbeddedPortablePdb, debugData);
        });
    }

    [GeneratedRegex(@"^VpfGenerators.*\.dll$")]
    private static partial Regex OurAssembly();

    [GeneratedRegex(@"\w+\.md")]
    private static partial Regex PageName();

    [GeneratedRegex("^using .*", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"Console\.WriteLine.*; +// (.*)")]
    private static partial Regex PrintedValue();
}
