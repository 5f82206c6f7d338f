using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

public sealed class BatchTests
{
    /// <summary>
    /// With low and high degrees, a parity table, a lattice and signed arguments; then two that stay scalar.
    /// </summary>
    private static readonly string[] Attributes =
    [
        """VectorPartition("1 2 1 0; 1 1 0 1")""",
        """VectorPartition("1 1 1 1 1 0; 0 0 0 0 1 1")""",
        """CountSolutions("x, y, z, w >= 0; x + 2y + 2z = a; w <= b")""",
        """CountSolutions("a <= x <= y <= b; a + b = 0 mod 4")""",
        """CountSolutions("x, y, z >= 0; x + 2y + 2z <= a + b")""",
        """VectorPartition("1 3 1 0; 1 1 0 5")""",
        """VectorPartition("1 2 1 0; 1 1 0 1", Modulus = 97)""",
    ];

    private static readonly (string A, string B, string Count)[] Elements =
        [("long", "long", "long"), ("int", "int", "int"), ("int", "long", "int")];

    /// <summary>
    /// A program that compares each batch with its scalar method, exceptions and the untouched rest included.
    /// </summary>
    private static readonly Lazy<GeneratedAssembly> Comparison = new(() =>
    {
        var cases = Attributes.SelectMany(_ => Elements, (attribute, types) => (attribute, types)).ToList();
        var members = cases.Select((entry, i) => $$"""
            [{{entry.attribute}}]
            static partial void Batch{{i}}(
                ReadOnlySpan<{{entry.types.A}}> a, ReadOnlySpan<{{entry.types.B}}> b,
                Span<{{entry.types.Count}}> counts);
            [{{entry.attribute}}]
            private static partial {{entry.types.Count}} Scalar{{i}}({{entry.types.A}} a, {{entry.types.B}} b);
            static int Compare{{i}}(Random random, int length)
            {
                var a = Array.ConvertAll(Draw(random, length), n => unchecked(({{entry.types.A}})n));
                var b = Array.ConvertAll(Draw(random, length), n => unchecked(({{entry.types.B}})n));
                var expected = ({{entry.types.Count}}[])a.Clone();
                void OneByOne() { for (var k = 0; k < length; k++) { expected[k] = Scalar{{i}}(a[k], b[k]); } }
                var differs = Overflows(OneByOne) != Overflows(() => Batch{{i}}(a, b, a));
                return differs || !a.AsSpan().SequenceEqual(expected) ? 1 : 0;
            }

            """);
        return GeneratedAssembly.Build(
            Source.InClass(string.Concat(members) + $$"""
                static bool Overflows(Action action)
                {
                    try { action(); return false; } catch (OverflowException) { return true; }
                }
                static long[] Draw(Random random, int length)
                {
                    var (bits, odds) = (random.Next(2, 32), random.Next(4, 80));
                    return Array.ConvertAll(new long[length], _ => random.Next(odds) switch
                    {
                        0 => random.NextInt64() >> random.Next(63),
                        1 => ~(random.NextInt64() >> random.Next(63)),
                        _ => random.NextInt64(1L << bits),
                    });
                }
                public static int Mismatches()
                {
                    var (random, mismatches) = (new Random(4), 0);
                    for (var round = 0; round < 400; round++)
                    {
                        mismatches += {{string.Join(" + ", cases.Select((_, i) => $"Compare{i}(random, round % 40)"))}};
                    }
                    return mismatches;
                }
                {{VectorWidths.Main}}
                """),
            new() { Checked = true, IsProgram = true });
    });

    private delegate void Batch(ReadOnlySpan<long> a, ReadOnlySpan<long> b, Span<long> counts);

    private delegate void UnaryBatch(ReadOnlySpan<long> n, Span<long> counts);

    [Fact]
    public void Batches_equal_the_scalar_method()
    {
        Assert.Equal(0, Comparison.Value.Count("Mismatches"));
        var texts = Attributes.Select((_, i) => Comparison.Value.Run.TextOf($"Batch{i * Elements.Length}"));
        Assert.Equal(
            [true, true, true, true, true, false, false],
            texts.Select(text => text.Contains("Vector256", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    [InlineData(0)]
    public void Batches_equal_the_scalar_method_at_each_width(int bits) =>
        VectorWidths.AssertNoMismatch(Comparison.Value, bits);

    [Fact]
    public void Vectors_keep_to_their_own_range()
    {
        var built = GeneratedAssembly.Build(Source.InClass("""
            [VectorPartition("1 2 2 2 2 2")] public static partial void Coins(ReadOnlySpan<long> n, Span<long> counts);
            """));
        var change = Oracle.Change(2, 1, 2, 2, 2, 2, 2);
        var amounts = Oracle.Probes(built.Text, 63)
            .Where(n => change(n) <= long.MaxValue)
            .SelectMany(n => Enumerable.Repeat((long)n, 12))
            .ToArray();
        var counts = new long[amounts.Length];
        built.Delegate<UnaryBatch>("Coins")(amounts, counts);
        Assert.Equal(amounts.Select(n => (long)change(n)), counts);
    }

    /// <summary>With so large a constant, doubles alone give the count at no argument.</summary>
    [Fact]
    public void The_least_long_is_beyond_every_range()
    {
        var built = GeneratedAssembly.Build(Source.InClass("""
            [CountSolutions("0 <= x < 1000000000000000; n <= y <= 0")]
            public static partial void Points(ReadOnlySpan<long> n, Span<long> counts);
            """));
        Assert.Contains("ByMasks", built.Text, StringComparison.Ordinal);
        var points = built.Delegate<UnaryBatch>("Points");
        var counts = new long[16];
        points([.. counts.Select(_ => -2L)], counts);
        Assert.All(counts, count => Assert.Equal(3_000_000_000_000_000, count));
        Assert.Throws<OverflowException>(() => points([.. counts.Select(_ => long.MinValue)], counts));
    }

    [Fact]
    public void Spans_must_line_up()
    {
        var batch = Comparison.Value.Delegate<Batch>("Batch0");
        long[] numbers = [5, 5, 5, 5, 5, 5];
        var tooShort = Assert.Throws<ArgumentException>(() => batch(new long[4], new long[3], new long[4]));
        Assert.Equal("b", tooShort.ParamName);
        var overlapping = Assert.Throws<ArgumentException>(
            () => batch(numbers.AsSpan(0, 5), new long[5], numbers.AsSpan(1)));
        Assert.Equal("a", overlapping.ParamName);
        batch(numbers, [4, 4, 4, 4, 4, -1], numbers);
        Assert.Equal([11, 11, 11, 11, 11, 0], numbers);
    }
}
