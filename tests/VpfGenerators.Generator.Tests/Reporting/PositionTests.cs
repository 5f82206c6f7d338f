using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reporting;

public class PositionTests
{
    private const string Raw = "\"\"\"";

    [Theory]
    [InlineData(""" "1 2 «x» 0; 1 1 0 1" """)]
    [InlineData(""" "1\t2\u00A0\x20\U00000020\x0020 1\r\n1 1 «x»" """)]
    [InlineData(""" "1 «\u0078»; 1 1" """)]
    [InlineData(""" "# \U0001F600 \"\\ 😀\n1 «x»; 1 1" """)]
    [InlineData(""" @"1 & 2 \\ 1 & «x»" """)]
    [InlineData("@\"# \"\"sizes\"\"\r\n    1 2\r\n    «x» 1\"")]
    [InlineData(Raw + "1 2; 1 «x»" + Raw)]
    [InlineData(Raw + "\"1 & 2 \\\\ «x» & 1 # " + Raw + " here\"" + Raw)]
    [InlineData(Raw + "\n    1 2\n\n  \n      «x» 1\n    " + Raw)]
    [InlineData(Raw + "  \r\n\t1 «x»\r\n\r\n\t1 1\r\n\t" + Raw)]
    [InlineData(Raw + "\r\n  1 2\r\n  1 «x»\r\n  " + Raw)]
    [InlineData(""" "1 2; " + ("1 " + @"«x»") """)]
    [InlineData(""" "1 2; " + "«x» " + Row """)]
    [InlineData(""" matrix: ("1 2; «x» 1") """)]
    [InlineData(""" $"1 2; «x» 1" """)]
    [InlineData(""" $"{Row}; «x» 1" """)]
    [InlineData(""" $"{Row}\n\t«x» 1" """)]
    [InlineData(""" $@"{Row} \\ «x» 1" """)]
    [InlineData(""" $"1 1; {«Faulty»}" """)]
    [InlineData(""" $"{{{{1, 2}}, {{1, «x»}}}}" """)]
    [InlineData("$" + Raw + "{Row}; «x» 1" + Raw)]
    [InlineData("$" + Raw + "\n  1 «x»\n  {Row}\n  " + Raw)]
    [InlineData("$" + Raw + "\r\n  {Row}\r\n  1 «x»\r\n  " + Raw)]
    [InlineData(""" Row + "; «x» 1" """)]
    [InlineData(""" "1 1; " + «Faulty» """)]
    [InlineData("«Faulty»")]
    public void An_error_points_at_its_characters_where_the_argument_spells_them(string argument) => AssertOnly(
        $"""
        const string Row = "1 2", Faulty = "1 x";
        [VectorPartition({argument})] public static partial long Count(long a, long b);
        """,
        "VPF001",
        "'x' is not an integer",
        BuildOptions.Modern);

    [Theory]
    [InlineData(""" "1 2 3; «1 " + "1»" """)]
    [InlineData(""" "1 2 3; " + "«1 1»" + "" """)]
    public void An_error_may_span_several_literals(string argument) =>
        AssertOnly(
            $"[VectorPartition({argument})] public static partial long Count(long a, long b);",
            "VPF001",
            "row 2 has 2 entries");

    [Theory]
    [InlineData(""" "1 «x»", "1" """)]
    [InlineData(""" "1 1", "«x»" """)]
    [InlineData(""" rightHandSide: "«x»", matrix: "1 1" """)]
    [InlineData(""" rightHandSide: "1", matrix: "1 «x»" """)]
    [InlineData(""" Interior = true, Vertices = "0; «x»" """)]
    public void An_error_in_a_polytope_lies_in_the_right_argument(string arguments) =>
        AssertOnly($"[Ehrhart({arguments})] public static partial long Points(long t);", "VPF001", "'x' is not");

    [Fact]
    public void Methods_that_share_a_faulty_text_each_get_the_error()
    {
        var run = GeneratorRun.Of(Source.InClass("""
            [VectorPartition("1 x")] public static partial long First(long n);
            [VectorPartition("1 x")] public static partial long Second(long n);
            """));
        var lines = run.Diagnostics.Select(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line);
        Assert.Equal([3, 4], lines);
    }
}
