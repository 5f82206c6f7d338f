using System.Globalization;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Systems with an entry k at the edge of a machine type, or a multiple of the engine's primes, against counts by hand.
/// </summary>
public sealed class HugeEntryTests
{
    private const long Modulus = long.MaxValue - 24;

    /// <summary>The largest primes below 2^31.</summary>
    private static readonly BigInteger[] Primes =
        [2_147_483_647, 2_147_483_629, 2_147_483_587, 2_147_483_579, 2_147_483_563];

    public static TheoryData<string> Entries { get; } =
        [.. Edges().Concat(Products()).Select(k => k.ToString(CultureInfo.InvariantCulture))];

    [Theory]
    [MemberData(nameof(Entries))]
    public void Counts_are_exact(string entry)
    {
        var k = BigInteger.Parse(entry, CultureInfo.InvariantCulture);
        var systems = Systems(k);
        var members = systems.Select((system, i) => $"""
            [{system.Attribute})] public static partial BigInteger Exact{i}(BigInteger n);
            [{system.Attribute})] public static partial bool Try{i}(long n, out long count);
            [{system.Attribute}, Modulus = {Modulus})] public static partial long Reduced{i}(BigInteger n);

            """);
        var built = GeneratedAssembly.Build(Source.InClass(string.Concat(members)), new() { Checked = true });
        BigInteger[] walls = [k, -k, 2 * k, k * (k + 1), (k * k) - k];
        var nearWalls = walls.SelectMany(wall => new[] { wall - 1, wall, wall + 1, wall + 3 });
        var probes = Oracle.Probes(built.Text, 130).Concat(nearWalls);
        foreach (var n in probes)
        {
            foreach (var (i, (attribute, countAt)) in systems.Index())
            {
                var count = countAt(n);
                Assert.Equal((attribute, n, count), (attribute, n, built.Count($"Exact{i}", n)));
                Assert.Equal((attribute, n, count % Modulus), (attribute, n, built.Count($"Reduced{i}", n)));
                if (n >= long.MinValue && n <= long.MaxValue)
                {
                    Assert.Equal(count <= long.MaxValue ? count : (BigInteger?)null, built.TryCount($"Try{i}", n));
                }
            }
        }
    }

    private static IEnumerable<BigInteger> Edges() =>
        new[] { 31, 63, 127 }.Select(bits => BigInteger.One << bits)
            .SelectMany(edge => new[] { edge - 1, edge, edge + 1 });

    private static IEnumerable<BigInteger> Products() =>
        new[] { 2, 3, 5 }.Select(count => Primes.Take(count).Aggregate(BigInteger.Multiply));

    /// <summary>Each attribute lacks its closing parenthesis.</summary>
    private static List<(string Attribute, Func<BigInteger, BigInteger> Count)> Systems(BigInteger k) =>
    [
        ($"CountSolutions(\"0 <= x <= {k}n\"", n => n < 0 ? 0 : (k * n) + 1),
        ($"CountSolutions(\"x, y >= 0; x + y <= n + {k}\"", n => n + k < 0 ? 0 : Oracle.Binomial(n + k + 2, 2)),
        ($"CountSolutions(\"{k} <= x <= y <= z <= n\"", n => n < k ? 0 : Oracle.Binomial(n - k + 3, 3)),
        ($"CountSolutions(\"0 <= x <= n; x = 3 mod {k}\"", n => n < 3 ? 0 : ((n - 3) / k) + 1),
        ($"VectorPartition(\"1 1 {k}\"", n => n < 0 ? 0 : ((n / k) + 1) * (n + (n % k) + 2) / 2),
        ($"VectorPartition(\"{k} {k + 1}\"", n => TwoCoins(k, n)),
    ];

    /// <summary>In k·x + (k + 1)·y = n, y is congruent to n modulo k, and at most n / (k + 1).</summary>
    private static BigInteger TwoCoins(BigInteger k, BigInteger n)
    {
        var (least, most) = (n % k, n / (k + 1));
        return n < 0 || most < least ? 0 : ((most - least) / k) + 1;
    }
}
