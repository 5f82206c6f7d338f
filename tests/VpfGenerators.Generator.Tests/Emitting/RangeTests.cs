using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>The contract: the exact count whenever it fits, on both sides of every range check.</summary>
public sealed class RangeTests
{
    private const string Paper = """[VectorPartition("1 2 1 0; 1 1 0 1")] public static partial""";
    private const string Sterling = """[VectorPartition("1 2 5 10 20 50 100 200")] public static partial""";

    private static readonly (string Name, BigInteger Least, BigInteger Most)[] Types =
    [
        ("int", int.MinValue, int.MaxValue),
        ("uint", 0, uint.MaxValue),
        ("long", long.MinValue, long.MaxValue),
        ("ulong", 0, ulong.MaxValue),
        ("BigInteger", -BigInteger.Pow(2, 200), BigInteger.Pow(2, 2000)),
        ("Int128", Int128.MinValue, Int128.MaxValue),
        ("UInt128", 0, UInt128.MaxValue),
        ("sbyte", sbyte.MinValue, sbyte.MaxValue),
        ("byte", 0, byte.MaxValue),
        ("short", short.MinValue, short.MaxValue),
        ("ushort", 0, ushort.MaxValue),
        ("nint", long.MinValue, long.MaxValue), ("nuint", 0, ulong.MaxValue),
    ];

    private delegate bool TryCount(long a, long b, out long count);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_result_type_is_exact_or_overflows(bool isOldFramework)
    {
        var results = Types[..(isOldFramework ? 5 : 7)];
        var built = GeneratedAssembly.Build(
            Source.InClass(string.Concat(results.Select((type, i) => $"""
                {Paper} {type.Name} Paper{i}(long a, long b);
                {Paper} bool TryPaper{i}(long a, long b, out {type.Name} count);
                {Sterling} {type.Name} Coins{i}(long n);

                """))),
            new() { Checked = true, Framework = isOldFramework ? Frameworks.NetStandard20 : Frameworks.Current });
        var change = Oracle.Change(200, 1, 2, 5, 10, 20, 50, 100, 200);
        foreach (var (i, type) in results.Index())
        {
            foreach (var n in Oracle.Probes(built.Run.TextOf($"Paper{i}") + built.Run.TextOf($"Coins{i}"), 63))
            {
                AssertExactOrOverflow(change(n), type.Most, () => built.Count($"Coins{i}", n));
                foreach (var (a, b) in new[] { (n, n), (n, n * 2 / 3), (n, 2), (3, n), (n, n / 2) })
                {
                    var count = Oracle.Paper(a, b);
                    AssertExactOrOverflow(count, type.Most, () => built.Count($"Paper{i}", a, b));
                    Assert.Equal(count <= type.Most ? count : (BigInteger?)null, built.TryCount($"TryPaper{i}", a, b));
                }
            }
        }
    }

    [Fact]
    public void Every_argument_type_is_taken_whole()
    {
        var built = GeneratedAssembly.Build(
            Source.InClass(string.Concat(Types.Select((type, i) => $"""
                {Paper} BigInteger Paper{i}({type.Name} a, {type.Name} b);
                [CountSolutions("a <= 3x <= b + 7")]
                public static partial BigInteger Between{i}({type.Name} a, {type.Name} b);

                """))),
            new() { Checked = true });
        var probes = Oracle.Probes(built.Text, 130).ToList();
        foreach (var (i, type) in Types.Index())
        {
            // The narrow types need no range check, so all types share their probes.
            foreach (var n in probes.Where(n => n >= type.Least && n <= type.Most))
            {
                var most = BigInteger.Min(type.Most, BigInteger.One << 200);
                foreach (var (a, b) in new[] { (n, n), (n, n * 2 / 3), (n, type.Least), (type.Least, n), (n, most) })
                {
                    Assert.Equal(Oracle.Paper(a, b), built.Count($"Paper{i}", a, b));
                    Assert.Equal(BigInteger.Max(0, Thirds(b + 7) - Thirds(a - 1)), built.Count($"Between{i}", a, b));
                }
            }
        }

        static BigInteger Thirds(BigInteger n) => (n < 0 ? n - 2 : n) / 3;
    }

    [Fact]
    public void Sterling_overflows_a_long_exactly_where_its_count_does()
    {
        var built = GeneratedAssembly.Build(Source.InClass($"{Sterling} long Coins(long pence);"));
        Assert.Equal(Oracle.Change([1, 2, 5, 10, 20, 50, 100, 200], 36_696)[^1], built.Count("Coins", 36_696));
        var error = Assert.Throws<OverflowException>(() => built.Count("Coins", 36_697));
        Assert.Contains("too large for long", error.Message, StringComparison.Ordinal);
    }

    /// <summary>These need no table: some lose theirs to a floor, and the others are folded by reciprocity.</summary>
    [Theory]
    [InlineData(50, 1, 5, 10, 25)]
    [InlineData(6, 1, 2, 3)]
    [InlineData(7, 1, 7)]
    [InlineData(1, 1, 1, 1, 1, 1)]
    [InlineData(1, 1, 1, 1, 1, 1, 1)]
    [InlineData(2, 1, 1, 1, 1, 1, 2)]
    public void Shortened_formulas_are_exact(int period, params int[] coins)
    {
        var built = GeneratedAssembly.Build(Source.InClass($"""
            [VectorPartition("{string.Join(' ', coins)}")] public static partial BigInteger Coins(BigInteger n);
            """));
        var change = Oracle.Change(period, coins);
        var amounts = Oracle.Probes(built.Text, 63).Concat(Enumerable.Range(0, 120).Select(n => (BigInteger)n));
        Assert.All(amounts, n => Assert.Equal(change(n), built.Count("Coins", n)));
        var returned = built.Text.Split("long Count64(")[1].Split("return")[1].Split(';')[0];
        Assert.DoesNotContain("Table", returned, StringComparison.Ordinal);
    }

    [Fact]
    public void A_completed_square_is_exact()
    {
        var problem = VpfGenerators.Tests.KnownProblem.Named("birkhoff-3");
        var built = GeneratedAssembly.Build(Source.InClass($"""
            [CountSolutions("{problem.Constraints}")] public static partial BigInteger Squares(long t);
            [CountSolutions("{problem.Constraints}", Modulus = 1_000_003)] public static partial long Reduced(long t);
            """));
        Assert.Contains("return (y * y) >> 3;", built.Text, StringComparison.Ordinal);
        foreach (var t in Oracle.Probes(built.Text, 63).Where(t => t >= 0))
        {
            var macMahon = (t + 1) * (t + 2) * ((t * t) + (3 * t) + 4) / 8;
            Assert.Equal((macMahon, macMahon % 1_000_003), (built.Count("Squares", t), built.Count("Reduced", t)));
        }
    }

    [Fact]
    public void Sums_and_products_overflow_on_their_final_value_alone()
    {
        var built = GeneratedAssembly.Build(Source.InClass("""
            [CountSolutions("0 <= x1, ..., x9 <= m; x1 + ... + x9 = n")]
            public static partial long Shifts(long m, long n);
            [CountSolutions(
                "x1, ..., x9, y1, ..., y9, z1, ..., z9 >= 0; " +
                "x1 + ... + x9 = a; y1 + ... + y9 = b; z1 + ... + z9 = c; a + b + c >= 1")]
            public static partial long Product(long a, long b, long c);
            """));
        foreach (var n in Oracle.Probes(built.Text, 59).Where(n => n > 2))
        {
            Assert.Equal(45, built.Count("Shifts", n, (9 * n) - 2));
            AssertExactOrOverflow(Oracle.Binomial(n + 8, 8) - 9, long.MaxValue, () => built.Count("Shifts", n - 1, n));
            Assert.Equal(0, built.Count("Product", n, -1, n));
            var product = 9 * BigInteger.Pow(Oracle.Binomial(n + 8, 8), 2);
            AssertExactOrOverflow(product, long.MaxValue, () => built.Count("Product", n, 1, n));
        }
    }

    [Fact]
    public void Coefficients_beyond_a_word_are_exact()
    {
        var huge = BigInteger.Pow(10, 30);
        var built = GeneratedAssembly.Build(Source.InClass($"""
            [CountSolutions("0 <= x <= {huge}n + {huge}")] public static partial BigInteger Wide(long n);
            [CountSolutions("{huge} <= x <= n")] public static partial long Late(BigInteger n);
            [CountSolutions("x >= 0; {huge}x = n")] public static partial int Sparse(BigInteger n);
            """));
        var counts = new BigInteger[] { -2, -1, 0, 7 }.Select(n => built.Count("Wide", n));
        Assert.Equal([0, 1, huge + 1, (8 * huge) + 1], counts);
        Assert.Equal([0, 0, 1, 6], new[] { 5, huge - 1, huge, huge + 5 }.Select(n => built.Count("Late", n)));
        Assert.Equal([1, 0, 1, 0], new[] { 0, 5, 3 * huge, -huge }.Select(n => built.Count("Sparse", n)));
    }

    [Fact]
    public void The_usual_path_allocates_nothing()
    {
        var built = GeneratedAssembly.Build(Source.InClass($"{Paper} long Count(long a, long b);"));
        var count = built.Delegate<Func<long, long, long>>("Count");
        long Calls() => count(5, 4) + count(-3, 2) + count(1L << 40, 2);
        Calls();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var sum = Calls();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(17, sum);
    }

    [Fact]
    public void The_probes_include_the_last_argument_before_BigInteger()
    {
        var built = GeneratedAssembly.Build(Source.InClass($"{Paper} bool Count(long a, long b, out long count);"));
        var count = built.Delegate<TryCount>("Count");
        bool Allocates(long a)
        {
            count(a, a, out _);
            var before = GC.GetAllocatedBytesForCurrentThread();
            count(a, a, out _);
            return GC.GetAllocatedBytesForCurrentThread() > before;
        }

        var boundaries = RangeChecks.Boundaries(built.Text);
        Assert.Single(boundaries, boundary => !Allocates((long)boundary) && Allocates((long)boundary + 1));
    }

    private static void AssertExactOrOverflow(BigInteger expected, BigInteger most, Func<BigInteger> count)
    {
        if (expected <= most)
        {
            Assert.Equal(expected, count());
        }
        else
        {
            Assert.Throws<OverflowException>(() => count());
        }
    }
}
