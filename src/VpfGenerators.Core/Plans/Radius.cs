namespace VpfGenerators.Plans;

/// <summary>A radius is a bound on the size of all arguments at once. Every range in a plan is one.</summary>
internal static class Radius
{
    /// <summary>Stands for no safe radius at all.</summary>
    public const long None = -1;

    /// <summary>A radius is found to this many binary digits.</summary>
    private const int Precision = 8;

    private const int LongBits = 63;

    /// <summary>
    /// About the largest radius from 1 to <c>long.MaxValue</c> that passes a test, or <see cref="None"/>. The test must
    /// pass every radius below one that it passes.
    /// </summary>
    /// <example>For r ≤ 1001 it finds the leading bit 512, and seven more bits make that 1000.</example>
    public static long Largest(Func<BigInteger, bool> isSafe)
    {
        if (isSafe(long.MaxValue))
        {
            return long.MaxValue;
        }

        var leadingBit = -1;
        for (var tooHigh = LongBits; tooHigh - leadingBit > 1;)
        {
            var middle = (leadingBit + tooHigh) / 2;
            if (isSafe(1L << middle))
            {
                leadingBit = middle;
            }
            else
            {
                tooHigh = middle;
            }
        }

        var radius = leadingBit < 0 ? None : 1L << leadingBit;
        for (var bit = leadingBit - 1; bit >= 0 && bit > leadingBit - Precision; bit--)
        {
            if (isSafe(radius + (1L << bit)))
            {
                radius += 1L << bit;
            }
        }

        return radius;
    }
}
