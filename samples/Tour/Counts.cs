using VpfGenerators;

namespace Tour;

internal static partial class Counts
{
    private const string Pairs = "0 <= i < j < n";

    // The example of Beck's paper: x1 + 2 x2 + x3 = a and x1 + x2 + x4 = b.
    [VectorPartition("1 2 1 0; 1 1 0 1")]
    public static partial long Paper(long a, long b);

    [VectorPartition("1 2 1 0; 1 1 0 1")]
    public static partial void Paper(ReadOnlySpan<long> a, ReadOnlySpan<long> b, Span<long> counts);

    [VectorPartition("1 5 10 25")]
    public static partial long Change(long cents);

    [VectorPartition("1 5 10 25", Positive = true)]
    public static partial long ChangeWithEveryCoin(long cents);

    [VectorPartition("1 2 5 10 20 50 100 200")]
    public static partial bool TrySterling(long pence, out long ways);

    [VectorPartition("1 2 5 10 20 50 100 200")]
    public static partial BigInteger Sterling(long pence);

    [VectorPartition("1 2 5 10 20 50 100 200", Modulus = 1_000_000_007)]
    public static partial int SterlingModuloPrime(long pence);

    [VectorPartition("1 2 3 4 5 6 7 8 9 10")]
    public static partial long PartitionsIntoAtMostTenParts(int n);

    // The columns are the positive roots of G2, in terms of its simple roots.
    [VectorPartition("1 1 2 3 3 0; 0 1 1 1 2 1")]
    public static partial long KostantG2(long a, long b);

    [CountSolutions("d1 + ... + d7 = total; 1 <= d1, ..., d7 <= 6")]
    public static partial int Rolls(int total);

    // for (i = 0; i < n; i++) for (j = i; j < n; j += 3)
    [CountSolutions("0 <= i <= j < n; j = i mod 3")]
    public static partial long Iterations(long n);

    [Ehrhart("1 2 1 0; 1 1 0 1", "5 4")]
    public static partial long Quadrilateral(long t);

    [Ehrhart(Vertices = "1 0 0; -1 0 0; 0 1 0; 0 -1 0; 0 0 1; 0 0 -1", Interior = true)]
    public static partial long InsideOctahedron(long t);

    // An LU factorization divides once for each k and i, and then multiplies and subtracts along the row.
    [SumOver("0 <= k < i < n", "1 + 2*(n - k - 1)")]
    public static partial long Flops(long n);

    [Mean("d[1..4] in 1..6", "highest(3, d[1..4])")]
    public static partial double BestThreeOfFourDice();

    // Two people come at any minute of a period, and each waits for a while.
    [Probability("0 <= a, b < period", "|a - b| <= wait")]
    public static partial (BigInteger Numerator, BigInteger Denominator) ChanceToMeet(int period, int wait);

    [Minimum("6a + 9b + 20c = nuggets; a, b, c >= 0", "a + b + c")]
    public static partial int? FewestBoxes(int nuggets, out (int a, int b, int c) boxes);

    // Three goods, each with a weight, a size and a worth.
    [Maximum("7x + 11y + 4z <= weight; 3x + 2y + 5z <= room; x, y, z >= 0", "9x + 12y + 6z")]
    public static partial long BestLoad(long weight, long room);

    // for (i = 0; i < n; i++) for (j = 0; j <= i; j++) reads a[100 * i + j], and a cache line holds 8 elements.
    [CountSolutions("exists i, j: 0 <= j <= i < n; line = floor((100i + j)/8)")]
    public static partial long CacheLines(long n);

    [Maximum("nuggets >= 0; not exists a, b, c >= 0: 6a + 9b + 20c = nuggets", "nuggets")]
    public static partial int LargestUnfilledOrder();

    [NthSolution(Pairs)]
    public static partial (long i, long j) PairAt(long n, long index);

    [SolutionIndex(Pairs)]
    public static partial long IndexOfPair(long n, (long i, long j) pair);

    [Solutions("1 5 10 25")]
    public static partial IEnumerable<(int Pennies, int Nickels, int Dimes, int Quarters)> WaysToPay(int cents);

    [RandomSolution("d1 + ... + d7 = total; 1 <= d1, ..., d7 <= 6")]
    public static partial int[] Roll(int total, Random random);
}
