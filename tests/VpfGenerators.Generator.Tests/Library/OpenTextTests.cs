using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Library;

/// <summary>Marked methods with a name in place of a number: those that call the library, and compiled cases.</summary>
public class OpenTextTests
{
    private const string Baskets = "x, y >= 0; p*x + q*y <= n";

    /// <summary>
    /// Every shape of method, on a text and with some more parameters. Check shows all their results.
    /// </summary>
    private const string Shapes = """
        public record struct Pair(int Y, long X);
        [CountSolutions(Text)] public static partial int Count(long n MORE);
        [CountSolutions(Text)] public static partial BigInteger Big(BigInteger n MORE);
        [CountSolutions(Text)] public static partial bool TryCount(ulong n MORE, out uint count);
        [CountSolutions(Text, Modulus = 7)] public static partial long Residue(long n MORE);
        [SumOver(Text, "x - {Weight}y")] public static partial long Sum(int n MORE);
        [SumOver(Text, "1/2 x")] public static partial double Halves(int n MORE);
        [Mean(Text, "x")] public static partial (BigInteger Numerator, BigInteger Denominator) Mean(int n MORE);
        [Probability(Text, "x > y")] public static partial double Share(int n MORE);
        [Maximum(Text, "2x + 3y")] public static partial long? Most(int n MORE);
        [Minimum(Text, "y - x")] public static partial int Least(int n MORE, out (int y, int x) best);
        [Maximum(Text, "2.49x + 3.99y")] public static partial double? Dearest(int n MORE, out (int x, int y) best);
        [Minimum(Text, "0.5y - 0.25x")] public static partial (BigInteger, BigInteger) Cheapest(int n MORE);
        [NthSolution(Text)] public static partial Pair Nth(int n MORE, long index);
        [NthSolution(Text)] public static partial bool TryNth(int n MORE, BigInteger index, out int[] found);
        [NthSolution(Text)] public static partial void Fill(int n MORE, int index, Span<int> found);
        [SolutionIndex(Text)] public static partial long IndexOf(int n MORE, (int y, int x) solution);
        [SolutionIndex(Text)] public static partial int IndexOfSpan(int n MORE, ReadOnlySpan<int> solution);
        [SolutionIndex(Text, Unknowns = "x, y")] public static partial int Spread(int n MORE, int x, int y);
        [RandomSolution(Text)] public static partial long[] Draw(int n MORE, Random? random = null);
        [RandomSolution(Text)] public static partial bool TryDraw(int n MORE, Random random, Span<long> found);
        [Solutions(Text)] public static partial IEnumerable<(long x, long y)> All(int n MORE);
        [Solutions(Text, Start = "index")] public static partial IEnumerable<Pair> From(int n MORE, long index);

        const int Weight = 4;

        public static string[] Check(int n) => Array.ConvertAll<Func<object?>, string>(
        [
            () => Count(n PASS), () => Big(n PASS), () => (TryCount((ulong)(n + 1) PASS, out var count), count),
            () => Count(long.MaxValue PASS), () => (TryCount(ulong.MaxValue PASS, out var count), count),
            () => Residue(n PASS), () => Sum(n PASS), () => Halves(n PASS), () => Mean(n PASS), () => Share(n PASS),
            () => Most(n PASS), () => (Least(n PASS, out var best), best), () => Nth(n PASS, 3), () => Nth(n PASS, -1),
            () => (Dearest(n PASS, out var best), best), () => Cheapest(n PASS),
            () => TryNth(n PASS, 4, out var found) ? Show(found) : "none",
            () => { var found = new int[3]; Fill(n PASS, 5, found); return Show(found); },
            () => { Fill(n + 9 PASS, 0, new int[1]); return null; },
            () => IndexOf(n PASS, (1, 2)), () => IndexOfSpan(n PASS, [1, 2]), () => Spread(n PASS, 3, 0),
            () => Show(Draw(n PASS, new Random(1))), () => Draw(n PASS).Length,
            () => { var found = new long[2]; return (TryDraw(n PASS, new Random(2), found), Show(found)); },
            () => Show(All(n PASS)), () => Show(From(n PASS, 2)),
        ], Outcome);

        static string Show<T>(IEnumerable<T> items) => string.Join(" ", items);

        static string Outcome(Func<object?> call)
        {
            try { return $"{call()}"; }
            catch (SystemException exception) { return exception.GetType().Name; }
        }
        """;

    private static readonly BuildOptions WithLibrary = BuildOptions.Modern.WithLibrary();

    [Theory]
    [MemberData(nameof(KnownOpenText.Names), MemberType = typeof(KnownOpenText))]
    public void Known_values_are_right(string name)
    {
        var known = KnownOpenText.All[name];
        var attribute = known.Question switch
        {
            "count" => "CountSolutions",
            "sum" => "SumOver",
            "maximum" => "Maximum",
            "mean" => "Mean",
            _ => "Probability",
        };
        var texts = string.Join(", ", new[] { known.Constraints, known.Of }.OfType<string>().Select(Quoted));
        var modulus = known.Modulus is null ? "" : $", Modulus = {known.Modulus}";
        var result = known.IsRatio ? "(BigInteger Numerator, BigInteger Denominator)" : "BigInteger";
        var parameters = string.Join(", ", known.Parameters.Select(parameter => "long " + parameter));
        var built = GeneratedAssembly.Build(
            Source.InClass($"[{attribute}({texts}{modulus})] public static partial {result} F({parameters});"),
            known.IsCompiled ? BuildOptions.Default : BuildOptions.Default.WithLibrary());

        Assert.All(known.Values, each => Assert.Equal(each.Value, Show(built.Call("F", [.. each.At]))));

        static string Quoted(string text) => $"\"{text}\"";

        static string Show(object? value) => value is (BigInteger numerator, BigInteger denominator)
            ? numerator + (denominator.IsOne ? "" : $"/{denominator}")
            : $"{value}";
    }

    [Theory]
    [InlineData(Baskets, true)]
    [InlineData(Baskets + "; p in 2..3; q in 4..5", false)]
    public void Every_shape_does_what_it_does_with_the_numbers_written_in(string text, bool hasLibrary)
    {
        var written = Check("x, y >= 0; 3x + 5y <= n", "", "", BuildOptions.Modern);
        var open = Check(text, ", int p, long q", ", 3, 5", hasLibrary ? WithLibrary : BuildOptions.Modern);

        Assert.All((int[])[-1, 0, 22], n => Assert.Equal(written(n), open(n)));

        static Func<int, string[]> Check(string text, string parameters, string arguments, BuildOptions options)
        {
            var members = Shapes.Replace(" MORE", parameters).Replace(" PASS", arguments);
            var source = Source.InClass($"const string Text = \"{text}\";\n{members}");
            return GeneratedAssembly.Build(source, options).Delegate<Func<int, string[]>>("Check");
        }
    }

    [Fact]
    public void A_batch_may_have_another_value_in_each_place()
    {
        var built = GeneratedAssembly.Build(
            Source.InClass($$"""
                [CountSolutions("{{Baskets}}")]
                static partial void Many(ReadOnlySpan<int> p, ReadOnlySpan<int> q, ReadOnlySpan<long> n, Span<int> all);
                public static void Run(int[] counts) => Many([10, 1, 10], [5, 1, 5], [20, 3, 4], counts);
                """),
            WithLibrary);
        var counts = new int[3];

        built.Call("Run", counts);

        Assert.Equal([9, 10, 1], counts);
    }

    [Theory]
    [InlineData("CountSolutions(\"0 <= x <= n; x % k = 0; k in -1..3\")", "long", false)]
    [InlineData("Maximum(\"0 <= x <= n; x % k = 0; k in -1..3\", \"x\")", "long", false)]
    [InlineData("CountSolutions(\"x >= 0; k*x <= n; k in 0..3\")", "long", false)]
    [InlineData("Solutions(\"x, y >= 0; k*x + y <= n\")", "IEnumerable<long[]>", true)]
    public void A_value_that_makes_the_text_an_error_is_named(string attribute, string result, bool hasLibrary)
    {
        var built = GeneratedAssembly.Build(
            Source.InClass($"[{attribute}] public static partial {result} F(long n, int k);"),
            hasLibrary ? WithLibrary : BuildOptions.Default);

        Assert.Equal("k", Assert.Throws<ArgumentOutOfRangeException>(() => built.Call("F", 9, 0)).ParamName);
        Assert.NotNull(built.Call("F", 9, 3));
    }

    [Theory]
    [InlineData("CountSolutions(\"x % k = 0; x <= n\")", "long", "VPF002")]
    [InlineData("CountSolutions(\"x % k = 0; 0 <= x <= 9\")", "long", "VPF015")]
    [InlineData("Solutions(\"x[1..k] in 0..n\")", "IEnumerable<(int, int)>", "VPF003")]
    [InlineData("Solutions(\"x, y >= 0; k*x + y <= n\")", "IEnumerable<(int, int, int)>", "VPF003")]
    public void A_mistake_at_every_value_is_reported_when_compiling(string attribute, string result, string id)
    {
        var source = Source.InClass($"[{attribute}] public static partial {result} F(long n, int k);");

        Assert.Equal(id, Assert.Single(GeneratorRun.Of(source, WithLibrary).Diagnostics).Id);
    }

    [Theory]
    [InlineData("", "It calls VpfGenerators.Core, which derives a formula for each new value of p and q.")]
    [InlineData("; p, q in 1..2", "It is compiled, and needs no library.")]
    public void The_hover_says_which_kind_a_method_is(string range, string sentence)
    {
        var method = $"[CountSolutions(\"{Baskets}{range}\")] public static partial long F(long p, long q, long n);";

        Assert.Contains(sentence, GeneratedAssembly.Build(Source.InClass(method), WithLibrary).Text);
    }
}
