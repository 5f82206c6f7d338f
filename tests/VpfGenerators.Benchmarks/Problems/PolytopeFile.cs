namespace VpfGenerators.Benchmarks.Problems;

/// <summary>A polytope as a file for Normaliz, whose lattice points both sides count.</summary>
/// <param name="Name">For the table.</param>
/// <param name="Text">Without the goal.</param>
internal sealed record PolytopeFile(string Name, string Text)
{
    public static IReadOnlyList<PolytopeFile> All { get; } =
    [
        OfVertices("cross-polytope-11", Units(11).SelectMany(axis => new[] { axis, Times(-1, axis) })),
        OfVertices("cuts-of-6-points", Enumerable.Range(0, 1 << 5).Select(side => Cut(side, points: 6))),
        OfVertices("margins-of-4x4x3-tables", Enumerable.Range(0, 4 * 4 * 3).Select(Margins)),
        ThinSimplex(dimension: 18),
    ];

    private static PolytopeFile OfVertices(string name, IEnumerable<long[]> vertices)
    {
        var rows = vertices.ToList();
        return new(name, $"amb_space {rows[0].Length + 1}\npolytope {rows.Count}\n{Lines(rows)}");
    }

    /// <summary>Which pairs of points a bit set separates.</summary>
    private static long[] Cut(int side, int points) =>
    [
        .. from i in Enumerable.Range(0, points)
           from j in Enumerable.Range(0, i)
           select (long)(((side >> i) ^ (side >> j)) & 1),
    ];

    /// <summary>The three tables of line sums of a table whose only entry is a 1 in some cell.</summary>
    private static long[] Margins(int cell)
    {
        var (row, column, layer) = (cell / 12, cell / 3 % 4, cell % 3);
        return [.. Unit(16, (4 * row) + column), .. Unit(12, (3 * row) + layer), .. Unit(12, (3 * column) + layer)];
    }

    /// <summary>Seeded facets that add up to a constant, with the origin inside.</summary>
    private static PolytopeFile ThinSimplex(int dimension)
    {
        var random = new Random(dimension);
        long[] Normal() => [.. Enumerable.Range(0, dimension).Select(_ => random.NextInt64(-100, 101))];

        List<long[]> normals = [.. Enumerable.Range(0, dimension).Select(_ => Normal())];
        normals.Add([.. Enumerable.Range(0, dimension).Select(j => -normals.Sum(normal => normal[j]))]);
        var rows = normals.Select(normal => (long[])[.. normal, 80]);
        var text = $"amb_space {dimension}\ninhom_inequalities {normals.Count}\n{Lines(rows)}";
        return new($"thin-simplex-{dimension}", text);
    }

    private static long[][] Units(int length) => [.. Enumerable.Range(0, length).Select(i => Unit(length, i))];

    private static long[] Unit(int length, int i) => [.. Enumerable.Range(0, length).Select(j => i == j ? 1L : 0)];

    private static long[] Times(long factor, long[] vector) => Array.ConvertAll(vector, entry => factor * entry);

    private static string Lines(IEnumerable<long[]> rows) =>
        string.Concat(rows.Select(row => string.Join(" ", row) + "\n"));
}
