using CsCheck;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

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

    /// <summary>Systems in x1, x2 and x3 with the parameters a and b, whose code is quick to compile.</summary>
    public static List<RandomSystem> Systems(int first, int count) =>
    [
        .. Enumerable.Range(first, count).Select(seed => new RandomSystem(
            seed, SystemKinds.Nest | SystemKinds.Coins, unknowns: 3, parameters: ["a", "b"], conditions: seed / 2 % 2)),
    ];
}
