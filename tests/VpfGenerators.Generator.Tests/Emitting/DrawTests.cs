using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

public sealed class DrawTests
{
    /// <summary>One fair sampler in 1,000 exceeds this with 20 degrees of freedom.</summary>
    private const double ChiSquareLimit = 45.31;

    private static readonly Lazy<GeneratedAssembly> Samplers = new(() => GeneratedAssembly.Build(
        Source.InClass("""
            [RandomSolution("0 <= i < j < n")] public static partial (long i, long j) Pair(long n, Random random);
            [RandomSolution("0 <= x < 21n; 0 <= y, z < n")] public static partial long[] Box(long n, Random random);
            [RandomSolution("d1 + ... + d8 = total; 1 <= d1, ..., d8 <= 6")]
            public static partial int[] Dice(int total, Random random);
            """),
        new() { Checked = true }));

    private static Func<long, Random, (long I, long J)> Pair =>
        Samplers.Value.Delegate<Func<long, Random, (long, long)>>("Pair");

    [Fact]
    public void Pairs_pass_a_test_that_a_biased_sampler_fails()
    {
        var pair = Pair;
        Assert.InRange(ChiSquare(random => pair(7, random)), 0, ChiSquareLimit);
        var statistic = ChiSquare(random => random.Next(6) is var i ? (i, random.Next(i + 1, 7)) : default);
        Assert.InRange(statistic, ChiSquareLimit, double.MaxValue);
    }

    [Theory]
    [InlineData(1L << 19)]
    [InlineData(1L << 50)]
    public void The_high_and_low_digits_of_a_large_index_are_uniform(long side)
    {
        var box = Samplers.Value.Delegate<Func<long, Random, long[]>>("Box");
        Assert.InRange(ChiSquare(random => box(side, random)[0] / side), 0, ChiSquareLimit);
        Assert.InRange(ChiSquare(random => box(side, random)[2] % 21), 0, ChiSquareLimit);
    }

    [Fact]
    public void A_seed_repeats_its_draws()
    {
        int[] Roll(int seed) => (int[])Samplers.Value.Call("Dice", 13, new Random(seed))!;
        Assert.Equal(Roll(1), Roll(1));
        Assert.NotEqual(Roll(1), Roll(2));
        var rolls = Enumerable.Range(0, 50).Select(Roll);
        Assert.All(rolls, dice => Assert.True(dice.Sum() == 13 && dice.All(die => die is >= 1 and <= 6)));
    }

    [Fact]
    public void Drawing_needs_a_solution_and_a_source()
    {
        Assert.Throws<InvalidOperationException>(() => Pair(1, new Random(1)));
        Assert.Throws<ArgumentNullException>(() => Pair(5, null!));
    }

    /// <summary>Pearson's statistic for a sampler with 21 outcomes.</summary>
    private static double ChiSquare<T>(Func<Random, T> draw)
        where T : notnull
    {
        const int Expected = 200;
        var random = new Random(11);
        var tallies = Enumerable.Range(0, 21 * Expected).Select(_ => draw(random)).CountBy(outcome => outcome).ToList();
        Assert.Equal(21, tallies.Count);
        return tallies.Sum(tally => Math.Pow(tally.Value - Expected, 2) / Expected);
    }
}
