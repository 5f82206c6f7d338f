using VpfGenerators;

namespace ParallelPairs;

internal static partial class Pairs
{
    private const string Nest = "0 <= i < j < n";

    [CountSolutions(Nest)]
    public static partial long Count(int n);

    [NthSolution(Nest)]
    public static partial (int i, int j) At(int n, long index);
}
