using CsCheck;
using VpfGenerators.CSharp;
using VpfGenerators.Derivation;
using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Calls that take shortcuts, and batches that sort by row. Small arguments are compared with enumeration. Large
/// ones are compared with the unexpanded form, which has no chambers and computes modulo primes.
/// </summary>
public sealed class ManyChambersTests
{
    /// <summary>Kostant's G2, A3 and B3. Then A4 on a sublattice, and G2 on a plane.</summary>
    private static readonly string[] Known =
    [
        "1 1 2 3 3 0; 0 1 1 1 2 1",
        "1 1 1 0 0 0; -1 0 0 1 1 0; 0 -1 0 -1 0 1",
        "1 1 1 1 1 0 0 0 0; 0 1 1 1 2 1 1 1 0; 0 0 1 2 2 0 1 2 1",
        "1 1 1 1 0 0 0 0 0 0; -1 0 0 0 1 1 1 0 0 0; 0 -1 0 0 -1 0 0 1 1 0; 0 0 -3 0 0 -3 0 -3 0 3",
        "1 1 2 3 3 0; 0 1 1 1 2 1; 1 1 2 3 3 0",
    ];

    /// <summary>Three rows, of which the first is positive. Five different columns make many chambers likely.</summary>
    private static readonly List<int[][]> RandomColumns =
        Gen.Select(Gen.Int[0, 1], Gen.Int[-1, 1], (b, c) => new[] { 1, b, c }).Array[7]
            .Where(columns => columns.DistinctBy(column => (column[1], column[2])).Count() >= 5)
            .Draw(6, seed: 14);

    private static readonly string[] Matrices = [.. Known, .. RandomColumns.Select(TextOf)];

    private static readonly List<Methods> Printings = [.. Matrices.Select(Print)];

    private static readonly Lazy<GeneratedAssembly> Fused = new(() => Build("NET9_0_OR_GREATER"));
    private static readonly Lazy<GeneratedAssembly> Unfused = new(() => Build());

    [Fact]
    public void Many_chambers_get_shortcuts_and_rows()
    {
        static bool IsSheared(Methods methods) => methods.Call.Members.Contains("long u =", StringComparison.Ordinal);
        static bool HasQueues(Methods methods) => methods.Batch.Members.Contains("ByRows", StringComparison.Ordinal);

        Assert.All(Printings.Take(Known.Length).Select(IsSheared), Assert.True);
        Assert.Equal([true, false, true, true, true], Printings.Take(Known.Length).Select(HasQueues));
        Assert.Contains(Printings.Skip(Known.Length), IsSheared);
    }

    [Fact]
    public void Small_arguments_agree_with_enumeration()
    {
        foreach (var (i, columns) in RandomColumns.Index())
        {
            var points = from a in Enumerable.Range(-1, 7)
                         from b in Enumerable.Range(-1, 7)
                         from c in Enumerable.Range(-5, 11)
                         select new[] { a, b, c };
            Assert.All(points, point => Assert.Equal(
                Oracle.Partitions(columns, point),
                Fused.Value.Count($"Call{Known.Length + i}", point[0], point[1], point[2])));
        }
    }

    [Fact]
    public void Rows_keep_to_their_ranges()
    {
        foreach (var (i, matrix) in Known.Index())
        {
            var boundaries = RangeChecks.Boundaries(Harness.Source.InClass(Printings[i].Batch.Members));
            long[] sizes = [.. boundaries.Where(size => size < int.MaxValue).Select(size => (long)size)];
            Assert.True(sizes.Length >= 3, matrix);
            Assert.Equal(0, Fused.Value.Call($"Compare{i}", sizes));
        }
    }

    /// <summary>In 128 bits, the operations that are done in words come closest to overflowing at the radius.</summary>
    [Fact]
    public void Calls_keep_to_their_ranges()
    {
        foreach (var (i, matrix) in Known.Index())
        {
            var boundaries = RangeChecks.Boundaries(Harness.Source.InClass(Printings[i].Call.Members));
            long[] sizes = [.. boundaries.Where(size => size < long.MaxValue / 3).Select(size => (long)size)];
            Assert.True(sizes.Length >= 2, matrix);
            Assert.Equal(0, Fused.Value.Call($"Compare{i}", sizes));
        }
    }

    [Fact]
    public void Products_need_not_be_fused() => Assert.Equal(0, Unfused.Value.Count("Mismatches"));

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    [InlineData(0)]
    public void Each_width_agrees_with_the_unexpanded_form(int bits) =>
        VectorWidths.AssertNoMismatch(Fused.Value, bits);

    private static string TextOf(int[][] columns) => string.Join(
        "; ", Enumerable.Range(0, 3).Select(row => string.Join(" ", columns.Select(column => column[row]))));

    private static Methods Print(string matrix, int i)
    {
        var names = new ValueList<string>(matrix.Split(';').Select((_, row) => $"p{row}"));
        var system = ProblemReader.Read(new(Notation.Matrix, matrix, names), new()).System;
        var expanded = Planner.Derive(system, new(), Strategies.Chambers);
        var arguments = new ValueList<Argument>(names.Select(name => new Argument(name, IntegerType.Long)));
        var call = new Signature(MethodShape.Count, arguments, IntegerType.Big);
        var batch = new Signature(MethodShape.Batch, arguments, IntegerType.Long) { LastParameter = "counts" };
        return new(
            Printed.Method($"Call{i}", call, expanded),
            Printed.Method($"Terms{i}", call, Planner.Derive(system, new(), Strategies.Unexpanded)),
            Printed.Method($"Batch{i}", batch, expanded));
    }

    private static GeneratedAssembly Build(params string[] symbols)
    {
        var printed = Printings.SelectMany(methods => new[] { methods.Call, methods.Terms, methods.Batch });
        var source = Printed.File([.. printed, (Driver(), ValueList<string>.Empty)]);
        return GeneratedAssembly.Build(source, new() { Checked = true, IsProgram = true, Symbols = symbols });
    }

    private static string Driver() =>
        string.Concat(Matrices.Select(ComparisonOf)) + $$"""
            // Most arguments are near the size, where errors are largest. Now and then one is far beyond it.
            static long[][] Draw(Random random, int arity, long size, bool hasEquation)
            {
                var columns = new long[arity][];
                for (var k = 0; k < arity; k++)
                {
                    columns[k] = Array.ConvertAll(new long[2500 + size % 9], _ => random.Next(5000) switch
                    {
                        0 => size * 3,
                        < 1000 => size - random.Next(3),
                        < 1500 => -random.NextInt64(size + 1),
                        _ => random.NextInt64(size + 1),
                    });
                }
                for (var j = 0; hasEquation && j < columns[0].Length; j += 2) { columns[2][j] = columns[0][j]; }
                return columns;
            }
            public static int Mismatches()
            {
                long[] sizes = { 9, 160, 1000, 20_000 };
                return {{string.Join(" + ", Matrices.Select((_, i) => $"Compare{i}(sizes)"))}};
            }
            {{VectorWidths.Main}}
            """;

    /// <summary>A batch that overflows leaves its later elements as they were, as the first argument.</summary>
    private static string ComparisonOf(string matrix, int i)
    {
        var rows = matrix.Split("; ");
        string Each(Func<int, string> item) => string.Join(", ", Enumerable.Range(0, rows.Length).Select(item));
        var point = Each(k => $"columns[{k}][j]");
        var hasEquation = rows[0] == rows[^1] ? "true" : "false";
        return $$"""
            public static int Compare{{i}}(long[] sizes)
            {
                var mismatches = 0;
                foreach (var size in sizes)
                {
                    var columns = Draw(new Random({{i}}), {{rows.Length}}, size, {{hasEquation}});
                    var expected = (long[])columns[0].Clone();
                    var overflows = false;
                    for (var j = 0; j < expected.Length; j++)
                    {
                        var count = Terms{{i}}({{point}});
                        mismatches += count == Call{{i}}({{point}}) ? 0 : 1;
                        overflows |= count > long.MaxValue;
                        expected[j] = overflows ? expected[j] : (long)count;
                    }
                    var threw = false;
                    try { Batch{{i}}({{Each(k => $"columns[{k}]")}}, columns[0]); }
                    catch (OverflowException) { threw = true; }
                    mismatches += threw == overflows && columns[0].AsSpan().SequenceEqual(expected) ? 0 : 1;
                }
                return mismatches;
            }

            """;
    }

    private sealed record Methods(
        (string Members, ValueList<string> RuntimeFiles) Call,
        (string Members, ValueList<string> RuntimeFiles) Terms,
        (string Members, ValueList<string> RuntimeFiles) Batch);
}
