using System.Globalization;
using System.Xml.Linq;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Writing;

public class HoverTests
{
    private const string Halves = """[VectorPartition("1 2")] public static partial long Count(long n);""";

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
    [InlineData("""CountSolutions("x[1..6] in 1..12; highest(3, x[1..6]) = n")""", "a table of")]
    [InlineData("""VectorPartition("12223 12224 36674")""", "an unexpanded sum")]
    [InlineData("""CountSolutions("d1 + ... + d100 = n; 0 <= d1, ..., d100 <= 9")""", "a signed sum of")]
    public void A_long_formula_is_summarised(string attribute, string summary)
    {
        var hover = Hover($"[{attribute}] public static partial BigInteger Count(long n);");
        Assert.StartsWith("Their number is given by " + summary, hover[^1], StringComparison.Ordinal);
    }

    /// <summary>Editors that convert to Markdown would otherwise put its fence into a line of prose.</summary>
    [Fact]
    public void Code_stands_in_a_paragraph_of_its_own()
    {
        var blocks = Comment(Halves).Descendants("code").ToList();
        Assert.Equal(2, blocks.Count);
        Assert.All(blocks, code => Assert.Equal("para", code.Parent!.Name));
        Assert.All(blocks, code => Assert.Single(code.Parent!.Nodes()));
    }

    [Fact]
    public void The_formula_follows_a_users_comment_among_its_remarks()
    {
        var comment = Comment("""
            /// <summary>Mine &amp; <see cref="BigInteger"/>&#x2028;class.</summary>
            /// <remarks>More.</remarks>
            /// <param name="n">The total.</param>

            """ + Halves);

        Assert.StartsWith("Mine & ", comment.Element("summary")!.Value, StringComparison.Ordinal);
        Assert.Equal("T:System.Numerics.BigInteger", comment.Descendants("see").Single().Attribute("cref")!.Value);
        Assert.Equal("The total.", comment.Element("param")!.Value);
        Assert.Matches(@"(?s)^More\..*Their number is.*n/2", Assert.Single(comment.Elements("remarks")).Value);
    }

    [Fact]
    public void A_comment_that_is_inherited_stays_as_it_is() =>
        Assert.Equal("inheritdoc", Comment("/// <inheritdoc/>\n" + Halves).Elements().Single().Name);

    [Theory]
    [InlineData("""<param name="m">Renamed.</param>""")]
    [InlineData("""<summary><see cref="Missing"/><paramref name="m"/></summary>""")]
    [InlineData("<summary>Unclosed.")]
    public void A_slip_in_a_users_comment_is_reported_only_where_it_stands(string comment)
    {
        var run = GeneratorRun.Of(Source.InClass($"/// {comment}\n{Halves}"));
        var files = run.CompilerDiagnostics.Select(warning => warning.Location.SourceTree!.FilePath);
        Assert.Equal(["Source0.cs"], files.Distinct());
    }

    private static XElement Comment(string method)
    {
        var output = GeneratorRun.Of(Source.InClass(method)).Output;
        var symbol = output.GetTypeByMetadataName("Counts")!.GetMembers("Count").Single();
        var xml = symbol.GetDocumentationCommentXml(CultureInfo.InvariantCulture)!;
        return XElement.Parse(xml, LoadOptions.PreserveWhitespace);
    }

    private static string[] Hover(string method) => Comment(method).Element("summary")!.Value
        .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
