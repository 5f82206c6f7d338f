using CsCheck;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Random constraints on x, y and z in the parameters a and b, as text and, independently, as a predicate.
/// </summary>
internal sealed record RandomSystem(string Text, Func<long[], bool> Holds)
{
    /// <summary>Always holds. An attribute refuses a text that leaves a parameter out.</summary>
    private const string NamesBoth = "a + b = b + a";

    private static readonly string[] Names = ["x", "y", "z", "a", "b"];

    private static readonly Gen<(string Text, Func<long[], long> Value)> Linear =
        Gen.Int[-2, 2].Array[5].Select(Gen.Int[-3, 3], (factors, constant) =>
            (string.Concat(factors.Select((factor, i) => $"({factor})*{Names[i]} + ")) + $"({constant})",
            (Func<long[], long>)(point => constant + factors.Select((factor, i) => factor * point[i]).Sum())));

    private static readonly Gen<RandomSystem> Atom = Linear.Select(Gen.Int[0, 7], (linear, kind) => kind switch
    {
        0 => new RandomSystem($"{linear.Text} = 0", point => linear.Value(point) == 0),
        1 => new($"{linear.Text} != 0", point => linear.Value(point) != 0),
        2 => new($"({linear.Text}) % 3 = 1", point => ((linear.Value(point) % 3) + 3) % 3 == 1),
        3 => new($"floor(({linear.Text})/2) <= y", point => linear.Value(point) >> 1 <= point[1]),
        _ => new($"{linear.Text} >= 0", point => linear.Value(point) >= 0),
    });

    private static readonly Gen<RandomSystem> Clause = Gen.Frequency(
        (4, Atom),
        (1, Atom.Select(Atom, (left, right) =>
            new RandomSystem($"{left.Text} or {right.Text}", point => left.Holds(point) || right.Holds(point)))));

    /// <summary>Each keeps the unknowns within 2 + |a| + |b| of 0.</summary>
    private static readonly Gen<RandomSystem> Frame = Gen.OneOf(
        new RandomSystem(
            "x, y, z >= 0; x + y + z <= a", p => p[0] >= 0 && p[1] >= 0 && p[2] >= 0 && p[0] + p[1] + p[2] <= p[3]),
        new RandomSystem("-2 <= x <= y <= z <= b", p => p[0] >= -2 && p[0] <= p[1] && p[1] <= p[2] && p[2] <= p[4]),
        new RandomSystem(
            "x, y, z >= 0; x + 2y + 3z = a + b",
            p => p[0] >= 0 && p[1] >= 0 && p[2] >= 0 && p[0] + (2 * p[1]) + (3 * p[2]) == p[3] + p[4]),
        new RandomSystem(
            "0 <= x <= 2; -1 <= y <= 1; a <= 2z <= b",
            p => p[0] is >= 0 and <= 2 && p[1] is >= -1 and <= 1 && p[3] <= 2 * p[2] && 2 * p[2] <= p[4]),
        new RandomSystem(
            "(0 <= x <= a) or (-b <= x < 0); 0 <= y <= 1; z = -x",
            p => ((p[0] >= 0 && p[0] <= p[3]) || (-p[4] <= p[0] && p[0] < 0)) && p[1] is 0 or 1 && p[2] == -p[0]));

    public static Gen<RandomSystem> Any { get; } =
        Frame.Select(Clause.Array[0, 1], (frame, clauses) => new RandomSystem(
            string.Join("; ", clauses.Prepend(frame).Select(part => part.Text).Append(NamesBoth)),
            point => frame.Holds(point) && clauses.All(clause => clause.Holds(point))));

    /// <summary>The solutions by nested loops, with x outermost.</summary>
    public IEnumerable<long[]> Solutions(long a, long b)
    {
        var reach = (int)(2 + Math.Abs(a) + Math.Abs(b));
        var range = Enumerable.Range(-reach, (2 * reach) + 1).ToList();
        return from x in range
               from y in range
               from z in range
               where Holds([x, y, z, a, b])
               select new long[] { x, y, z };
    }
}

internal static class Seeded
{
    /// <summary>
    /// The same values in every run. They are drawn at once, so that one compilation can hold them all.
    /// </summary>
    public static List<T> Draw<T>(this Gen<T> source, int count, uint seed)
    {
        var random = new PCG(1, seed);
        return [.. Enumerable.Range(0, count).Select(_ => source.Generate(random, null, out var _))];
    }
}
