using VpfGenerators.Arithmetic;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Syntax;

namespace VpfGenerators.Core.Tests.Systems.Samples;

/// <summary>
/// Rational polytopes of any dimension down to a point, closed or open, with their counts for small dilations.
/// </summary>
internal static class RandomPolytopes
{
    /// <summary>
    /// Points in up to three dimensions, which may repeat or lie inside, in a lattice subspace of a larger space.
    /// </summary>
    public static Sample FromVertices(int seed)
    {
        var random = new Random(seed);
        var (dimension, denominator, isInterior) = (random.Next(1, 4), random.Next(1, 4), random.Next(2) == 0);
        List<int[]> points;
        List<int[]> facets;
        do
        {
            var pointCount = random.Next(dimension + 1, dimension + 5);
            points = [.. Enumerable.Range(0, pointCount).Select(_ => Vector(random, dimension))];
            facets = Facets(points);
        }
        while (facets.Count == 0);

        // Further coordinates, each an integer form in the first ones and t, change no count.
        var formCount = random.Next(dimension == 1 ? 1 : 0, 3);
        var forms = Enumerable.Range(0, formCount).Select(_ => Vector(random, dimension + 1)).ToList();
        var rows = points
            .Select(point => forms.Select(form => RandomMatrices.Dot(form, [.. point, denominator])).Concat(point));
        var lines = rows.Select(row => string.Join(' ', row.Select(entry => $"{entry}/{denominator}")));
        var text = string.Join("; ", lines);
        return Dilated(
            new(Notation.Vertices, text, ValueList<string>.Empty) { Interior = isInterior },
            t => Reading.Box(dimension, -2 * t / denominator, 2 * t / denominator).Count(x =>
                facets.TrueForAll(facet =>
                    (denominator * RandomMatrices.Dot(facet, x)) + (t * facet[^1]) >= (isInterior ? 1 : 0))));
    }

    /// <summary>
    /// { x ≥ 0 : A x = b }, where b often lies on a wall or on the boundary of the cone, so that some unknowns are
    /// always 0.
    /// </summary>
    public static Sample FromEquations(int seed)
    {
        var random = new Random(seed);
        var (columns, weights) = RandomMatrices.Columns(random);
        var (first, second) = (columns[random.Next(columns.Count)], columns[random.Next(columns.Count)]);
        var (multiple, denominator) = (random.Next(2), random.Next(1, 3));
        int[] b = [.. first.Zip(second, (x, y) => x + (multiple * y))];
        var solutions = RandomMatrices.Solutions(columns, weights, Math.Min(24, 4 * RandomMatrices.Dot(weights, b)), 0);
        var text = new ProblemText(Notation.Dilation, RandomMatrices.Text(columns), ValueList<string>.Empty)
        {
            RightHandSide = string.Join(' ', b.Select(entry => $"{entry}/{denominator}")),
        };
        return Dilated(
            text,
            t => solutions.Count(
                solution => solution.Sum.Zip(b).All(pair => pair.First * denominator == t * pair.Second)),
            Math.Min(4, 24 / RandomMatrices.Dot(weights, b)));
    }

    private static Sample Dilated(ProblemText text, Func<int, long> count, int most = 4) =>
        new(text, [.. Enumerable.Range(-2, most + 3).Select(t => ((int[])[t], t < 0 ? 0 : count(t)))]);

    private static int[] Vector(Random random, int length) =>
        [.. Enumerable.Range(0, length).Select(_ => random.Next(-2, 3))];

    /// <summary>
    /// The hyperplanes through some of the points that have the others on one side; none if the points lie in one.
    /// </summary>
    private static List<int[]> Facets(List<int[]> points) =>
    [
        .. from choice in Reading.Box(points[0].Length, 0, points.Count - 1)
           let rows = Array.ConvertAll(choice, i => (int[])[.. points[i], 1])
           let form = Array.ConvertAll(Enumerable.Range(0, rows.Length + 1).ToArray(), j => Cofactor(rows, j))
           from facet in new[] { form, Array.ConvertAll(form, entry => -entry) }
           let values = points.ConvertAll(point => RandomMatrices.Dot(facet, [.. point, 1]))
           where values.Min() == 0 && values.Max() > 0
           select facet,
    ];

    /// <summary>The signed determinant of the rows without one column.</summary>
    private static int Cofactor(int[][] rows, int column)
    {
        var minor = Array.ConvertAll(rows, row => (int[])[.. row[..column], .. row[(column + 1)..]]);
        var determinant = minor.Length == 0 ? 1 : minor[0].Select((entry, j) => entry * Cofactor(minor[1..], j)).Sum();
        return column % 2 == 0 ? determinant : -determinant;
    }
}
