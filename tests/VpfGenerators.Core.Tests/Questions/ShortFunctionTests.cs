using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Questions;

/// <summary>Tables and functions of short values. Each value is from a textbook or from counting by hand.</summary>
public class ShortFunctionTests
{
    private const string Prices = "let price[1..3] = {12, 7, 12}; ";

    [Theory]
    [InlineData(Prices + "k in -5..9; price[k] <= n", 12, 3)]
    [InlineData(Prices + "k >= 0; price[k] <= n", 7, 1)]
    [InlineData(Prices + "k in 0..4; x >= 0; price[k] * x <= n", 24, 3 + 4 + 3)]
    [InlineData(Prices + "k in 0..4; k = 0 or price[clamp(k, 1, 3)] > n", 7, 4)]
    [InlineData(Prices + "k in 0..4; price[k] > 0; not price[k] = n", 7, 2)]
    [InlineData(Prices + "0 <= x <= n; not exists k: x = price[k]", 20, 19)]
    [InlineData(Prices + "0 <= x < n; x = 0 or price[x % 3 + 1] = 7", 300, 101)]
    [InlineData(Prices + "1 <= x <= price[n]", 2, 7)]
    [InlineData(Prices + "k in 0..4; x in 1..99; x <= price[k] * n", 2, 24 + 14 + 24)]
    [InlineData("let t[2020..2021] = {366, 365}; 1 <= day <= t[n]", 2020, 366)]
    [InlineData("let t[1..2, 0..2] = {{1, 2, 3}, {4, 5, 6}}; i, j in -9..9; t[i, j] >= n", 3, 4)]
    [InlineData("let t[1..2, 0..2] = {1, 2, 3, 4, 5, 6}; i in 0..3; sum(t[i, 0..2]) >= n", 7, 1)]
    [InlineData("let t[1..3] = {0.5, 1.25, n}; k in 1..3; t[k] < 1.3", 1, 3)]
    [InlineData("x[k] = 1; k in 0..9; x[1..3] in 0..n", 2, 3 * 9)]
    [InlineData("x[k] = 1; k in 0..9; x1, x5 in 0..n", 2, 2 * 3)]
    [InlineData("x[1..3] in 0..1; k in 1..5; x[k] = 0; 0 <= y < k * n", 2, 4 * (2 + 4 + 6))]
    [InlineData("a[1..n] in 0..n + 1; a[a[i]] = i for i in 1..n", 5, 26)]
    [InlineData("1 <= c[1] < ... < c[n] <= 9", 4, 126)]
    [InlineData("1 <= c[1] < ... < c[n] <= 9", 1, 9)]
    [InlineData("d[1..6] in 1..6; count(distinct d[1..6]) = n", 3, 10_800)]
    [InlineData("1 <= x <= n; gcd(x, n) = 1", 1000, 400)]
    [InlineData("1 <= x <= n; gcd(x, 30) = 1", 3_000_000_000, 800_000_000)]
    [InlineData("1 <= x <= n; k in 2..3; gcd(x, k) = 1", 6000, 3000 + 4000)]
    [InlineData("a, b, c in 1..12; lcm(a, b, c) = n", 6, 49)]
    [InlineData("k in 0..40; x >= 1; 2^k * x <= n", 1024, 2047)]
    [InlineData("x, y in -30..30; x^2 + y^2 <= n", 100, 317)]
    [InlineData("0 <= b <= a <= 5; factorial(a - b) = n", 1, 11)]
    [InlineData("d[1..5] in 1..6; product(d[1..5]) = n", 4, 15)]
    [InlineData("1 <= x <= choose(n, 2)", 100, 4950)]
    public void A_count_is_the_known_one(string text, long n, long count) =>
        Assert.Equal(count, CountingFunction.FromConstraints(text, "n").Evaluate(n));

    [Theory]
    [InlineData("0 <= k <= 10", "choose(n, k)", 10, 1024)]
    [InlineData("-2 <= k <= 10", "choose(n, k)", 4, 16)]
    [InlineData("0 <= k <= 10", "choose(n, k) + 1", -1, 11)]
    [InlineData("0 <= k <= 6", "k * choose(n, k)^2", 6, 2772)]
    [InlineData("0 <= k <= n", "choose(n, k)", 40, 1L << 40)]
    [InlineData("-5 <= x <= n", "choose(x, 2)", 1000, 166_666_500)]
    [InlineData("0 <= x <= n; k in 1..2", "choose(2x + 1, k)", 2, 9 + 13)]
    [InlineData("0 <= k <= 5", "k > 3 ? choose(n, k) : 0", 6, 21)]
    [InlineData("k in 0..3; 0 <= x <= n", "2^k * x", 1000, 15 * 500_500)]
    [InlineData("k in 0..2; 0 <= x <= n", "x^k", 1000, 1001 + 500_500 + 333_833_500)]
    [InlineData("x[1..5] in 0..7; sum(x[1..5]) = 7", "product(choose(n, x[i]) for i in 1..5)", 12, 386_206_920)]
    [InlineData("r[1..13] in 0..4; sum(r[1..13]) = n", "product(choose(4, r[i]) for i in 1..13)", 13, 635_013_559_600)]
    [InlineData("r[1..3] in 0..n", "product(r[i] for i in 1..3 if r[i] > 0)", 2, 64)]
    public void A_sum_is_the_known_one(string text, string weight, long n, long sum) =>
        Assert.Equal(sum, CountingFunction.FromSum(text, weight, "n").Evaluate(n));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Multiplicities_go_with_unknowns_that_are_exchanged(int last)
    {
        var weight = $"2^d[1] * 2^d[2] * 2^({last} * d[3])";
        var sum = Asking.Sum(Strategies.Swept, "d[1..3] in 1..4; highest(2, d[1..3]) >= n", weight, "n");
        var rolls = Syntax.Reading.Box(3, 1, 4).Where(d => d.Sum() - d.Min() >= 6);

        Assert.Equal(rolls.Sum(d => 1 << (d[0] + d[1] + (last * d[2]))), sum.Evaluate(6));
    }

    [Fact]
    public void A_binomial_that_vanishes_does_not_hide_endless_solutions() => Assert.Equal(
        "VPF002",
        Assert.Throws<CountingException>(() => CountingFunction.FromSum("x <= n; k in 0..2", "choose(x, k)", "n")).Id);

    [Fact]
    public void An_argument_outside_its_table_is_named()
    {
        var count = CountingFunction.FromConstraints(Prices + "1 <= x <= price[item]", "item");

        Assert.Equal("item", Assert.Throws<ArgumentOutOfRangeException>(() => count.Evaluate(4)).ParamName);
    }

    [Fact]
    public void A_second_text_cannot_leave_its_table()
    {
        Assert.Equal("31/3", RatioFunction.FromMean(Prices + "k in 1..3", "price[k]").At());
        var error = Assert.Throws<CountingException>(() => RatioFunction.FromMean(Prices + "k in 0..3", "price[k]"));
        Assert.Equal("VPF011", error.Id);
    }

    [Fact]
    public void Solutions_and_extremes_take_tables_and_functions()
    {
        const string Text = Prices + "k in 0..5; x[1..2] in 1..9; gcd(x[1], x[2]) = k; price[k] < 2 * x[k]";
        var expected =
            from k in Enumerable.Range(1, 2)
            from x in Syntax.Reading.Box(2, 1, 9)
            where BigInteger.GreatestCommonDivisor(x[0], x[1]) == k && (k == 1 ? 12 : 7) < 2 * x[k - 1]
            select new long[] { k, x[0], x[1] };

        Assert.Equal(expected, CountingFunction.FromConstraints(Text).SolutionsAt().From(0));
        Assert.Equal(12 * 72, ExtremeFunction.FromMaximum(Text, "price[k] * lcm(x[1], x[2])").Evaluate());
    }
}
