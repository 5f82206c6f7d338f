using VpfGenerators.Core.Tests.Questions;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Runtime;

/// <summary>Unexpanded sums at the ends of each of their paths, against binomials and tables of partitions.</summary>
public class TermTableTests
{
    /// <summary>No table is kept, some are, and all are.</summary>
    public static TheoryData<long> Rooms => [0, 150, TermTable.UsualRoom];

    [Theory]
    [MemberData(nameof(Rooms))]
    public void One_equation_is_counted_across_its_series_its_waves_and_its_classes(long room)
    {
        var random = new Random(1);
        for (var round = 0; round < 12; round++)
        {
            int[] parts = [7, 2 + random.Next(5), .. Enumerable.Range(0, round % 4).Select(_ => 1 + random.Next(9))];
            var terms = TermsOf(string.Join(" ", parts), Strategies.Unexpanded);
            Assert.True(terms.IsMerged);
            var table = new Denumerant(terms, room);
            var ways = Partitions(parts, 400);
            Assert.Equal(0, Count(table, -1));
            Assert.All(ways.Index(), entry => Assert.Equal(entry.Item, Count(table, entry.Index)));
            foreach (var bits in new[] { 12, 16, 20, 24, 28, 62, 63, 64, 700 })
            {
                var n = (BigInteger.One << bits) + random.Next(-1000, 1000);
                Assert.Equal(ByDifferences(parts, n), Count(table, n));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void Cones_are_summed_with_exponents_and_rows_of_any_size(long room)
    {
        int[][] systems = [[3, 5, 7], [4, 6, 9, 10], [2, 3, 5, 8, 12]];
        foreach (var parts in systems)
        {
            // The second row always holds, and keeps the bases from being merged.
            var matrix = $"{string.Join(" ", parts)} 0; {string.Join(" ", parts.Select(_ => 1))} 1";
            var table = new ConeSum(TermsOf(matrix, Strategies.Unexpanded), room);
            for (var bits = 0; bits < 140; bits += bits < 70 ? 1 : 23)
            {
                var n = (BigInteger.One << bits) + bits;
                Assert.Equal(ByDifferences(parts, n), Count(table, n, n));
            }
        }
    }

    /// <summary>Each type's last count is given, and the next is refused, by cones and by one equation.</summary>
    [Theory]
    [InlineData(1, true)]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(2, false)]
    public void A_count_is_refused_exactly_when_it_does_not_fit(int wordCount, bool isSigned)
    {
        var beyond = BigInteger.One << ((64 * wordCount) - (isSigned ? 1 : 0));
        foreach (var degree in new[] { 1, 2, 5, 12 })
        {
            var matrix = string.Join(" ", Enumerable.Repeat(1, degree + 1));
            TermTable[] tables =
            [
                new Denumerant(TermsOf(matrix, Strategies.Unexpanded)),
                new ConeSum(TermsOf(matrix, Strategies.Decomposed)),
            ];
            var last = LastBelow(beyond, n => Choose(n + degree, degree));
            foreach (var table in tables)
            {
                foreach (var n in new[] { 0, last / 2, last, last + 1, 2 * last, last << 70, last << 900 })
                {
                    var fits = table.TryCount(TermCall.Begin().With(n), wordCount, isSigned, out var low, out var high);
                    Assert.Equal(n <= last, fits);
                    Assert.True(!fits || Choose(n + degree, degree) == ((BigInteger)high << 64) + low);
                }
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_negative_sum_is_refused_exactly_when_it_does_not_fit(int wordCount)
    {
        var formula = Asking.Sum(Strategies.Unexpanded, "0 <= x <= n", "5 - x", "n").Formula;
        var table = Assert.IsType<TermSum>(formula).Table;
        BigInteger? Sum(BigInteger n, bool isSigned = true) =>
            table.TryCount(TermCall.Begin().With(n), wordCount, isSigned, out var low, out var high)
                ? (BigInteger)new Int128(high, low)
                : null;

        static BigInteger Expected(BigInteger n) => (n + 1) * (10 - n) / 2;
        var last = LastBelow((BigInteger.One << ((64 * wordCount) - 1)) + 1, n => -Expected(n));
        Assert.All([0, 10, 11, last], n => Assert.Equal(Expected(n), Sum(n)));
        Assert.All([last + 1, last << 300], n => Assert.Null(Sum(n)));
        Assert.Null(Sum(11, isSigned: false));
    }

    [Fact]
    public void Three_remainders_give_the_words_of_a_number_at_each_end_of_each_type()
    {
        var first = new TermImage(TermsOf("2 3", Strategies.Unexpanded), slots: 0, TermTable.UsualRoom);
        var values = from bits in new[] { 0, 61, 63, 64, 123, 127, 128, 180 }
                     from sign in new[] { -1, 1 }
                     from step in new[] { -1, 0, 1 }
                     select (sign * (BigInteger.One << bits)) + step;
        foreach (var value in values)
        {
            MixedRadix digits = default;
            for (var image = first; image.Index < 3; image = image.Next)
            {
                digits.Extend(image, (ulong)Integers.Mod(value, image.Modulus.Value));
            }

            Assert.Equal(value >= long.MinValue && value <= long.MaxValue, digits.TryGetWords(1, true, out _, out _));
            Assert.Equal(value >= 0 && value <= ulong.MaxValue, digits.TryGetWords(1, false, out _, out _));
            Assert.Equal(value.GetBitLength() < 128, digits.TryGetWords(2, true, out _, out _));
            var isUnsigned = digits.TryGetWords(2, false, out var low, out var high);
            Assert.Equal(value >= 0 && value.GetBitLength() <= 128, isUnsigned);
            Assert.Equal(UInt128.CreateTruncating(value), new UInt128(high, low));
        }
    }

    /// <summary>The token is checked before any table of a call is worked out, for each way of counting.</summary>
    [Theory]
    [InlineData(5)]
    [InlineData(12)]
    [InlineData(3000)]
    public void A_cancelled_call_leaves_one_equation_usable(int bits)
    {
        int[] parts = [11, 13, 17];
        var table = new Denumerant(TermsOf(string.Join(" ", parts), Strategies.Unexpanded));
        var n = BigInteger.One << bits;
        Assert.Throws<OperationCanceledException>(() => table.Count(TermCall.Begin(new(canceled: true)).With(n)));
        Assert.Equal(ByDifferences(parts, n), Count(table, n));
    }

    /// <summary>The first moduli take such a count for 5, and only a later one shows that it is longer.</summary>
    [Fact]
    public void A_count_that_is_small_modulo_the_first_primes_is_refused()
    {
        var table = new ConeSum(TermsOf("1 1", Strategies.Decomposed));
        var product = BigInteger.One;
        foreach (var prime in Primes.Largest(12))
        {
            product *= prime;
            var count = (product << 130) + 5;
            Assert.False(table.TryCount(TermCall.Begin().With(count - 1), 1, isSigned: true, out _, out _));
            Assert.False(table.TryCount(TermCall.Begin().With(count - 1), 2, isSigned: false, out _, out _));
        }
    }

    [Fact]
    public void A_small_count_is_given_where_its_bound_is_long()
    {
        // x + y = a and y + z = b, for a far beyond b.
        var table = new ConeSum(TermsOf("1 1 0; 0 1 1", Strategies.Unexpanded));
        var call = TermCall.Begin().With(BigInteger.One << 500).With(41);
        Assert.True(table.TryCount(call, wordCount: 1, isSigned: true, out var low, out _));
        Assert.Equal(42UL, low);
    }

    [Fact]
    public void The_partitions_of_300_are_those_of_the_literature()
    {
        var function = CountingFunction.FromMatrix(string.Join(" ", Enumerable.Range(1, 300)));
        Assert.Equal(9_253_082_936_723_602, function.Evaluate(300));
        Assert.False(function.TryEvaluate([1_000_000_000_000_000_000], out _));
    }

    [Fact]
    public void A_count_that_fits_a_word_allocates_nothing()
    {
        var problem = VpfGenerators.Tests.KnownProblem.Named("contingency-4x4-hair-eye");
        var function = CountingFunction.FromMatrix(problem.Matrix!);
        long[] margins = [220, 215, 93, 64, 108, 286, 71, 127];
        function.TryEvaluate(margins, out _);
        var before = GC.GetAllocatedBytesForCurrentThread();
        function.TryEvaluate(margins, out var count);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(1_225_914_276_768_514, count);
    }

    [Fact]
    public void Tables_are_kept_only_while_there_is_room()
    {
        var image = new TermImage(TermsOf("2 3", Strategies.Unexpanded), slots: 2, room: 100);
        image.Offer(0, new ulong[60]);
        image.Offer(1, new ulong[60]);
        Assert.NotNull(image.Tables[0]);
        Assert.Null(image.Tables[1]);
        for (var i = 0; i < 10; i++)
        {
            image = image.Next;
        }

        Assert.NotSame(image.Next, image.Next);
    }

    [Fact]
    public void Threads_that_fill_one_table_agree()
    {
        int[] parts = [2, 3, 5, 7, 11];
        var table = new Denumerant(TermsOf(string.Join(" ", parts), Strategies.Unexpanded), room: 120);
        var ways = Partitions(parts, 3000);
        Parallel.For(0, ways.Length, n => Assert.Equal(ways[n], Count(table, n)));
    }

    private static BigInteger Count(TermTable table, params BigInteger[] arguments) =>
        table.Count(TermCall.Begin().With(arguments));

    private static TermData TermsOf(string matrix, Strategy strategy)
    {
        var names = Enumerable.Range(0, matrix.Split(';').Length).Select(row => $"b{row}");
        var system = ProblemReader.Read(new(Notation.Matrix, matrix, new(names)), new()).System;
        return Assert.IsType<TermSum>(Planner.Derive(system, new(), strategy)).Terms;
    }

    private static BigInteger[] Partitions(int[] parts, int length)
    {
        var ways = new BigInteger[length];
        ways[0] = 1;
        foreach (var part in parts)
        {
            for (var n = part; n < length; n++)
            {
                ways[n] += ways[n - part];
            }
        }

        return ways;
    }

    /// <summary>With the period L, the series is (a polynomial) / (1 − z^L)^d, and so a sum of d binomials.</summary>
    private static BigInteger ByDifferences(int[] parts, BigInteger n)
    {
        var period = (int)parts.Aggregate(BigInteger.One, (multiple, part) => Integers.Lcm(multiple, part));
        var numerator = Partitions(parts, parts.Length * period);
        foreach (var _ in parts)
        {
            for (var i = numerator.Length - 1; i >= period; i--)
            {
                numerator[i] -= numerator[i - period];
            }
        }

        var count = BigInteger.Zero;
        for (var i = (int)(n % period); i < numerator.Length && i <= n; i += period)
        {
            count += numerator[i] * Choose(((n - i) / period) + parts.Length - 1, parts.Length - 1);
        }

        return count;
    }

    private static BigInteger Choose(BigInteger n, int k) => k == 0 ? 1 : Choose(n - 1, k - 1) * n / k;

    private static BigInteger LastBelow(BigInteger limit, Func<BigInteger, BigInteger> rising)
    {
        var last = BigInteger.Zero;
        for (var step = limit; step > 0; step /= 2)
        {
            last += rising(last + step) < limit ? step : 0;
        }

        return last;
    }
}
