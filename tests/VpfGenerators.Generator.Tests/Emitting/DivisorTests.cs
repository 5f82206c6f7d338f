using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Arguments as factors and divisors, in a project that lacks the library.</summary>
public sealed class DivisorTests
{
    private const long Modulus = 360_000_000_000;

    private const string Others = """
        [SumOver("0 <= i < n", "i % k")]
        public static partial long Offsets(int n, int k);

        [Mean("0 <= t < ceil(n/size)", "min(size, n - t*size)")]
        public static partial double TileLength(long n, long size);

        [Probability("0 <= x < n", "floor(x/page) != floor((x + 1)/page)")]
        public static partial double Crossing(long n, long page);

        [CountSolutions("0 <= i < rows*columns; i % columns < width")]
        public static partial void Strips(
            ReadOnlySpan<long> rows, ReadOnlySpan<long> columns, ReadOnlySpan<long> width, Span<long> counts);
        """;

    private static readonly Lazy<GeneratedAssembly> Built = new(() => GeneratedAssembly.Build(
        Source.InClass(string.Concat(TileCounts.All.Select(Declarations)) + Others), new() { Checked = true }));

    private delegate void Batch(ReadOnlySpan<long> a, ReadOnlySpan<long> b, ReadOnlySpan<long> c, Span<long> counts);

    [Theory]
    [MemberData(nameof(TileCounts.Names), MemberType = typeof(TileCounts))]
    public void A_tile_count_is_exact_for_arguments_of_any_size(string name)
    {
        var (count, built) = (TileCounts.Named(name), Built.Value);
        Assert.All(count.Known, row => Assert.Equal(row[^1], built.Count(name, [.. row[..^1]])));
        foreach (var arguments in count.ExtremeArguments())
        {
            var expected = count.ByHand(arguments);
            Assert.Equal(expected, built.Count(name + "Big", arguments));
            Assert.Equal(expected % Modulus, built.Count(name + "Reduced", arguments));
            if (expected > long.MaxValue)
            {
                Assert.Throws<OverflowException>(() => built.Count(name, arguments));
            }
            else
            {
                Assert.Equal(expected, built.Count(name, arguments));
            }
        }
    }

    [Theory]
    [InlineData("Attended", 20, -6, 1 + (3 * 21) + 1)]
    [InlineData("Attended", long.MaxValue, -1, long.MaxValue)]
    [InlineData("Attended", 3, long.MinValue, 1 + 3)]
    [InlineData("Tiles", 100, -32, 1)]
    [InlineData("Tiles", long.MinValue, long.MinValue, 0)]
    public void A_negative_size_counts_as_it_would_in_the_text(string name, long n, long size, long count) =>
        Assert.Equal(count, Built.Value.Count(name, n, size));

    [Theory]
    [InlineData("Multiples", "k", new long[] { 0, 9, -3 })]
    [InlineData("Outputs", "stride", new long[] { 28, 5, 0, 0 })]
    [InlineData("Outputs", "stride", new long[] { 28, 5, 0, long.MinValue })]
    [InlineData("Tiles", "tile", new long[] { 100, 0 })]
    [InlineData("Share", "block", new long[] { 10, 0, 3, 1 })]
    [InlineData("Share", "ranks", new long[] { 10, 2, 0, 1 })]
    [InlineData("Band", "tile", new long[] { 10, 2, 0 })]
    [InlineData("Crossing", "page", new long[] { 10, 0 })]
    public void An_argument_that_makes_the_text_an_error_is_named(string name, string parameter, long[] arguments) =>
        Assert.Throws<ArgumentOutOfRangeException>(parameter, () => Built.Value.Call(name, [.. arguments]));

    [Fact]
    public void Sums_means_probabilities_and_batches_take_a_size_too()
    {
        Assert.Equal(9, Built.Value.Count("Offsets", 10, 3));
        Assert.Equal(100.0 / 7, Built.Value.Call("TileLength", 100, 16));
        Assert.Equal(2.0 / 10_000, Built.Value.Call("Crossing", 10_000, 4096));

        var counts = new long[3];
        Built.Value.Delegate<Batch>("Strips")([4, 4, 3_000_000_000], [5, 2, 9_000_000_000], [3, 3, 2], counts);
        Assert.Equal([12, 8, 6_000_000_000], counts);
    }

    [Fact]
    public void A_tile_count_of_a_billion_allocates_nothing()
    {
        var attended = Built.Value.Delegate<Func<long, long, long>>("Attended");
        attended(1, 1);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var count = attended(1_000_000_000, 1_000_000_000);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(500_000_000_500_000_000, count);
    }

    private static string Declarations(TileCounts count)
    {
        var parameters = string.Join(", ", count.ParameterNames.Select(name => "long " + name));
        return $"""
            [CountSolutions("{count.Text}")]
            public static partial long {count.Name}({parameters});

            [CountSolutions("{count.Text}")]
            public static partial BigInteger {count.Name}Big({parameters});

            [CountSolutions("{count.Text}", Modulus = {Modulus})]
            public static partial long {count.Name}Reduced({parameters});

            """;
    }
}
