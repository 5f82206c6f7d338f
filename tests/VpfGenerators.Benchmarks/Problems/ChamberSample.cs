using VpfGenerators.Arithmetic;

namespace VpfGenerators.Benchmarks.Problems;

/// <summary>
/// Seeded random points of the box [−10^exponent, 10^exponent]^arity, sorted into a problem's chambers.
/// </summary>
internal sealed class ChamberSample
{
    /// <summary>More calls than a branch predictor learns by heart.</summary>
    public const int ManyCalls = 1 << 17;

    private const int Seed = 2004;

    private readonly Subject _subject;
    private readonly List<long[]>[] _chambers;

    public ChamberSample(Subject subject, int exponent, int draws = 200_000)
    {
        (_subject, Exponent) = (subject, exponent);
        var formula = subject.Expanded;
        var equations = formula.Lattice.Where(condition => condition.IsEquation)
            .Select(condition => Words(condition.Form)).ToList();

        // A count that is always 0 has no chamber, and is called anywhere.
        long[][][] cells = formula.IsZero
            ? [[]]
            : [.. formula.Chambers.Select(chamber => chamber.Cell.Select(Words).ToArray())];
        var chambers = Array.ConvertAll(cells, _ => new List<long[]>());
        var random = new Random(Seed);
        var radius = (long)BigInteger.Pow(10, exponent);
        for (var i = 0; i < draws; i++)
        {
            var point = new long[subject.Arity];
            for (var k = 0; k < point.Length; k++)
            {
                point[k] = random.NextInt64(-radius, radius + 1);
            }

            equations.ForEach(equation => Solve(equation, point));
            var index = Array.FindIndex(cells, cell => Array.TrueForAll(cell, wall => Evaluate(wall, point) >= 0));
            if (index >= 0 && Array.TrueForAll(point, entry => Math.Abs(entry) <= radius))
            {
                chambers[index].Add(point);
            }
        }

        _chambers = Array.FindAll(chambers, chamber => chamber.Count > 0);
        IsDense = _chambers.Sum(chamber => chamber.Count) >= draws / 200;
    }

    public int Exponent { get; }

    /// <summary>
    /// False where the box is far larger than a bounded set of chambers, so that it has met few of their points.
    /// </summary>
    public bool IsDense { get; }

    public int ChambersMet => _subject.Expanded.IsZero ? 0 : _chambers.Length;

    /// <summary>Each call is in a random chamber, and thin chambers are as likely as wide ones.</summary>
    public Arguments AcrossChambers(int calls = ManyCalls) => Pick(_chambers, calls);

    /// <summary>All calls are in the widest chamber, so that branches are predicted.</summary>
    public Arguments InOneChamber(int calls = ManyCalls) => Pick([_chambers.MaxBy(chamber => chamber.Count)!], calls);

    /// <summary>
    /// The calls of nested loops. Each inner loop passes through a point of a random chamber, stays in the box, and
    /// crosses whatever walls lie on its way.
    /// </summary>
    public Arguments InLoops()
    {
        var lastStart = (long)BigInteger.Pow(10, Exponent) - Sweep.InnerLoop + 1;
        var starts = Pick(_chambers, ManyCalls / Sweep.InnerLoop).Points.Select(Words);
        IEnumerable<long[]> Loop(long[] start) => Enumerable.Range(0, Sweep.InnerLoop)
            .Select(k => (long[])[.. start[..^1], Math.Min(start[^1], lastStart) + k]);

        return new([.. starts.SelectMany(Loop)]);
    }

    private static Arguments Pick(List<long[]>[] chambers, int calls)
    {
        var random = new Random(Seed);
        return new([.. random.GetItems(chambers, calls).Select(chamber => chamber[random.Next(chamber.Count)])]);
    }

    /// <summary>Moves the point onto the hyperplane, along an axis whose coefficient is ±1.</summary>
    private static void Solve(long[] equation, long[] point)
    {
        var axis = Array.FindIndex(equation, coefficient => Math.Abs(coefficient) == 1);
        point[axis] -= (long)(equation[axis] * Evaluate(equation, point));
    }

    private static Int128 Evaluate(long[] form, long[] point)
    {
        Int128 value = form[^1];
        for (var k = 0; k < point.Length; k++)
        {
            value += Math.BigMul(form[k], point[k]);
        }

        return value;
    }

    private static long[] Words(AffineForm form) => Words(form.Entries);

    private static long[] Words(BigInteger[] entries) => Array.ConvertAll(entries, entry => (long)entry);
}
