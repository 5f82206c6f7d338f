using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Counts that owe nothing to the product.</summary>
internal static class Oracle
{
    /// <summary>The three formulas in section 4 of Beck's paper.</summary>
    public static BigInteger Paper(BigInteger a, BigInteger b)
    {
        var parity = a.IsEven ? 8 : 6;
        return a < 0 || b < 0 ? 0
            : a <= b ? ((2 * a * a) + (8 * a) + parity) / 8
            : a <= 2 * b ? ((8 * a * b) - (2 * a * a) - (4 * b * b) + (4 * (a + b)) + parity) / 8
            : (b + 1) * (b + 2) / 2;
    }

    /// <summary>The ways to pay each amount up to a limit, by dynamic programming.</summary>
    public static BigInteger[] Change(int[] coins, int limit)
    {
        var ways = new BigInteger[limit + 1];
        ways[0] = 1;
        foreach (var coin in coins)
        {
            for (var amount = coin; amount <= limit; amount++)
            {
                ways[amount] += ways[amount - coin];
            }
        }

        return ways;
    }

    /// <summary>
    /// The ways to pay any amount: in each class modulo a common multiple of the coins they are a polynomial, which
    /// Newton's formula extends.
    /// </summary>
    public static Func<BigInteger, BigInteger> Change(int period, params int[] coins)
    {
        var ways = Change(coins, period * coins.Length);
        return amount =>
        {
            if (amount < 0)
            {
                return 0;
            }

            var steps = BigInteger.DivRem(amount, period, out var rest);
            var differences = Enumerable.Range(0, coins.Length).Select(k => ways[(int)rest + (k * period)]).ToList();
            var sum = BigInteger.Zero;
            for (var k = 0; k < coins.Length; k++)
            {
                sum += differences[0] * Binomial(steps, k);
                differences = [.. differences.Zip(differences.Skip(1), (left, right) => right - left)];
            }

            return sum;
        };
    }

    public static BigInteger Binomial(BigInteger n, int k) =>
        Enumerable.Range(0, k).Aggregate(BigInteger.One, (product, i) => product * (n - i) / (i + 1));

    /// <summary>The number of x ≥ 0 with A x = b, by trying all. The first row must be positive.</summary>
    public static long Partitions(int[][] columns, int[] b)
    {
        if (columns.Length == 0 || b[0] < 0)
        {
            return b.All(entry => entry == 0) ? 1 : 0;
        }

        return Partitions(columns[1..], b) + Partitions(columns, [.. b.Zip(columns[0], (entry, step) => entry - step)]);
    }

    /// <summary>Numbers of every size up to 2^bits, with both signs.</summary>
    public static IEnumerable<BigInteger> Sizes(int bits) =>
        Around(Enumerable.Range(0, bits + 1).Select(power => BigInteger.One << power), bits);

    /// <summary>
    /// The <see cref="Sizes"/>, and the neighbours of every boundary in some generated code, which must have one.
    /// </summary>
    public static IEnumerable<BigInteger> Probes(string code, int bits)
    {
        var boundaries = RangeChecks.Boundaries(code);
        Assert.NotEmpty(boundaries);
        return Sizes(bits).Union(Around(boundaries, bits));
    }

    private static IEnumerable<BigInteger> Around(IEnumerable<BigInteger> sizes, int bits)
    {
        var limit = BigInteger.One << bits;
        return sizes
            .SelectMany(size => new[] { size - 1, size, size + 1, -size, -size - 1 })
            .Where(probe => probe >= -limit && probe < limit)
            .Distinct();
    }
}
