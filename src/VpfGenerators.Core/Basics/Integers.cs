using System.Globalization;

namespace VpfGenerators.Basics;

/// <summary>The integer functions that <see cref="BigInteger"/> and <see cref="Math"/> lack.</summary>
internal static class Integers
{
    public static BigInteger Gcd(BigInteger a, BigInteger b) => BigInteger.GreatestCommonDivisor(a, b);

    public static long Gcd(long a, long b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return Math.Abs(a);
    }

    public static BigInteger Lcm(BigInteger a, BigInteger b) => a / Gcd(a, b) * b;

    /// <summary>The remainder in [0, modulus).</summary>
    public static BigInteger Mod(BigInteger value, BigInteger modulus)
    {
        var remainder = value % modulus;
        return remainder.Sign < 0 ? remainder + modulus : remainder;
    }

    /// <summary>The remainder in (−modulus/2, modulus/2].</summary>
    public static BigInteger BalancedMod(BigInteger value, BigInteger modulus)
    {
        var remainder = Mod(value, modulus);
        return remainder > modulus >> 1 ? remainder - modulus : remainder;
    }

    /// <summary>⌊value / divisor⌋ for a positive divisor.</summary>
    public static BigInteger FloorDivide(BigInteger value, BigInteger divisor)
    {
        var quotient = BigInteger.DivRem(value, divisor, out var remainder);
        return remainder.Sign < 0 ? quotient - BigInteger.One : quotient;
    }

    /// <summary>⌈value / divisor⌉ for a positive divisor.</summary>
    public static BigInteger CeilingDivide(BigInteger value, BigInteger divisor) => -FloorDivide(-value, divisor);

    /// <summary>The integer nearest to value / divisor, for a nonzero divisor.</summary>
    public static BigInteger RoundDivide(BigInteger value, BigInteger divisor) =>
        (value - BalancedMod(value, BigInteger.Abs(divisor))) / divisor;

    /// <summary>The x in [0, modulus) with value·x ≡ 1. The two must be coprime.</summary>
    public static BigInteger Inverse(BigInteger value, BigInteger modulus)
    {
        BigInteger remainder = modulus, nextRemainder = Mod(value, modulus), factor = 0, nextFactor = 1;
        while (!nextRemainder.IsZero)
        {
            var quotient = remainder / nextRemainder;
            (remainder, nextRemainder) = (nextRemainder, remainder - (quotient * nextRemainder));
            (factor, nextFactor) = (nextFactor, factor - (quotient * nextFactor));
        }

        return Mod(factor, modulus);
    }

    public static BigInteger Binomial(BigInteger n, int k)
    {
        var result = BigInteger.One;
        for (var i = 1; i <= k; i++)
        {
            result = result * (n - k + i) / i;
        }

        return result;
    }

    public static BigInteger Factorial(int n)
    {
        var product = BigInteger.One;
        for (var factor = 2; factor <= n; factor++)
        {
            product *= factor;
        }

        return product;
    }

    /// <summary>The number of binary digits of |value|.</summary>
    public static int BitLength(BigInteger value)
    {
        var bytes = BigInteger.Abs(value).ToByteArray();
        var length = 8 * (bytes.Length - 1);
        for (int top = bytes[bytes.Length - 1]; top != 0; top >>= 1)
        {
            length++;
        }

        return length;
    }

    /// <summary>The number of factors 2 in a positive integer.</summary>
    public static int Twos(BigInteger value) => BitLength(value & -value) - 1;

    /// <summary>The value must be positive.</summary>
    public static bool IsPowerOfTwo(BigInteger value) => (value & (value - 1)).IsZero;

    public static bool FitsLong(BigInteger value) => value >= long.MinValue && value <= long.MaxValue;

    /// <summary>Decimal digits with an ASCII minus, whatever the current culture.</summary>
    public static string Text(this BigInteger value) => value.ToString(CultureInfo.InvariantCulture);

    /// <inheritdoc cref="Text(BigInteger)"/>
    public static string Text(this long value) => value.ToString(CultureInfo.InvariantCulture);

    /// <inheritdoc cref="Text(BigInteger)"/>
    public static string Text(this int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A positive number for prose: "85,569", or "200 digits".</summary>
    public static string Brief(this BigInteger value) =>
        FitsLong(value) ? Grouped((long)value) : $"{value.Text().Length.Grouped()} digits";

    /// <summary>Decimal digits in groups of three, for prose: 44,288.</summary>
    public static string Grouped(this long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <inheritdoc cref="Grouped(long)"/>
    public static string Grouped(this int value) => Grouped((long)value);
}
