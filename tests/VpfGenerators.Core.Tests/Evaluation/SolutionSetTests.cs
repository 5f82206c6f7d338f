using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Evaluation;

public class SolutionSetTests
{
    private const string Pairs = "0 <= i < j < n";

    [Fact]
    public void Random_constraints_have_the_solutions_that_loops_find()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var (a, b, c, m) = (random.Next(-3, 4), random.Next(1, 4), random.Next(-2, 3), random.Next(2, 4));
            (string Text, Func<long, long, long, long, bool> Holds)[] conditions =
            [
                ($"({a})x + {b}y + ({c})z <= n", (x, y, z, n) => (a * x) + (b * y) + (c * z) <= n),
                ($"{b}x + ({c})y + {m}z = n", (x, y, z, n) => (b * x) + (c * y) + (m * z) == n),
                ($"({a})x + y + n = z mod {m}", (x, y, z, n) => ((a * x) + y + n - z) % m == 0),
                ($"x != z + ({c})", (x, y, z, n) => x != z + c),
                ($"(x >= {b} or y + z <= {c})", (x, y, z, n) => x >= b || y + z <= c),
            ];
            var (first, second) = (conditions[seed % 5], conditions[random.Next(5)]);
            var text = $"-1 <= x <= n; 0 <= y <= 3; -n <= z <= 2; {first.Text}; {second.Text}";
            CheckAllForms(new(Notation.Constraints, text, new(["n"])), [[-2], [0], [1], [4]], arguments =>
                from n in arguments
                from x in Range(-1, n)
                from y in Range(0, 3)
                from z in Range(-n, 2)
                where first.Holds(x, y, z, n) && second.Holds(x, y, z, n)
                select new[] { x, y, z });
        }
    }

    [Fact]
    public void Random_matrices_have_the_solutions_that_loops_find()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var sample = new RandomSystem(seed, SystemKinds.Matrix);
            var richest = sample.Counts.Where(point => point.Count <= 100).OrderByDescending(point => point.Count);
            CheckAllForms(sample.Text, [.. richest.Take(3).Select(point => point.Arguments)], sample.Solutions);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Polytopes_have_their_lattice_points_or_those_of_their_interior(int margin)
    {
        long[][] dilations = [[-1], [1], [2], [3]];
        ProblemText Polytope(Notation notation, string text) =>
            new(notation, text, ValueList<string>.Empty) { Interior = margin == 1 };

        // A triangle in the plane z = x + y.
        CheckAllForms(Polytope(Notation.Vertices, "0 0 0; 4 0 4; 0 5/2 5/2"), dilations, t =>
            from x in Range(margin, 4 * t[0])
            from y in Range(margin, 3 * t[0])
            where (5 * x) + (8 * y) + margin <= 20 * t[0]
            select new[] { x, y, x + y });

        // The last unknown is always 0, in the relative interior too.
        CheckAllForms(Polytope(Notation.Dilation, "1 2 1 0; 0 0 0 1") with { RightHandSide = "5 0" }, dilations, t =>
            from x in Range(margin, 5 * t[0])
            from y in Range(margin, 5 * t[0])
            let z = (5 * t[0]) - x - (2 * y)
            where z >= margin
            select new[] { x, y, z, 0 });
    }

    [Fact]
    public void Random_polytopes_have_as_many_solutions_as_enumeration_counts()
    {
        foreach (var sample in Enumerable.Range(0, 30).Select(seed => new RandomSystem(seed, SystemKinds.Vertices)))
        {
            var function = CountingFunction.Derive(sample.Text, new(), Strategies.Usual, default);
            foreach (var (arguments, count) in sample.Counts)
            {
                var set = function.SolutionsAt(arguments[0]);
                var indices = set.Select(solution => (long)set.IndexOf(solution));
                Assert.Equal(count, set.Count);
                Assert.Equal(Range(0, count - 1), indices);
            }
        }
    }

    /// <summary>The pair (i, j) has i(2n − i − 1)/2 + j − i − 1 before it.</summary>
    [Theory]
    [InlineData(1L << 31)]
    [InlineData(1L << 32)]
    [InlineData((1L << 32) + 1)]
    [InlineData(1L << 61)]
    [InlineData(long.MaxValue)]
    public void Indices_are_exact_at_any_size(long n)
    {
        var set = CountingFunction.FromConstraints(Pairs, "n").SolutionsAt(n);
        var random = new Random(5);
        foreach (var pair in (long[][])[[0, 1], [n / 3, n - 1], [n - 2, n - 1], set.Draw(random), set.Draw(random)])
        {
            var (i, j) = ((BigInteger)pair[0], (BigInteger)pair[1]);
            var index = (i * ((2 * (BigInteger)n) - i - 1) / 2) + j - i - 1;
            Assert.Equal(index, set.IndexOf(pair));
            Assert.Equal(pair, set[index]);
        }

        Assert.Equal([[n / 3, n - 1], [(n / 3) + 1, (n / 3) + 2]], set.From(set.IndexOf(n / 3, n - 1)).Take(2));
        Assert.Equal(-1, set.IndexOf(long.MinValue, long.MaxValue));
    }

    [Fact]
    public void A_wide_gap_is_crossed_by_a_search()
    {
        var function = CountingFunction.FromConstraints("-n <= x <= n; x = -n or x = n; 0 <= y <= 0", "n");
        Assert.Equal([[-1L << 59, 0], [1L << 59, 0]], function.SolutionsAt(1L << 59));
        Assert.Equal([[-long.MaxValue, 0], [long.MaxValue, 0]], function.SolutionsAt(long.MaxValue));
    }

    [Fact]
    public void Only_a_solution_that_does_not_fit_overflows()
    {
        var set = CountingFunction.FromConstraints(Pairs, "n").SolutionsAt(BigInteger.Pow(10, 30));
        Assert.Equal([[0, 1], [0, 2]], set.Take(2));
        Assert.Equal([0, long.MaxValue], set[long.MaxValue - 1]);
        var error = Assert.Throws<OverflowException>(() => set[long.MaxValue]);
        Assert.Contains("does not fit a long", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_modulus_does_not_apply_and_the_arguments_are_copied()
    {
        BigInteger[] arguments = [5];
        var function = CountingFunction.FromConstraints(Pairs, "n", modulus: 7);
        var set = function.SolutionsAt(arguments);
        arguments[0] = 2;
        Assert.Equal((3, 10), ((int)function.Evaluate(5), (int)set.Count));
        Assert.Equal([3, 4], set[9]);
        Assert.Equal(["i", "j"], set.Unknowns);
    }

    [Fact]
    public void Wrong_input_is_named()
    {
        var function = CountingFunction.FromConstraints(Pairs, "n");
        var set = function.SolutionsAt(4);
        Assert.Equal("VPF005", Assert.Throws<CountingException>(() => function.SolutionsAt(4, 5)).Id);
        Assert.Throws<ArgumentOutOfRangeException>("index", () => set[6]);
        Assert.Throws<ArgumentOutOfRangeException>("index", () => set[-1]);
        Assert.Throws<ArgumentOutOfRangeException>("index", () => set.From(7));
        Assert.Throws<ArgumentNullException>("random", () => set.Draw(null!));
        Assert.Throws<ArgumentNullException>("solution", () => set.IndexOf(null!));
        Assert.Throws<InvalidOperationException>(() => function.SolutionsAt(1).Draw(new(1)));
        Assert.Equal(-1, set.IndexOf(1));
    }

    [Fact]
    public void TryDraw_tells_whether_there_is_a_solution()
    {
        var function = CountingFunction.FromConstraints(Pairs, "n");
        Assert.False(function.SolutionsAt(1).TryDraw(new(1), out _));
        Assert.True(function.SolutionsAt(50).TryDraw(new(1), out var pair));
        Assert.Equal(function.SolutionsAt(50).Draw(new(1)), pair);
    }

    [Fact]
    public void A_system_without_unknowns_has_the_empty_solution_or_none()
    {
        var function = CountingFunction.FromConstraints("n >= 3", "n");
        Assert.Empty(Assert.Single(function.SolutionsAt(3)));
        Assert.Equal((0, -1), ((int)function.SolutionsAt(3).IndexOf(), (int)function.SolutionsAt(2).IndexOf()));
    }

    private static void CheckAllForms(ProblemText text, long[][] points, Func<long[], IEnumerable<long[]>> enumerate)
    {
        foreach (var strategy in FormulaChecks.DistinctStrategies)
        {
            var function = CountingFunction.Derive(text, new(), strategy, default);
            foreach (var point in points)
            {
                Check(function.SolutionsAt([.. point]), [.. enumerate(point)]);
            }
        }
    }

    private static void Check(SolutionSet set, List<long[]> expected)
    {
        Assert.Equal(expected.Count, set.Count);
        Assert.Equal(expected, set);
        Assert.Equal(expected.Skip(expected.Count / 2), set.From(expected.Count / 2));
        Assert.Empty(set.From(expected.Count));
        for (var index = 0; index < expected.Count; index += 1 + (expected.Count / 8))
        {
            Assert.Equal(expected[index], set[index]);
            Assert.Equal(index, set.IndexOf(expected[index]));

            long[] neighbour = [.. expected[index]];
            neighbour[index % neighbour.Length]++;
            Assert.Equal(expected.FindIndex(other => other.SequenceEqual(neighbour)), set.IndexOf(neighbour));
        }
    }

    private static IEnumerable<long> Range(long first, long last) =>
        Enumerable.Range(0, (int)Math.Max(0, last - first + 1)).Select(step => first + step);
}
