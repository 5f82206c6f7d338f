using VpfGenerators.Core.Tests.Sequences;
using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;
using VpfGenerators.Sequences;

namespace VpfGenerators.Core.Tests.Runtime;

/// <summary>The calculators at sizes that no enumeration reaches, against plain tables.</summary>
public sealed class CalculatorTests
{
    private const long Large = 2_097_169L * 2_097_211;

    /// <summary>Primes, their powers, products of small and of large primes, and both ends of the range.</summary>
    private static readonly long[] Moduli =
    [
        2, 7, 360, 1024, 998_244_353, 1_000_000_000, uint.MaxValue, (1L << 32) + 15, Large, 1L << 62,
        long.MaxValue - 24,
        long.MaxValue,
    ];

    [Fact]
    public void A_ring_multiplies_and_inverts()
    {
        var random = new Random(1);
        foreach (var modulus in Moduli)
        {
            var ring = new ResidueRing(modulus);
            for (var i = 0; i < 2000; i++)
            {
                var a = (ulong)(i == 0 ? modulus - 1 : random.NextInt64(modulus));
                var b = (ulong.MaxValue - (ulong)(i == 0 ? 0 : random.NextInt64())) >> (i % 64);
                Assert.Equal((BigInteger)a * b % modulus, ring.Multiply(a, b));
                var isUnit = BigInteger.GreatestCommonDivisor(a, modulus).IsOne;
                Assert.Equal(isUnit ? 1UL : 0, ring.Multiply(a, ring.Inverse(a)));
            }
        }
    }

    [Theory]
    [InlineData("dice(n, 6) = t", "1 1 1 1 1 1")]
    [InlineData("x[1..n] in 1..2; sum(x[1..n]) = t", "1 1")]
    [InlineData("x[1..n] in {1, 2, 5}; sum(x[1..n]) = t", "1 1 0 0 1")]
    [InlineData("x[1..n] in 0..9; n + count(x[1..n] >= 7) = t", "7 3")]
    [InlineData(
        "x[1..n] in 1..3*10^12; n + count(x[1..n] > 10^12) + count(x[1..n] > 2*10^12 + 6) = t",
        "1000000000000 1000000000006 999999999994")]
    public void Totals_agree_with_a_table_in_every_arithmetic(string text, string weights)
    {
        const int N = 90;
        var faces = Array.ConvertAll(weights.Split(' '), long.Parse);
        var table = new BigInteger[(N * faces.Length) + 2];
        table[0] = 1;
        for (var die = 0; die < N; die++)
        {
            BigInteger WithOneMore(int t) => faces.Take(t)
                .Select((ways, face) => ways * table[t - face - 1])
                .Aggregate(BigInteger.Zero, BigInteger.Add);
            table = [.. Enumerable.Range(0, table.Length).Select(WithOneMore)];
        }

        foreach (var forms in (SequenceForms[])[SequenceForms.All, default])
        {
            Check(text, forms, t => table[t]);
            string With(string relation) => text.Replace("= t", relation, StringComparison.Ordinal);
            Check(With("<= t"), forms, t => table[..(t + 1)].Aggregate(BigInteger.Add));
            Check(With(">= t"), forms, t => table[t..].Aggregate(BigInteger.Add));
        }

        void Check(string asked, SequenceForms forms, Func<int, BigInteger> expected)
        {
            var formula = new Lengths(asked, "n t").Read(forms)!.Formula;
            var most = N * faces.Length;
            foreach (var t in (int[])[N, N + 3, N + 20, (N + most) / 2, most - 25, most - 1])
            {
                CheckPrecisions(formula, [N, t], expected(t));
            }
        }
    }

    [Theory]
    [InlineData("All")]
    [InlineData("Layers")]
    public void A_far_term_agrees_with_the_plain_recurrence(string forms)
    {
        var lengths = new Lengths("b[1..n] in 0..1; b[i] + b[i+1] <= 1 for i in 1..n-1", "n");
        var formula = lengths.Read(Enum.Parse<SequenceForms>(forms))!.Formula;
        var (count, next) = (BigInteger.One, (BigInteger)2);
        for (var n = 0; n <= 5000; n++, (count, next) = (next, count + next))
        {
            if (n is 60 or 90 or 91 or 92 or 93 or 185 or 2047 or 2048 or 5000)
            {
                CheckPrecisions(formula, [n], count);
            }
        }

        // The Fibonacci numbers modulo 1,000 repeat after 1,500.
        var modular = new Precision(1000, null).Apply(formula);
        Assert.Equal(89, modular.Evaluate([(1500 * BigInteger.Pow(10, 40)) + 9]) % 1000);
    }

    [Theory]
    [InlineData("b[1..n] in 0..2; b[i] != b[i+1] for i in 1..n-1; t = t")]
    [InlineData("dice(n, 6) = 3n + t")]
    [InlineData("x[1..n] in 0..9; count(x[1..n] >= 7) >= t")]
    [InlineData("x[1..n] in 0..t; any(x[1..n] = 0)")]
    public void A_sure_overflow_shows_at_once_and_a_vast_value_is_refused(string text)
    {
        var function = CountingFunction.FromConstraints(text, "n", "t");
        Assert.False(function.TryEvaluate([1_000_000_000_000_000, 5], out _));
        var exception = Assert.ThrowsAny<Exception>(() => function.Evaluate(1_000_000_000_000_000, 5));
        Assert.True(Calculator.IsRefusal(exception));
    }

    [Fact]
    public void Too_many_layers_are_refused_and_a_narrow_band_is_not()
    {
        var walks = CountingFunction.FromConstraints(
            "s[1..n] in {-1, 1}; 0 <= sum(s[1..i]) <= top for i in 1..n", ["n", "top"], 1009);
        var refusal = Assert.Throws<ArgumentOutOfRangeException>(() => walks.Evaluate(1_000_000, 1_000_000));
        Assert.Contains("steps", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(BigInteger.ModPow(2, 250_000, 1009), walks.Evaluate(500_000, 2));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(1_000_000)]
    [InlineData(1e30)]
    public void Small_totals_are_counted_at_any_length(double length)
    {
        const string Steps = "s[1..n] in {-1, 1}; s[i] + s[i+1] <= 0 for i in 1..n-1; sum(s[1..n]) <= t";
        const string Two = "x[1..n] in 0..2; count(x[1..n] = 1) = a; count(x[1..n] = 2) = b";
        const string Some = "x[1..n] in 0..1; x[1] = 0; x[n] = 0; sum(x[1..n]) >= k";
        var n = new BigInteger(length);
        static BigInteger Choose(BigInteger top, int k) => k == 0 ? 1 : Choose(top - 1, k - 1) * top / k;
        static Formula FormulaOf(string text, string names) => new Lengths(text, names).Read(default)!.Formula;

        // At most three rises, no two in a row.
        CheckPrecisions(FormulaOf(Steps, "n t"), [n, 7 - n], 1 + n + Choose(n - 1, 2) + Choose(n - 2, 3));
        CheckPrecisions(FormulaOf(Two, "n a b"), [n, 2, 1], Choose(n, 2) * (n - 2));
        var tooFew = 1 + (n - 2) + Choose(n - 2, 2);
        var actual = new Precision(1009, null).Apply(FormulaOf(Some, "n k")).Evaluate([n, 3]);
        Assert.Equal(0, (BigInteger.ModPow(2, n - 2, 1009) - tooFew - actual) % 1009);
    }

    private static void CheckPrecisions(Formula formula, BigInteger[] point, BigInteger expected)
    {
        Assert.Equal(expected, formula.Evaluate(point));
        foreach (var modulus in Moduli)
        {
            var evaluator = new LazyEvaluator(formula, modulus, long.MaxValue / 2);
            Assert.Equal(expected % modulus, evaluator.Evaluate(point, default));
            Assert.Equal(expected % modulus, evaluator.Planned(default)!.Evaluate(point, default));
        }

        foreach (var bits in (int[])[8, 64, 128])
        {
            var limit = BigInteger.One << bits;
            var actual = new Precision(null, bits).Apply(formula).Evaluate(point);
            Assert.Equal(BigInteger.Min(expected, limit), BigInteger.Min(actual, limit));
        }
    }
}
