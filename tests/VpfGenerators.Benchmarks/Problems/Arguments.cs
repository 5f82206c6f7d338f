namespace VpfGenerators.Benchmarks.Problems;

/// <summary>The arguments of many calls, as one array per parameter.</summary>
internal sealed class Arguments(IReadOnlyList<long[]> points)
{
    public int Count => points.Count;

    public long[][] Columns { get; } = [.. points[0].Select((_, k) => points.Select(point => point[k]).ToArray())];

    public IEnumerable<BigInteger[]> Points =>
        points.Select(point => Array.ConvertAll(point, entry => (BigInteger)entry));

    public Arguments Take(int count) => new([.. points.Take(count)]);
}
