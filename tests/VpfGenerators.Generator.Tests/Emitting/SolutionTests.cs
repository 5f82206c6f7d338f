using CsCheck;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

public sealed class SolutionTests
{
    private static readonly Lazy<GeneratedAssembly> Examples = new(() => GeneratedAssembly.Build(
        Source.InClass("""
            const string Pairs = "0 <= i < j < n";
            const string Simplex = "x1, ..., x5 >= 0; x1 + ... + x5 = n";
            [NthSolution(Pairs)] public static partial (long i, long j) At(long n, long index);
            [NthSolution(Pairs)] public static partial (int j, int i) ColumnFirst(long n, Int128 index);
            [SolutionIndex(Pairs)] public static partial long IndexOf(long n, (long i, long j) solution);
            [SolutionIndex(Pairs)] public static partial int SmallIndexOf(long n, long[] solution);
            [Solutions(Pairs)] public static partial IEnumerable<(long i, long j)> All(long n);
            [NthSolution(Simplex)] public static partial long[] Far(long n, BigInteger index);
            [SolutionIndex(Simplex)] public static partial BigInteger FarIndex(long n, long[] solution);
            [Solutions("1 2 1 0; 1 1 0 1")]
            public static partial IEnumerable<(int, int, int, int)> Columns(int a, int b);
            [Solutions("0 <= x <= n; x = 3 mod 1000000000000")] public static partial IEnumerable<long> Sparse(long n);
            [Solutions("x = -n or x = n")] public static partial IEnumerable<long> Ends(long n);
            [Solutions("n >= 0")] public static partial IEnumerable<int[]> Nothing(int n);
            [NthSolution("0 <= low <= total <= rest; position = count = 1")]
            public static partial (long low, long total, long position, long count) Clash(long rest, long high);
            """),
        new() { Checked = true }));

    [Fact]
    public void Random_systems_give_the_sequence_of_nested_loops()
    {
        var systems = Seeded.Systems(first: 700, count: 12);
        const string Tuple = "(long x1, long x2, long x3)";
        var built = GeneratedAssembly.Build(
            Source.InClass(string.Concat(systems.Select((system, i) => $"""
                [NthSolution("{system.Constraints}")] public static partial {Tuple} At{i}(long a, long b, int index);
                [SolutionIndex("{system.Constraints}")]
                public static partial long IndexOf{i}(long a, long b, {Tuple} solution);
                [Solutions("{system.Constraints}")] public static partial IEnumerable<{Tuple}> All{i}(long a, long b);

                """))),
            new() { Checked = true, Framework = Frameworks.NetStandard20 },
            "VPF014");
        foreach (var (i, system) in systems.Index())
        {
            var at = built.Delegate<Func<long, long, int, (long, long, long)>>($"At{i}");
            var indexOf = built.Delegate<Func<long, long, (long, long, long), long>>($"IndexOf{i}");
            var all = built.Delegate<Func<long, long, IEnumerable<(long, long, long)>>>($"All{i}");
            foreach (var (a, b) in Gen.Int[-2, 7].Select(Gen.Int[-2, 7]).Draw(12, (uint)i))
            {
                var expected = system.Solutions(a, b).Select(point => (point[0], point[1], point[2])).ToList();
                Assert.Equal(expected, all(a, b));
                Assert.Equal(expected, expected.Select((_, index) => at(a, b, index)));
                Assert.Throws<ArgumentOutOfRangeException>(() => at(a, b, expected.Count));
                var coordinates = Gen.Long[-3, 4].Select(Gen.Long[-3, 4], Gen.Long[-3, 4]);
                var points = coordinates.Draw(30, (uint)i).Concat(expected);
                Assert.All(points, point => Assert.Equal(expected.IndexOf(point), indexOf(a, b, point)));
            }

            // Too far out for loops, and at last too far for words.
            foreach (var (a, b) in new[] { (100_003L, 70_001L), (1L << 61, (1L << 61) + 5) })
            {
                foreach (var (index, solution) in all(a, b).Take(4).Index())
                {
                    Assert.True(a > int.MaxValue
                        || system.Holds([solution.Item1, solution.Item2, solution.Item3], a, b));
                    Assert.Equal((solution, index), (at(a, b, index), (int)indexOf(a, b, solution)));
                }
            }
        }
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(1_000_000_000)]
    [InlineData(1L << 32)]
    [InlineData(long.MaxValue)]
    public void Pairs_are_found_at_any_size(long n)
    {
        var at = Examples.Value.Delegate<Func<long, long, (long, long)>>("At");
        var last = (long)BigInteger.Min(Oracle.Binomial(n, 2) - 1, long.MaxValue);
        foreach (var index in Gen.Long[0, last].Draw(300, seed: 1).Concat([0, 1, last - 1, last]))
        {
            var (i, j) = at(n, index);
            Assert.True(i >= 0 && i < j && j < n);
            Assert.Equal(index, Oracle.Binomial(n, 2) - Oracle.Binomial(n - i, 2) + (j - i - 1));
            Assert.Equal(index, Examples.Value.Call("IndexOf", n, (i, j)));
        }

        Assert.Equal([(0, 1), (0, 2)], ((IEnumerable<(long, long)>)Examples.Value.Call("All", n)!).Take(2));
    }

    [Fact]
    public void An_index_may_exceed_a_word()
    {
        const long N = 1_000_000_000_000;
        var index = Oracle.Binomial(N + 4, 4) - Oracle.Binomial(N - 7 + 4, 4);
        Assert.Equal([7, 0, 0, 0, N - 7], (long[])Examples.Value.Call("Far", N, index)!);
        Assert.Equal(index, Examples.Value.Call("FarIndex", N, new[] { 7, 0, 0, 0, N - 7 }));
    }

    [Fact]
    public void The_order_follows_the_tuple_or_the_columns()
    {
        var columnFirst = Enumerable.Range(0, 4)
            .Select(index => ((int, int))Examples.Value.Call("ColumnFirst", 4, index)!);
        Assert.Equal([(1, 0), (2, 0), (2, 1), (3, 0)], columnFirst);
        var columns = (IEnumerable<(int, int, int, int)>)Examples.Value.Call("Columns", 2, 1)!;
        Assert.Equal([(0, 0, 2, 1), (0, 1, 0, 0), (1, 0, 1, 0)], columns);
        Assert.Equal((1L, 1L, 1L, 1L), Examples.Value.Call("Clash", 2, 3));
        Assert.Empty(Assert.Single((IEnumerable<int[]>)Examples.Value.Call("Nothing", 0)!));
    }

    [Fact]
    public void Long_gaps_are_skipped()
    {
        var sparse = (IEnumerable<long>)Examples.Value.Call("Sparse", 2_500_000_000_000)!;
        Assert.Equal([3, 1_000_000_000_003, 2_000_000_000_003], sparse);
        Assert.Equal([-long.MaxValue, long.MaxValue], (IEnumerable<long>)Examples.Value.Call("Ends", long.MaxValue)!);
    }

    [Fact]
    public void What_does_not_fit_or_exist_is_refused()
    {
        var built = Examples.Value;
        Assert.Equal("index", Assert.Throws<ArgumentOutOfRangeException>(() => built.Call("At", 4, -1)).ParamName);
        Assert.Throws<ArgumentOutOfRangeException>(() => built.Call("ColumnFirst", 4, BigInteger.One << 64));
        Assert.Throws<OverflowException>(() => built.Call("ColumnFirst", 1L << 40, BigInteger.One << 70));
        Assert.Throws<OverflowException>(() => built.Call("SmallIndexOf", 100_000, new long[] { 90_000, 90_001 }));
        Assert.Throws<ArgumentNullException>(() => built.Call("SmallIndexOf", 4, null));
        Assert.Equal(-1, built.Call("SmallIndexOf", 4, new long[] { 0, 1, 2 }));
        Assert.Equal(-1L, built.Call("IndexOf", 4, (long.MinValue, long.MaxValue)));
    }
}
