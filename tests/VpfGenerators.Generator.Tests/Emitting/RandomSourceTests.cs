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
        ["NextDouble"] = bits => new WithNextDouble(() => (double)bits() / Bits24),
        ["Next, scaled"] = bits => new WithNext(() => (int)((double)bits() / Bits24 * int.MaxValue)),
        ["Next, high bits"] = bits => new WithNext(() => bits() << 7),
        ["Next, low bits"] = bits => new WithNext(bits),
        ["Next below"] = bits => new WithNextBelow(bits),
        ["Next between"] = bits => new WithNextBetween(bits),
    };

    public static TheoryData<string> Kinds { get; } = [.. Subclasses.Keys];

    private static Func<long, Random, long> Below => Samplers.Value.Delegate<Func<long, Random, long>>("Below");

    private static Func<long, Random, (long, long)> Pair =>
        Samplers.Value.Delegate<Func<long, Random, (long, long)>>("Pair");

    /// <summary>Taken from version 0.1.0: the third pair, and the source's next number after it.</summary>
    [Theory]
    [InlineData(6, 1, 0, 1659538823)]
    [InlineData(30011, 22355, 22053, 1659538823)]
    [InlineData(1_000_000_007, 975023788, 227364428, 1344166033)]
    [InlineData(1_000_000_000_000_000, 5468582089206, 26242947782972, 130268696)]
    public void A_seed_gives_the_released_draws(long n, long x, long y, int next)
    {
        foreach (var random in new[] { new Random(2024), new WithNothing(2024), new WithNext(new Random(2024).Next) })
        {
            var pairs = Enumerable.Range(0, 3).Select(_ => Pair(n, random)).ToList();
            Assert.Equal((x, y), pairs[2]);
            Assert.Equal(next, random.Next());
        }
    }

    [Fact]
    public void A_seed_skips_the_numbers_that_the_release_skipped()
    {
        var (below, random) = (Below, new Random(2024));
        Assert.Equal(989_697, Enumerable.Range(0, 2000).Sum(_ => below(1000, random)));
    }

    /// <summary>About one source in 64 starts with a number whose lowest bits look stuck.</summary>
    [Fact]
    public void A_fair_override_of_Next_draws_as_the_source_that_it_wraps()
    {
        var below = Below;
        long[] Draws(Random random) => [.. Enumerable.Range(0, 4).Select(_ => below(1000, random))];
        for (var seed = 0; seed < 1000; seed++)
        {
            Assert.Equal(Draws(new Random(seed)), Draws(new WithNext(new Random(seed).Next)));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_subclass_decides_the_draws_and_they_are_uniform(string kind)
    {
        // An odd step visits each 24-bit number once, and three bits of each are used. Scaling can move one number.
        const int Step = 0x9E3779;
        const int Share = Bits24 / 8;
        var (below, bits, tallies) = (Below, 0, new int[6]);
        var source = Subclasses[kind](() => bits = (bits + Step) % Bits24);
        for (var i = 0; i < 6 * Share; i++)
        {
            tallies[below(6, source)]++;
        }

        Assert.All(tallies, tally => Assert.InRange(tally, Share - 1, Share + 1));
    }

    [Fact]
    public void A_source_that_never_gives_a_usable_number_is_named()
    {
        Random[] sources =
        [
            new WithNext(() => Bits24 - 1),
            new WithSample(() => 1 - 1e-9),
            new WithSample(() => 1),
            new WithNextDouble(() => double.NaN),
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

    private sealed class WithNothing(int seed) : Random(seed);

    private sealed class WithSample(Func<double> next) : Random
    {
        protected override double Sample() => next();
    }

    private sealed class WithNextDouble(Func<double> next) : Random
    {
        public override double NextDouble() => next();
    }

    private sealed class WithNext(Func<int> next) : Random
    {
        public override int Next() => next();
    }

    private sealed class WithNextBelow(Func<int> bits) : Random
    {
        public override int Next(int maxValue) => bits() % maxValue;
    }

    private sealed class WithNextBetween(Func<int> bits) : Random
    {
        public override int Next(int minValue, int maxValue) => minValue + (bits() % (maxValue - minValue));
    }
}
