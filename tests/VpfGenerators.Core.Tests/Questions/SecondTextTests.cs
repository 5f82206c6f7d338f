using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Questions;

/// <summary>How weights and events are read. In a faulty text, « and » surround what the error must point at.</summary>
public class SecondTextTests
{
    private const string Box = "1 <= x, y <= 999; 1 <= total <= 3; 1 <= d[1..3] <= 2; e3 = n";

    [Theory]
    [InlineData("«»", "VPF010", "There is no weight")]
    [InlineData("x + «z»", "VPF010", "'z' is neither an unknown of the constraints nor a parameter")]
    [InlineData("2«totl»", "VPF010", "Did you mean 'total'?")]
    [InlineData("2«xy»", "VPF010", "Write 'x*y' for the product")]
    [InlineData("«x» y", "VPF010", "Write '*' after 'x'")]
    [InlineData("«x»(x + 1)", "VPF010", "Write '*' after 'x'")]
    [InlineData("sum(«d[1..4]»)", "VPF010", "'d4' is neither")]
    [InlineData("sum(«d[i + 1]» for i in 1..3)", "VPF010", "Here i = 3")]
    [InlineData("x + «dice(2, 6)»", "VPF010", "only the constraints can")]
    [InlineData("x «>=» y", "VPF010", "count(a > b)")]
    [InlineData("x; «y»", "VPF010", "single value")]
    [InlineData("«x / y»", "VPF010", "no polynomial")]
    [InlineData("«2^(x - y)»", "VPF010", "no polynomial")]
    [InlineData("«x^»-1", "VPF010", "no polynomial")]
    [InlineData("«min(x * y, 3)»", "VPF010", "holds a product")]
    [InlineData("«x * y % 2»", "VPF010", "holds a product")]
    [InlineData("count(«x * y» > 2)", "VPF010", "not linear")]
    [InlineData("count(exists k: «k * y» = x)", "VPF010", "not linear")]
    [InlineData("count(«x/2» > 1)", "VPF011", "either an integer division or an exact one")]
    [InlineData("«2e3»", "VPF011", "either the number 2000")]
    [InlineData("«x^65»", "VPF006", "64 for the degree")]
    [InlineData("«x^(10^900)»", "VPF006", "64 for the degree")]
    [InlineData("«(x^8 + 1)^8 * y»", "VPF006", "64 for the degree")]
    public void A_faulty_weight_is_blamed(string marked, string id, string phrase) =>
        AssertBlamed(weight => RatioFunction.FromMean(Box, weight, "n"), marked, id, phrase);

    [Theory]
    [InlineData("«»", "VPF010", "There is no event")]
    [InlineData("«x + y»", "VPF010", "compared with nothing")]
    [InlineData("x + y >= «t»", "VPF010", "'t' is neither")]
    [InlineData("«x * y» >= n", "VPF010", "not linear")]
    public void A_faulty_event_is_blamed(string marked, string id, string phrase) =>
        AssertBlamed(condition => RatioFunction.FromProbability(Box, condition, "n"), marked, id, phrase);

    [Theory]
    [InlineData("«x * x» <= n", "VPF010", "not linear")]
    [InlineData("«x» <= n", "VPF002", "x has no lower bound")]
    public void Faulty_constraints_are_blamed(string marked, string id, string phrase)
    {
        AssertBlamed(constraints => CountingFunction.FromSum(constraints, "max(x, 1) * x", "n"), marked, id, phrase);
        AssertBlamed(constraints => CountingFunction.FromSum(constraints, "0", "n"), marked, id, phrase);
        AssertBlamed(constraints => RatioFunction.FromProbability(constraints, "x >= 0", "n"), marked, id, phrase);
    }

    [Fact]
    public void Either_text_may_hide_unknowns()
    {
        // 1, 2, 4 and 7 are the amounts that coins of 3 and 5 cannot pay.
        const string Payable = "exists a, b >= 0: 3a + 5b = x";
        Assert.Equal(5050 - 14, CountingFunction.FromSum($"x <= n; {Payable}", "x", "n").Evaluate(100));
        Assert.Equal(14, CountingFunction.FromSum("0 <= x <= n", $"x * count(!({Payable}))", "n").Evaluate(100));
        Assert.Equal(0.04, RatioFunction.FromProbability("1 <= x <= n", $"!({Payable})", "n").Evaluate(100));
    }

    [Fact]
    public void Weights_that_cancel_do_not_hide_endless_solutions() =>
        Assert.All(Strategies.All, strategy => Assert.Equal(
            "VPF002", Assert.Throws<CountingException>(() => Asking.Sum(strategy, "-1 <= a <= 1; x >= 0", "a")).Id));

    [Theory]
    [InlineData("x*(x + 1)/2 + n", "")]
    [InlineData("1/2 x + 0.25y^2 + n", "")]
    [InlineData("floor(x/2) + n", "")]
    [InlineData("x - y + n - n", "")]
    [InlineData("x", "VPF015")]
    public void Only_an_unused_parameter_gets_a_warning(string weight, string ids) => Assert.Equal(
        ids,
        string.Concat(RatioFunction.FromSum("1 <= x, y <= m", weight, "m", "n").Warnings.Select(fault => fault.Id)));

    [Theory]
    [InlineData("(x + y)/2 + n", "'floor((x + y)/2)' to round down")]
    [InlineData("sum(d[i]/2 for i in 1..3) + n", "'1/2 * d[i]' to keep")]
    [InlineData("x*y/2 + n", "cannot round a product")]
    public void A_division_that_may_be_meant_to_round_is_an_error(string weight, string phrase)
    {
        var error = Assert.Throws<CountingException>(() => RatioFunction.FromSum(Box, weight, "n"));
        Assert.Equal("VPF011", error.Id);
        Assert.Contains(phrase, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_system_gets_its_warning() => Assert.Contains(
        "the sum is always 0",
        Assert.Single(CountingFunction.FromSum("n < x < n", "x", "n").Warnings).Message,
        StringComparison.Ordinal);

    [Fact]
    public void An_integer_sum_refuses_a_fraction()
    {
        var error = Assert.Throws<CountingException>(() => CountingFunction.FromSum(Box, "1/6 x * (x + 1)"));

        Assert.Equal("VPF003", error.Id);
        Assert.Contains("RatioFunction.FromSum", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-x^2", -14)]
    [InlineData("2x^2 * 3", 84)]
    [InlineData("x^0 + 0 * x^2", 3)]
    [InlineData("x = 2 ? x^3 : -x * x", -2)]
    [InlineData("sum(x^k for k in 0..2 if x > k)", 17)]
    [InlineData("(x + 1)(x + 2)\n# pairs\n", 38)]
    public void A_weight_means_what_it_says(string weight, int sum) =>
        Assert.Equal(sum, CountingFunction.FromSum("1 <= x <= 3", weight).Evaluate());

    private static void AssertBlamed(Func<string, object> derive, string marked, string id, string phrase)
    {
        var text = Syntax.Reading.Unmarked(marked);

        var error = Assert.Throws<CountingException>(() => derive(text));

        Assert.Contains(phrase, error.Message, StringComparison.Ordinal);
        Assert.Equal((id, text), (error.Id, error.Text));
        Assert.Equal(marked, text.Insert(error.Position!.Value + error.Length, "»").Insert(error.Position.Value, "«"));
    }
}
