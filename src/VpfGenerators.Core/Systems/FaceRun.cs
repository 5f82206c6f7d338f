namespace VpfGenerators.Systems;

/// <summary>Consecutive values of a die, each of which stands on the same positive number of faces.</summary>
/// <example>die(2, 3, 3, 4, 4, 5) has the runs 2 once, 3..4 twice and 5 once.</example>
internal sealed record FaceRun(BigInteger First, BigInteger Last, BigInteger Faces)
{
    /// <summary>The position of the first of some rising runs that does not end below a value.</summary>
    public static int FirstReaching(BigInteger value, ValueList<FaceRun> runs)
    {
        var (low, high) = (0, runs.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = runs[middle].Last < value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
