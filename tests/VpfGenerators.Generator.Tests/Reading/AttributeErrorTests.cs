using Microsoft.CodeAnalysis.CSharp;
using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reading;

public class AttributeErrorTests
{
    private const string Method = "public static partial long Count(long n);";

    [Theory]
    [InlineData("""VectorPartition("1 2", Modulus = «1»)""", "Modulus cannot be 1")]
    [InlineData("""CountSolutions("0 <= x < n", Modulus = «0»)""", "Modulus cannot be 0")]
    [InlineData("""Ehrhart("1 2", "1", Modulus = «long.MinValue»)""", "Modulus cannot be -9223372036854775808")]
    [InlineData("""VectorPartition("1 2", WorkLimit = «0»)""", "Write 1 or more")]
    [InlineData("""VectorPartition(«null!»)""", "neither null nor generated")]
    [InlineData("""Ehrhart("1 2", «null!»)""", "neither null nor generated")]
    [InlineData("""«Ehrhart»""", "either a matrix with its right-hand side or vertices")]
    [InlineData("""Ehrhart(Vertices = «null»)""", "either a matrix")]
    [InlineData("""Ehrhart("1 2", "1", Vertices = «"0; 1"»)""", "either a matrix")]
    [InlineData(
        """VectorPartition("1 2"), «CountSolutions("0 <= x < n")»""", "both [VectorPartition] and [CountSolutions]")]
    [InlineData("""Solutions("1 2")] [«VectorPartition("1 2")»""", "both [Solutions] and [VectorPartition]")]
    public void A_wrong_option_gets_one_error(string attribute, string phrase) =>
        AssertOnly($"[{attribute}] {Method}", "VPF008", phrase);

    [Theory]
    [InlineData("""«VectorPartition»""", "needs its text")]
    [InlineData("""«VectorPartition()»""", "needs its text")]
    [InlineData("""VectorPartition(«Missing»)""", "needs its text")]
    [InlineData("""VectorPartition(«12»)""", "needs its text")]
    [InlineData("""«Ehrhart("1 2")»""", "either a matrix")]
    [InlineData("""VectorPartition("1 2", Modulus = «Missing»)""", "The value of Modulus cannot be read")]
    [InlineData("""VectorPartition("1 2", Modulus = «"7"»)""", "The value of Modulus cannot be read")]
    [InlineData("""CountSolutions("0 <= x < n", Positive = «true»)""", "has no option Positive")]
    [InlineData("""VectorPartition("1 2"), «VectorPartition("1 3")»""", "can have only one body")]
    public void An_attribute_that_the_compiler_rejects_still_gives_a_body(string attribute, string phrase)
    {
        var run = AssertBesideCompiler($"[{attribute}] {Method}", "VPF008", phrase);
        Assert.DoesNotContain(run.CompilerDiagnostics, error => error.Id == "CS8795");
    }

    [Theory]
    [InlineData(
        """[VectorPartition("1 2 5", Modulus = 7)] public static partial bool Count(in long n, out long count);""")]
    [InlineData("""[NthSolution("0 <= i < j < n")] public static partial (int i, int j) At(int n, int index);""")]
    [InlineData(
        "namespace N.M { partial record struct R<T> { " +
        """[Ehrhart("1", "1")] private partial int F<U>(int t) where U : T; } }""")]
    public void No_keystroke_on_the_way_to_a_method_harms_another(string member)
    {
        const string Before = Source.Usings +
            """partial class Counts { [VectorPartition("1 2")] public static partial long Bystander(long n); }""";
        var (open, close) = member.StartsWith('[') ? ("partial class Typed {\n", "\n}") : ("\n", "");
        var run = GeneratorRun.Of(Before, BuildOptions.Modern);
        var expected = run.TextOf("Bystander");

        // Typed from the start, and with any one character missing.
        var typings = Enumerable.Range(0, member.Length).SelectMany(i => new[] { member[..i], member.Remove(i, 1) });
        foreach (var typed in typings)
        {
            run = run.Edit(Before + open + typed + close);
            Assert.True(
                run.Diagnostics.All(diagnostic => diagnostic.Id != "VPF009"),
                $"{typed}\n{string.Join('\n', run.Diagnostics)}");
            Assert.Equal(expected, run.TextOf("Bystander"));
        }
    }

    [Fact]
    public void An_older_language_is_told_what_to_set() => AssertReported(
        Source.InClass($"""[«VectorPartition("1 2")»] {Method}"""),
        "VPF008",
        "<LangVersion>9</LangVersion>",
        new() { Language = LanguageVersion.CSharp7_3 });

    [Fact]
    public void A_project_without_BigInteger_is_told_what_to_reference() => AssertReported(
        Source.InClass($"""[«VectorPartition("1 2")»] {Method}"""),
        "VPF008",
        "<Reference Include=\"System.Numerics\" />",
        new()
        {
            Framework =
            [
                .. Frameworks.Current
                    .Where(reference => !reference.Display!.Contains("Numerics", StringComparison.Ordinal)),
            ],
        });
}
