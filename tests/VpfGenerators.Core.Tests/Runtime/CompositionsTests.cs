using VpfGenerators.Runtime;

namespace VpfGenerators.Core.Tests.Runtime;

public class CompositionsTests
{
    /// <summary>
    /// The sums pass the end of the table, and the terms in words wrap around long before the counts do.
    /// </summary>
    [Theory]
    [InlineData(3, 0, 0)]
    [InlineData(24, 24, 5)]
    [InlineData(7, 6, 200)]
    [InlineData(70, 70, 1)]
    [InlineData(5, 2, -1)]
    public void The_counts_are_the_coefficients_of_a_product(int parts, int capped, int cap)
    {
        const int Sums = 1210;
        var ways = new BigInteger[Sums];
        ways[0] = 1;
        for (var part = 0; part < parts; part++)
        {
            // Multiply by (1 − z^(cap + 1)) / (1 − z), or by 1 / (1 − z) alone.
            for (var sum = Sums - 1; part < capped && sum > cap; sum--)
            {
                ways[sum] -= ways[sum - cap - 1];
            }

            for (var sum = 1; sum < Sums; sum++)
            {
                ways[sum] += ways[sum - 1];
            }
        }

        for (var sum = -2; sum < Sums; sum += 7)
        {
            var expected = sum < 0 ? 0 : ways[sum];
            Assert.Equal(expected, Compositions.Count(parts, sum, capped, cap));
            Assert.True(expected > long.MaxValue || expected == Compositions.CountInWords(parts, sum, capped, cap));
        }
    }
}
