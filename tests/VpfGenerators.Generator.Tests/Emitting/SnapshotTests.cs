using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Shows a reviewer what a change does to the look of generated code. UPDATE_SNAPSHOTS=1 rewrites the files.
/// </summary>
public sealed class SnapshotTests
{
    private const string Paper =
        """[VectorPartition("1 2 1 0; 1 1 0 1")] public static partial long Count(long a, long b);""";

    [Theory]
    [InlineData("Paper", Paper)]
    [InlineData(
        "Coins", """[VectorPartition("1 2 5 10")] public static partial bool TryCount(int n, out int count);""")]
    [InlineData(
        "Pairs", """[NthSolution("0 <= i < j < n")] public static partial (long i, long j) At(long n, long index);""")]
    public void Generated_code_matches_its_snapshot(string name, string method)
    {
        var path = Path.Combine(
            Repository.Root, "tests", "VpfGenerators.Generator.Tests", "Emitting", "Snapshots", name + ".txt");
        var text = GeneratorRun.Of(Source.InClass(method)).Result.GeneratedSources
            .Single(source => source.HintName.StartsWith("Counts.", StringComparison.Ordinal))
            .SourceText.ToString();
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllText(path, text);
        }

        Assert.Equal(File.ReadAllText(path), text);
    }

    [Fact]
    public void The_readme_shows_what_its_example_becomes()
    {
        var readme = File.ReadAllText(Path.Combine(Repository.Root, "README.md"));
        var shown = readme.Split("```csharp\n")[2].Split("```")[0];
        Assert.Contains("return", shown, StringComparison.Ordinal);
        var generated = GeneratorRun.Of(Source.InClass(Paper)).Text;
        Assert.Contains(Unindented(shown), Unindented(generated), StringComparison.Ordinal);

        static string Unindented(string code) => string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries));
    }
}
