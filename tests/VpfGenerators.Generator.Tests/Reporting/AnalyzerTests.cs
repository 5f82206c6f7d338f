using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Reporting;

/// <summary>
/// Who reports what in an editor. That the two together say what a build says, <see cref="MarkedSource"/> checks.
/// </summary>
public sealed class AnalyzerTests
{
    private const string Count = "public static partial long Count(long n);";

    [Theory]
    [InlineData("""[VectorPartition("1 x")] """ + Count, "VPF001")]
    [InlineData("""[CountSolutions("x + y <= n; x >= 0")] """ + Count, "VPF002")]
    [InlineData("""[NthSolution("0 <= i < j < n")] public static partial (int i, int k) At(int n, int m);""", "VPF003")]
    [InlineData("""[SumOver("0 <= x <= n", "1/2 x")] """ + Count, "VPF003")]
    [InlineData("""[VectorPartition("1 2")] public static long Count(long n) => 0;""", "VPF004")]
    [InlineData("""[VectorPartition("1 2; 3 4")] """ + Count, "VPF005")]
    [InlineData("""[VectorPartition("1 2", Modulus = 1)] """ + Count, "VPF008")]
    [InlineData("""[CountSolutions("0 <= x <=")] """ + Count, "VPF010")]
    [InlineData("""[CountSolutions("0 <= x[1..n] <= {Missing}")] """ + Count, "VPF010")]
    [InlineData("""[CountSolutions("0 <= x <= 9; exists k: x = 2k")] """ + Count, "VPF015")]
    [InlineData("""const int Top = 1; [CountSolutions("n <= x <= Top")] """ + Count, "VPF016")]
    [InlineData("""[SolutionIndex("0 <= i < j < 9")] public static partial int F(int i, int j);""", "VPF018")]
    public void What_needs_no_derivation_comes_from_the_analyzer_alone(string member, string id)
    {
        var run = EditorRun.Of(Source.InClass(member));
        Assert.Equal(id, Assert.Single(run.OfAnalyzer).Id);
        Assert.Empty(run.OfGenerator);
    }

    [Fact]
    public void What_needs_a_derivation_comes_from_the_generator_alone()
    {
        var run = EditorRun.Of(Source.InClass("""[CountSolutions("n < x < n")] """ + Count));
        Assert.Equal("VPF014", Assert.Single(run.OfGenerator).Id);
        Assert.Empty(run.OfAnalyzer);
    }

    [Fact]
    public void Sound_methods_get_nothing() => Assert.Empty(EditorRun.Of(Source.InClass(EveryForm.Methods("n"))).All);

    [Fact]
    public void An_error_shows_while_the_generated_code_is_that_of_the_saved_text()
    {
        var saved = GeneratorRun.Of(Source.InClass("""[VectorPartition("1 2")] """ + Count)).Output;
        var typed = BuildOptions.Default.Compile(Source.InClass("""[VectorPartition("1 2 x")] """ + Count));
        var stale = typed.AddSyntaxTrees(saved.SyntaxTrees.Skip(1));
        Assert.Equal("VPF001", Assert.Single(EditorRun.Analyze(stale)).Id);
    }

    /// <summary>With this work limit, either takes very long. The wait only guards against a hang.</summary>
    [Theory]
    [InlineData("sum(t[i, 1..9]) = n for i in 1..9; sum(t[1..9, j]) = n for j in 1..9; t[1..9, 1..9] >= 0")]
    [InlineData("0 <= x, y <= n; not exists a, b, c, d, e, f >= 0: " +
        "x = 1009a + 2003b + 3001c + 4001d + 5003e + 6007f and y = 911a + 13b + 7001c + 457d + 89e + 9001f")]
    public async Task The_analyzer_gives_up_on_heavy_work(string text)
    {
        var source = Source.InClass($"""[CountSolutions("{text}", WorkLimit = 100000)] {Count}""");
        var analysis = Task.Run(() => EditorRun.Analyze(BuildOptions.Default.Compile(source)));
        Assert.Empty(await analysis.WaitAsync(TimeSpan.FromMinutes(2)));
    }

    [Theory]
    [InlineData("dotnet_analyzer_diagnostic.category-VpfGenerators.severity = error", DiagnosticSeverity.Error)]
    [InlineData("dotnet_analyzer_diagnostic.category-VpfGenerators.severity = none", DiagnosticSeverity.Hidden)]
    [InlineData("dotnet_analyzer_diagnostic.severity = suggestion", DiagnosticSeverity.Info)]
    [InlineData("dotnet_analyzer_diagnostic.category-Style.severity = none", DiagnosticSeverity.Warning)]
    [InlineData(
        "dotnet_analyzer_diagnostic.category-VpfGenerators.severity = none\ndotnet_diagnostic.VPF014.severity = error",
        DiagnosticSeverity.Error)]
    public Task A_warning_follows_the_severity_of_its_category(string settings, DiagnosticSeverity severity)
    {
        var test = new CSharpSourceGeneratorTest<CountingGenerator, DefaultVerifier>
        {
            TestCode = Source.InClass("""[CountSolutions("{|#0:n < x < n|}")] """ + Count),
            ReferenceAssemblies = new("net10.0"),
            TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck,
        };
        test.TestState.AdditionalReferences.AddRange([.. Frameworks.Current, Frameworks.Attributes]);
        test.TestState.AnalyzerConfigFiles.Add(("/.editorconfig", $"root = true\n[*.cs]\n{settings}\n"));
        test.ExpectedDiagnostics.Add(new DiagnosticResult("VPF014", severity).WithLocation(0));
        return test.RunAsync();
    }
}
