using VpfGenerators.Runtime;

namespace VpfGenerators.Core.Tests.Runtime;

public class RatioTests
{
    /// <summary>Every finite double is a multiple of 2^−1074.</summary>
    private static readonly BigInteger Unit = BigInteger.One << 1074;

    [Fact]
    public void No_other_double_is_nearer()
    {
        var random = new Random(1);
        BigInteger Draw(int mostBytes)
        {
            var bytes = new byte[random.Next(1, mostBytes)];
            random.NextBytes(bytes);
            return new BigInteger(bytes, isUnsigned: true) + 1;
        }

        for (var i = 0; i < 5000; i++)
        {
            var mostBytes = i % 2 == 0 ? 10 : 140;
            var (numerator, denominator) = (Draw(Math.Min(mostBytes, 125)), Draw(mostBytes));
            var nearest = Ratio.Nearest(numerator, denominator);
            BigInteger Distance(double value) => BigInteger.Abs((InUnits(value) * denominator) - (numerator * Unit));

            Assert.True(Distance(nearest) <= Distance(Math.BitIncrement(nearest)));
            Assert.True(nearest == 0 || Distance(nearest) <= Distance(Math.BitDecrement(nearest)));
            Assert.Equal(-nearest, Ratio.Nearest(-numerator, denominator));
        }
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(double.Epsilon)]
    [InlineData(2.2250738585072009e-308)]
    [InlineData(0.1)]
    [InlineData(0.99999999999999989)]
    [InlineData(1.0)]
    [InlineData(9007199254740992.0)]
    [InlineData(double.MaxValue)]
    public void A_tie_goes_to_the_even_neighbour(double lower)
    {
        var upper = Math.BitIncrement(lower);
        var even = BitConverter.DoubleToInt64Bits(lower) % 2 == 0 ? lower : upper;
        var (middle, denominator) = (3 * (InUnits(lower) + InUnits(upper)), 6 * Unit);

        Assert.Equal(even, Ratio.Nearest(middle, denominator));
        Assert.Equal(lower, Ratio.Nearest(middle - 1, denominator));
        Assert.Equal(upper, Ratio.Nearest(middle + 1, denominator));
    }

    [Fact]
    public void Words_beyond_53_bits_are_rounded_only_once()
    {
        // Rounded first, the numerator would be 2^53 and the quotient 3002399751580330.5.
        Assert.Equal(3002399751580331, Ratio.Nearest((1L << 53) + 1, 3));
        Assert.Equal(-1, Ratio.Nearest(long.MinValue, long.MaxValue));
    }

    [Fact]
    public void Quotients_beyond_the_doubles_are_infinite_or_zero()
    {
        var huge = BigInteger.Pow(10, 5000);

        Assert.Equal(double.NegativeInfinity, Ratio.Nearest(-huge, 7));
        Assert.Equal(0, Ratio.Nearest(7, huge));
        Assert.Equal(0, Ratio.Nearest(0, huge));
    }

    [Fact]
    public void Nothing_is_divided_by_zero()
    {
        Assert.Throws<InvalidOperationException>(() => Ratio.Nearest(0L, 0L));
        Assert.Throws<InvalidOperationException>(() => Ratio.Nearest(Unit, 0));
    }

    /// <summary>Infinity counts as 2^1024, where the next double would be.</summary>
    private static BigInteger InUnits(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        var (exponent, fraction) = ((int)(bits >> 52), bits & ((1L << 52) - 1));
        return exponent == 0 ? fraction : (BigInteger)(fraction + (1L << 52)) << (exponent - 1);
    }
}
