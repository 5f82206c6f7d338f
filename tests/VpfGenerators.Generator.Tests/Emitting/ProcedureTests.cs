using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Lengths and bounds on digits, in projects that do not have the library.</summary>
public sealed class ProcedureTests
{
    private const string Bits = "b[1..n] in 0..1; b[i] + b[i+1] <= 1 for i in 1..n-1";

    private static readonly Lazy<GeneratedAssembly> Words = new(() => GeneratedAssembly.Build(
        Source.InClass($$"""
            const long Length = 1_000_000_000_000_000_000;
            [CountSolutions("{{Bits}}")] public static partial long Strings(long n);
            [CountSolutions("{{Bits}}")] public static partial bool TryStrings(long n, out int count);
            [CountSolutions("{{Bits}}")] public static partial UInt128 WideStrings(BigInteger n);
            [CountSolutions("{{Bits}}", Modulus = 1_000_000_007)] public static partial int Reduced(long n);
            [CountSolutions(
                "b[1..{Length}] in 0..1; b[i] + b[i+1] <= 1 for i in 1..{Length}-1", Modulus = 1_000_000_007)]
            public static partial long Fixed();
            [CountSolutions("dice(n, faces) = total")] public static partial long Rolls(long n, long faces, long total);
            [CountSolutions("dice(n, 6) != total", Modulus = 1000)] public static partial long Others(int n, int total);
            [CountSolutions("d[1..n] in 1..10; count(d[1..n] >= t) >= k")]
            public static partial long Successes(long n, long t, long k);
            [CountSolutions("d[0..17] in 0..9; sum(10^i * d[i] for i in 0..17) <= n; sum(d[0..17]) % 7 = 0")]
            public static partial long Sevens(long n);
            [SumOver("d[0..17] in 0..9; sum(10^i * d[i] for i in 0..17) <= n", "count(d[0..17] = 1)")]
            public static partial long Ones(long n);
            [CountSolutions("s[1..n] in {-1, 1}; sum(s[1..i]) >= 0 for i in 1..n; sum(s[1..n]) = 0")]
            public static partial void Paths(ReadOnlySpan<long> n, Span<long> counts);
            [Probability("c[1..n] in 0..1", "any(all(c[i..i+4] = 1) for i in 1..n-4)")]
            public static partial double Streak(int n);
            [Mean("k >= 0; dice(k, 6) = total", "k")] public static partial double Throws(int total);
            """),
        new() { Checked = true, Symbols = ["NET5_0_OR_GREATER", "NET8_0_OR_GREATER"] }));

    private delegate void Batch(ReadOnlySpan<long> n, Span<long> counts);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_known_texts_are_compiled_and_right(bool onNetStandard)
    {
        static string Method(KnownSequence known)
        {
            var modulus = known.Modulus is null ? "" : $", Modulus = {known.Modulus}";
            var parameters = string.Join(", ", known.Parameters.Split(' ').Select(name => "long " + name));
            var attribute = $"[CountSolutions(\"{known.Text}\"{modulus})]";
            return $"{attribute} public static partial BigInteger {known.Name}({parameters});\n";
        }

        var built = GeneratedAssembly.Build(
            Source.InClass(string.Concat(KnownSequence.All.Select(Method))),
            new() { Checked = true, Framework = onNetStandard ? Frameworks.NetStandard20 : Frameworks.Current });
        Assert.DoesNotContain("VpfGenerators.Core", built.Text, StringComparison.Ordinal);
        Assert.All(KnownSequence.All, known => known.Check(point => built.Count(known.Name, point)));
    }

    [Fact]
    public void A_count_is_exact_up_to_the_end_of_its_type_and_then_overflows()
    {
        var built = Words.Value;
        Assert.Equal(7_540_113_804_746_346_429, built.Count("Strings", 90));
        Assert.Equal(1, built.Count("Strings", long.MinValue));
        Assert.Equal(1_836_311_903, built.TryCount("TryStrings", 44));
        Assert.Null(built.TryCount("TryStrings", 45));
        Assert.Null(built.TryCount("TryStrings", long.MaxValue));
        Assert.Equal(128, built.Count("WideStrings", 184).GetBitLength());
        Assert.Equal(1, built.Count("Rolls", long.MaxValue, 6, long.MaxValue));
        Assert.Throws<OverflowException>(() => built.Count("Strings", 91));
        Assert.Throws<OverflowException>(() => built.Count("WideStrings", BigInteger.Pow(10, 50)));
        Assert.Throws<OverflowException>(() => built.Count("Rolls", int.MaxValue, 6, 3L * int.MaxValue));
        Assert.Throws<OverflowException>(() => built.Count("Successes", long.MaxValue, 8, 3));
        Assert.Equal("n", Assert.Throws<ArgumentOutOfRangeException>(() => built.Count("Rolls", -1, 6, 3)).ParamName);
    }

    [Fact]
    public void Every_question_and_signature_takes_a_length()
    {
        var built = Words.Value;
        Assert.Equal(889_840_849, built.Count("Fixed"));
        Assert.Equal((1296 - 146) % 1000, built.Count("Others", 4, 14));
        Assert.Equal(301, built.Count("Ones", 1000));
        Assert.Equal(255.0 / 2048, built.Call("Streak", 11));
        Assert.Equal(2.5, built.Call("Throws", 4));

        long[] lengths = [0, 5, 30, 70], counts = new long[4];
        built.Delegate<Batch>("Paths")(lengths, counts);
        Assert.Equal([1, 0, 9_694_845, 3_116_285_494_907_301_262], counts);
        Assert.Throws<OverflowException>(() => built.Delegate<Batch>("Paths")([2000], new long[1]));
    }

    [Fact]
    public void A_word_needs_no_allocation()
    {
        var built = Words.Value;
        var strings = built.Delegate<Func<long, long>>("Strings");
        var sevens = built.Delegate<Func<long, long>>("Sevens");
        var reduced = built.Delegate<Func<long, int>>("Reduced");
        var rolls = built.Delegate<Func<long, long, long, long>>("Rolls");
        var successes = built.Delegate<Func<long, long, long, long>>("Successes");
        (long, long, long, long, long) Calls() => (
            strings(90),
            reduced(1_000_000_000_000_000_000),
            rolls(19, 10, 104),
            successes(8, 8, 3),
            sevens(123_456_789_012_345_678));

        Calls();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var counts = Calls();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(
            (7_540_113_804_746_346_429, 889_840_849, 315_825_118_347_405_835, 44_822_619, 17_636_684_144_162_748),
            counts);
    }
}
