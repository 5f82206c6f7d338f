using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Problems;

/// <summary>Problems of any size, with counts by elementary means.</summary>
internal static class Families
{
    /// <summary>The partitions of n into parts of at most this size.</summary>
    public static Subject Parts(int largest)
    {
        const int N = 100_000;
        var ways = new BigInteger[N + 1];
        ways[0] = 1;
        for (var part = 1; part <= largest; part++)
        {
            for (var n = part; n <= N; n++)
            {
                ways[n] += ways[n - part];
            }
        }

        return Of($"parts-{largest}", string.Join(" ", Enumerable.Range(1, largest)), null,
            [(100, ways[100]), (1001, ways[1001]), (N, ways[N])]);
    }

    /// <summary>The strings of this many digits whose sum is n.</summary>
    public static Subject Digits(int length)
    {
        var ways = Sums(length, 9);
        int[] totals = [length, 9 * length / 2, 8 * length];
        return Of($"digits-{length}", null, $"d1 + ... + d{length} = n; 0 <= d1, ..., d{length} <= 9",
            totals.Select(n => ((long)n, ways[n])));
    }

    /// <summary>a x + b y + c z = n, where a, b and c are √2, √3 and √5 times a power of ten, made coprime.</summary>
    public static Subject ThreeCoefficients(int exponent)
    {
        long Root(int square) => (long)(Math.Sqrt(square) * Math.Pow(10, exponent));
        var (a, b, c) = (Root(2), Root(3), Root(5));
        while (BigInteger.GreatestCommonDivisor(a, b) != 1)
        {
            b++;
        }

        long[] totals = [1000 * (a + b + c), (1_000_000 * (a + b + c)) + 1, 1_000_000 * (a + b + c)];
        return Of($"coefficients-1e{exponent}", $"{a} {b} {c}", null, totals.Select(n => (n, Denumerant(a, b, c, n))));
    }

    /// <summary>
    /// The square tables of nonnegative integers, with the margins as arguments. Margins of 1 leave the permutations.
    /// </summary>
    public static Subject Tables(int size)
    {
        var lines = Enumerable.Range(0, size).ToList();
        string Row(Func<int, int, bool> holds) =>
            string.Join(" ", lines.SelectMany(_ => lines, (i, j) => holds(i, j) ? 1 : 0));
        var matrix = string.Join("; ",
            [.. lines.Select(row => Row((i, _) => i == row)), .. lines.Select(column => Row((_, j) => j == column))]);
        string[] margins = [.. lines.Select(i => $"r{i + 1}"), .. lines.Select(j => $"c{j + 1}")];
        var permutations = lines.Aggregate(BigInteger.One, (product, i) => product * (i + 1));
        return new(new KnownProblem(
            $"tables-{size}x{size}", "large", margins, matrix, null, null,
            new() { [string.Join(",", margins.Select(_ => 1))] = $"{permutations}" }));
    }

    /// <summary>
    /// For each total, the ways in which so many terms from 0 to <paramref name="largest"/> add up to it.
    /// </summary>
    public static BigInteger[] Sums(int terms, int largest)
    {
        BigInteger[] ways = [1];
        for (var i = 0; i < terms; i++)
        {
            var next = new BigInteger[ways.Length + largest];
            for (var total = 0; total < ways.Length; total++)
            {
                for (var term = 0; term <= largest; term++)
                {
                    next[total + term] += ways[total];
                }
            }

            ways = next;
        }

        return ways;
    }

    /// <summary>
    /// For each z, the y with b y ≡ n − c z (mod a) are an arithmetic progression. a and b are coprime.
    /// </summary>
    private static BigInteger Denumerant(long a, long b, long c, long n)
    {
        var inverse = Inverse(b, a);
        var count = BigInteger.Zero;
        for (var rest = n; rest >= 0; rest -= c)
        {
            var (first, last) = ((long)(Math.BigMul(rest % a, inverse) % a), rest / b);
            count += first <= last ? ((last - first) / a) + 1 : 0;
        }

        return count;
    }

    private static long Inverse(long value, long modulus) =>
        value % modulus == 1
            ? 1
            : modulus - (long)(Math.BigMul(Inverse(modulus, value % modulus), modulus) / (value % modulus));

    private static Subject Of(
        string name, string? matrix, string? constraints, IEnumerable<(long N, BigInteger Count)> values) =>
        new(
            new KnownProblem(name, "large", ["n"], matrix, constraints, null,
                values.ToDictionary(value => $"{value.N}", value => $"{value.Count}")));
}
