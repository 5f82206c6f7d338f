using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Draws from each kind of <see cref="Random"/>.</summary>
public sealed class RandomSourceTests
{
    private const int Bits24 = 1 << 24;

    private static readonly Lazy<GeneratedAssembly> Samplers = new(() => GeneratedAssembly.Build(
        Source.InClass("""
            [RandomSolution("0 <= x < n")] public static partial long Below(long n, Random random);
            [RandomSolution("0 <= x, y < n")] public static partial (long x, long y) Pair(long n, Random random);
            """),
        new() { Checked = true, Framework = Frameworks.NetStandard20 }));

    /// <summary>Each makes a subclass from a stream of 24-bit numbers.</summary>
    private static readonly Dictionary<string, Func<Func<int>, Random>> Subclasses = new()
    {
        ["Sample"] = bits => new WithSample(() => (double)bits() / Bits24),
        ["Next below"] = bits => new WithNextBelow(bits),
    };

    public static TheoryData<string> Kinds { get; } = [.. Subclasses.Keys];

    private static Func<long, Random, long> Below => Samplers.Value.Delegate<Func<long, Random, long>>("Below");

    private static Func<long, Random, (long, long)> Pair =>
        Samplers.Value.Delegate<Func<long, Random, (long, long)>>("Pair");

    /// <summary>The third pair, and the source's next number after it.</summary>
    [Theory]
    [InlineData(6, 1, 0, 1659538823)]
    [InlineData(30011, 22355, 22053, 1659538823)]
    [InlineData(1_000_000_007, 975023788, 227364428, 1344166033)]
    [InlineData(1_000_000_000_000_000, 5468582089206, 26242947782972, 130268696)]
    public void A_seed_gives_the_same_draws_in_every_version(long n, long x, long y, int next)
    {
        var random = new Random(2024);
        var pairs = Enumerable.Range(0, 3).Select(_ => Pair(n, random)).ToList();
        Assert.Equal((x, y), pairs[2]);
        Assert.Equal(next, random.Next());
    }

    [Fact]
    public void A_seed_skips_the_same_numbers_in_every_version()
    {
        var (below, random) = (Below, new Random(2024));
        Assert.Equal(989_697, Enumerable.Range(0, 2000).Sum(_ => below(1000, random)));
    }

    [Fact]
    public void A_subclass_is_asked_only_for_a_number_below_a_limit()
    {
        // The limit is a power of two, and the index has its lowest bits.
        Assert.Equal(5, Below(8, new WithNextBelow(() => 13)));
        Assert.Equal(Bits24 / 4, Below(Bits24, new WithSample(() => 0.25)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_subclass_decides_the_draws_and_they_are_uniform(string kind)
    {
        // An odd step visits each 24-bit number once, and three bits of each are used.
        const int Step = 0x9E3779;
        const int Share = Bits24 / 8;
        var (below, bits, tallies) = (Below, 0, new int[6]);
        var source = Subclasses[kind](() => bits = (bits + Step) % Bits24);
        for (var i = 0; i < 6 * Share; i++)
        {
            tallies[below(6, source)]++;
        }

        Assert.All(tallies, tally => Assert.Equal(Share, tally));
    }

    [Fact]
    public void A_source_that_never_gives_a_usable_number_is_named()
    {
        Random[] sources =
        [
            new WithNextBelow(() => Bits24 - 1),
            new WithSample(() => 1 - 1e-9),
            new WithSample(() => 1),
            new WithNextBelow(() => -1),
        ];
        foreach (var source in sources)
        {
            foreach (var n in new[] { 6, 1_000_000_000_000_000 })
            {
                var error = Assert.Throws<InvalidOperationException>(() => Pair(n, source));
                var expected = $"{source.GetType().Name} gave no usable number";
                Assert.Contains(expected, error.Message, StringComparison.Ordinal);
            }
        }
    }

    [Theory]
    [InlineData("Random? random = null")]
    [InlineData("Random? random")]
    [InlineData("Random random = null!")]
    public void Null_means_a_source_that_threads_can_share(string parameter)
    {
        var source = Source.InClass(
            $"""[RandomSolution("0 <= x < n")] public static partial long Below(long n, {parameter});""");
        var built = GeneratedAssembly.Build(source, new() { Framework = Frameworks.NetStandard20 });
        var below = built.Delegate<Func<long, Random?, long>>("Below");
        var draws = Enumerable.Range(0, 1000).AsParallel().Select(_ => below(1L << 60, null));
        Assert.Equal(1000, draws.Distinct().Count());
    }

    private sealed class WithSample(Func<double> next) : Random
    {
        protected override double Sample() => next();
    }

    private sealed class WithNextBelow(Func<int> bits) : Random
    {
        public override int Next(int maxValue) => bits() % maxValue;

        public override int Next() => throw new NotSupportedException();

        public override double NextDouble() => throw new NotSupportedException();
    }
}
