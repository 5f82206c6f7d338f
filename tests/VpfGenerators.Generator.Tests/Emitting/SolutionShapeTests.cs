using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>The types and signatures in which a program may hold solutions.</summary>
public sealed class SolutionShapeTests
{
    private static readonly Lazy<GeneratedAssembly> Examples = new(() => GeneratedAssembly.Build(
        Source.InClass("""
            const string Pairs = "0 <= i < j < n";
            public readonly record struct Pair(int I, long J);
            public record Column(long J)
                { public int i { get; init; } public long Sum => i + J; public string Note { get; set; } = ""; }
            public struct Fields
            {
                public int J, I;
                public static int Unused;
                public override string ToString() => $"{I} {J}";
            }

            public record Base { public required int I { get; init; } }
            public record Derived : Base { public required int J { get; init; } }
            public record Single(int X);
            public sealed class Plain
                { public Plain(int j, int i) => (J, I) = (j, i); public int I { get; } public int J { get; } }

            [NthSolution(Pairs)] public static partial Pair PairAt(long n, long index);
            [NthSolution(Pairs)] public static partial Column ColumnAt(long n, long index);
            [NthSolution(Pairs)] public static partial Fields FieldsAt(long n, long index);
            [NthSolution(Pairs)] public static partial Derived DerivedAt(long n, long index);
            [NthSolution(Pairs)] public static partial Plain PlainAt(long n, long index);
            [NthSolution("3 <= x <= n")] public static partial Single SingleAt(long n, long index);
            [NthSolution("1 5")] public static partial Pair Coins(long n, long index);
            [SolutionIndex(Pairs)] public static partial long ColumnIndex(long n, Column solution);
            [SolutionIndex(Pairs)] public static partial long PairIndex(long n, in Pair solution);
            [SolutionIndex(Pairs)] public static partial long PlainIndex(long n, Plain solution);
            [Solutions(Pairs)] public static partial IEnumerable<Pair> AllPairs(long n);

            [NthSolution(Pairs)] public static partial (int J, int I) Capitals(long n, long index);
            [NthSolution("0 <= x[1, 2] < d[3] < n")]
            public static partial (int D3, int x1_2) Indexed(long n, long index);
            [NthSolution("0 <= ab < 2; 5 <= AB < 9")] public static partial (int Ab, int ab) Exact(long index);

            [NthSolution(Pairs)] public static partial void Fill(long n, long index, Span<int> solution);
            [NthSolution(Pairs)]
            public static partial bool TryAt(long n, BigInteger index, out (long i, long j) solution);
            [SolutionIndex(Pairs)] public static partial long SpanIndex(long n, ReadOnlySpan<int> solution);
            [RandomSolution(Pairs)] public static partial long[] Draw(long n, Random random);
            [RandomSolution(Pairs)] public static partial void DrawInto(long n, Random random, Span<long> solution);
            [RandomSolution(Pairs)]
            public static partial bool TryDrawInto(long n, Span<long> solution, Random? random = null);
            [RandomSolution(Pairs)] public static partial bool TryDraw(long n, Random random, out Column? solution);

            [Solutions(Pairs, Start = "first")]
            public static partial IEnumerable<(long i, long j)> From(BigInteger first, long n);

            public partial class Generic<T>
            {
                private record Hidden(int I, int J);
                [Solutions(Pairs)] private static partial IEnumerable<Hidden> All(int n);
                public static string Last(int n) => System.Linq.Enumerable.Last(All(n)).ToString();
            }

            public static string LastHidden(int n) => Generic<string>.Last(n);
            """),
        BuildOptions.Modern with { Checked = true }));

    private delegate void Fill(long n, long index, Span<int> solution);

    private delegate long SpanIndex(long n, ReadOnlySpan<int> solution);

    private delegate void DrawInto(long n, Random random, Span<long> solution);

    private delegate bool TryDrawInto(long n, Span<long> solution, Random? random);

    private delegate bool TryAt(long n, BigInteger index, out (long, long) solution);

    private static GeneratedAssembly Built => Examples.Value;

    /// <summary>Index 2 of the pairs below 4 is (0, 3) if i is first, and (1, 2) if j is.</summary>
    [Theory]
    [InlineData("PairAt", "Pair { I = 0, J = 3 }")]
    [InlineData("ColumnAt", "Column { J = 2, i = 1, Sum = 3, Note =  }")]
    [InlineData("FieldsAt", "1 2")]
    [InlineData("DerivedAt", "Derived { I = 0, J = 3 }")]
    [InlineData("Indexed", "(2, 1)")]
    [InlineData("Capitals", "(2, 1)")]
    public void The_members_name_the_unknowns_and_give_their_order(string method, string expected) =>
        Assert.Equal(expected, Built.Call(method, 4, 2)!.ToString());

    [Fact]
    public void Records_serve_every_attribute()
    {
        foreach (var type in (string[])["Column", "Pair", "Plain"])
        {
            Assert.Equal(41L, Built.Call(type + "Index", 10, Built.Call(type + "At", 10, 41)));
        }

        var pairs = ((System.Collections.IEnumerable)Built.Call("AllPairs", 3)!).Cast<object>();
        Assert.Equal(Enumerable.Range(0, 3).Select(index => Built.Call("PairAt", 3, index)), pairs);
        Assert.Equal("Single { X = 5 }", Built.Call("SingleAt", 9, 2)!.ToString());
        Assert.Equal("Pair { I = 6, J = 1 }", Built.Call("Coins", 11, 1)!.ToString());
        Assert.Equal("Hidden { I = 1, J = 2 }", Built.Call("LastHidden", 3));
        Assert.Throws<ArgumentNullException>("solution", () => Built.Call("ColumnIndex", 4, null));
    }

    [Fact]
    public void An_exact_name_wins() => Assert.Equal((5, 1), Built.Call("Exact", 1));

    [Fact]
    public void A_span_is_filled_from_its_start()
    {
        var fill = Built.Delegate<Fill>("Fill");
        int[] solution = [9, 9, 9];
        fill(4, 3, solution);
        Assert.Equal([1, 2, 9], solution);
        Assert.Equal(3, Built.Delegate<SpanIndex>("SpanIndex")(4, solution.AsSpan(0, 2)));
        Assert.Equal(-1, Built.Delegate<SpanIndex>("SpanIndex")(4, solution));
        Assert.Throws<ArgumentException>("solution", () => fill(4, 3, new int[1]));
        Assert.Throws<ArgumentOutOfRangeException>("index", () => fill(4, 6, solution));
        Assert.Throws<OverflowException>(() => fill(1L << 40, 1L << 35, solution));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(long.MaxValue)]
    public void Every_shape_draws_the_same(long n)
    {
        long[] filled = new long[2], tried = new long[2];
        Built.Delegate<DrawInto>("DrawInto")(n, new(5), filled);
        Assert.True(Built.Delegate<TryDrawInto>("TryDrawInto")(n, tried, new(5)));
        Assert.All([filled, tried], drawn => Assert.Equal(Built.Call("Draw", n, new Random(5)), drawn));
    }

    [Fact]
    public void A_method_that_tries_returns_false_in_place_of_throwing()
    {
        Assert.False(Built.Delegate<TryDrawInto>("TryDrawInto")(1, new long[2], null));
        object?[] none = [1L, new Random(1), null], one = [2L, new Random(1), null];
        Assert.Equal((false, null), (Built.Method("TryDraw").Invoke(null, none), none[2]));
        Assert.Equal((true, Built.Call("ColumnAt", 2, 0)), (Built.Method("TryDraw").Invoke(null, one), one[2]));

        var tryAt = Built.Delegate<TryAt>("TryAt");
        Assert.Equal((true, (2, 3)), (tryAt(4, 5, out var pair), pair));
        Assert.All<BigInteger>([-1, 6, BigInteger.One << 70], index => Assert.False(tryAt(4, index, out _)));
    }

    [Fact]
    public void A_listing_starts_at_any_index()
    {
        var from = Built.Delegate<Func<BigInteger, long, IEnumerable<(long, long)>>>("From");
        Assert.Equal([(1, 2), (1, 3), (2, 3)], from(3, 4));
        Assert.Empty(from(6, 4));
        Assert.Throws<ArgumentOutOfRangeException>("first", () => from(7, 4));
        Assert.Throws<ArgumentOutOfRangeException>("first", () => from(-1, 4));

        const long N = long.MaxValue;
        Assert.Equal([(N - 3, N - 1), (N - 2, N - 1)], from(Oracle.Binomial(N, 2) - 2, N));
    }
}
