using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Formulas;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Questions;

/// <summary>Sums, means and probabilities with textbook values, among them some that no loop reaches.</summary>
public class KnownSumTests
{
    private const string ChangeFor = "p + 5k + 10d + 25q = n; p, k, d, q >= 0";

    [Theory]
    [InlineData("1 <= x < n; x % 3 == 0 || x % 5 == 0", "x", "1000", "233168")]
    [InlineData("1 <= x < n; x % 3 == 0 || x % 5 == 0", "x", "1000000000000", "233333333333166666666668")]
    [InlineData("0 <= k < n", "(n - k - 1) + 2(n - k - 1)^2", "10", "615")]
    [InlineData("1 <= a, b <= 6", "a - b + n", "-2", "-72")]
    [InlineData("i, j, k >= 0; i + j + k <= n", "i * j * k", "1000000", "1388893055548611090277783333350000")]
    [InlineData("x, y >= 0; x + y <= n", "x^20 * y", "37", "143479467216660294044639806815765")]
    [InlineData("-10 <= x <= n", "floor((x + n)/2) * x", "37", "20812")]
    [InlineData("0 <= i, j < n", "|i - j|", "100000", "333333333300000")]
    [InlineData(ChangeFor, "q", "999", "1359250")]
    [InlineData("1 <= k <= n", "k*(k + 1)/2", "1000", "167167000")]
    [InlineData("0 <= a, b <= n", "(a + b)*(a - b + 1)/2", "3", "24")]
    [InlineData("1 <= x <= 3", "x * floor(n/1000003)", "5000015", "30")]
    public void A_sum_has_its_known_value(string constraints, string weight, string argument, string sum) =>
        Assert.Equal(Big(sum), CountingFunction.FromSum(constraints, weight, "n").Evaluate(Big(argument)));

    [Theory]
    [InlineData("1 <= a, b, c, d <= n", "a + b + c + d - min(a, b, c, d)", 6, "15869/1296")]
    [InlineData("1 <= a, b, c, d <= n", "highest(3, a, b, c, d)", 9, "38629/2187")]
    [InlineData("a + b = 10; c + d = 7; a + c = n; a, b, c, d >= 0", "a^2", 8, "51/2")]
    [InlineData("1 <= d[1..10] <= 10", "count(d[1..10] >= n)", 8, "3")]
    [InlineData("1 <= d[1..10] <= 10", "count(d[1..10] >= 8)^2 + n", 0, "111/10")]
    [InlineData("1 <= d[1..12] <= n", "count(d[1..12] >= 8)", 1000, "2979/250")]
    [InlineData("1 <= d[1..400] <= 6", "(sum(d[1..400]) - n)^2", 1400, "3500/3")]
    [InlineData("1 <= d[1..100] <= n", "sum(d[i]^2 for i in 1..100)", 6, "4550/3")]
    [InlineData("1 <= d[1..100] <= 6; sum(d[1..100]) = n", "d[7]", 250, "5/2")]
    public void A_mean_has_its_known_value(string constraints, string weight, int argument, string mean) =>
        Assert.Equal(mean, RatioFunction.FromMean(constraints, weight, "n").At(argument));

    [Theory]
    [InlineData("1 <= a, b, c <= 6; 1 <= d, e <= 10", "a + b + c > d + e + t", 0, "509/1200")]
    [InlineData("1 <= a, b <= 6; a = 6 or b = 6", "a + b >= t", 10, "5/11")]
    [InlineData("1 <= a, b <= 6; a = 6 or b = 6", "a + b >= t", 13, "0")]
    [InlineData("total = dice(3, 6)", "total in {t, 11}", 10, "1/4")]
    public void A_probability_has_its_known_value(string constraints, string condition, int argument, string chance) =>
        Assert.Equal(chance, RatioFunction.FromProbability(constraints, condition, "t").At(argument));

    [Fact]
    public void Four_hundred_dice_have_a_probability_though_neither_count_is_a_double()
    {
        var ways = Deriving.Series(Enumerable.Repeat(1, 400), 2001, most: 5);
        var favourable = ways.Skip(1500 - 400).Aggregate(BigInteger.Add);
        var all = BigInteger.Pow(6, 400);

        var chance = RatioFunction.FromProbability("1 <= d1, ..., d400 <= 6", "d1 + ... + d400 >= t", "t");

        var (numerator, denominator) = chance.EvaluateExactly(1500);
        Assert.Equal(favourable * denominator, numerator * all);
        Assert.Equal((double)(favourable >> 900) / (double)(all >> 900), chance.Evaluate(1500), 1e-17);
        Assert.Equal(1, chance.Evaluate(400));
    }

    [Fact]
    public void The_best_ten_of_twenty_dice_have_the_mean_that_their_order_statistics_give()
    {
        // Among the best ten, min(10, m) dice show at least v if m of all twenty do.
        BigInteger Share(int v, int m) =>
            Math.Min(10, m) * Integers.Binomial(20, m) * BigInteger.Pow(7 - v, m) * BigInteger.Pow(v - 1, 20 - m);
        var total = Enumerable.Range(1, 6).SelectMany(_ => Enumerable.Range(0, 21), Share).Aggregate(BigInteger.Add);

        var (numerator, denominator) = RatioFunction.FromMean("1 <= d[1..20] <= 6", "highest(10, d[1..20])")
            .EvaluateExactly();

        Assert.Equal(total * denominator, numerator * BigInteger.Pow(6, 20));
    }

    [Theory]
    [InlineData("x[1..12] >= 0; x[1..12] <= cap; sum(x[1..12]) = n", "x[5]", "n cap", "7000 1000", 12)]
    [InlineData(
        "t[1..4, 1..4] >= 0; sum(t[i, 1..4]) = n for i in 1..4; sum(t[1..4, j]) = n for j in 1..4",
        "t[2, 3]", "n", "999", 4)]
    public void Interchangeable_unknowns_share_their_total(
        string text, string weight, string names, string at, int shares)
    {
        BigInteger[] arguments = [.. at.Split(' ').Select(Big)];
        var count = CountingFunction.FromConstraints(text, names.Split(' ')).Evaluate(arguments);

        var sum = CountingFunction.FromSum(text, weight, names.Split(' ')).Evaluate(arguments);

        Assert.True(count > 1_000_000_000);
        Assert.Equal(count * arguments[0], sum * shares);
    }

    [Fact]
    public void A_knapsack_with_large_weights_is_summed_without_tables()
    {
        const string Load = "12223a + 12224b + 36674c + 61119d";
        var count = CountingFunction.FromConstraints($"{Load} = n; a, b, c, d >= 0", "n");

        var sum = CountingFunction.FromSum($"{Load} = n; a, b, c, d >= 0", "c - 1", "n");

        // A solution with c items of the third kind is one of n − j·36674 for each j from 1 to c.
        const long N = 30_000_000;
        var expected = Enumerable.Range(1, (int)(N / 36674)).Sum(j => (long)count.Evaluate(N - (j * 36674L)));
        Assert.Equal(CountingForm.Unexpanded, sum.Form);
        Assert.Equal(expected - count.Evaluate(N), sum.Evaluate(N));
    }

    [Fact]
    public void The_parts_of_all_partitions_are_counted_as_the_divisors_say()
    {
        const int N = 60;
        var partitions = Deriving.Series(Enumerable.Range(1, 30), N + 1);
        var uses =
            from part in Enumerable.Range(1, 30)
            from j in Enumerable.Range(1, N / part)
            select partitions[N - (j * part)];

        var parts = CountingFunction.FromSum("sum(k * x[k] for k in 1..30) = n; x[1..30] >= 0", "sum(x[1..30])", "n");

        Assert.Equal(uses.Aggregate(BigInteger.Add), parts.Evaluate(N));
    }

    [Fact]
    public void The_highest_degree_gives_the_sum_of_powers()
    {
        var expected = Enumerable.Range(-20, 51).Aggregate(BigInteger.Zero, (sum, k) => sum + BigInteger.Pow(k, 64));

        Assert.All(
            [Strategies.Usual, Strategies.Unexpanded],
            strategy => Assert.Equal(expected, Asking.Sum(strategy, "-20 <= k <= n", "k^64", "n").Evaluate(30)));
    }

    [Fact]
    public void A_product_of_many_dependent_forms_needs_few_moments()
    {
        var weight = string.Join(" * ", Enumerable.Range(1, 24).Select(k => $"(x + {k}y)"));
        BigInteger Product(int x, int y) =>
            Enumerable.Range(1, 24).Aggregate(BigInteger.One, (all, k) => all * (x + (k * y)));
        var points = from x in Enumerable.Range(0, 6) from y in Enumerable.Range(0, 6 - x) select Product(x, y);

        var sum = CountingFunction.FromSum("x, y >= 0; x + y <= n", weight, "n");
        Assert.Equal(points.Aggregate(BigInteger.Add), sum.Evaluate(5));
    }

    [Fact]
    public void A_sum_has_a_modulus_chambers_and_solutions()
    {
        var sum = CountingFunction.FromSum("0 <= x <= n", "1 - x", ["n"], modulus: 7);

        Assert.Equal([1, 1, 0, 5, 2], Enumerable.Range(0, 5).Select(n => (int)sum.Evaluate(n)));
        Assert.Single(sum.Chambers);
        Assert.Equal(5, sum.SolutionsAt(4).Count);
        Assert.IsType<Piecewise>(Asking.Sum(Strategies.Unexpanded, ChangeFor, "q", "n").Expand().Formula);
        Assert.Equal(184, Asking.Sum(Strategies.Unexpanded, ChangeFor, "q", "n").Expand().Evaluate(100));
    }

    [Fact]
    public void A_sum_of_fractions_is_zero_without_solutions()
    {
        var sum = RatioFunction.FromSum("1 <= x <= n", "0.5x^2", "n");

        Assert.Equal(["0", "1/2", "5/2", "7"], Enumerable.Range(0, 4).Select(n => sum.At(n)));
    }

    private static BigInteger Big(string digits) => BigInteger.Parse(digits, provider: null);
}
