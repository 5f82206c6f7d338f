using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;
using Source = VpfGenerators.Generator.Tests.Harness.Source;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>The code for formulas that may be negative, and for their ratios.</summary>
public sealed class SumTests
{
    private const string Fraction = "(BigInteger Numerator, BigInteger Denominator)";

    private delegate void Batch(ReadOnlySpan<long> arguments, Span<long> sums);

    private delegate void NarrowBatch(ReadOnlySpan<int> arguments, Span<int> sums);

    [Fact]
    public void Random_sums_means_and_probabilities_agree_with_enumeration()
    {
        const long Modulus = 6;
        var samples = Enumerable.Range(4000, 15).Select(seed => new RandomSystem(seed, SystemKinds.ForSums)).ToList();
        string Methods(RandomSystem sample, int i)
        {
            var parameters = string.Join(", ", sample.Parameters.Select(name => "long " + name));
            var texts = $"\"{sample.Constraints}\", \"{sample.Weight}\"";
            return $"""
                [SumOver({texts})] public static partial long Sum{i}({parameters});
                [SumOver({texts}, Modulus = {Modulus})] public static partial uint Residue{i}({parameters});
                [Mean({texts})] public static partial {Fraction} Mean{i}({parameters});
                [Probability("{sample.Constraints}", "{sample.Event}")]
                public static partial double Chance{i}({parameters});

                """;
        }

        var source = Source.InClass(string.Concat(samples.Select(Methods)));
        var built = GeneratedAssembly.Build(source, new() { Checked = true }, "VPF014");

        foreach (var (i, sample) in samples.Index())
        {
            foreach (var (arguments, count, events, sum) in sample.Totals())
            {
                Assert.Equal(sum, built.Count($"Sum{i}", arguments));
                Assert.Equal(Integers.Mod(sum, Modulus), built.Count($"Residue{i}", arguments));
                object? Call(string name) => built.Call(name + i, [.. arguments]);
                if (count == 0)
                {
                    Assert.Throws<InvalidOperationException>(() => Call("Mean"));
                    Assert.Throws<InvalidOperationException>(() => Call("Chance"));
                    continue;
                }

                var common = BigInteger.GreatestCommonDivisor(sum, count);
                Assert.Equal((sum / common, count / common), Call("Mean"));
                Assert.Equal((double)events / count, Call("Chance"));
            }
        }
    }

    [Fact]
    public void Every_form_of_a_sum_is_printed_right()
    {
        var cases = Enumerable.Range(5000, 5)
            .Select(seed => new RandomSystem(seed, SystemKinds.ForSums))
            .SelectMany(_ => Strategies.All, (sample, strategy) => (sample, strategy))
            .ToList();
        var code = new CodeWriter([]);
        var classes = new List<string>();
        using (code.Block("public static class Counts"))
        {
            foreach (var (i, (sample, strategy)) in cases.Index())
            {
                classes.AddRange(WriteSum(code, $"Sum{i}", sample, strategy));
            }
        }

        var support = RuntimeFiles.Called(new(classes), "Support").Select(file => file.Text);
        var built = GeneratedAssembly.Build(GeneratedFile.Preamble + code + string.Concat(support));

        Assert.Contains(nameof(Runtime.TermTable), classes);
        foreach (var (i, (sample, _)) in cases.Index())
        {
            Assert.All(sample.Totals(), at => Assert.Equal(at.Sum, built.Count($"Counts.Sum{i}", at.Arguments)));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sum_is_exact_or_throws_at_both_ends_of_its_type(bool hasInt128)
    {
        string[] types = ["int", "long", "ulong", "BigInteger", .. hasInt128 ? (string[])["Int128", "UInt128"] : []];
        const string Cubes = """SumOver("0 <= x <= n", "s * x^3" """;
        var methods = types.Select(type => $"[{Cubes})] public static partial {type} As{type}(long s, long n);\n");
        var built = GeneratedAssembly.Build(
            Source.InClass($"""
                {string.Concat(methods)}
                [{Cubes})] public static partial bool Try(long s, long n, out long sum);
                [{Cubes}, Modulus = 1_000_000)] public static partial int Even(long s, long n);
                [{Cubes}, Modulus = long.MaxValue - 24)] public static partial long Prime(long s, long n);
                [SumOver("0 <= x <= n", "-x^3")] public static partial long Falling(long n);
                """),
            hasInt128 ? BuildOptions.Modern : new() { Checked = true, Framework = Frameworks.NetStandard20 });

        foreach (var n in Oracle.Probes(built.Text, 63).Concat([303, 304, 77_935, 77_936]).Where(n => n >= 0))
        {
            foreach (var s in (int[])[-1, 0, 1])
            {
                var sum = s * BigInteger.Pow((BigInteger)n * (n + 1) / 2, 2);
                Assert.All(types, type => AssertFitsOrThrows(sum, type, () => built.Count($"As{type}", s, n)));
                Assert.Equal(Integers.FitsLong(sum) ? sum : null, built.TryCount("Try", s, n));
                Assert.Equal(Integers.Mod(sum, 1_000_000), built.Count("Even", s, n));
                Assert.Equal(Integers.Mod(sum, long.MaxValue - 24), built.Count("Prime", s, n));
                if (s < 0)
                {
                    AssertFitsOrThrows(sum, "long", () => built.Count("Falling", n));
                }
            }
        }
    }

    [Fact]
    public void A_batch_of_sums_keeps_their_signs()
    {
        const string Head = """[SumOver("-n <= x <= 2n; x % 2 = 0", "7 - x")] public static partial void""";
        const string Plain = """[SumOver("1 <= x <= n", "40 - x")] public static partial void""";
        var built = GeneratedAssembly.Build(
            Source.InClass($"""
                {Head} Evens(ReadOnlySpan<long> n, Span<long> sums);
                {Plain} Narrow(ReadOnlySpan<int> n, Span<int> sums);
                """),
            BuildOptions.Modern);
        int[] arguments = [.. Enumerable.Range(-5, 150), 60_000];
        var (evens, narrow) = (new long[arguments.Length], new int[arguments.Length]);

        built.Delegate<Batch>("Evens")([.. arguments.Select(n => (long)n)], evens);
        built.Delegate<NarrowBatch>("Narrow")(arguments, narrow);

        static IEnumerable<int> Range(int low, int high) => Enumerable.Range(low, Math.Max(high - low + 1, 0));
        Assert.Equal(arguments.Select(n => Range(-n, 2 * n).Where(x => x % 2 == 0).Sum(x => 7L - x)), evens);
        Assert.Equal(arguments.Select(n => Range(1, n).Sum(x => 40 - x)), narrow);
        Assert.Throws<OverflowException>(() => built.Delegate<NarrowBatch>("Narrow")([70_000, 1, 2, 3], new int[4]));
    }

    [Fact]
    public void A_ratio_is_right_however_large_its_parts()
    {
        var built = GeneratedAssembly.Build(
            Source.InClass($$"""
                const int Faces = 6;
                [Mean("0 <= x[1..30] <= n", "x[1] - 2x[2]")] public static partial double Wide(long n);
                [Probability("0 <= x[1..30] < n", "x[1..30] = 0")] public static partial double Tiny(BigInteger n);
                [Mean(weight: "1/4 a * {Faces}", constraints: "1 <= a <= {Faces}")]
                public static partial (BigInteger, BigInteger) Labelled();
                [SumOver("1 <= x <= n", "1/2 x^2")] public static partial double Halves(int n);
                """),
            new() { Checked = true, Framework = Frameworks.NetStandard20 });

        Assert.Equal(-2.5, built.Call("Wide", 5));
        Assert.Equal(-5e17, built.Call("Wide", 1_000_000_000_000_000_000));
        Assert.Equal(Math.ScaleB(1, -1050), built.Call("Tiny", 1L << 35));
        Assert.Equal(0.0, built.Call("Tiny", 1L << 36));
        Assert.Equal((new BigInteger(21), new BigInteger(4)), built.Call("Labelled"));
        Assert.Equal([0.0, 0.5, 2.5], Enumerable.Range(0, 3).Select(n => (double)built.Call("Halves", n)!));
    }

    /// <summary>Gives the support classes that the method calls.</summary>
    private static ValueList<string> WriteSum(CodeWriter code, string name, RandomSystem sample, Strategy strategy)
    {
        var text = sample.Text with { Question = Question.Sum, Of = sample.Weight.Text };
        var work = new Work(new WorkBudget());
        var request = CountingRequest.Read(text, new(), work);
        var arguments = sample.Parameters.Select(parameter => new Argument(parameter, IntegerType.Long)).ToList();
        var signature = new Signature(MethodShape.Count, new(arguments), IntegerType.Long);
        var platform = new Platform(HasInt128: false, HasVectors: false, "Support");
        var sum = request.Total(work, strategy).Value;
        var method = MethodEmitter.Emit(signature, sum, platform, name + "Formula", work.Budget);
        using (code.Block($"public static long {name}({Spelled.List(arguments.Select(input => input.Declaration))})"))
        {
            code.Lines(method.Body);
        }

        method.Helper?.WriteTo(code, isNested: true);
        return method.RuntimeFiles;
    }

    private static void AssertFitsOrThrows(BigInteger sum, string type, Func<BigInteger> call)
    {
        IntegerType[] types =
            [IntegerType.Int, IntegerType.Long, IntegerType.ULong, IntegerType.Int128, IntegerType.UInt128];
        if (Array.Find(types, known => known.ShortName == type)?.Range?.Contains(sum) == false)
        {
            Assert.Throws<OverflowException>(() => call());
        }
        else
        {
            Assert.Equal(sum, call());
        }
    }
}
