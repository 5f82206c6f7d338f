using VpfGenerators.Arithmetic;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// An inequality of a <see cref="PointWalk"/> in machine words, which cannot overflow within the walk's box 0 ≤ yⱼ ≤
/// sideⱼ. One whose numbers are too long is scaled down and loosened, so it still holds wherever the true one does.
/// </summary>
internal sealed class Cut
{
    private const int MostBits = 60;

    private Cut(long[] coefficients, long constant, bool isExact) =>
        (Coefficients, Constant, IsExact) = (coefficients, constant, isExact);

    /// <summary>Up to the last that is not 0.</summary>
    public long[] Coefficients { get; }

    public long Constant { get; }

    public bool IsExact { get; }

    /// <summary>The last coordinate that it holds, or −1.</summary>
    public int Level => Coefficients.Length - 1;

    public static Cut Of(AffineForm inequality, long[] sides)
    {
        var reach = BigInteger.Abs(inequality.Constant);
        for (var j = 0; j < inequality.Arity; j++)
        {
            reach += BigInteger.Abs(inequality[j]) * (sides[j] + 1);
        }

        // Rounding every number up only raises the form, since no coordinate is negative.
        var shift = Math.Max(Integers.BitLength(reach) - MostBits, 0);
        var entries = Array.ConvertAll(inequality.Entries, entry => (long)-(-entry >> shift));
        var length = Array.FindLastIndex(entries, inequality.Arity - 1, entry => entry != 0) + 1;
        return new([.. entries.Take(length)], entries[^1], isExact: shift == 0);
    }

    /// <summary>
    /// All its coefficients and then its constant, scaled so that its terms add up to at most 1 in size.
    /// </summary>
    public double[] Scaled(long[] sides)
    {
        var reach = 1.0 + Math.Abs(Constant) + Coefficients.Select((c, j) => Math.Abs(c) * (sides[j] + 1.0)).Sum();
        long[] entries = [.. Coefficients, .. new long[sides.Length - Coefficients.Length], Constant];
        return Array.ConvertAll(entries, entry => entry / reach);
    }

    /// <summary>The value with only the first few coordinates of a point.</summary>
    public long ValueOfFirst(int count, long[] point)
    {
        var value = Constant;
        for (var j = 0; j < count; j++)
        {
            value += Coefficients[j] * point[j];
        }

        return value;
    }
}
