using System.Collections;

namespace VpfGenerators.Tool.Commands;

/// <summary>Points that are kept as ranges, and are made one at a time. The last coordinate changes fastest.</summary>
/// <example>The ranges 0..1 and 4..5 stand for (0, 4), (0, 5), (1, 4) and (1, 5).</example>
internal sealed class PointRanges : IReadOnlyCollection<BigInteger[]>
{
    private readonly List<ValueRange[]> _boxes = [];

    public int Count { get; private set; }

    public static BigInteger CountOf(ValueRange[] ranges) =>
        ranges.Aggregate(BigInteger.One, (product, range) => product * range.Count);

    public void Add(BigInteger[] point) => Add(Array.ConvertAll(point, value => new ValueRange(value, value)));

    /// <summary>Adds all points with a coordinate from each range. Their number must fit an <c>int</c>.</summary>
    public void Add(ValueRange[] ranges)
    {
        _boxes.Add(ranges);
        Count += (int)CountOf(ranges);
    }

    public IEnumerator<BigInteger[]> GetEnumerator() => _boxes.SelectMany(PointsIn).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static IEnumerable<BigInteger[]> PointsIn(ValueRange[] ranges)
    {
        var count = (int)CountOf(ranges);
        for (var index = 0; index < count; index++)
        {
            var point = new BigInteger[ranges.Length];
            var rest = index;
            for (var i = ranges.Length - 1; i >= 0; i--)
            {
                (rest, var step) = Math.DivRem(rest, (int)ranges[i].Count);
                point[i] = ranges[i].First + step;
            }

            yield return point;
        }
    }
}

/// <summary>The integers from the first to the last.</summary>
internal sealed record ValueRange(BigInteger First, BigInteger Last)
{
    public BigInteger Count => Last - First + 1;
}
