using VpfGenerators.Systems;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>What happens to a text when its parameter gets another name.</summary>
public class UnusedParameterTests
{
    [Theory]
    [InlineData("d1 + ... + d7 = #; 1 <= d1, ..., d7 <= 6")]
    [InlineData("# = a + b + c; 1 <= a <= b <= c < a + b")]
    [InlineData("3d6 = #")]
    [InlineData("x + y = #; x, y >= 0")]
    [InlineData("a + b = #; # >= 0; a, b in 1..6")]
    public void A_total_that_would_be_counted_over_is_an_error(string pattern)
    {
        var text = Named(pattern, "total");
        var error = Assert.Throws<CountingException>(() => CountingFunction.FromConstraints(text, "goal"));

        Assert.Equal("VPF015", error.Id);
        Assert.Equal(Named(pattern, "goal"), Apply(Constraints(text, "goal").Warnings[0].Fix!, text));
    }

    [Theory]
    [InlineData("0 <= i < j < #")]
    [InlineData("0 <= i, j < 9; |i - j| <= #")]
    [InlineData("0 <= i < floor(#/2)")]
    [InlineData("dice(2, #) = 7")]
    [InlineData("count(d[1..3] >= 5) >= #; d[1..3] in 1..6")]
    public void The_first_fix_puts_the_new_name_into_the_text(string pattern)
    {
        var text = Named(pattern, "n");
        var warning = Assert.Single(Constraints(text, "size").Warnings);

        Assert.Equal(Named(pattern, "size"), Apply(warning.Fix!, text));
    }

    [Fact]
    public void An_endless_count_offers_the_parameter_first()
    {
        const string Text = "0 <= i < j < n";
        var error = Constraints(Text, "size").Explain(new UnboundedException([0, 0, 1]));

        Assert.Equal("0 <= i < j < size", Apply(error.Fix!, Text));
    }

    [Theory]
    [InlineData("a + b = total; a, b in 1..6", "_goal")]
    [InlineData("y in 0..1; x[i] <= n for i in 1..0", "n")]
    public void A_parameter_may_be_idle_on_purpose(string text, string parameter) =>
        Assert.Empty(Constraints(text, parameter).Warnings);

    private static string Named(string pattern, string name) => pattern.Replace("#", name, StringComparison.Ordinal);
}
