using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Emitting;

public sealed class EndlessOrderTests
{
    private static readonly Lazy<GeneratedAssembly> Examples = new(() => GeneratedAssembly.Build(
        Source.InClass("""
            const string Packed = "0 <= k <= j <= i";
            [NthSolution(Packed)] public static partial (long i, long j, long k) At(BigInteger index);
            [NthSolution(Packed)] public static partial bool TryAt(int index, out (int i, int j, int k) solution);
            [SolutionIndex(Packed, Unknowns = "i, j, k")]
            public static partial BigInteger IndexOf(long i, long j, long k);

            // Endless if 0 <= a <= b, and otherwise finite or empty. The first solution may be far out.
            const string Mixed =
                "(-1 <= x <= b and y = 0) or (x >= 1000*b and x % 7 = 3 and 0 <= a <= y <= b and x != 2003)";
            [NthSolution(Mixed)] public static partial (long x, long y) MixedAt(long a, int b, Int128 index);
            [SolutionIndex(Mixed)] public static partial int MixedIndex(long a, int b, (int x, int y) solution);
            [Solutions(Mixed, Start = "start")]
            public static partial IEnumerable<(long x, long y)> MixedFrom(long a, int b, int start);
            [Solutions("x >= n; x = 0 mod 5")] public static partial IEnumerable<long> Multiples(BigInteger n);
            """),
        new() { Checked = true }));

    private static GeneratedAssembly Built => Examples.Value;

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 0, 0)]
    [InlineData(4, 4, 4)]
    [InlineData(1000, 17, 3)]
    [InlineData(3_810_777, 3_810_777, 1)]
    [InlineData(long.MaxValue, 5, 5)]
    public void The_packed_index_needs_no_bound(long i, long j, long k)
    {
        var index = Oracle.Binomial((BigInteger)i + 2, 3) + Oracle.Binomial(j + 1, 2) + k;
        Assert.Equal(index, Built.Call("IndexOf", i, j, k));
        Assert.Equal((i, j, k), Built.Call("At", index));
        Assert.Equal(BigInteger.MinusOne, Built.Call("IndexOf", i, j, j + 1));
    }

    [Fact]
    public void Only_a_negative_index_is_out_of_range()
    {
        Assert.Throws<ArgumentOutOfRangeException>("index", () => Built.Call("At", -1));
        Assert.Equal((false, true), (Built.Call("TryAt", -1, null), Built.Call("TryAt", int.MaxValue, null)));
        Assert.Contains("They never end", Built.Run.TextOf("At"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(3, 3)]
    [InlineData(5, 2)]
    [InlineData(-1, -4)]
    public void The_solutions_may_end_for_some_arguments(long a, int b)
    {
        const int Wanted = 12;
        var expected = (from x in Enumerable.Range(-5000, 10_000)
                        from y in Enumerable.Range(-5, 11)
                        let isFar = x >= 1000 * b && ((x % 7) + 7) % 7 == 3 && a >= 0 && a <= y && y <= b && x != 2003
                        where (x >= -1 && x <= b && y == 0) || isFar
                        select ((long)x, (long)y)).Take(Wanted).ToList();
        var from = Built.Delegate<Func<long, int, int, IEnumerable<(long, long)>>>("MixedFrom");
        Assert.Equal(expected, from(a, b, 0).Take(Wanted));
        foreach (var (index, (x, y)) in expected.Index())
        {
            Assert.Equal((x, y), Built.Call("MixedAt", a, b, index));
            Assert.Equal(index, Built.Call("MixedIndex", a, b, ((int)x, (int)y)));
            Assert.Equal((x, y), from(a, b, index).First());
        }

        if (expected.Count < Wanted)
        {
            Assert.Throws<ArgumentOutOfRangeException>("index", () => Built.Call("MixedAt", a, b, expected.Count));
            Assert.Throws<ArgumentOutOfRangeException>("start", () => from(a, b, expected.Count + 1));
        }
    }

    [Theory]
    [InlineData(-1_000_000_000_002)]
    [InlineData(5_000_000_000_000_000_003)]
    public void A_listing_may_begin_anywhere(long n) =>
        Assert.Equal([n + 2, n + 7, n + 12], ((IEnumerable<long>)Built.Call("Multiples", n)!).Take(3));

    [Theory]
    [InlineData("""[NthSolution("0 <= j <= i")] public static partial (long j, long i) At(long index);""")]
    [InlineData("""[NthSolution("i <= j <= 0")] public static partial (long i, long j) At(long index);""")]
    [InlineData(
        """[SolutionIndex("0 <= j <= 1; j <= i or i <= -5")] public static partial long Of((long i, long j) s);""")]
    [InlineData("""[RandomSolution("0 <= j <= i")] public static partial (long i, long j) Draw(Random random);""")]
    public void Any_other_infinite_system_is_refused(string member) =>
        Assert.Equal("VPF002", Assert.Single(GeneratorRun.Of(Source.InClass(member)).Diagnostics).Id);

    [Fact]
    public void A_forgotten_index_does_not_become_an_endless_unknown() => AssertOnly(
        """[NthSolution("n > i >= 0")] public static partial long[] At(long «n»);""", "VPF003",
            "end with 'long index'");
}
