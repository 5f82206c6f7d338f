namespace VpfGenerators.Tests;

/// <summary>Everyday counts with a size as an argument, each beside its formula by hand for a positive size.</summary>
/// <param name="Name">A name for a method.</param>
/// <param name="Text">The constraints.</param>
/// <param name="Parameters">Their parameters, with commas between them.</param>
/// <param name="Sizes">Those that must be positive for the formula by hand.</param>
/// <param name="ByHand">Takes the arguments in order.</param>
/// <param name="Known">Rows of arguments, each followed by its count.</param>
internal sealed record TileCounts(
    string Name, string Text, string Parameters, int[] Sizes, Func<BigInteger[], BigInteger> ByHand, long[][] Known)
{
    public static IReadOnlyList<TileCounts> All { get; } =
    [
        new(
            "Multiples",
            "a <= x <= b; x % k = 0",
            "a,b,k",
            [2],
            a => Natural(Floor(a[1], a[2]) - Floor(a[0] - 1, a[2])),
            [[-9, 20, 1, 30], [-9, 20, 4, 8], [5, 3, 2, 0], [-Quintillion, Quintillion, 7, 285_714_285_714_285_715]]),
        new(
            "Outputs",
            "o >= 0; o*stride + kernel <= n + 2*pad",
            "n,kernel,pad,stride",
            [3],
            a => Natural(Floor(a[0] + (2 * a[2]) - a[1], a[3]) + 1),
            [[224, 7, 3, 2, 112], [28, 5, 0, 1, 24], [3, 7, 1, 2, 0]]),
        new(
            "Tiles",
            "0 <= ti*tile < n; 0 <= tj <= ti",
            "n,tile",
            [1],
            a => Triangle(Floor(a[0] - 1, a[1]) + 1),
            [[100, 32, 10], [64, 16, 10], [0, 5, 0], [1_000_000_000, 1000, 500_000_500_000]]),
        new(
            "Share",
            "0 <= i < n; floor(i/block) % ranks = rank",
            "n,block,ranks,rank",
            [1, 2],
            a => Share(Natural(a[0]), a[1], a[2], a[3]),
            [
                [10, 2, 3, 1, 4], [1000, 64, 4, 3, 232], [10, 2, 3, 3, 0],
                [1_000_000_000_000_000, 1000, 37, 5, 27_027_027_027_000],
            ]),
        new(
            "Attended",
            "0 <= j <= i < length; floor(i/chunk) = floor(j/chunk)",
            "length,chunk",
            [1],
            a => (Natural(a[0]) / a[1] * Triangle(a[1])) + Triangle(Natural(a[0]) % a[1]),
            [[9, 1, 9], [20, 6, 66], [3000, 256, 378_876], [100, 256, 5050], [100_000, 8192, 404_141_392]]),
        new(
            "Band",
            "exists i, j: 0 <= j <= i < n; i - j < window; ti = floor(i/tile); tj = floor(j/tile)",
            "n,window,tile",
            [2],
            a => a[1] < 1 ? 0 : Band(Floor(a[0] - 1, a[2]) + 1, Floor(a[1] - 2, a[2]) + 2),
            [[100, 25, 7, 65], [1024, 256, 128, 21], [50, 1, 8, 7], [50, 0, 8, 0]]),
    ];

    public static TheoryData<string> Names => [.. All.Select(count => count.Name)];

    private static long Quintillion => 1_000_000_000_000_000_000;

    public string[] ParameterNames => Parameters.Split(',');

    public static TileCounts Named(string name) => All.Single(count => count.Name == name);

    /// <summary>Arguments of all sizes up to the ends of a <c>long</c>, of which the sizes are positive.</summary>
    public IEnumerable<BigInteger[]> ExtremeArguments()
    {
        var random = new Random(1);
        long[] ends = [long.MinValue, long.MinValue + 1, -1, 0, 1, 2, int.MaxValue, long.MaxValue - 1, long.MaxValue];
        long Any() => random.Next(4) == 0
            ? ends[random.Next(ends.Length)]
            : (random.NextInt64() >> random.Next(63)) * (random.Next(5) == 0 ? -1 : 1);
        BigInteger Argument(int i) => Sizes.Contains(i) ? Math.Max(Any(), 1) : Any();

        return Enumerable.Range(0, 3000).Select(_ => ParameterNames.Select((_, i) => Argument(i)).ToArray());
    }

    private static BigInteger Natural(BigInteger value) => BigInteger.Max(value, 0);

    private static BigInteger Floor(BigInteger dividend, BigInteger divisor) =>
        (dividend < 0 ? dividend - divisor + 1 : dividend) / divisor;

    private static BigInteger Triangle(BigInteger side) => Natural(side) * (side + 1) / 2;

    private static BigInteger Band(BigInteger side, BigInteger diagonals) =>
        Triangle(side) - Triangle(side - diagonals);

    private static BigInteger Share(BigInteger n, BigInteger block, BigInteger ranks, BigInteger rank)
    {
        var inLastRound = BigInteger.Clamp((n % (block * ranks)) - (rank * block), 0, block);
        return rank < 0 || rank >= ranks ? 0 : (n / (block * ranks) * block) + inLastRound;
    }
}
