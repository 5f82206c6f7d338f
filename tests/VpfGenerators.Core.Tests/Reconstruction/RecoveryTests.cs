using VpfGenerators.Arithmetic;
using VpfGenerators.Core.Tests.Runtime;
using VpfGenerators.Reconstruction;
using VpfGenerators.Runtime;

namespace VpfGenerators.Core.Tests.Reconstruction;

public class RecoveryTests
{
    [Fact]
    public void Random_fractions_of_every_size_come_back()
    {
        var random = new Random(1);
        for (var bytes = 1; bytes < 60; bytes++)
        {
            var denominator = BigInteger.Abs(Draw(random, 1 + (bytes / 2))) + 1;
            AssertRecovered([.. Enumerable.Range(0, 5).Select(_ => Rational.Of(Draw(random, bytes), denominator))]);
        }
    }

    [Fact]
    public void Numbers_that_look_small_modulo_the_fixed_primes_come_back()
    {
        for (var count = 1; count <= 40; count++)
        {
            var product = Primes.ProductOfLargest(count);
            AssertRecovered([Rational.Of(product + 1)]);
            AssertRecovered([Rational.Of(7), Rational.Of(-product)]);
            AssertRecovered([Rational.Of(1 + (5 * product), 3)]);
            AssertRecovered([Rational.Of(2, 3 + product)]);
        }
    }

    [Fact]
    public void A_tight_bound_is_a_proof_and_draws_no_prime()
    {
        var numbers = new Known([Rational.Of(-22, 7)], spareBits: 100);
        var recovery = new Recovery(numbers, new WorkBudget());
        recovery.Run();
        Assert.True(recovery.IsProved);
        Assert.Equal(Primes.Largest(numbers.Asked.Count), numbers.Asked);
        var asked = numbers.Asked.Aggregate(BigInteger.One, (product, prime) => product * prime);
        Assert.True(asked > BigInteger.One << 105);
    }

    [Theory]
    [InlineData(1_000)]
    [InlineData(1_000_000)]
    public void A_loose_bound_draws_enough_primes_for_an_error_below_two_to_the_minus_128(int spareBits)
    {
        var numbers = new Known([Rational.Of(-22, 7)], spareBits);
        var recovery = new Recovery(numbers, new WorkBudget());
        recovery.Run();
        var drawn = numbers.Asked.Except(Primes.Largest(20)).ToList();
        Assert.False(recovery.IsProved);
        Assert.InRange(drawn.Count * Math.Log2(spareBits / 30.0 / DrawnPrimes.Population), -200, -128);
    }

    [Fact]
    public void Drawn_primes_depend_on_the_whole_subject_and_on_nothing_else()
    {
        static List<long> Draws(string subject)
        {
            var primes = new DrawnPrimes(subject);
            return [.. Enumerable.Range(0, 200).Select(_ => primes.Next().Prime)];
        }

        var draws = Draws("1 2 3");
        Assert.Equal(draws, Draws("1 2 3"));
        Assert.Empty(draws.Intersect(Draws("1 2 4")));
        Assert.All(draws, prime => Assert.True(prime >> 30 == 1 && Primes.IsPrime(prime)));
        Assert.Equal(8, draws.Select(prime => prime >> 27).Distinct().Count());
    }

    private static BigInteger Draw(Random random, int length)
    {
        var bytes = new byte[length];
        random.NextBytes(bytes);
        return new(bytes);
    }

    private static void AssertRecovered(Rational[] values)
    {
        foreach (var spareBits in (int[])[0, 5000])
        {
            var recovery = new Recovery(new Known(values, spareBits), new WorkBudget());
            var (numerators, denominator) = Assert.Single(recovery.Run());
            Assert.Equal(values, numerators.Select(numerator => Rational.Of(numerator, denominator)));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5000)]
    public void Taking_several_primes_at_once_changes_no_result_and_no_charge(int spareBits)
    {
        Rational[] values = [Rational.Of(BigInteger.Pow(3, 90), int.MaxValue), Rational.Of(-5, 7)];
        var runs = Enumerable.Range(1, 4).Select(count =>
        {
            var budget = new WorkBudget();
            var recovery = new Recovery(new Known(values, spareBits) { PrimesAtOnce = count }, budget);
            var (numerators, denominator) = recovery.Run()[0];
            Assert.Equal(values, numerators.Select(numerator => Rational.Of(numerator, denominator)));
            return (budget.Spent, recovery.PrimeCount);
        });
        Assert.Single(runs.Distinct());
    }

    /// <summary>Given numbers, with a bound that is too large by some bits.</summary>
    private sealed class Known(Rational[] values, int spareBits) : IModularNumbers
    {
        public List<long> Asked { get; } = [];

        public IReadOnlyList<NumberRun> Runs => [new(0, values.Length, BigInteger.One)];

        public HeightBound Bound => new(
            values.Select(value => value.Denominator).Aggregate(Integers.Lcm),
            spareBits + values.Max(value => ((BigInteger.Abs(value.Numerator) / value.Denominator) + 1).GetBitLength()),
            UnusablePrimes: 100);

        public long WorkPerPrime => 1000;

        public int PrimesAtOnce { get; init; } = 1;

        public long? ErrorBitsOf(IEnumerable<Fractions> guesses) => null;

        public string Identity() => string.Join(' ', values.Select(value => value.ToString()));

        public int[]?[] Modulo(IReadOnlyList<PrimeField> fields) => [.. fields.Select(Modulo)];

        private int[]? Modulo(PrimeField field)
        {
            var prime = field.Prime;
            Asked.Add(prime);
            int Remainder(Rational value) =>
                (int)Integers.Mod(value.Numerator * BigInteger.ModPow(value.Denominator, prime - 2, prime), prime);

            return values.Any(value => value.Denominator % prime == 0) ? null : Array.ConvertAll(values, Remainder);
        }
    }
}
