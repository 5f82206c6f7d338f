using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Sums of unknowns with caps, which binomials count and order, against tables of their ways.</summary>
public sealed class CappedSumTests
{
    private const string Months = "m1 + ... + m12 = total; 0 <= m1, ..., m12 <= cap";

    [Fact]
    public void A_long_signed_sum_walks_through_its_binomials()
    {
        var built = GeneratedAssembly.Build(
            Source.InClass("""
                [CountSolutions("d1 + ... + d70 = n; 1 <= d1, ..., d70 <= 30")]
                public static partial BigInteger Dice(long n);
                """),
            new() { Checked = true, Framework = Frameworks.NetStandard20 });
        Assert.Contains("binomials.At(", built.Text, StringComparison.Ordinal);
        var ways = Ways(parts: 70, cap: 29, length: 2040)[70];
        Assert.All(ways.Index(), entry => Assert.Equal(entry.Item, built.Count("Dice", entry.Index + 70)));
    }

    /// <summary>The totals are in the table of binomials, in a word, in two, and longer.</summary>
    [Theory]
    [InlineData]
    [InlineData("NET5_0_OR_GREATER", "NET7_0_OR_GREATER")]
    public void The_months_are_ordered_at_every_size(params string[] symbols)
    {
        var built = GeneratedAssembly.Build(
            Source.InClass($"""
                [NthSolution("{Months}")]
                public static partial long[] At(long total, long cap, BigInteger index);

                [SolutionIndex("{Months}")]
                public static partial BigInteger IndexOf(long total, long cap, long[] solution);
                """),
            new() { Checked = true, Symbols = [.. symbols] });
        Assert.Contains("WordCompositions(sumFalls: true", built.Text, StringComparison.Ordinal);
        foreach (var (total, cap) in new[] { (0, 0), (100, 20), (1190, 100), (1200, 200), (20_000, 4000) })
        {
            var ways = Ways(parts: 12, cap, total + 1);
            var count = ways[12][total];
            foreach (var index in new[] { 0, count / 7, count / 2, count * 9 / 10, count - 1 })
            {
                var expected = SolutionAt(ways, total, index);
                Assert.Equal(expected, built.Call("At", total, cap, index));
                Assert.Equal(index, built.Call("IndexOf", total, cap, expected));
            }
        }
    }

    /// <summary>Goes through the values of each unknown in turn.</summary>
    private static long[] SolutionAt(BigInteger[][] ways, int total, BigInteger index)
    {
        var solution = new long[ways.Length - 1];
        for (var i = 0; i < solution.Length; i++)
        {
            for (var later = ways[solution.Length - 1 - i]; index >= later[total]; total--)
            {
                index -= later[total];
                solution[i]++;
            }
        }

        return solution;
    }

    /// <summary>Entry [k][s] is the number of ways in which k parts up to the cap make s.</summary>
    private static BigInteger[][] Ways(int parts, int cap, int length)
    {
        var ways = Enumerable.Range(0, parts + 1).Select(_ => new BigInteger[length]).ToArray();
        ways[0][0] = 1;
        for (var k = 1; k <= parts; k++)
        {
            var window = BigInteger.Zero;
            for (var s = 0; s < length; s++)
            {
                window += ways[k - 1][s] - (s > cap ? ways[k - 1][s - cap - 1] : 0);
                ways[k][s] = window;
            }
        }

        return ways;
    }
}
