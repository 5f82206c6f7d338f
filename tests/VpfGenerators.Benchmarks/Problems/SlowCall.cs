using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Problems;

/// <summary>A system whose calls take microseconds or more, with the arguments at which they are timed.</summary>
/// <param name="Name">The row.</param>
/// <param name="Text">A matrix, or constraints if there is a comparison.</param>
/// <param name="Parameters">The names of the arguments.</param>
/// <param name="Arguments">Those of each call.</param>
internal sealed record SlowCall(string Name, string Text, string[] Parameters, Arguments Arguments)
{
    private const int Calls = 32;

    public bool IsMatrix => !Text.Contains('=');

    public string Declared => string.Join(", ", Parameters.Select(name => "long " + name));

    /// <summary>Margins of tables whose cells are below a limit.</summary>
    public static SlowCall Tables(string name, int limit) => Known(name, "contingency-4x4-hair-eye", random =>
    {
        var margins = new long[8];
        for (var cell = 0; cell < 16; cell++)
        {
            var entry = random.Next(limit);
            margins[cell / 4] += entry;
            margins[4 + (cell % 4)] += entry;
        }

        return margins;
    });

    public static SlowCall Known(string name, string problem, Func<Random, long[]> draw)
    {
        var known = KnownProblem.Named(problem);
        return new(name, known.Matrix!, known.Parameters, Sample(draw));
    }

    public static SlowCall Digits(string name, int count) => new(
        name,
        $"d1 + ... + d{count} = n; 0 <= d1, ..., d{count} <= 9",
        ["n"],
        Sample(random => [random.Next(4 * count, 5 * count)]));

    public static SlowCall Months(string name, long total, long cap) =>
        new(name, "m1 + ... + m12 = total; 0 <= m1, ..., m12 <= cap", ["total", "cap"], Sample(_ => [total, cap]));

    /// <summary>One call on the partitions of n into parts up to a size.</summary>
    public static SlowCall Parts(string name, int largest, long n) =>
        new(name, string.Join(" ", Enumerable.Range(1, largest)), ["n"], new([[n]]));

    public string CountAttribute() => $"[{(IsMatrix ? "VectorPartition" : "CountSolutions")}(\"{Text}\")]";

    public CountingFunction Derive() =>
        IsMatrix ? CountingFunction.FromMatrix(Text) : CountingFunction.FromConstraints(Text, Parameters);

    private static Arguments Sample(Func<Random, long[]> draw)
    {
        var random = new Random(1);
        return new([.. Enumerable.Range(0, Calls).Select(_ => draw(random))]);
    }
}
