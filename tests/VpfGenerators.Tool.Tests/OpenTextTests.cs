using VpfGenerators.Tests;
using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

/// <summary>Texts in which a name stands in place of a number.</summary>
public class OpenTextTests
{
    private const string Baskets = "x, y >= 0; p*x + q*y <= budget";

    [Theory]
    [MemberData(nameof(KnownOpenText.Names), MemberType = typeof(KnownOpenText))]
    public void Known_values_are_printed(string name)
    {
        var known = KnownOpenText.All[name];
        var points = string.Join("; ", known.Values.Select(each => string.Join(',', each.At)));
        string[] of = known.Of is null ? [] : ["--of", known.Of];
        string[] modulus = known.Modulus is null ? [] : ["--modulus", $"{known.Modulus}"];
        string[] at = known.Parameters is [] ? [] : ["--params", string.Join(',', known.Parameters), "--at", points];

        Assert.Equal(
            string.Join('\n', known.Values.Select(each => each.Value)),
            Run.Print([known.Question, known.Constraints, .. at, .. of, .. modulus]));
    }

    [Theory]
    [InlineData("count")]
    [InlineData("list")]
    [InlineData("sample", "--seed", "1", "--count", "5")]
    [InlineData("sum", "--of", "x*y")]
    [InlineData("mean", "--of", "x")]
    [InlineData("probability", "--of", "x > y")]
    [InlineData("maximum", "--of", "2x + 3y", "--solution")]
    public void A_command_prints_what_it_does_with_the_numbers_written_in(params string[] command) => Assert.Equal(
        Run.Print([.. command, "x, y >= 0; 3x + 5y <= budget", "--at", "budget=22"]),
        Run.Print([.. command, Baskets, "--at", "p=3,q=5,budget=22"]));

    [Fact]
    public void A_table_runs_through_a_length() => Assert.Equal(
        "n,count\n1,1\n2,3\n3,3\n4,1",
        Run.Print("table", "dice(n, 6) = 4", "--at", "n=1..4", "--format", "csv"));

    [Theory]
    [InlineData("formula")]
    [InlineData("formula", "--format", "csharp")]
    public void A_command_that_needs_a_formula_says_what_to_do(params string[] command) =>
        Run.Of([.. command, Baskets, "--params", "p,q,budget"]).AssertFails("VPF020", "'p in 1..8'");

    [Fact]
    public void An_unknown_length_cannot_be_listed() =>
        Run.Of("list", "size in 1..2; item[1..size] in 0..1").AssertFails("VPF010", "serves only a count");

    [Fact]
    public void A_short_range_has_a_formula() =>
        Assert.Contains("k = 2", Run.Print("formula", "x >= 0; k*x <= n; k in 1..2", "--params", "n,k"));

    [Fact]
    public void A_value_that_makes_the_text_an_error_is_named() =>
        Run.Of("count", Baskets, "--at", "p=3,q=0,budget=22").AssertFails("VPF002", "q = 0");
}
