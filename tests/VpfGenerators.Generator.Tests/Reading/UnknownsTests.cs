using Microsoft.CodeAnalysis;
using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reading;

public class UnknownsTests
{
    private const string Triples = "0 <= i <= j <= k < n";

    [Fact]
    public void The_listed_parameters_are_ranked_in_the_order_of_the_list()
    {
        var built = GeneratedAssembly.Build(Source.InClass($"""
            [SolutionIndex("{Triples}", Unknowns = "i, j, k")]
            public static partial int Plain(int n, int i, int j, int k);
            [SolutionIndex("{Triples}", Unknowns = "k, j, i")]
            public static partial long Reversed(long i, int j, in int k, long n);
            [SolutionIndex("0 <= d1 <= ... <= d3 < n", Unknowns = "d1, ..., d3")]
            public static partial int Dots(int n, int d1, int d2, int d3);
            [SolutionIndex("0 <= class <= x <= total < n", Unknowns = "class, x, total")]
            public static partial int Awkward(int n, int @class, int x, int total);
            [SolutionIndex("1 1 1 1", Unknowns = "a, b, c, d")]
            public static partial int Columns(int n, int a, int b, int c, int d);
            """));
        var range = Enumerable.Range(-1, 6).ToList();
        var box = (from i in range from j in range from k in range select (i, j, k)).ToList();
        var solutions = box.FindAll(point => point.i >= 0 && point.i <= point.j && point.j <= point.k && point.k < 4);
        var reversed = solutions.OrderBy(point => (point.k, point.j, point.i)).ToList();

        Assert.Equal(14, built.Count("Plain", 4, 1, 2, 3));
        foreach (var (i, j, k) in box)
        {
            var index = solutions.IndexOf((i, j, k));
            Assert.All(["Plain", "Dots", "Awkward"], method => Assert.Equal(index, built.Count(method, 4, i, j, k)));
            Assert.Equal(index, built.Count("Columns", 3, i, j - i, k - j, 3 - k));
            Assert.Equal(reversed.IndexOf((i, j, k)), built.Count("Reversed", i, j, k, 4));
        }

        Assert.Empty(built.Run.Diagnostics);
        Assert.Contains(
            "It ranks (k, j, i) in lexicographic order, for the given n.", built.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Triples, "", "int n, int i, int j, int k", "with commas between them")]
    [InlineData(Triples, "i j k", "int n, int i, int j, int k", "with commas between them")]
    [InlineData(Triples, "i, j,", "int n, int i, int j, int k", "with commas between them")]
    [InlineData(Triples, "i, j, j", "int n, int i, int j, int k", "'j' twice")]
    [InlineData(Triples, "i, j, K", "int n, int i, int j, int k", "Did you mean 'k'?")]
    [InlineData(Triples, "i, j, k", "int n, int[] solution", "leave Unknowns out")]
    [InlineData(Triples, "i, j", "int n, int i, int j", "'k' is an unknown of the constraints")]
    [InlineData(Triples, "i, j, k, m", "int n, int i, int j, int k, int m", "'m', which the constraints never name")]
    [InlineData("1 2 3", "i, j", "int n, int i, int j", "the matrix has 3 columns")]
    public void A_wrong_list_is_an_error(string text, string list, string parameters, string phrase) => AssertOnly(
        $"""[SolutionIndex("{text}", Unknowns = «"{list}"»)] public static partial int F({parameters});""",
        "VPF008",
        phrase);

    [Fact]
    public void An_unknown_is_an_int_or_a_long() => AssertOnly(
        """[SolutionIndex("0 <= i < n", Unknowns = "i")] public static partial int F(int n, «byte i»);""",
        "VPF003",
        "int or long");

    [Theory]
    [InlineData(Triples, "int n, int i, int j, int «k»", "i, j, k")]
    [InlineData(Triples, "int i, int j, int n, int «k»", "i, j, k")]
    [InlineData("0 <= i < j < 10", "int i, int «j»", "i, j")]
    [InlineData("x + y = n; x, y >= 0", "int n, long x, long «y»", "x, y")]
    [InlineData("0 <= i <= floor(j/2); j < n", "int n, int i, int «j»", "i, j")]
    public void Ranking_the_last_of_several_needs_the_option(string text, string parameters, string list)
    {
        var member = $"""[SolutionIndex("{text}")] public static partial int F({parameters});""";
        var run = AssertOnly(member, "VPF018", $"Add Unknowns = \"{list}\"");
        Assert.Equal(DiagnosticSeverity.Error, run.Diagnostics[0].Severity);
    }

    [Fact]
    public void The_last_parameter_can_be_ranked_alone()
    {
        var built = GeneratedAssembly.Build(
            Source.InClass(
                $"""
                [SolutionIndex("{Triples}", Unknowns = "k")] public static partial int F(int n, int i, int j, int k);
                """));

        Assert.Equal(1, built.Count("F", 4, 1, 2, 3));
        Assert.Contains("It ranks k alone, for the given n, i and j.", built.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"0 <= k < n\"", "int n, int k")]
    [InlineData("\"lo <= x <= hi; x % 3 = 1\"", "int lo, int hi, int x")]
    [InlineData("\"0 <= i < j < n\"", "int n, int i, int solution")]
    [InlineData("\"0 <= i < j < n\", Unknowns = \"j\"", "int n, int i, int j")]
    [InlineData("\"0 <= i < j < n\"", "int n, (int i, int j) pair")]
    public void A_plain_signature_needs_no_option(string arguments, string parameters)
    {
        var source = Source.InClass($"[SolutionIndex({arguments})] public static partial int F({parameters});");
        Assert.Empty(GeneratorRun.Of(source).Diagnostics);
    }
}
