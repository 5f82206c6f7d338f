using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Tests;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>The generated code of [Minimum] and [Maximum].</summary>
public class ExtremeTests
{
    private const string Coins = "\"a + 3b + 4c = n; a, b, c >= 0\", \"a + b + c\"";

    private delegate long? Best<T>(long n, out T solution);

    [Fact]
    public void Random_objectives_agree_with_enumeration()
    {
        var questions = Enumerable.Range(500, 24)
            .Select(seed => new RandomSystem(seed, SystemKinds.LongRanges, hides: seed % 4 == 0))
            .ToList();
        var methods = questions.Select((question, i) =>
            $"[{(i % 3 == 0 ? "Maximum" : "Minimum")}(\"{question.Constraints}\", \"{question.Objective}\")] " +
            $"public static partial long? Best{i}(long p, out (int x1, int x2) solution);");
        var source = Source.InClass(string.Join("\n", methods));
        var built = GeneratedAssembly.Build(source, new() { Checked = true }, "VPF014");
        for (var i = 0; i < questions.Count; i++)
        {
            var best = built.Delegate<Best<(int, int)>>($"Best{i}");
            foreach (var arguments in questions[i].Arguments)
            {
                var (value, solutions) = questions[i].Best(isMaximum: i % 3 == 0, arguments);
                var expected = solutions.Select(point => ((int)point[0], (int)point[1])).FirstOrDefault();
                Assert.Equal((value, expected), (best(arguments[0], out var first), first));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_type_gives_the_exact_value_or_throws(bool isChecked)
    {
        var members = $"""
            [Minimum({Coins})] public static partial long? Nullable(long n);
            [Minimum({Coins})] public static partial int Small(long n);
            [Minimum({Coins})] public static partial BigInteger Big(BigInteger n);
            [Minimum({Coins})] public static partial UInt128? Wide(Int128 n);
            [Maximum("x <= n", "x")] public static partial ulong Natural(long n);
            [Maximum("2x <= 5n; x % 3 = 0", "x")] public static partial long Growing(long n);
            """;
        var built = GeneratedAssembly.Build(Source.InClass(members), new() { Checked = isChecked });
        Assert.Equal(2L, built.Call("Nullable", 6));
        Assert.Null(built.Call("Nullable", -1));
        Assert.Equal(1L << 61, built.Call("Nullable", long.MaxValue));
        Assert.Equal(int.MaxValue, built.Call("Small", 4L * int.MaxValue));
        Assert.Throws<OverflowException>(() => built.Call("Small", (4L * int.MaxValue) + 1));
        Assert.Throws<InvalidOperationException>(() => built.Call("Small", -1));
        Assert.Equal(BigInteger.Pow(10, 40) + 1, built.Count("Big", (4 * BigInteger.Pow(10, 40)) + 2));
        Assert.Equal(BigInteger.Pow(10, 30), built.Count("Wide", 4 * BigInteger.Pow(10, 30)));
        Assert.Equal(7UL, built.Call("Natural", 7));
        Assert.Throws<OverflowException>(() => built.Call("Natural", -7));
        Assert.Equal(-27L, built.Call("Growing", -10));
        Assert.Throws<OverflowException>(() => built.Call("Growing", long.MaxValue));
    }

    /// <summary>
    /// One bound is far too low, and the other objective has none, so both searches outgrow their words.
    /// </summary>
    [Fact]
    public void A_long_search_goes_on_in_unbounded_integers()
    {
        var built = GeneratedAssembly.Build(Source.InClass("""
            [Minimum("x >= 10^30 + n or (x >= 0; n < 0)", "x")] public static partial BigInteger Up(long n);
            [Minimum("x[1..4] in 1..4; distinct(x[1..4])", "10^20 * (x[1] = n ? -x[2] : x[3])")]
            public static partial BigInteger Down(long n);
            """));
        Assert.Equal(BigInteger.Pow(10, 30) + 5, built.Count("Up", 5));
        Assert.Equal(0, built.Count("Up", -5));
        Assert.Equal(-3 * BigInteger.Pow(10, 20), built.Count("Down", 4));
        Assert.Equal(BigInteger.Pow(10, 20), built.Count("Down", 9));
    }

    [Fact]
    public void The_solution_is_the_first_in_the_order_of_its_type()
    {
        var built = GeneratedAssembly.Build(Source.InClass($$"""
            public sealed record Purse(long A, long B, long C);
            [Minimum({{Coins}})] public static partial long? Forwards(long n, out long[] value);
            [Minimum({{Coins}})] public static partial long? Backwards(long n, out (long c, long b, long a) index);
            [Minimum({{Coins}})] public static partial int Named(int n, out Purse best);
            [Maximum("x <= n; x % 7 = 0", "x")] public static partial BigInteger? Single(long n, out long limit);
            [Minimum("1 <= x, y <= 6; x + y = 7", "|x - y|")] public static partial int Fixed(out int[] dice);
            public static string Others() =>
                $"{Named(9, out var purse)} {purse.B} {Single(20, out var x)} {x} {Fixed(out var dice)} {dice[0]}";
            """));
        Assert.Equal(3, built.Delegate<Best<long[]>>("Forwards")(9, out var forwards));
        Assert.Equal([0, 3, 0], forwards);
        Assert.Equal(3, built.Delegate<Best<(long, long, long)>>("Backwards")(9, out var backwards));
        Assert.Equal((0, 3, 0), backwards);
        Assert.Null(built.Delegate<Best<long[]>>("Forwards")(-1, out var none));
        Assert.Null(none);
        Assert.Equal("3 3 14 14 1 3", built.Call("Others"));
        Assert.Contains("Gives the minimum of", built.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"[Minimum({Coins})] public static partial «float» M(long n);", "VPF003", "A minimum or a maximum")]
    [InlineData($"[Minimum({Coins})] public static partial «bool» M(long n, out long least);", "VPF003", "long?")]
    [InlineData($"[Minimum({Coins})] public static partial long M(«out long[] best», long n);", "VPF003", "be 'out'")]
    [InlineData("""[Maximum("«x» >= n", "x")] public static partial long M(long n);""", "VPF002", "has no maximum")]
    [InlineData("""[Minimum("x >= n", "0.5x")] public static partial «long» M(long n);""", "VPF003", "by 2")]
    [InlineData(
        """[Minimum("x >= n; «y» <= x", "x")] public static partial long M(long n, out long[] best);""",
        "VPF002",
        "but not the first of the solutions")]
    public void An_error_points_at_its_cause(string member, string id, string phrase) => AssertOnly(member, id, phrase);
}
