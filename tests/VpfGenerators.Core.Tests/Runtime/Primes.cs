namespace VpfGenerators.Core.Tests.Runtime;

/// <summary>The primes just below 2^31, by trial division.</summary>
internal static class Primes
{
    private static readonly List<long> Known =
        [.. Enumerable.Range(0, 3000).Select(i => (long)int.MaxValue - i).Where(IsPrime)];

    public static bool IsPrime(long number) =>
        Enumerable.Range(2, (int)Math.Sqrt(number) - 1).All(divisor => number % divisor != 0);

    public static List<long> Largest(int count) => Known.GetRange(0, count);

    public static BigInteger ProductOfLargest(int count) =>
        Largest(count).Aggregate(BigInteger.One, (product, prime) => product * prime);
}
