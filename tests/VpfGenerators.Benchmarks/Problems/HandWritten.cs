using System.Runtime.CompilerServices;

namespace VpfGenerators.Benchmarks.Problems;

/// <summary>
/// The baselines: the shortest formulas that we could find, which overflow without notice.
/// This file is also compiled into the project that holds the generated methods.
/// </summary>
public static class HandWritten
{
    /// <summary>The paper's three cases, with a floor in place of the periodic term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long PaperByCases(long a, long b)
    {
        if ((a | b) < 0)
        {
            return 0;
        }

        if (a >= 2 * b)
        {
            return ((b + 1) * (b + 2)) >> 1;
        }

        var triangle = ((a + 2) * (a + 2)) >> 2;
        return a <= b ? triangle : triangle - (((a - b) * (a - b + 1)) >> 1);
    }

    /// <summary>The middle case alone gives all three, once a is cut off at 2b and a − b at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long PaperByClamping(long a, long b)
    {
        if ((a | b) < 0)
        {
            return 0;
        }

        var slack = (2 * b) - a;
        a += slack & (slack >> 63);
        var excess = a - b;
        excess &= ~(excess >> 63);
        return (((a + 2) * (a + 2)) >> 2) - ((excess * (excess + 1)) >> 1);
    }

    /// <summary>
    /// A cubic in the number of nickels. Its periodic term varies by less than 1, so a floor replaces it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long FourCoins(long n)
    {
        if (n < 0)
        {
            return 0;
        }

        var m = (ulong)n / 5;
        return (long)(((((((2 * m) + 27) * m) + 106) * m) + 144) / 120);
    }

    /// <summary>MacMahon's (t + 1)(t + 2)(t² + 3t + 4)/8 is ((t² + 3t + 3)² − 1)/8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Birkhoff3(long t)
    {
        if (t < 0)
        {
            return 0;
        }

        var root = (t * (t + 3)) + 3;
        return (root * root) >> 3;
    }

    /// <summary>Σ m(2m + 1) over m below n, which is (n − 1)n(4n + 1)/6.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Flops(long n) => n < 0 ? 0 : (long)((ulong)((n - 1) * n * ((4 * n) + 1)) / 6);

    /// <summary>The Stirling number S(n + 3, n), which is n²(n + 1)²(n + 2)(n + 3)/48.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Tetrahedron(long n)
    {
        if (n < 0)
        {
            return 0;
        }

        var pairs = n * (n + 1);
        return (long)((ulong)(pairs * pairs * (n + 2) * (n + 3)) / 48);
    }

    /// <summary>A triangle for each whole chunk, and one for the rest. Both arguments must be positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long PairsInChunks(long n, long tile)
    {
        var (chunks, rest) = Math.DivRem(n, tile);
        return ((chunks * tile * (tile + 1)) + (rest * (rest + 1))) >> 1;
    }

    /// <summary>A triangle with ⌈n / tile⌉ tiles on a side. Both arguments must be positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long TriangularTiles(long n, long tile)
    {
        var side = (n + tile - 1) / tile;
        return (side * (side + 1)) >> 1;
    }

    /// <summary>The textbook table for any coins. It is quick to compile, and is never timed as a call.</summary>
    public static long Change(long n, params int[] coins)
    {
        var ways = new long[n + 1];
        ways[0] = 1;
        foreach (var coin in coins)
        {
            for (var total = coin; total <= n; total++)
            {
                ways[total] += ways[total - coin];
            }
        }

        return ways[n];
    }

    public static IEnumerable<(long i, long j)> Pairs(long n)
    {
        for (long i = 0; i < n; i++)
        {
            for (var j = i + 1; j < n; j++)
            {
                yield return (i, j);
            }
        }
    }

    /// <summary>One trial of rejection sampling, which ends as soon as the dice show too much.</summary>
    public static bool TryRoll(long[] dice, int total, Random random)
    {
        var spare = total - dice.Length;
        for (var i = 0; i < dice.Length && spare >= 0; i++)
        {
            var extra = random.Next(6);
            dice[i] = 1 + extra;
            spare -= extra;
        }

        return spare == 0;
    }
}
