using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

public sealed class ModulusTests
{
    /// <summary>
    /// Coprime to the denominators and not, on both sides of 2^32, and too large to be multiplied by them.
    /// </summary>
    private static readonly long[] Moduli =
    [
        2, 6, 1_000_000_007, 1_000_000, uint.MaxValue - 4, (1L << 32) + 15, 1_000_000_000_000, long.MaxValue - 24,
        1L << 62, long.MaxValue,
    ];

    [Fact]
    public void The_result_is_the_exact_count_reduced()
    {
        var built = GeneratedAssembly.Build(
            Source.InClass(string.Concat(Moduli.Select((modulus, i) => $"""
                [VectorPartition("1 2 1 0; 1 1 0 1", Modulus = {modulus})]
                public static partial long Paper{i}(long a, long b);
                [VectorPartition("1 2 3 5 6 10 15 30", Modulus = {modulus})]
                public static partial long Coins{i}(BigInteger n);
                [CountSolutions("0 <= x1, ..., x9 <= m; x1 + ... + x9 = n", Modulus = {modulus})]
                public static partial ulong Shifts{i}(long m, long n);

                """))),
            new() { Checked = true, Framework = Frameworks.NetStandard20 });
        var change = Oracle.Change(30, 1, 2, 3, 5, 6, 10, 15, 30);
        foreach (var (i, modulus) in Moduli.Index())
        {
            foreach (var n in Oracle.Probes(built.Text, 63))
            {
                Assert.Equal(Oracle.Paper(n, n * 2 / 3) % modulus, built.Count($"Paper{i}", n, n * 2 / 3));
                Assert.Equal(change(n) % modulus, built.Count($"Coins{i}", n));
                Assert.Equal(change(n * n) % modulus, built.Count($"Coins{i}", n * n));
                if (n > 2)
                {
                    Assert.Equal((Oracle.Binomial(n + 8, 8) - 9) % modulus, built.Count($"Shifts{i}", n - 1, n));
                }
            }
        }
    }

    [Fact]
    public void A_word_will_do_for_any_amount()
    {
        var built = GeneratedAssembly.Build(Source.InClass("""
            [VectorPartition("1 2 5 10 20 50 100 200", Modulus = 1_000_000_007)]
            public static partial int Coins(long n);
            """));
        var coins = built.Delegate<Func<long, int>>("Coins");
        coins(long.MaxValue);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var count = coins(long.MaxValue);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(Oracle.Change(200, 1, 2, 5, 10, 20, 50, 100, 200)(long.MaxValue) % 1_000_000_007, count);
    }
}
