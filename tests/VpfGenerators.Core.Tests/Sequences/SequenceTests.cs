using VpfGenerators.Formulas;
using VpfGenerators.Sequences;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Sequences;

public sealed class SequenceTests
{
    [Fact]
    public void The_known_texts_have_a_formula_with_their_values()
    {
        foreach (var known in KnownSequence.All)
        {
            var function = CountingFunction.FromConstraints(known.Text, known.Parameters.Split(' '), known.Modulus);
            Assert.True(function.Formula.HasProcedure, known.Name);
            known.Check(point => function.Evaluate(point));
        }
    }

    [Fact]
    public void A_streak_has_its_known_odds()
    {
        var streak = RatioFunction.FromProbability("c[1..n] in 0..1", "any(all(c[i..i+4] = 1) for i in 1..n-4)", "n");
        Assert.Equal((0, 1), streak.EvaluateExactly(4));
        Assert.Equal((255, 2048), streak.EvaluateExactly(11));
        var (numerator, denominator) = streak.EvaluateExactly(100);
        Assert.Equal(("64183494979494598846972364275", BigInteger.One << 96), (numerator.Text(), denominator));
    }

    /// <summary>The parameters are n and t.</summary>
    [Theory]
    [InlineData("recurrence", "x[1..n] in 0..3; x[i] <= x[i+1] for i in 1..n-1; t = t")]
    [InlineData("recurrence", "x[0..n] in 0..2; x[0] = 0; x[n] = 2; |x[i] - x[i-1]| <= 1 for i in 1..n; t = t")]
    [InlineData("recurrence", "x[1..n] in 0..2; i = 1 or x[i-1] != x[i] for i in 1..n; t = t")]
    [InlineData("recurrence", "x[1..n] in 0..2; i = n or x[i] != x[i+1] for i in 1..n; t = t")]
    [InlineData(
        "recurrence", "x[1..n] in 1..3; (i % 2 = 1 ? x[i] - x[i+1] : x[i+1] - x[i]) > 0 for i in 1..n-1; t = t")]
    [InlineData("recurrence", "x[1..n] in 1..3; x[i] != x[1] for i in 2..n; x[i] <= x[n] for i in 2..n; t = t")]
    [InlineData("recurrence", "x[1..n] in 0..2; x[i] <= max(0, x[1..i-1]) + 1 for i in 1..n; t = t")]
    [InlineData("recurrence", "x[1..n] in 0..2; sum(x[1..i]) % 3 != 0 for i in 1..n; t = t")]
    [InlineData("recurrence", "x[1..n] in 0..3; max(x[1..n]) - min(x[1..n]) <= 1; t = t")]
    [InlineData("recurrence", """
        x[1..n, 1..2] in 0..1; x[i, 1] + x[i, 2] <= 1 for i in 1..n
        x[i, j] + x[i+1, j] <= 1 for j in 1..2 for i in 1..n-1; t = t
        """)]
    [InlineData("recurrence",
        "v[1..n], h[0..n] in 0..1; h[0] = 0; h[n] = 0; h[i-1] + v[i] + h[i] = 1 for i in 1..n; t = t")]
    [InlineData("recurrence", "d[1] in 1..3; d[2..n] in 0..3; sum(d[1..n]) % 3 = 0; t = t")]
    [InlineData("recurrence", "count(2d2 >= 3 for i in 1..n) <= 1; t = t")]
    [InlineData("recurrence", "x[1..n] in 0..2, sum(v for v in x[1..n] if v > 1) <= 4, t = t")]
    [InlineData("recurrence", "y in 0..2; 0 <= x[1..n] <= y; sum(x[j] for j in i..i+1) >= 1 for i in 1..n-1; t = t")]
    [InlineData("binomials", "x[1..n] >= 0; sum(x[1..n]) = t")]
    [InlineData("binomials", "x[1..n] in -1..t; sum(2*x[i] + 1 for i in 1..n) <= t")]
    [InlineData("binomials", "dice(n, 3) != t")]
    [InlineData("binomials", "dice(n + 1, t) in {4, 7}")]
    [InlineData("binomials", "2*n <= dice(n, 4) <= floor(3t/2)")]
    [InlineData("power", "x[1..n] in {1, 2, 5}; sum(x[1..n]) >= t")]
    [InlineData("power", "x[1..n] in 1..t")]
    [InlineData("power", "x[1..2n] in 0..1; count(x[1..2n] = 1) = n + t")]
    [InlineData("power", "a[1..n], b[1..n] in 1..3; sum(a[1..n]) > sum(b[1..n]) + t")]
    [InlineData("binomials", "x[1..n+t] in 0..1; sum(x[1..n+t]) = n")]
    [InlineData("layers", "x[1..n] in 1..t; max(x[1..n]) = 2")]
    [InlineData("layers", "x[1..n] in 0..2; count(x[i] > x[i+1] for i in 1..n-1) = t")]
    [InlineData("layers", "x[1..n] in 0..2; sum(x[1..n]) % 3 = t")]
    [InlineData("layers", "s[1..n] in {-1, 1}; any(sum(s[1..i]) >= t for i in 1..n)")]
    [InlineData("layers", "s[1..n] in {-1, 1}; sum(s[1..i]) > 0 for i in 1..n-1; sum(s[1..n]) = t")]
    [InlineData("layers", "s[1..n] in {-1, 1}; count(sum(s[1..i]) = 0 for i in 0..n) = t")]
    [InlineData("layers", "x[1..n] in 0..2; count(x[1..n] = 0) = t; count(x[1..n] = 1) <= t")]
    [InlineData("layers", "x[1..n] in 0..1; i <= t -> x[i] = 1 for i in 1..n")]
    [InlineData("layers", "x[1..n] in 0..2; x[1] >= 1; sum(x[1..n]) + 1d3 = t")]
    public void A_kind_of_exercise_is_read_and_right(string form, string text)
    {
        var lengths = new Lengths(text, "n t");
        var read = lengths.Read();
        Assert.Contains(read!.Formula.Descendants().OfType<Procedure>(), part => part.Name == form);
        BigInteger[][] points =
        [
            .. from n in Enumerable.Range(-3, 10)
               from t in (int[])[-1, 1, 2, 5]
               where t > 0 || !text.Contains("dice(n + 1", StringComparison.Ordinal)
               select new BigInteger[] { n, t },
        ];
        lengths.Check(read, points.Select(point => (point, lengths.Written(point))));
    }

    [Theory]
    [InlineData("k >= 0; p[1..k] in 1..3; sum(p[1..k]) <= t", null)]
    [InlineData("k >= 1; p[1..k] in {1, 3}; p[1] = p[k]; sum(p[1..k]) = t", null)]
    [InlineData("k >= 0; p[1..k] in 0..2; p[i] + p[i+1] >= 1 for i in 1..k-1; 2*sum(p[1..k]) = t", null)]
    [InlineData("0 <= k <= t; p[1..k] in 0..2; p[i] != p[i+1] for i in 1..k-1", null)]
    [InlineData("k >= 0; 2k <= t; p[1..k] in 1..3; sum(p[1..k]) = t", null)]
    [InlineData("k >= 0; p[1..k] >= 1; p[i] <= p[i+1] for i in 1..k-1; sum(p[1..k]) = 6; t = t", null)]
    [InlineData("k >= 0; k % 2 = 0; dice(k, 3) = t", null)]
    [InlineData("k >= 0; dice(k, 3) = t", "k")]
    [InlineData("k >= 0; p[1..k] in 1..2; sum(p[1..k]) = t", "if count(p[1..k] = 2) >= 2")]
    public void An_unknown_length_is_the_sum_over_all_lengths(string text, string? second)
    {
        var lengths = new Lengths(text, "t", second);
        BigInteger? Sum(BigInteger[] point) =>
            Enumerable.Range(0, 9)
                .Aggregate(BigInteger.Zero, (sum, k) => sum + (lengths.Written(point, ("k", k)) ?? 0));

        var points = Enumerable.Range(-1, 9).Select(t => new BigInteger[] { t });
        lengths.Check(lengths.Read()!, points.Select(point => (point, Sum(point))));
    }

    [Theory]
    [InlineData("x[1..n] in 0..2; x[i] = x[n+1-i] for i in 1..n")]
    [InlineData("x[1..n] in 1..4; distinct(x[1..n])")]
    [InlineData("x[1..n] in 0..2; x[i] < x[j] for i in 1..n for j in i+1..n")]
    [InlineData("x[1..n] in 0..2; sum(i * x[i] for i in 1..n) = 5")]
    [InlineData("x[1..n] in 0..2; x[i] <= x[i+1] for i in 1..n")]
    [InlineData("x[1..n] in 0..2; x7 = 1")]
    [InlineData("x[1..n] in 0..2; y[1..n-1] in 0..2; x[1..n] <= y[1..n-1]")]
    [InlineData("x[1..n] in 0..2; x[1..n] <= 1d6")]
    [InlineData("x[1..n] in 0..2; x[i] <= x[i+1] for i in 1..n if i % 2 = 1")]
    [InlineData("x[1..n] in 0..2; x[i] <= max(x[1..n]) - 1 or x[i] = 0 for i in 1..n")]
    [InlineData("x[1..n] in 0..2; x[2i] = 0 for i in 1..n")]
    [InlineData("exists b[1..n] in 0..1: y = sum(b[1..n])")]
    [InlineData("x[1..n] >= 0")]
    public void A_text_beyond_an_automaton_is_declined(string text) => Assert.Null(new Lengths(text, "n").Read());

    [Fact]
    public void The_recurrence_is_the_shortest()
    {
        var ring = new Lengths("c[1..n] in 1..9; c[i] != c[i+1] for i in 1..n-1; c[n] != c[1]", "n")
            .Read(SequenceForms.Recurrence)!;
        Assert.Equal([7, 8], Assert.IsType<Recurrence>(ring.Formula).Coefficients);
        Assert.Contains("at least 1", Assert.Single(ring.Requirements).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_constant_length_may_be_beyond_the_limit_on_variables()
    {
        const long Prime = 1_000_000_007;
        var bits = CountingFunction.FromConstraints(
            "b[1..10^18] in 0..1; b[i] + b[i+1] <= 1 for i in 1..10^18-1", modulus: Prime);
        Assert.Equal(889_840_849, bits.Evaluate());

        var shares = CountingFunction.FromConstraints("x[1..100000] in 0..100; sum(x[1..100000]) = t", "t", Prime);
        Assert.Equal(184_714_697, shares.Evaluate(2_000_000));

        var walks = CountingFunction.FromConstraints(
            "s[1..1000] in {-1, 1}; sum(s[1..i]) >= 0 for i in 1..1000; sum(s[1..1000]) = t", "t");
        Assert.Equal(Integers.Binomial(1000, 500) / 501, walks.Evaluate(0));

        var error = Assert.Throws<CountingException>(
            () => CountingFunction.FromConstraints("x[1..5000] in 0..9; distinct(x[1..5000])"));
        Assert.Contains("2,000 variables", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_library_writes_in_what_an_automaton_cannot_take_as_an_argument()
    {
        var fence = CountingFunction.FromConstraints(
            "c[1..n] in 1..k; c[i] != c[i+1] for i in 1..n-1", ["n", "k"], modulus: 1009);
        Assert.Equal(7 * BigInteger.ModPow(6, 999_999_999_999, 1009) % 1009, fence.Evaluate(1_000_000_000_000, 7));

        var stairs = CountingFunction.FromConstraints("k >= 0; s[1..k] in 1..m; sum(s[1..k]) = h", "h", "m");
        Assert.Equal(3_831_006_429, stairs.Evaluate(37, 3));
    }
}
