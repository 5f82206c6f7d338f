using VpfGenerators.CodeFixes;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.CodeFixes;

public class TextFixTests
{
    private const string Raw = "\"\"\"";

    [Theory]
    [InlineData(""" "x + {|VPF002:y|} <= n; x >= 0" """, """ "x + y <= n; x >= 0; y >= 0" """)]
    [InlineData(
        """ "x + {|VPF002:y|} \u2264 n\n" + @"x >= 0 # ""x"" only" """,
        """ "x + y \u2264 n\n" + @"x >= 0; y >= 0 # ""x"" only" """)]
    [InlineData(
        Raw + "\n  x + {|VPF002:y|} <= n\n  x >= 0\n  " + Raw, Raw + "\n  x + y <= n\n  x >= 0; y >= 0\n  " + Raw)]
    public Task A_missing_bound_is_added(string before, string after) => Fix(before, after, "Add the bound 'y >= 0'");

    [Theory]
    [InlineData(""" "x + y <= {|VPF012:N|}; x, y >= 0" """, """ "x + y <= n; x, y >= 0" """)]
    [InlineData(""" "-{|VPF012:N|} <= x\n" + "x <= 2N" """, """ "-n <= x\n" + "x <= 2n" """)]
    [InlineData(""" $"x >= {Zero}; x <= {|VPF012:N|}" """, """ $"x >= {Zero}; x <= n" """)]
    public Task A_misspelt_parameter_is_corrected_everywhere(string before, string after) =>
        Fix(before, after, "Change 'N' to 'n'");

    [Theory]
    [InlineData(""" "0 <= x {|VPF010:=<|} n" """, """ "0 <= x <= n" """)]
    [InlineData(""" "0 <= x < {|VPF011:n/2|}" """, """ "0 <= x < floor(n/2)" """)]
    public Task An_evident_edit_is_offered(string before, string after) => Fix(before, after);

    [Theory]
    [InlineData(
        """ "x + y = {|VPF016:Ten|}; 0 <= x, y <= n; " + "x < Ten" """,
        """ "x + y = {Ten}; 0 <= x, y <= n; " + "x < {Ten}" """)]
    [InlineData(""" "n - {Ten} <= x <= {|VPF016:Ten|}" """, """ "n - {Ten} <= x <= {Ten}" """)]
    [InlineData(
        """ $"n - {{Ten}} <= x <= {Zero} + {|VPF016:Ten|}" """, """ $"n - {{Ten}} <= x <= {Zero} + {{Ten}}" """)]
    public Task A_constant_gets_its_braces(string before, string after) => Fix(before, after, "Write '{Ten}'");

    [Theory]
    [InlineData(0, """ "dice(2, 6) = n" """)]
    [InlineData(1, """ "2*d6 = n; d6 in 1..6" """)]
    public Task An_ambiguous_text_has_a_fix_for_each_reading(int index, string after) =>
        new FixTest<TextFix>(Method(""" "{|VPF011:2d6|} = n; d6 in 1..6" """), Method(after))
        {
            CodeActionIndex = index,
        }.RunAsync();

    [Fact]
    public Task An_unknown_with_the_name_of_a_constant_can_be_renamed() =>
        new FixTest<TextFix>(Method(""" "n = 2{|VPF016:Ten|}" """), Method(""" "n = 2Ten_" """))
        {
            CodeActionIndex = 1,
        }.RunAsync();

    [Theory]
    [InlineData("d1 + ... + d7 = total; 1 <= d1, ..., d7 <= 6", 0, "d1 + ... + d7 = m; 1 <= d1, ..., d7 <= 6", "m")]
    [InlineData("0 <= i < j < n", 0, "0 <= i < j < m", "m")]
    [InlineData("a + b = total; a, b in 1..6", 1, "a + b = total; a, b in 1..6", "_m")]
    [InlineData("0 <= i < 9", 0, "0 <= i < 9", "_m")]
    public Task An_unused_parameter_goes_into_the_text_or_is_ignored(string text, int fix, string after, string name)
    {
        static string Counting(string text, string parameter) =>
            Source.InClass($"""[CountSolutions("{text}")] public static partial long Count(long {parameter});""");

        return new FixTest<TextFix>(Counting(text, "{|VPF015:m|}"), Counting(after, name))
        {
            CodeActionIndex = fix,
        }.RunAsync();
    }

    [Fact]
    public Task An_error_without_an_evident_edit_has_no_fix() =>
        Fix(""" "{|VPF010:x * y|} <= n" """, """ "{|VPF010:x * y|} <= n" """);

    [Fact]
    public Task A_constant_is_mended_in_the_file_that_defines_it()
    {
        static string Constants(string bounds) =>
            $$"""static class Systems { public const string Bounds = "{{bounds}}", All = "x + y <= n; " + Bounds; }""";

        var test = new FixTest<TextFix>(Method("{|VPF002:Systems.All|}"), Method("Systems.All"));
        test.TestState.Sources.Add(Constants("x >= 0"));
        test.FixedState.Sources.Add(Constants("x >= 0; y >= 0"));
        return test.RunAsync();
    }

    private static string Method(string argument) => Source.InClass($"""
        const string Zero = "0";
        const int Ten = 10;
        [CountSolutions({argument})] public static partial long Count(long n);
        """);

    private static Task Fix(string before, string after, string? title = null) =>
        new FixTest<TextFix>(Method(before), Method(after), title).RunAsync();
}
