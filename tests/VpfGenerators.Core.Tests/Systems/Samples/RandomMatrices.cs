using VpfGenerators.Arithmetic;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Syntax;

namespace VpfGenerators.Core.Tests.Systems.Samples;

/// <summary>
/// Matrices with negative entries, with repeated, parallel and non-primitive columns, and with dependent rows.
/// </summary>
internal static class RandomMatrices
{
    public static Sample Draw(int seed)
    {
        var random = new Random(seed);
        var (columns, weights) = Columns(random);
        var isPositive = random.Next(6) == 0;
        var radius = weights.Length switch { 1 => 40, 2 => 9, 3 => 4, _ => 3 };
        var counts = Solutions(columns, weights, radius * weights.Sum(Math.Abs), isPositive ? 1 : 0)
            .CountBy(solution => string.Join(' ', solution.Sum))
            .ToDictionary();
        var points = Reading.Box(weights.Length, -radius, radius);
        return new(
            new(Notation.Matrix, Text(columns), ValueList<string>.Empty) { Positive = isPositive },
            [.. points.Select(b => (b, (long)counts.GetValueOrDefault(string.Join(' ', b))))]);
    }

    /// <summary>
    /// Columns, and weights for the rows that make each column positive, so that all counts are finite.
    /// </summary>
    public static (List<int[]> Columns, int[] Weights) Columns(Random random)
    {
        var rows = random.Next(1, 4);
        var height = rows == 1 ? 12 : random.Next(1, 7 - rows);
        var firstWeight = random.Next(2) == 0 ? 1 : -1;
        int[] weights = [firstWeight, .. Enumerable.Range(1, rows - 1).Select(_ => random.Next(-1, 2))];
        var columns = new List<int[]>();
        for (var count = random.Next(1, rows + 4); columns.Count < count;)
        {
            var factor = random.Next(1, 3);
            int[] column = columns.Count > 0 && random.Next(6) == 0
                ? [.. columns[random.Next(columns.Count)].Select(entry => factor * entry)]
                : [.. weights.Select(_ => random.Next(-height, height + 1))];
            if (Dot(weights, column) > 0)
            {
                columns.Add(column);
            }
        }

        return random.Next(5) == 0
            ? (columns.ConvertAll(column => (int[])[.. column, column[0] + column[^1]]), [.. weights, 0])
            : (columns, weights);
    }

    /// <summary>
    /// Every x with entries of at least <paramref name="least"/> for which A x weighs at most <paramref name="most"/>.
    /// </summary>
    public static List<(int[] X, int[] Sum)> Solutions(List<int[]> columns, int[] weights, int most, int least)
    {
        List<(int[] X, int[] Sum)> solutions = [([], new int[weights.Length])];
        foreach (var column in columns)
        {
            solutions =
            [
                .. from start in solutions
                   let largest = (most - Dot(weights, start.Sum)) / Dot(weights, column)
                   from x in Enumerable.Range(0, 1 + largest).Skip(least)
                   let next = start.Sum.Zip(column, (sum, entry) => sum + (x * entry))
                   select ((int[])[.. start.X, x], (int[])[.. next]),
            ];
        }

        return solutions;
    }

    public static string Text(List<int[]> columns) =>
        string.Join("; ", columns[0].Select((_, row) => string.Join(' ', columns.Select(column => column[row]))));

    public static int Dot(int[] a, int[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
