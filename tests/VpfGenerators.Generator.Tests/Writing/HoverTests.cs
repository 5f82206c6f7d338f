using System.Globalization;
using System.Xml.Linq;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Writing;

public class HoverTests
{
    [Fact]
    public void The_example_shows_its_system_and_the_three_cases_of_the_paper()
    {
        var hover = Hover(
            """[VectorPartition("1 2 1 0; 1 1 0 1")] public static partial long Count(long a, long b);""");

        Assert.Subset(hover.ToHashSet(), new HashSet<string>
        {
            "x1 + 2x2 + x3 = a",
            "a²/4 + a + (7 + (−1)^a)/8 if 0 ≤ a ≤ b",
            "−a²/4 + ab − b²/2 + a/2 + b/2 + (7 + (−1)^a)/8 if b ≤ a ≤ 2b",
            "b²/2 + 3b/2 + 1 if 0 ≤ 2b ≤ a",
            "0 otherwise",
        });
    }

    [Fact]
    public void The_names_are_those_of_the_method() => Assert.Contains(
        "class − start if start < class",
        Hover("""
            [CountSolutions("start < x <= class; class > start")]
            public static partial long Count(long @class, long start);
            """));

    [Theory]
    [InlineData("""CountSolutions("0<=i<j<n # </code>")""", "Counts the integer solutions of", "0 ≤ i < j < n")]
    [InlineData("""Ehrhart(Vertices = "0; 2")""", "Counts the lattice points of", "the convex hull of (0), (2)")]
    public void The_system_is_shown_as_it_was_stated(string attribute, string purpose, string system) =>
        Assert.Equal([purpose, system], Hover($"[{attribute}] public static partial long Count(long n);")[..2]);

    [Fact]
    public void A_long_line_is_wrapped()
    {
        var hover = Hover("""[VectorPartition("1 5 10 25")] public static partial long Count(long cents);""");

        Assert.Contains(hover, line => line.Contains("[cents mod 25]", StringComparison.Ordinal));
        Assert.All(hover, line => Assert.InRange(line.Length, 1, 100));
    }

    [Theory]
    [InlineData("""VectorPartition("1 2 5 10 20 50 100 200 500 1000")""", "an expanded formula of 1 chamber")]
    [InlineData("""VectorPartition("12223 12224 36674")""", "an unexpanded sum")]
    [InlineData("""CountSolutions("d1 + ... + d100 = n; 0 <= d1, ..., d100 <= 9")""", "a signed sum of")]
    public void A_long_formula_is_summarised(string attribute, string summary)
    {
        var hover = Hover($"[{attribute}] public static partial BigInteger Count(long n);");
        Assert.StartsWith("Their number is given by " + summary, hover[^1], StringComparison.Ordinal);
    }

    private static string[] Hover(string method)
    {
        var output = GeneratorRun.Of(Source.InClass(method)).Output;
        var symbol = output.GetTypeByMetadataName("Counts")!.GetMembers("Count").Single();
        var xml = symbol.GetDocumentationCommentXml(CultureInfo.InvariantCulture)!;
        var summary = XElement.Parse(xml, LoadOptions.PreserveWhitespace).Element("summary")!;
        return summary.Value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }
}
