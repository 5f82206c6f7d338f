namespace VpfGenerators.Core.Tests.Api;

public class CoefficientTests
{
    [Fact]
    public void The_coefficients_are_those_of_the_paper()
    {
        var chambers = CountingFunction.FromMatrix("1 2 1 0; 1 1 0 1").Chambers;
        var count = chambers.Single(chamber => chamber.Contains(3, 8)).QuasiPolynomial;
        Assert.Equal(2, count.Period);
        Assert.Equal("1/4 a^2, 1 a, 1", string.Join(", ", count.CoefficientsAt(0, 1)));
        Assert.Equal("1/4 a^2, 1 a, 3/4", string.Join(", ", count.CoefficientsAt(-1, 0)));
        Assert.Equal("VPF005", Assert.Throws<CountingException>(() => count.CoefficientsAt(1)).Id);
    }

    /// <summary>The triangles of McAllister and Woods have a fractional vertex, and yet a polynomial.</summary>
    [Theory]
    [InlineData("0 0; 1 1/2; 2 0", 1)]
    [InlineData("0 0; 1 5/6; 6 0", 1)]
    [InlineData("0; 1/6", 6)]
    [InlineData("1/1000000007", 1_000_000_007)]
    public void The_period_of_a_polytope_may_be_below_its_denominator(string vertices, int period) =>
        Assert.Equal(period, CountingFunction.FromVertices(vertices).Chambers[0].QuasiPolynomial.Period);

    [Fact]
    public void A_period_may_be_far_longer_than_any_table()
    {
        var parts = CountingFunction.FromMatrix(string.Join(' ', Enumerable.Range(1, 30))).Chambers[0].QuasiPolynomial;
        Assert.Equal(2_329_089_562_800, parts.Period);
        Assert.Equal(5604, ValueOf(parts.CoefficientsAt(30 + parts.Period), 30));
    }

    [Fact]
    public void Random_counts_have_their_least_period_and_the_coefficients_that_enumeration_confirms()
    {
        var random = new Random(11);
        for (var trial = 0; trial < 60; trial++)
        {
            var (a, b, c, m) = (random.Next(1, 7), random.Next(1, 7), random.Next(1, 4), random.Next(1, 4));
            var text = $"x, y >= 0; {a}x + {b}y <= {c}n; (x + n) % {m} = 0";
            var count = CountingFunction.FromConstraints(text, "n").Chambers.Single(chamber => chamber.Contains(999));
            var period = (int)count.QuasiPolynomial.Period;
            var terms = Enumerable.Range(0, period).Select(n => count.QuasiPolynomial.CoefficientsAt(n)).ToList();
            for (var n = 999; n < 999 + (2 * period); n++)
            {
                var xs = Enumerable.Range(0, (c * n / a) + 1).Where(x => (x + n) % m == 0);
                Assert.Equal(xs.Sum(x => (((c * n) - (a * x)) / b) + 1), ValueOf(terms[n % period], n));
            }

            var texts = terms.ConvertAll(polynomial => string.Join(", ", polynomial));
            bool Repeats(int step) => Enumerable.Range(0, period).All(n => texts[n] == texts[(n + step) % period]);
            Assert.Equal(period, Enumerable.Range(1, period).First(Repeats));
        }
    }

    [Fact]
    public void Off_the_lattice_there_are_no_terms()
    {
        var count = CountingFunction.FromMatrix("2 4").Chambers[0].QuasiPolynomial;
        Assert.Equal(4, count.Period);
        var texts = Enumerable.Range(0, 4).Select(n => string.Join(", ", count.CoefficientsAt(n)));
        Assert.Equal(["1/4 n, 1", "", "1/4 n, 1/2", ""], texts);
    }

    private static BigInteger ValueOf(IReadOnlyList<PolynomialTerm> terms, BigInteger n)
    {
        var denominator = terms.Aggregate(BigInteger.One, (product, term) => product * term.Denominator);
        var sum = BigInteger.Zero;
        foreach (var term in terms)
        {
            sum += term.Numerator * (denominator / term.Denominator) * BigInteger.Pow(n, term.Exponents[0]);
        }

        Assert.Equal(0, sum % denominator);
        return sum / denominator;
    }
}
