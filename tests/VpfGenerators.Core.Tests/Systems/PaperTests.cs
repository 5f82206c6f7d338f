using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>
/// What Beck's paper states, checked on the quasi-polynomials themselves, also far from their chambers.
/// </summary>
public class PaperTests
{
    private const string Example = "1 2 1 0; 1 1 0 1";

    [Fact]
    public void The_example_has_the_three_formulas_of_the_paper()
    {
        var (low, middle, high) = (QuasiPolynomialAt(3, 7), QuasiPolynomialAt(5, 4), QuasiPolynomialAt(9, 2));
        Assert.All(Reading.Box(2, -9, 9), point =>
        {
            var (a, b, parity) = (point[0], point[1], point[0] % 2 == 0 ? 1 : -1);
            Assert.Equal((2 * a * a) + (8 * a) + 7 + parity, 8 * low.Evaluate([a, b]));
            var expected = (8 * a * b) - (2 * a * a) - (4 * b * b) + (4 * (a + b)) + 7 + parity;
            Assert.Equal(expected, 8 * middle.Evaluate([a, b]));
            Assert.Equal((b * b) + (3 * b) + 2, 2 * high.Evaluate([a, b]));
        });
    }

    [Fact]
    public void Neighbouring_formulas_overlap_on_a_strip()
    {
        var (low, middle, high) = (QuasiPolynomialAt(3, 7), QuasiPolynomialAt(5, 4), QuasiPolynomialAt(9, 2));
        Assert.All(Reading.Box(2, 0, 20), point =>
        {
            var (a, b) = (point[0], point[1]);
            Assert.Equal(b - a is 0 or 1, low.Evaluate([a, b]) == middle.Evaluate([a, b]));
            Assert.Equal(a - (2 * b) is >= 0 and <= 2, middle.Evaluate([a, b]) == high.Evaluate([a, b]));
        });
    }

    [Fact]
    public void The_dilated_example_has_the_Ehrhart_quasipolynomial_of_the_paper()
    {
        var closed = Reading.Dilation(Example, "5 4");
        var (points, inner) = (closed.Derive(), Reading.Read(closed.Text with { Interior = true }).Derive());
        Assert.All(Enumerable.Range(1, 12), t =>
        {
            Assert.Equal((46 * t * t) + (36 * t) + (t % 2 == 0 ? 8 : 6), 8 * points.At(t));
            Assert.Equal((46 * t * t) - (36 * t) + (t % 2 == 0 ? 8 : 6), 8 * inner.At(t));
        });
    }

    [Theory]
    [InlineData("kostant-a3", 6 - 3, true)]
    [InlineData("kostant-a4", 10 - 4, true)]
    [InlineData("contingency-3x3", 9 - 5, true)]
    [InlineData("kostant-g2", 6 - 2, false)]
    [InlineData("kostant-b3", 9 - 3, false)]
    [InlineData("coins-uk-8", 8 - 1, false)]
    public void The_degree_is_columns_less_rank_and_unimodular_matrices_have_no_period(
        string name, int degree, bool isUnimodular)
    {
        var counts = Deriving.Chambers(KnownProblem.Named(name).Matrix!).Chambers
            .Select(chamber => chamber.QuasiPolynomial).ToList();
        Assert.All(counts, count => Assert.Equal(degree, count.Degree));
        Assert.Equal(isUnimodular, counts.TrueForAll(count => count.Waves is [{ Period: 1 }]));
    }

    /// <summary>φ(b) = (−1)^(d − rank) φ(−b − r), where r is the sum of the columns.</summary>
    [Fact]
    public void Every_chamber_satisfies_reciprocity()
    {
        var random = new Random(1);
        for (var round = 0; round < 150; round++)
        {
            var sample = new RandomSystem(round, SystemKinds.Matrix);
            var columns = sample.Columns;
            var x = columns.ConvertAll(_ => random.Next(-50, 50));
            BigInteger[] Image(Func<int, int> map) =>
                [.. columns[0].Select((_, row) => columns.Select((column, k) => map(x[k]) * column[row]).Sum())];

            var problem = Reading.Matrix(sample.Text.Text);
            var formula = Assert.IsType<Piecewise>(problem.Derive(Strategies.Chambers));
            var rank = formula.Arity - formula.Lattice.Count(congruence => congruence.IsEquation);
            Assert.NotEmpty(formula.Chambers);
            Assert.All(formula.Chambers.Select(chamber => chamber.QuasiPolynomial), count =>
            {
                Assert.Equal(columns.Count - rank, count.Degree);
                var mirrored = count.Numerator(Image(entry => -entry - 1));
                Assert.Equal(count.Numerator(Image(entry => entry)), BigInteger.Pow(-1, count.Degree) * mirrored);
            });
        }
    }

    private static QuasiPolynomial QuasiPolynomialAt(int a, int b) =>
        Deriving.Chambers(Example).Chambers
            .Single(chamber => chamber.Inequalities.All(wall => wall.Evaluate([a, b]).Sign >= 0))
            .QuasiPolynomial;
}
