using VpfGenerators;

namespace TableSampler;

/// <summary>The 3×3 tables of nonnegative integers with given sums of rows and columns.</summary>
internal static partial class Tables
{
    private const string Margins = """
        x11 + x12 + x13 = r1;  x21 + x22 + x23 = r2;  x31 + x32 + x33 = r3
        x11 + x21 + x31 = c1;  x12 + x22 + x32 = c2;  x13 + x23 + x33 = c3
        x11, x12, x13, x21, x22, x23, x31, x32, x33 >= 0
        """;

    [CountSolutions(Margins)]
    public static partial long Count(int r1, int r2, int r3, int c1, int c2, int c3);

    /// <summary>The entries of a uniformly random table, row by row.</summary>
    [RandomSolution(Margins)]
    public static partial int[] Draw(int r1, int r2, int r3, int c1, int c2, int c3, Random random);
}
