using VpfGenerators.Core.Tests.Questions;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Derivation;

/// <summary>Problems with a short textbook solution, at sizes where the elimination alone gives out.</summary>
public class CliffTests
{
    [Theory]
    [InlineData("dice(750, 6) = n", 750, 6, 750)]
    [InlineData("dice(400, 6) - dice(350, 6) = n", 750, 6, 400 - (6 * 350))]
    [InlineData("x[1..300] in 0..1; sum(x[1..300]) = -n", 300, 2, 0)]
    public void A_long_sum_is_a_sum_of_binomials(string text, int count, int faces, int least)
    {
        var function = CountingFunction.FromConstraints(text, "n");
        var sign = text.EndsWith("-n", StringComparison.Ordinal) ? -1 : 1;
        var ways = Deriving.Series(Enumerable.Repeat(1, count), length: 900, most: faces - 1);

        Assert.Empty(function.Warnings);
        Assert.Equal(0, function.Evaluate(sign * (least - 1)));
        Assert.All([0, 1, 7, 150, 899], more => Assert.Equal(ways[more], function.Evaluate(sign * (least + more))));
    }

    [Fact]
    public void A_long_sum_without_upper_bounds_is_one_binomial()
    {
        var function = CountingFunction.FromConstraints("x[1..300] >= 1; sum(x[1..300]) <= a - b; b >= 0", "a", "b");

        Assert.Contains("C(", function.ToString());
        Assert.Equal(Integers.Binomial(1000, 300), function.Evaluate(1003, 3));
        Assert.Equal((1, 0, 0), (function.Evaluate(300, 0), function.Evaluate(299, 0), function.Evaluate(999, -1)));
    }

    [Fact]
    public void A_long_sum_on_a_sublattice_is_no_binomial()
    {
        var formula = Reading.Constraints("x[1..300] >= 0; sum(x[1..300]) <= n; x1 % 2 = 0").Derive();
        var ways = Deriving.Series([2, .. Enumerable.Repeat(1, 300)], length: 10);
        Assert.All(ways.Index(), entry => Assert.Equal(entry.Item, formula.At(entry.Index)));
    }

    [Fact]
    public void Distinct_cards_that_are_only_counted_go_in_rising_order()
    {
        const string Hands = "c[1..8] in 1..60; distinct(c[1..8])";
        var lands = Enumerable.Range(3, 6).Select(k => Integers.Binomial(26, k) * Integers.Binomial(34, 8 - k));
        var odds = RatioFunction.FromProbability(Hands, "count(c[1..8] <= 26) >= 3").EvaluateExactly();

        Assert.Equal(lands.Aggregate(BigInteger.Add) * odds.Denominator, Integers.Binomial(60, 8) * odds.Numerator);
        Assert.Equal("52/15", RatioFunction.FromMean(Hands, "count(c[1..8] <= 26)").At());
    }

    [Fact]
    public void A_bound_that_holds_a_local_stays_on_every_ordered_unknown()
    {
        const string Text = "c[1..4] in 1..n; distinct(c[1..4]); c[i] + 9 * (c[i] % 2) >= 7 for i in 1..4";
        var problem = Reading.Constraints(Text);
        var formula = problem.CountBy<DistinctOrderWay>();
        Assert.Equal(Reading.Count(problem, 1, 9, 9), formula.At(9));
    }

    [Fact]
    public void A_knapsack_of_two_hundred_items_has_the_maximum_of_the_usual_table()
    {
        var random = new Random(1);
        var items = Enumerable.Range(1, 200)
            .Select(i => (i, Size: random.Next(5, 100), Worth: random.Next(5, 100)))
            .ToList();
        var best = new int[3001];
        foreach (var (_, size, worth) in items)
        {
            for (var room = best.Length - 1; room >= size; room--)
            {
                best[room] = Math.Max(best[room], best[room - size] + worth);
            }
        }

        var function = ExtremeFunction.FromMaximum(
            $"x[1..200] in 0..1; {string.Join(" + ", items.Select(item => $"{item.Size}x{item.i}"))} <= room",
            string.Join(" + ", items.Select(item => $"{item.Worth}x{item.i}")),
            "room");
        Assert.Null(function.Evaluate(-1));
        Assert.All([0, 4, 5, 77, 500, 3000], room => Assert.Equal(best[room], function.Evaluate(room)));
    }

    [Fact]
    public void A_set_of_five_thousand_numbers_is_gone_through()
    {
        int[] members = [.. Enumerable.Range(0, 5000).Select(i => (i * 197) + (i * i % 101))];
        var function = CountingFunction.FromConstraints($"x in {{{string.Join(", ", members)}}}; x <= n", "n");
        Assert.All([-1, 0, 12_345, 1_000_000], n => Assert.Equal(members.Count(x => x <= n), function.Evaluate(n)));
    }

    [Theory]
    [InlineData("sum(x[1..5])", 5)]
    [InlineData("highest(3, x[1..5])", 3)]
    public void A_sweep_visits_only_the_members_of_a_sparse_set(string total, int kept)
    {
        long[] members = [-1_000_000_000_000, 1, 7, 1_000_000_000_000];
        var text = $"x[1..5] in {{{string.Join(", ", members)}}}; {total} = n";
        var formula = Reading.Constraints(text).Derive(Strategies.Swept);
        var totals = Reading.Box(5, 0, 3).Select(x => x.Select(i => members[i]).OrderDescending().Take(kept).Sum());
        Assert.All(totals.CountBy(sum => sum), entry => Assert.Equal(entry.Value, formula.At(entry.Key)));
    }

    [Fact]
    public void A_long_sum_with_one_other_coefficient_answers_at_once()
    {
        var function = CountingFunction.FromConstraints("dice(750, 6) + 2 dice(1, 6) = n", "n");
        var ways = Deriving.Series([2, .. Enumerable.Repeat(1, 750)], length: 3300, most: 5);

        Assert.Empty(function.Warnings);
        Assert.Equal(ways[3248], function.Evaluate(4000));
    }

    [Fact]
    public void Ninety_tries_that_an_argument_cuts_off_are_a_table()
    {
        var function = RatioFunction.FromProbability(
            "r[1..90] in 1..100", "any(r[i] <= i and i <= tries for i in 1..90)", "tries");
        var allFail = Enumerable.Range(1, 40).Aggregate(BigInteger.One, (product, i) => product * (100 - i));
        var (numerator, denominator) = function.EvaluateExactly(40);
        Assert.Equal(allFail * denominator, (denominator - numerator) * BigInteger.Pow(100, 40));
    }

    [Fact]
    public void A_system_without_parameters_is_a_constant()
    {
        var formula = Assert.IsType<Piecewise>(Reading.Constraints("dice(200, 6) = 700", "").Derive());
        Assert.Equal(Deriving.Series(Enumerable.Repeat(1, 200), length: 501, most: 5)[500], formula.At());
    }

    [Fact]
    public void So_is_an_extreme_without_parameters()
    {
        var text = Asking.Text("a + 3b + 4c = 1000002; a, b, c >= 0", Question.Minimum, "a + b + c");
        var optimum = new ExtremeRequest(Reading.Read(text)).Optimize(new(new())).Value;

        Assert.Equal(1, optimum.Reaching.Size);
        Assert.Equal((0, 1), (optimum.Reaching.At(250_000), optimum.Reaching.At(250_001)));
    }

    [Theory]
    [InlineData("0 <= j <= i < s; floor(i/256) = floor(j/256)", "s²/2 + s/2 if 1 ≤ s ≤ 25")]
    [InlineData("0 <= j <= i < s; floor(i/256) = floor(j/256); s = 0 mod 2", "s²/2 + s/2 if")]
    public void A_printed_chamber_shows_the_count_there(string text, string expected)
    {
        var function = CountingFunction.FromConstraints(text, "s");
        static int Pairs(int s) => Enumerable.Range(0, s).Sum(i => (i % 256) + 1);

        Assert.Contains(expected, function.ToString());
        Assert.All(Enumerable.Range(0, 300), half => Assert.Equal(Pairs(2 * half), function.Evaluate(2 * half)));
    }

    [Fact]
    public void Shortened_chambers_keep_the_counts_of_random_systems()
    {
        var random = new Random(7);
        for (var i = 0; i < 40; i++)
        {
            var (tile, step, cap) = (random.Next(9, 24), random.Next(1, 4), random.Next(5, 40));
            var text = $"0 <= j <= i < s; floor(i/{tile}) = floor(j/{tile}); j % {step} = 0; i <= {cap} + t; t >= 0";
            var problem = Reading.Constraints(text, "s t");
            var formula = problem.Derive(Strategies.Chambers);
            var (s, t) = (random.Next(1, 30), random.Next(0, 5));
            Assert.Equal(Reading.Count(problem, 0, s, s, t), formula.At(s, t));
        }
    }
}
