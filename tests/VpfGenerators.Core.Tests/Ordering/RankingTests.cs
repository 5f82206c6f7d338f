using VpfGenerators.Evaluation.Solutions;
using VpfGenerators.Ordering;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Ordering;

/// <summary>Each kind of ranking, run by the library's back end.</summary>
public class RankingTests
{
    [Theory]
    [InlineData(nameof(Strategies.Swept), 200, 50)]
    [InlineData(nameof(Strategies.Eliminated), 40, 0)]
    [InlineData(nameof(Strategies.Shifted), 40, 0)]
    [InlineData(nameof(Strategies.Usual), 20, 0)]
    public void Systems_with_any_locals_have_the_solutions_that_loops_find(
        string strategy, int seeds, int leastGraphs)
    {
        var graphs = 0;
        for (var seed = 0; seed < seeds; seed++)
        {
            var sample = new RandomSystem(seed, SystemKinds.Small);
            var system = Read(sample.Constraints, sample.Parameters);
            int[] order = [.. Enumerable.Range(0, system.UnknownCount)];
            new Random(seed).Shuffle(order);
            var ranking = Ranking.Derive(system, order, new(), Strategies.Named(strategy));
            graphs += ranking.Graph is null ? 0 : 1;

            var evaluator = new SolutionEvaluator(ranking, new());
            for (var trial = 0; trial < 4; trial++)
            {
                var arguments = sample.NextArguments();
                var solutions = sample.Solutions(arguments).Select(point => Array.ConvertAll(order, i => point[i]));
                Check(new(evaluator, [], [.. arguments], default), [.. solutions.Order(Lexicographic.Order)]);
            }
        }

        Assert.InRange(graphs, leastGraphs, seeds);
    }

    [Theory]
    [InlineData("0 <= a <= b < c <= d <= n")]
    [InlineData("n >= a >= b > c >= d >= m")]
    [InlineData("a, b, c, d >= 0; a + b + c + d = n")]
    [InlineData("1 <= a, b, c, d <= m; a + b + c + d = n")]
    [InlineData("0 <= a, b, c, d <= 2; m <= a + b + c + d <= n")]
    [InlineData("-1 <= a, b, c, d <= 2; a - b + c - d = n - m")]
    [InlineData("0 <= a <= n; 0 <= b - a <= 2; 0 <= c - b <= 2; c <= d <= m")]
    [InlineData("0 <= a <= n; 0 <= b <= m; a <= c <= n; b <= d <= m")]
    public void Chains_and_sums_are_counted_by_a_loop(string text)
    {
        var system = Read(text, "n", "m");
        var ranking = Ranking.Derive(system, [0, 1, 2, 3], new(), Strategies.Shifted);
        Assert.IsType<CompositionCount>(ranking.Levels[0].Tail!.Function);

        var evaluator = new SolutionEvaluator(ranking, new());
        var values = Enumerable.Range(-1, 9).Select(value => (long)value).ToList();
        var box = from a in values from b in values from c in values from d in values select new[] { a, b, c, d };
        foreach (var arguments in (BigInteger[][])[[7, 3], [4, 0], [5, 6], [0, -1], [-1, 2]])
        {
            Check(new(evaluator, [], arguments, default), [.. box.Where(point => system.Holds([.. point], arguments))]);
        }
    }

    /// <summary>
    /// The counts are OEIS A003439, Project Euler's 164, and the others by inclusion and exclusion or by hand.
    /// </summary>
    [Theory]
    [InlineData(
        "x[i, j] >= 0 for i in 1..6 for j in 1..6; sum(x[i, j] for j in 1..6) = 3 for i in 1..6; " +
        "sum(x[i, j] for i in 1..6) = 3 for j in 1..6",
        "20933840")]
    [InlineData("d[i] + d[i+1] + d[i+2] <= 9 for i in 1..18; d[1..20] >= 0; d[1] >= 1", "378158756814587")]
    [InlineData("0 <= c[1..8] < 62; any(c[1..8] < 10); any(c[1..8] in 10..35); any(c[1..8] >= 36)", "159655911367680")]
    [InlineData(
        "1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E = 10000*M + 1000*O + 100*N + 10*E + Y; " +
        "0 <= S, E, N, D, M, O, R, Y <= 9; S, M >= 1; distinct(S, E, N, D, M, O, R, Y)",
        "1")]
    [InlineData("0 <= d[1..8] <= 9; distinct(d[1..8])", "1814400")]
    public void Small_ranges_that_defeat_the_counts_get_a_graph(string text, string count)
    {
        var system = Read(text);
        var ranking = Ranking.Derive(system, [.. Enumerable.Range(0, system.UnknownCount)], new());
        Assert.NotNull(ranking.Graph);

        var set = new SolutionSet(new(ranking, new()), [], [], default);
        Assert.Equal(count, set.Count.Text());
        var random = new Random(3);
        var draws = Enumerable.Range(0, 50).Select(_ => set.Draw(random)).Order(Lexicographic.Order).ToList();
        Assert.All(draws, draw => Assert.True(system.Holds([.. draw], [])));
        Assert.Equal(draws, draws.Select(draw => set.IndexOf(draw)).Order().Select(index => set[index]));
    }

    [Fact]
    public void The_points_of_a_thin_polytope_are_walked_and_sorted()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var (a, b, c) = (random.Next(-9999, 9999), random.Next(-9999, 9999), random.Next(1, 4));
            var system = Read($"0 <= x - ({a})y - ({b})z <= {c}; -2 <= y <= 3; 0 <= 2z + y <= 7; w = y % 3");
            var ranking = Ranking.Derive(system, [0, 1, 2, 3], new(), Strategies.Walked);
            Assert.NotNull(ranking.Graph);

            var points = from y in Enumerable.Range(-2, 6)
                         from z in Enumerable.Range(-2, 8)
                         where (2 * z) + y is >= 0 and <= 7
                         from excess in Enumerable.Range(0, c + 1)
                         select new long[] { (a * y) + (b * z) + excess, y, z, (y + 3) % 3 };
            Check(new(new(ranking, new()), [], [], default), [.. points.Order(Lexicographic.Order)]);
        }
    }

    [Fact]
    public void A_small_system_keeps_its_closed_forms() =>
        Assert.Null(Ranking.Derive(Read("0 <= i < j < k < 100"), [0, 1, 2], new()).Graph);

    [Fact]
    public void A_graph_may_have_more_paths_than_a_word_holds()
    {
        var system = Read("0 <= d1, ..., d40 <= 9; (d1 + ... + d40) % 10 = 0");
        var ranking = Ranking.Derive(system, [.. Enumerable.Range(0, 40)], new(), Strategies.Swept);
        var set = new SolutionSet(new(ranking, new()), [], [], default);

        // The index spells out all digits but the last.
        var index = BigInteger.Pow(7, 46);
        long[] digits = [.. index.Text().Select(digit => (long)(digit - '0'))];
        long[] expected = [.. digits, (10 - (digits.Sum() % 10)) % 10];
        Assert.Equal(BigInteger.Pow(10, 39), set.Count);
        Assert.Equal(expected, set[index]);
        Assert.Equal(index + 1, set.IndexOf(set.From(index).ElementAt(1)));
    }

    private static ConstraintSystem Read(string text, params string[] parameters) =>
        ProblemReader.Read(new(Notation.Constraints, text, new(parameters)), new()).System;

    private static void Check(SolutionSet set, List<long[]> expected)
    {
        Assert.Equal(expected.Count, set.Count);
        Assert.Equal(expected, set);
        Assert.Equal(expected.Skip(expected.Count / 2), set.From(expected.Count / 2));
        for (var index = 0; index < expected.Count; index += 1 + (expected.Count / 16))
        {
            Assert.Equal(expected[index], set[index]);
            Assert.Equal(index, set.IndexOf(expected[index]));

            long[] neighbour = [.. expected[index]];
            neighbour[index % neighbour.Length]++;
            Assert.Equal(expected.FindIndex(other => other.SequenceEqual(neighbour)), set.IndexOf(neighbour));
        }
    }

    private static class Lexicographic
    {
        public static Comparer<long[]> Order { get; } =
            Comparer<long[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
    }
}
