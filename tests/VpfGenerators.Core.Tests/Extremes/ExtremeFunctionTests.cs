using VpfGenerators.Derivation;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Extremes;

/// <summary>Minima and maxima in the library, against enumeration and tables.</summary>
public class ExtremeFunctionTests
{
    private const string Coins = "a + 3b + 4c = n; a, b, c >= 0";
    private const string Boxes = "6a + 9b + 20c = n; a, b, c >= 0";

    [Theory]
    [InlineData(Coins, "a + b + c", 6, 2L)]
    [InlineData(Coins, "a + b + c", 99, 25L)]
    [InlineData(Coins, "a + b + c", -1, null)]
    [InlineData(Boxes, "a + b + c", 43, null)]
    [InlineData(Boxes, "a + b + c", 44, 4L)]
    [InlineData(Boxes, "a + b + c", 1001, 52L)]
    [InlineData("3a + 5b >= n; a, b >= 0", "2a + 3b", 11, 7L)]
    [InlineData("3a + 5b >= n; a, b >= 0", "2a + 3b", -40, 0L)]
    [InlineData("x >= n; y >= x; z <= y", "x", -7, -7L)]
    [InlineData("x = 3 mod 7", "|x - n|", 1_000_000_000_000, 2L)]
    [InlineData("x >= n; not exists a, b >= 0: x = 5a + 8b", "x", 20, 22L)]
    [InlineData("x >= n; not exists a, b >= 0: x = 5a + 8b", "x", 28, null)]
    [InlineData("x[1..4] >= n; distinct(x[1..4])", "sum(i * x[i] for i in 1..4)", 1, 20L)]
    [InlineData("x[1..4] in 1..6; sum(x[1..4]) = n; distinct(x[1..4])", "highest(2, x[1..4])", 14, 9L)]
    [InlineData("0 <= x <= n or (y >= z; y + z >= 1; 4y - z <= 2)", "x", 5, 0L)]
    public void The_minimum_is_the_known_one(string constraints, string objective, long n, long? least) =>
        Assert.Equal(least, ExtremeFunction.FromMinimum(constraints, objective, "n").Evaluate(n));

    [Theory]
    [InlineData(100, 60, 132L)]
    [InlineData(3, 3, 0L)]
    [InlineData(57, 200, 84L)]
    [InlineData(-1, 5, null)]
    public void The_best_load_is_the_known_one(long weight, long room, long? worth)
    {
        var load = ExtremeFunction.FromMaximum(
            "7x + 11y + 4z <= weight; 3x + 2y + 5z <= room; x, y, z >= 0", "9x + 12y + 6z", "weight", "room");
        Assert.Equal(worth, load.Evaluate(weight, room));
    }

    [Fact]
    public void Arguments_may_have_any_size()
    {
        var n = BigInteger.Pow(10, 50) + 2;
        Assert.Equal((n + 3) / 4, ExtremeFunction.FromMinimum(Coins, "a + b + c", "n").Evaluate(n));
    }

    [Fact]
    public void Random_objectives_agree_with_enumeration_under_every_strategy()
    {
        var solvable = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var question = new RandomSystem(seed, SystemKinds.LongRanges, hides: seed % 4 == 0);
            var isMaximum = seed % 3 == 0;
            var best = question.Arguments.Select(n => question.Best(isMaximum, n)).ToList();
            foreach (var strategy in Strategies.All)
            {
                var function = Derive(question, isMaximum, strategy);
                var values = question.Arguments.Select(n => (long?)function.Evaluate(n[0]));
                var subject = $"{question} of \"{question.Objective}\" by {strategy.Name()}";
                Assert.True(values.SequenceEqual(best.Select(pair => pair.Value)), subject);
            }

            var automatic = Derive(question, isMaximum, Strategies.Usual);
            foreach (var (n, expected) in question.Arguments.Zip(best))
            {
                Assert.Equal(expected.Solutions, automatic.SolutionsAt(n[0]));
            }

            solvable += best[^1].Value is null ? 0 : 1;
        }

        Assert.InRange(solvable, 20, 40);
    }

    /// <summary>With positive prices and demands up to 30, no best solution has a value above 30.</summary>
    [Fact]
    public void Covering_problems_have_infinitely_many_solutions_and_a_cheapest()
    {
        var random = new Random(2004);
        for (var trial = 0; trial < 25; trial++)
        {
            int[] c = [.. Enumerable.Range(0, 6).Select(_ => random.Next(1, 8))];
            var text = $"{c[0]}x + {c[1]}y >= n; {c[2]}x + {c[3]}y >= m or x = 2y + 1; x, y >= 0";
            var function = ExtremeFunction.FromMinimum(text, $"{c[4]}x + {c[5]}y", "n", "m");
            foreach (var (n, m) in new[] { (0, 0), (-5, 9), (13, 4), (7, 30), (30, 29) })
            {
                var costs =
                    from x in Enumerable.Range(0, 32)
                    from y in Enumerable.Range(0, 32)
                    where (c[0] * x) + (c[1] * y) >= n && ((c[2] * x) + (c[3] * y) >= m || x == (2 * y) + 1)
                    select (c[4] * x) + (c[5] * y);
                Assert.Equal(costs.Min(), function.Evaluate(n, m));
            }
        }
    }

    [Fact]
    public void A_knapsack_of_thirty_items_agrees_with_its_table()
    {
        var random = new Random(2004);
        var items =
            Enumerable.Range(0, 30).Select(_ => (Weight: random.Next(1, 50), Worth: random.Next(1, 100))).ToList();
        string Sum(Func<(int Weight, int Worth), int> factor) =>
            string.Join(" + ", items.Select((item, i) => $"{factor(item)}*x[{i}]"));

        var constraints = $"x[0..29] in 0..1; {Sum(item => item.Weight)} <= n";
        var function = ExtremeFunction.FromMaximum(constraints, Sum(item => item.Worth), "n");
        var best = new int[900];
        foreach (var (weight, worth) in items)
        {
            for (var n = best.Length - 1; n >= weight; n--)
            {
                best[n] = Math.Max(best[n], best[n - weight] + worth);
            }
        }

        Assert.Equal(best, Enumerable.Range(0, best.Length).Select(n => (int)function.Evaluate(n)!));
    }

    [Theory]
    [InlineData("3a + 5b >= n; a, b >= 0", "2a + 3b", "VPF002", "no maximum, since it grows without end")]
    [InlineData("0 <= x <= n; y != x", "x + 2y - |y|", "VPF002", "y has no upper bound")]
    [InlineData("0 <= x, y <= n", "x * y", "VPF010", "not linear")]
    [InlineData("exists k: x = 2k; 0 <= x <= n", "k", "VPF010", "is hidden")]
    public void Errors_say_what_to_write(string constraints, string objective, string id, string phrase)
    {
        var error = Assert.Throws<CountingException>(() => ExtremeFunction.FromMaximum(constraints, objective, "n"));
        Assert.Contains(phrase, error.Message, StringComparison.Ordinal);
        Assert.Equal(id, error.Id);
    }

    [Fact]
    public void Decimal_prices_give_a_ratio_and_no_integer()
    {
        var cheapest = ExtremeFunction.FromMinimum("3a + 5b >= n; a, b >= 0; n <= 99", "2.49a + 3.99b", "n");

        Assert.Equal((897, 100), cheapest.EvaluateExactly(11));
        Assert.Equal((399, 50), cheapest.EvaluateExactly(10));
        Assert.Null(cheapest.EvaluateExactly(100));
        Assert.Equal([2, 1], cheapest.SolutionsAt(11)[0]);
        Assert.Equal("VPF003", Assert.Throws<CountingException>(() => cheapest.Evaluate(0)).Id);
    }

    [Fact]
    public void Infinitely_many_best_solutions_have_a_value_but_no_set()
    {
        var function = ExtremeFunction.FromMinimum("x >= n; y <= x", "x", "n");
        var error = Assert.Throws<CountingException>(() => function.SolutionsAt(3));
        Assert.Contains("y has no lower bound", error.Message, StringComparison.Ordinal);
        Assert.Equal(3, function.Evaluate(3));
    }

    [Fact]
    public void A_system_without_solutions_gets_a_warning()
    {
        var function = ExtremeFunction.FromMinimum("2x = 2n + 1", "x", "n");
        Assert.Equal("VPF014", Assert.Single(function.Warnings).Id);
        Assert.Null(function.Evaluate(1));
    }

    private static ExtremeFunction Derive(RandomSystem question, bool isMaximum, Strategy strategy)
    {
        var text = question.Text with
        {
            Question = isMaximum ? Question.Maximum : Question.Minimum,
            Of = question.Objective.Text,
        };
        return ExtremeFunction.Derive(text, new(), strategy, default);
    }
}
