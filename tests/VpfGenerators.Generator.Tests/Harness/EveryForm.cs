using System.Globalization;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>
/// Marked methods that between them use each kind of generated code, with published counts, for tests of what surrounds
/// it.
/// </summary>
internal static class EveryForm
{
    private delegate void Batch(ReadOnlySpan<long> arguments, Span<long> counts);

    /// <summary>The parameters that the methods have beside the one that a test names.</summary>
    public static IReadOnlyList<string> Reserved { get; } = ["second", "last"];

    public static IReadOnlyList<(string Method, long Argument, string Count)> Calls { get; } =
    [
        ("Chambers", 5, "11"),
        ("Chambers", long.MaxValue, "15"),
        ("Tables", 36_696, "9222962754316752500"),
        ("Wide", 1_000_000, "99341140660285639188927260001"),
        ("Residue", 1_000_000, "260001"),
        ("Shifts", 108, "28170312778225750242100"),
        ("Unexpanded", 1_000_000_000_000, "1453941084049288431920497"),
    ];

    /// <summary>Members for a class, one to a line. They need no usings.</summary>
    public static string Methods(string parameter, bool withSpans = true)
    {
        const string Paper = """[global::VpfGenerators.VectorPartition("1 2 1 0; 1 1 0 1")] public static partial""";
        const string Coins = """global::VpfGenerators.VectorPartition("1 2 5 10 20 50 100 200" """;
        const string Big = "public static partial global::System.Numerics.BigInteger";
        const string Ours = "global::VpfGenerators";
        const string Partial = "public static partial";
        const string Sequence = "global::System.Collections.Generic.IEnumerable";
        var digits = $"\"D1 + ... + D24 = {parameter}; 0 <= D1, ..., D24 <= 9\"";
        var pairs = $"\"0 <= I < J < {parameter}\"";
        var batch = """[global::VpfGenerators.VectorPartition("1 2 3")] public static partial void Many(""" +
            $"global::System.ReadOnlySpan<long> @{parameter}, global::System.Span<long> last);";
        return $"""
            {Paper} long Chambers(long @{parameter}, long second = 4);
            [{Coins})] public static partial long Tables(long @{parameter});
            [{Coins})] public static partial bool Try(long @{parameter}, out long last);
            [{Coins})] {Big} Wide(long @{parameter});
            [{Coins}, Modulus = 1_000_000)] public static partial int Residue(long @{parameter});
            [{Ours}.CountSolutions({digits})] {Big} Shifts(long @{parameter});
            [{Ours}.VectorPartition("12223 12224 36674 61119 85569")] {Big} Unexpanded(long @{parameter});
            [{Ours}.NthSolution({pairs})] {Partial} (long I, long J) At(long @{parameter}, long last);
            [global::VpfGenerators.SolutionIndex({pairs})] {Big} IndexOf(long @{parameter}, int[] last);
            [{Ours}.RandomSolution({pairs})] {Partial} long[] Draw(long @{parameter}, global::System.Random last);
            [{Ours}.Solutions({pairs})] {Partial} {Sequence}<(int I, int J)> All(int @{parameter});
            {(withSpans ? batch : "")}
            """;
    }

    /// <summary>Makes those of the <see cref="Calls"/> that go to one method.</summary>
    public static void AssertCounts(GeneratedAssembly built, string type, string method) => Assert.All(
        Calls.Where(call => call.Method == method),
        call => Assert.Equal(
            BigInteger.Parse(call.Count, CultureInfo.InvariantCulture),
            built.Count($"{type}.{method}", method == "Chambers" ? [call.Argument, 4] : [call.Argument])));

    public static void AssertWorks(GeneratedAssembly built, string type)
    {
        Assert.All(Calls.DistinctBy(call => call.Method), call => AssertCounts(built, type, call.Method));
        Assert.Throws<OverflowException>(() => built.Count($"{type}.Tables", 36_697));
        var tried = new[] { built.TryCount($"{type}.Try", 200), built.TryCount($"{type}.Try", 36_697) };
        Assert.Equal([73_682, null], tried);
        Assert.Equal((1L, 2L), built.Call($"{type}.At", 4, 3));
        Assert.Equal(new BigInteger(3), built.Call($"{type}.IndexOf", 4, new[] { 1, 2 }));
        Assert.Equal(new long[] { 0, 1 }, built.Call($"{type}.Draw", 2, new Random(1)));
        Assert.Equal([(0, 1), (0, 2), (1, 2)], (IEnumerable<(int, int)>)built.Call($"{type}.All", 3)!);
        if (built.Text.Contains(" Many(", StringComparison.Ordinal))
        {
            // Partitions into at most three parts: the integer nearest to (n + 3)²/12.
            long[] totals = [.. Enumerable.Range(0, 19).Select(n => 1L << n)], counts = new long[totals.Length];
            built.Delegate<Batch>($"{type}.Many")(totals, counts);
            Assert.Equal(totals.Select(n => (((n + 3) * (n + 3)) + 6) / 12), counts);
        }
    }
}
