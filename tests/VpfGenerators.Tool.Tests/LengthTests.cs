using System.Text.Json.Nodes;
using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public sealed class LengthTests
{
    private const string Bits = "b[1..n] in 0..1; b[i] + b[i+1] <= 1 for i in 1..n-1";
    private const string Walks = "s[1..n] in {-1, 1}; sum(s[1..i]) >= 0 for i in 1..n";

    [Theory]
    [InlineData(Bits, "n", "text", "f(n) =\n  f(n − 1) + f(n − 2) if n ≥ 2\n  [1, 2][n] if 0 ≤ n ≤ 1\n  1 otherwise")]
    [InlineData("dice(n, 6) = t", "n,t", "text",
        "Σ((−1)^j·C(n, j)·C(t − 6j − 1, n − 1) for j in 0..⌊(t − n)/6⌋) if n ≥ 1")]
    [InlineData("dice(n, 6) = t", "n,t", "latex", @"\sum_{j = 0}^{\lfloor (t - n)/6 \rfloor} (-1)^{j}\,\binom{n}{j}")]
    [InlineData("d[1..n] in 1..10; count(d[1..n] >= 8) >= k", "n,k", "text", "Σ(C(n, j)·3^j·7^(n − j) for j in k..n)")]
    [InlineData("x[1..n] in {0, 1, 3}; sum(x[1..n]) = t", "n,t", "text", "[z^t](z + z³ + 1)^n")]
    [InlineData(Bits, "n", "sympy", "MatPow(ImmutableMatrix([[0, 1], [1, 1]]), Max(n, 0))")]
    [InlineData("x[1..n] in {0, 1, 3}; sum(x[1..n]) = t", "n,t", "sympy", "binomial(0, t - ")]
    [InlineData(Walks, "n", "text", "a sum over the paths through 1 state with 1 total, layer by layer")]
    [InlineData(Bits, "n", "csharp", "internal sealed class RecurrenceCalculator")]
    public void The_formula_is_the_recurrence_or_the_sum(
        string text, string parameters, string format, string expected) =>
        Assert.Contains(
            expected, Run.Print("formula", text, "--params", parameters, "--format", format), StringComparison.Ordinal);

    [Theory]
    [InlineData(Bits, "(1 + z)/(1 − z − z²)")]
    [InlineData("k >= 0; step[1..k] in 1..3; sum(step[1..k]) = n", "1/(1 − z − z² − z³)")]
    [InlineData("b[1..2n] in 0..1; n % 2 = 0", "1/(1 − 16z²)")]
    [InlineData("dice(n, 6) = 3", "z + 2z² + z³")]
    public void The_series_is_that_of_the_recurrence(string text, string series) =>
        Assert.Equal(series, Run.Print("series", text, "--params", "n"));

    [Fact]
    public void The_JSON_of_a_recurrence_has_its_numbers()
    {
        var json = JsonNode.Parse(Run.Print("formula", Bits, "--params", "n", "--format", "json"))!;
        string[] Numbers(string name) => [.. json[name]!.AsArray().Select(number => (string)number!)];

        Assert.Equal("recurrence", (string?)json["form"]);
        Assert.Equal(
            ["0", "1", "1", "2", "1", "1"],
            [.. Numbers("start"), .. Numbers("before"), .. Numbers("terms"), .. Numbers("coefficients")]);
    }

    [Fact]
    public void A_far_term_needs_a_modulus()
    {
        const string Far = "n=1000000000000000000";
        Assert.Equal("889840849", Run.Print("count", Bits, "--at", Far, "--modulus", "1000000007"));
        Run.Of("count", Bits, "--at", Far).AssertFails("VPF006", "With a modulus it stays short.");
    }

    [Fact]
    public void What_the_layers_cannot_give_is_an_error_that_says_so()
    {
        Run.Of("series", Walks, "--params", "n").AssertFails("VPF008", "need not be a rational function");
        Run.Of("formula", Walks, "--params", "n", "--format", "sympy")
            .AssertFails("VPF008", "described and not written out");
    }
}
