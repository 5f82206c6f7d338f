namespace VpfGenerators.Extremes;

/// <summary>Finds the least cost that some solution reaches, by galloping up from a start and then bisecting.</summary>
/// <example>From the bound 3, with 9 as the least cost, it tries 3, 4, 6 and 10, and then 8 and 9.</example>
internal static class CostSearch
{
    /// <summary>Null where there is no solution.</summary>
    /// <param name="bound">No cost is lower. Null if no such number is known.</param>
    /// <param name="isReached">Whether some solution costs at most a given number.</param>
    /// <param name="isSolvable">Whether there is any solution. It is asked only if the start is not reached.</param>
    public static BigInteger? Least(BigInteger? bound, Func<BigInteger, bool> isReached, Func<bool> isSolvable)
    {
        var start = bound ?? FindLowerBound(isReached);
        if (isReached(start))
        {
            return start;
        }

        return isSolvable() ? FirstAbove(start, isReached) : null;
    }

    private static BigInteger FindLowerBound(Func<BigInteger, bool> isReached)
    {
        var start = BigInteger.Zero;
        while (isReached(start - 1))
        {
            start = (2 * start) - 1;
        }

        return start;
    }

    private static BigInteger FirstAbove(BigInteger low, Func<BigInteger, bool> isReached)
    {
        var step = BigInteger.One;
        while (!isReached(low + step))
        {
            low += step;
            step <<= 1;
        }

        // From here on low is not reached, and low + step is.
        while (!step.IsOne)
        {
            step >>= 1;
            low += isReached(low + step) ? BigInteger.Zero : step;
        }

        return low + 1;
    }
}
