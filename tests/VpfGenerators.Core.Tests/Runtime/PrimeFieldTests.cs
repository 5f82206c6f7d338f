using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Core.Tests.Runtime;

public class PrimeFieldTests
{
    [Fact]
    public void The_fields_are_those_of_the_largest_primes_in_turn()
    {
        PrimeField? field = null;
        Assert.All(Primes.Largest(100), prime => Assert.Equal(prime, (field = PrimeField.After(field)).Prime));
    }

    // Composite numbers that pass the strong test to the base 2, and the square of a prime.
    [Theory]
    [InlineData(2047)]
    [InlineData(1_373_653)]
    [InlineData(25_326_001)]
    [InlineData(1_157_839_381)]
    [InlineData(46_337L * 46_337)]
    public void Pseudoprimes_are_refused(long number)
    {
        Assert.False(Primes.IsPrime(number));
        Assert.Null(PrimeField.IfPrime(number));
    }

    [Theory]
    [InlineData(2_147_483_647)]
    [InlineData(1_073_741_827)]
    public void The_arithmetic_is_exact_at_the_extremes(long prime)
    {
        var field = PrimeField.IfPrime(prime)!;
        long[] values = [0, 1, 2, 65_536, prime / 2, (prime / 2) + 1, prime - 2, prime - 1];
        foreach (var (a, b) in values.SelectMany(a => values.Select(b => (a, b))))
        {
            var product = (BigInteger)a * b;
            var largestSum = (prime * prime) - 1;
            Assert.Equal(product % prime, field.Multiply(a, b));
            Assert.Equal((largestSum + product) % (prime * prime), field.Accumulate(largestSum, a, b));
            Assert.Equal(Integers.Mod(-product << 70, prime), field.Reduce(-product << 70));
        }

        Assert.All(values[1..], value => Assert.Equal(1, (BigInteger)field.Inverse(value) * value % prime));
        Assert.Equal(Integers.Mod(long.MinValue, prime), field.Reduce(long.MinValue));
    }
}
