using VpfGenerators.Core.Tests.Questions;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Runtime;

public class CompositionsTests
{
    /// <summary>
    /// The sums pass the end of the table, the terms in words wrap around long before the counts do, and the counts
    /// pass the range in which doubles supply their upper word. Each pair of numbers is some parts and their cap.
    /// </summary>
    [Theory]
    [InlineData(3, 40, new[] { 0, 0 })]
    [InlineData(24, 5, new[] { 23, 5 })]
    [InlineData(7, 300, new[] { 6, 200 })]
    [InlineData(13, 90, new[] { 11, 150 })]
    [InlineData(18, 70, new[] { 17, 100 })]
    [InlineData(70, 1, new[] { 69, 1 })]
    [InlineData(1030, 2, new[] { 1027, 0 })]
    [InlineData(12, 33, new[] { 3, 170, 2, 0, 5, 64 })]
    [InlineData(5, 9, new[] { 2, -1 })]
    public void The_tails_are_sums_of_the_coefficients_of_a_product(int parts, int ownCap, int[] caps)
    {
        var others = WaysOfOthers(parts - 1, caps, length: 1300);
        var random = new Random(parts);
        for (var sum = -2; sum < others.Length; sum += parts > 1000 ? 433 : 31)
        {
            foreach (var sumFalls in new[] { true, false })
            {
                // Entry t is the number of solutions with x from t on.
                var tails = new BigInteger[ownCap + 3];
                for (var x = ownCap; x >= 0; x--)
                {
                    tails[x] = tails[x + 1] + others.ElementAtOrDefault(sum - (sumFalls ? x : ownCap - x));
                }

                var more = caps[2..];
                var exact = new Compositions(sumFalls, parts, sum, ownCap, caps[0], caps[1], [.. more]);
                var inWords = new WordCompositions(sumFalls, parts, sum, ownCap, caps[0], caps[1], [.. more]);
                foreach (var t in new[] { 0, random.Next(ownCap), ownCap, ownCap + 1, ownCap + 2 })
                {
                    Assert.Equal(tails[t], exact.From(t));
                    Assert.Equal(tails[t] & ulong.MaxValue, unchecked((ulong)inWords.From(t)));
                    CheckSeek(exact, tails, tails[t]);
                    CheckSeek(exact, tails, tails[t] + 1);
                }
            }
        }
    }

    /// <summary>Three parts up to c make 3c − 4 in 15 ways, however large c is.</summary>
    [Theory]
    [InlineData(20)]
    [InlineData(53)]
    [InlineData(59)]
    [InlineData(60)]
    [InlineData(61)]
    [InlineData(62)]
    [InlineData(1100)]
    public void A_few_solutions_are_found_between_huge_terms(int bits)
    {
        var cap = BigInteger.One << bits;
        var compositions = new Compositions(sumFalls: true, 3, (3 * cap) - 4, cap, 2, cap);
        Assert.Equal(15, compositions.From(0));

        // The first part is c − 4, …, c in 1, …, 5 of them.
        BigInteger rest = 10, total = 15;
        Assert.Equal(cap - 2, compositions.Seek(0, cap, ref rest, ref total));
        Assert.Equal((1, 3), ((int)rest, (int)total));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(120)]
    public void A_walk_gives_the_binomials_in_any_order(int k)
    {
        var random = new Random(k);
        foreach (var origin in new BigInteger[] { 0, int.MaxValue - 100, long.MaxValue })
        {
            var walk = new BinomialWalk(k);
            for (var (step, s) = (0, origin); step < 200; step++, s = BigInteger.Max(s, -9) + random.Next(-40, 41))
            {
                var product = Enumerable.Range(1, k).Aggregate(BigInteger.One, (value, i) => value * (s + i) / i);
                Assert.Equal(s < 0 ? 0 : product, walk.At(s));
            }
        }
    }

    /// <summary>Equal caps, mixed ones, an inequality, and a cap that is an argument.</summary>
    [Theory]
    [InlineData("d1 + ... + d60 = n; 0 <= d1, ..., d60 <= 9", new[] { 60, 9 }, 0)]
    [InlineData("d1 + ... + d40 = n; 0 <= d1, ..., d30 <= 4; 0 <= d31, ..., d40 <= 6", new[] { 30, 4, 10, 6 }, 0)]
    [InlineData("d1 + ... + d50 <= n; 0 <= d1, ..., d50 <= 7", new[] { 50, 7 }, 1)]
    [InlineData("d1 + ... + d40 = n; 0 <= d1, ..., d40 <= c", new[] { 40, 11 }, 0)]
    public void A_long_signed_sum_is_one_of_binomials(string text, int[] caps, int uncapped)
    {
        var problem = Asking.Text(text, Question.Count, of: null, "n", "c");
        var function = CountingFunction.Derive(problem, new(), Strategies.Eliminated, default);
        var sums = function.Formula.Descendants().OfType<ShiftedSum>();
        Assert.Contains(sums, sum => sum.Binomials is not null);
        var ways = WaysOfOthers(caps.Where((_, i) => i % 2 == 0).Sum() + uncapped, caps, length: 560);
        Assert.All(ways.Index(), entry => Assert.Equal(entry.Item, function.Evaluate(entry.Index, 11)));
    }

    private static void CheckSeek(Compositions compositions, BigInteger[] tails, BigInteger wanted)
    {
        if (wanted < 1 || wanted > tails[0])
        {
            return;
        }

        var t = Array.FindLastIndex(tails, tail => tail >= wanted);
        var (rest, total) = (wanted, tails[0]);
        Assert.Equal(t, compositions.Seek(0, tails.Length, ref rest, ref total));
        Assert.Equal((wanted - tails[t + 1], tails[t] - tails[t + 1]), (rest, total));
    }

    /// <summary>Each part multiplies by (1 − z^(cap + 1)) / (1 − z), or by 1 / (1 − z) alone.</summary>
    private static BigInteger[] WaysOfOthers(int parts, int[] caps, int length)
    {
        var ways = new BigInteger[length];
        ways[0] = 1;
        foreach (var cap in caps.Chunk(2).SelectMany(group => Enumerable.Repeat(group[1], group[0])))
        {
            for (var sum = length - 1; sum > cap; sum--)
            {
                ways[sum] -= ways[sum - cap - 1];
            }
        }

        for (var part = 0; part < parts; part++)
        {
            for (var sum = 1; sum < length; sum++)
            {
                ways[sum] += ways[sum - 1];
            }
        }

        return ways;
    }
}
