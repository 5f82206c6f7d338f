using VpfGenerators.Core.Tests.Questions;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Api;

/// <summary>Texts in which a name stands in place of a number, through the library.</summary>
public class OpenTextTests
{
    private const string Baskets = "x, y >= 0; p*x + q*y <= budget";

    [Theory]
    [MemberData(nameof(KnownOpenText.Names), MemberType = typeof(KnownOpenText))]
    public void Known_values_are_right(string name)
    {
        var known = KnownOpenText.All[name];
        var (constraints, of, parameters) = (known.Constraints, known.Of!, known.Parameters);
        Func<BigInteger[], string> Show(CountingFunction function) => at => $"{function.Evaluate(at)}";

        var evaluate = known.Question switch
        {
            "count" => Show(CountingFunction.FromConstraints(constraints, parameters, known.Modulus)),
            "sum" => Show(CountingFunction.FromSum(constraints, of, parameters)),
            "maximum" => at => $"{ExtremeFunction.FromMaximum(constraints, of, parameters).Evaluate(at)}",
            "mean" => RatioFunction.FromMean(constraints, of, parameters).At,
            _ => RatioFunction.FromProbability(constraints, of, parameters).At,
        };

        Assert.All(known.Values, each => Assert.Equal(each.Value, evaluate([.. each.At.Select(at => (BigInteger)at)])));
    }

    [Theory]
    [InlineData("0 <= x <= n; x % k = 0", 0)]
    [InlineData("0 <= x <= n; x % k = 0", -3)]
    [InlineData("0 <= x <= floor(n/k)", 0)]
    [InlineData("x >= 0; k*x <= n", 0)]
    [InlineData("x >= 0; k*x <= n", -1)]
    [InlineData("dice(k, 6) = n", -1)]
    [InlineData("d[1..3] in 1..n; highest(k, d[1..3]) > 2", 4)]
    [InlineData("0 <= x < n + 2^k", 1_000_000_000)]
    [InlineData("x[1..k] in 1..n; distinct(x[1..k])", 1_000_000_000_000)]
    public void A_value_that_makes_the_text_an_error_is_named_at_each_call(string text, long k)
    {
        var function = CountingFunction.FromConstraints(text, "n", "k");

        Assert.All(
            (Action[])
            [
                () => function.Evaluate(5, k), () => function.TryEvaluate([5, k], out _),
                () => function.SolutionsAt(5, k),
            ],
            call => Assert.Equal("k", Assert.Throws<ArgumentOutOfRangeException>(call).ParamName));
        Assert.True(function.Evaluate(5, 2) > 0);
    }

    [Theory]
    [InlineData("x % k = 0; x <= n", "VPF002")]
    [InlineData("x[1..k] >= n", "VPF002")]
    [InlineData("k*x <= n; x >= 0; x + ", "VPF010")]
    [InlineData("x[1..k] in 0..n; x[1] * x[1] < 9; k*y*y = 1", "VPF010")]
    [InlineData("0 <= x < n/2; x % k = 0", "VPF011")]
    [InlineData("0 <= x <= N; x % k = 0", "VPF012")]
    public void A_mistake_at_every_value_is_reported_when_the_text_is_read(string text, string id) => Assert.Equal(
        id, Assert.Throws<CountingException>(() => CountingFunction.FromConstraints(text, "n", "k")).Id);

    [Fact]
    public void Every_question_is_answered_as_loops_answer_it()
    {
        string[] names = ["p", "q", "budget"];
        var count = CountingFunction.FromConstraints(Baskets, names);
        var sum = CountingFunction.FromSum(Baskets, "x*y + x % q", names);
        var share = RatioFunction.FromProbability(Baskets, "q*x > y", names);
        var most = ExtremeFunction.FromMaximum(Baskets, "q*x + p*y", names);
        foreach (var (p, q, budget) in (ReadOnlySpan<(int, int, int)>)[(3, 5, 20), (7, 2, 31), (3, 5, 9)])
        {
            var all = Pairs(0, budget).Where(pair => (p * pair[0]) + (q * pair[1]) <= budget).ToList();

            Assert.Equal(all, count.SolutionsAt(p, q, budget));
            Assert.Equal(all.Sum(pair => (pair[0] * pair[1]) + (pair[0] % q)), sum.Evaluate(p, q, budget));
            Assert.Equal((double)all.Count(pair => q * pair[0] > pair[1]) / all.Count, share.Evaluate(p, q, budget));
            Assert.Equal(all.Max(pair => (q * pair[0]) + (p * pair[1])), most.Evaluate(p, q, budget));
        }
    }

    [Fact]
    public void An_unknown_with_a_short_range_is_a_factor_or_a_divisor_for_every_question()
    {
        const string Text = "w in -2..5; h in -2..n; w*h <= n; h % (w + 3) != 1; floor(h/(w + 4)) < 3";
        var count = CountingFunction.FromConstraints(Text, "n");
        var least = ExtremeFunction.FromMinimum(Text, "w*h - h", "n");
        var products = CountingFunction.FromConstraints("exists w, h: area = w*h; w in 1..3; h in 1..n", "n");
        foreach (var n in (int[])[0, 7, 30])
        {
            var all = Pairs(-2, 30).Where(pair => Holds(pair[0], pair[1], n)).ToList();

            Assert.Equal(all, count.SolutionsAt(n));
            Assert.Equal(all.Min(pair => (pair[0] * pair[1]) - pair[1]), least.Evaluate(n));
            var areas = Pairs(1, 30).Where(pair => pair[0] <= 3 && pair[1] <= n).Select(pair => pair[0] * pair[1]);
            Assert.Equal(areas.Distinct().Count(), products.Evaluate(n));
        }

        static bool Holds(long w, long h, int n) =>
            w <= 5 && h <= n && w * h <= n && (h + (2 * (w + 3))) % (w + 3) != 1 && h < 3 * (w + 4);
    }

    [Fact]
    public void A_solution_is_as_long_as_the_argument_says()
    {
        var words = CountingFunction.FromConstraints("c[1..length] in 0..2", "length");

        Assert.Equal(["c1", "c2"], words.SolutionsAt(2).Unknowns);
        Assert.Equal([0, 1, 2, 2], words.SolutionsAt(4)[9 + 6 + 2]);
    }

    [Fact]
    public void Threads_share_a_function_through_more_values_than_it_keeps()
    {
        var multiples = CountingFunction.FromConstraints("x[1] >= 0; x[1] <= n; y[k] = 0", "n", "k");

        Parallel.For(0, 3 * RecentValues<string>.MostResults, call =>
            Assert.Equal(call + 1, multiples.Evaluate(call, call * 7 % 400)));
    }

    [Fact]
    public void Only_so_many_results_are_kept_and_one_in_use_stays()
    {
        const int Most = RecentValues<string>.MostResults;
        var recent = new RecentValues<string>([1]);
        foreach (var key in Enumerable.Range(0, 3 * Most))
        {
            recent.Add([key + 5, key], $"{key}", bytes: 1);
            Assert.Equal("0", recent.Find((long[])[key, 0]));
        }

        int Kept() => Enumerable.Range(0, 3 * Most).Count(key => recent.Find((BigInteger[])[0, key]) is not null);
        Assert.Equal(Most, Kept());
        recent.Add([0, -1], "large", RecentValues<string>.MostBytes);
        Assert.Equal(0, Kept());
    }

    [Fact]
    public void A_cancelled_call_leaves_nothing_behind()
    {
        var baskets = CountingFunction.FromConstraints(Baskets, "p", "q", "budget");

        Assert.Throws<OperationCanceledException>(() => baskets.Evaluate([10, 5, 20], new CancellationToken(true)));
        Assert.Equal(9, baskets.Evaluate(10, 5, 20));
    }

    private static IEnumerable<long[]> Pairs(int low, int high) =>
        from first in Enumerable.Range(low, high - low + 1)
        from second in Enumerable.Range(low, high - low + 1)
        select (long[])[first, second];
}
