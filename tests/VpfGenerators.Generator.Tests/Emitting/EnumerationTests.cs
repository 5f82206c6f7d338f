using CsCheck;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Generated code against plain enumeration, over boxes of arguments that take in the walls and the outside of the
/// cone.
/// </summary>
public sealed class EnumerationTests
{
    [Theory]
    [InlineData(1, 12)]
    [InlineData(2, 6)]
    [InlineData(3, 3)]
    public void Random_matrices_have_their_enumerated_counts(int rows, int reach)
    {
        var column = Gen.Int[1, rows == 1 ? 9 : 2]
            .Select(Gen.Int[-2, 2].Array[rows - 1], (first, rest) => (int[])[first, .. rest]);
        var matrices = column.Array[1, 5].Draw(15, seed: 2);
        var parameters = string.Join(", ", Enumerable.Range(0, rows).Select(row => $"int b{row}"));
        var built = GeneratedAssembly.Build(Source.InClass(string.Concat(matrices.Select((columns, i) =>
        {
            var lines = Enumerable.Range(0, rows)
                .Select(row => string.Join(' ', columns.Select(entries => entries[row])));
            var text = string.Join("; ", lines);
            return $"[VectorPartition(\"{text}\")] public static partial long Count{i}({parameters});\n";
        }))));
        IEnumerable<int[]> box = Enumerable.Range(-1, 2 * reach).Select(first => new[] { first });
        var lasts = Enumerable.Range(-reach, (2 * reach) + 1);
        box = Enumerable.Range(1, rows - 1)
            .Aggregate(box, (points, _) => points.SelectMany(_ => lasts, (point, last) => (int[])[.. point, last]));
        foreach (var (i, columns) in matrices.Index())
        {
            BigInteger Actual(int[] b) => built.Count($"Count{i}", [.. b.Select(entry => (BigInteger)entry)]);
            Assert.All(box, b => Assert.Equal(Oracle.Partitions(columns, b), Actual(b)));
        }
    }

    [Fact]
    public void Random_constraints_have_their_enumerated_counts()
    {
        var systems = Seeded.Systems(first: 300, count: 25);
        var methods = systems.Select((system, i) =>
            $"[CountSolutions(\"{system.Constraints}\")] public static partial long Count{i}(long a, long b);\n");
        var built = GeneratedAssembly.Build(
            Source.InClass(string.Concat(methods)),
            new() { Checked = true },
            "VPF014");
        foreach (var (i, system) in systems.Index())
        {
            foreach (var (a, b) in Gen.Int[-3, 7].Select(Gen.Int[-3, 7]).Draw(20, (uint)i))
            {
                var actual = (int)built.Count($"Count{i}", a, b);
                Assert.Equal(($"{system}", a, b, system.Solutions(a, b).Count), ($"{system}", a, b, actual));
            }
        }
    }
}
