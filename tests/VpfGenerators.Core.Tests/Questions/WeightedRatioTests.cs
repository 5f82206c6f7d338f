using VpfGenerators.Arithmetic;

namespace VpfGenerators.Core.Tests.Questions;

/// <summary>Means and probabilities whose solutions have weights.</summary>
public class WeightedRatioTests
{
    private const string Pairs = "x in -2..3; 0 <= y <= n";

    private static readonly Dictionary<string, Func<int, int, int, int>> Weights = new()
    {
        ["y"] = (x, y, n) => y,
        ["y * (n - y) + 1"] = (x, y, n) => (y * (n - y)) + 1,
        ["x^2 * (y + 1)"] = (x, y, n) => x * x * (y + 1),
        ["x * (x - 1)"] = (x, y, n) => x * (x - 1),
        ["x*x - x + 1"] = (x, y, n) => (x * x) - x + 1,
        ["(x > 0 ? 3 : 1) * max(y, 2)"] = (x, y, n) => (x > 0 ? 3 : 1) * Math.Max(y, 2),
        ["choose(y, 2) * (5 - y) * (x + 2)"] = (x, y, n) => y * (y - 1) / 2 * (5 - y) * (x + 2),
        ["3 - y"] = (x, y, n) => 3 - y,
        ["9 - x * y"] = (x, y, n) => 9 - (x * y),
        ["(y - 4) * (y - 6) * (x + 2)"] = (x, y, n) => (y - 4) * (y - 6) * (x + 2),
    };

    public static TheoryData<string> WeightTexts => [.. Weights.Keys];

    [Theory]
    [MemberData(nameof(WeightTexts))]
    public void A_call_gives_the_weighted_ratio_unless_a_weight_is_negative(string weight)
    {
        var mean = RatioFunction.FromMean(Pairs, "x * y + 1", ["n"], weight);
        var chance = RatioFunction.FromProbability(Pairs, "x + y >= 2", ["n"], weight: weight);
        foreach (var n in Enumerable.Range(2, 6))
        {
            var pairs = (
                from x in Enumerable.Range(-2, 6)
                from y in Enumerable.Range(0, n + 1)
                select (X: x, Y: y, Weight: Weights[weight](x, y, n))).ToList();
            if (pairs.Exists(pair => pair.Weight < 0))
            {
                Assert.Equal("n", Assert.Throws<ArgumentOutOfRangeException>(() => mean.Evaluate(n)).ParamName);
                Assert.Throws<ArgumentOutOfRangeException>(() => chance.Evaluate(n));
                continue;
            }

            string Share(int sum) => Rational.Of(sum, pairs.Sum(pair => pair.Weight)).ToString();
            Assert.Equal(Share(pairs.Sum(pair => pair.Weight * ((pair.X * pair.Y) + 1))), mean.At(n));
            Assert.Equal(Share(pairs.Where(pair => pair.X + pair.Y >= 2).Sum(pair => pair.Weight)), chance.At(n));
        }
    }

    [Fact]
    public void A_weight_may_be_a_fraction() =>
        Assert.Equal("5/6", RatioFunction.FromMean("x in 1..2", "1/2 x", weight: "0.3 x").At());

    [Fact]
    public void Weights_that_are_all_zero_leave_no_value() => Assert.Throws<InvalidOperationException>(() =>
        RatioFunction.FromMean("0 <= x <= n", "x", ["n"], "x").Evaluate(0));

    [Theory]
    [InlineData("0 <= x <= 6; x % n = 0", "5")]
    [InlineData("0 <= x <= 6; x % n = 0; n in 1..4", "5")]
    [InlineData("d[1..n] in 0..1; x = sum(d[1..n])", "2")]
    public void An_argument_in_place_of_a_number_keeps_the_weights(string text, string meanAtThree)
    {
        Assert.Equal(meanAtThree, RatioFunction.FromMean(text, "x", ["n"], "x").At(3));
        Assert.Throws<ArgumentOutOfRangeException>(() => RatioFunction.FromMean(text, "x", ["n"], "x - n + 2").At(3));
    }

    [Theory]
    [InlineData("x in -1..3", "x", "is negative for a solution")]
    [InlineData("x, y in 1..1000", "5 - x*y + x*x", "has a negative term")]
    [InlineData("x in 1..3", "x * z", "'z' is neither")]
    public void A_fault_lies_in_the_weight(string text, string weight, string phrase)
    {
        var error = Assert.Throws<CountingException>(() => RatioFunction.FromProbability(text, "x > t", ["t"], weight));
        Assert.Contains(phrase, error.Message, StringComparison.Ordinal);
        Assert.Equal(weight, error.Text);
    }

    [Fact]
    public void The_value_of_a_mean_may_be_labelled_weight() =>
        Assert.Equal("2", RatioFunction.FromMean("x in 1..3", weight: "x", workLimit: 2).At());
}
