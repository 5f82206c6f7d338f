using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>Each kind of large system gets the form that keeps it small, and that form counts correctly.</summary>
public class LargeSystemTests
{
    [Fact]
    public void Digits_cost_one_shift_each()
    {
        var problem = Reading.Constraints("d1 + ... + d100 = n; 0 <= d1, ..., d100 <= 9");
        var formula = Assert.IsType<ShiftedSum>(problem.Derive());
        Assert.Equal(101, formula.Shifts.Count);
        AssertSeries(Deriving.Series(Enumerable.Repeat(1, 100), 902, most: 9), formula, stride: 53);
    }

    [Fact]
    public void Weighted_bounds_share_their_shifts()
    {
        var parts = Enumerable.Range(1, 20).ToList();
        var text = $"{string.Join(" + ", parts.Select(part => $"{part}x{part}"))} = n; 0 <= x1, ..., x20 <= 1";
        var formula = Assert.IsType<ShiftedSum>(Reading.Constraints(text).Derive(Strategies.Eliminated));
        Assert.Equal(1, formula.Inner.Arity);
        AssertSeries(Deriving.Series(parts, 213, most: 1), formula, stride: 3);
    }

    [Fact]
    public void Subtracted_unknowns_keep_their_upper_bounds()
    {
        const string Text = "x1 + ... + x12 = y1 + ... + y12 + n; 0 <= x1, ..., x12 <= 9; 0 <= y1, ..., y12 <= 9";
        var formula = Reading.Constraints(Text).Derive();
        var sums = Deriving.Series(Enumerable.Repeat(1, 24), 218, most: 9);
        Assert.All(Enumerable.Range(0, sums.Length), sum => Assert.Equal(sums[sum], formula.At(sum - 108)));
    }

    [Fact]
    public void A_box_with_a_congruence_is_shifted_too()
    {
        var formula = Reading.Constraints("d1 + ... + d20 = n mod 7; 0 <= d1, ..., d20 <= 9").Derive();
        var sums = Deriving.Series(Enumerable.Repeat(1, 20), 181, most: 9);
        BigInteger Expected(int n) => sums.Where((_, sum) => (sum - n) % 7 == 0).Aggregate(BigInteger.Add);
        Assert.All(Enumerable.Range(-7, 15), n => Assert.Equal(Expected(n), formula.At(n)));
    }

    [Fact]
    public void Opposite_facets_of_a_polytope_are_no_bounds_to_shift()
    {
        var roots = Reading.Box(5, -1, 1)
            .Where(point => point.Sum(Math.Abs) == 1 || (point.Sum(Math.Abs) == 2 && point.Sum() == 0));
        var text = string.Join("; ", roots.Select(root => string.Join(' ', root)));
        var formula = Assert.IsType<Piecewise>(Reading.Vertices(text).Derive());

        // The crystal ball sequence of the lattice A5, OEIS A008386.
        AssertSeries([1, 31, 271, 1281, 4251], formula);
    }

    [Fact]
    public void A_cross_polytope_with_a_thousand_facets_is_cut_into_simplices()
    {
        var vertices = Reading.Box(10, -1, 1).Where(point => point.Sum(Math.Abs) == 1);
        var formula = Reading.Vertices(string.Join("; ", vertices.Select(vertex => string.Join(' ', vertex)))).Derive();

        // The series is (1 + z)^10 / (1 − z)^11, and (1 + z) / (1 − z) turns a sequence into its running sums, each
        // plus the one before.
        var expected = Deriving.Series([1], 30);
        for (var factor = 0; factor < 10; factor++)
        {
            BigInteger SumBefore(int t) => expected[..t].Aggregate(BigInteger.Zero, BigInteger.Add);
            expected = [.. expected.Select((last, t) => last + (2 * SumBefore(t)))];
        }

        AssertSeries(expected, formula);
    }

    [Theory]
    [InlineData(4, "")]
    [InlineData(4, "/2")]
    [InlineData(5, "")]
    public void Simplices_agree_with_the_elimination_in_higher_dimensions(int dimension, string denominator)
    {
        var random = new Random(dimension);
        var points = Enumerable.Range(0, dimension + 5)
            .Select(_ => Enumerable.Range(0, dimension).Select(_ => $"{random.Next(-1, 2)}{denominator}"));
        var polytope = Reading.Vertices(string.Join("; ", points.Select(point => string.Join(' ', point))));
        var terms = polytope.Derive(Strategies.Unexpanded);
        AssertSeries([.. Enumerable.Range(0, 14).Select(t => terms.At(t))], polytope.Derive(Strategies.Triangulated));
    }

    [Fact]
    public void Long_tables_of_one_equation_are_left_to_the_first_call()
    {
        var squares = Enumerable.Range(1, 30).Select(root => root * root).ToList();
        var formula = Reading.Matrix(string.Join(' ', squares)).Derive();
        Assert.Equal("an unexpanded sum over 30 bases, merged into one term", formula.Summary);
        AssertSeries(Deriving.Series(squares, 20_000), formula, stride: 499);
    }

    [Fact]
    public void Tables_with_too_many_chambers_stay_unexpanded()
    {
        var formula = Reading.Matrix(Deriving.Tables(3, 4)).Derive();
        Assert.Equal("an unexpanded sum over 432 bases", formula.Summary);
        Assert.Equal(Reading.Box(6, 0, 3).Count(IsTable), formula.At(4, 4, 4, 3, 3, 3, 3));

        // Three cells of each of the first two rows settle the others.
        static bool IsTable(int[] x) =>
            x[..3].Sum() <= 4 && x[3..].Sum() <= 4 && x.Sum() >= 5
            && x[0] + x[3] <= 3 && x[1] + x[4] <= 3 && x[2] + x[5] <= 3;
    }

    [Theory]
    [InlineData(1_000_003L, 1_414_213L, 1_732_051L)]
    [InlineData(1_000_000_000_039L, 1_414_213_562_373L, 1_732_050_807_569L)]
    public void Large_coefficients_are_decomposed(long a, long b, long c)
    {
        var formula = Assert.IsType<TermSum>(Reading.Matrix($"{a} {b} {c}").Derive());
        Assert.True(formula.IsDecomposed);
        Assert.InRange(formula.Size, 1, 5000);
        Assert.All((long[])[0, a, a + 1, (300 * a) + (200 * b) + (100 * c), 1000 * b], n =>
        {
            var solutions = Reading.Box(1, 0, (int)(n / c)).Sum(z =>
                Enumerable.Range(0, 1 + (int)((n - (z[0] * c)) / b)).Count(y => (n - (z[0] * c) - (y * b)) % a == 0));
            Assert.Equal(solutions, formula.At(n));
        });
    }

    [Fact]
    public void Partitions_into_forty_parts_take_the_sum_of_the_periods()
    {
        var formula = Deriving.Chambers(string.Join(' ', Enumerable.Range(1, 40)));
        var waves = Assert.Single(formula.Chambers).QuasiPolynomial.Waves;
        Assert.Equal(Enumerable.Range(1, 40), waves.Select(wave => wave.Period));
        AssertSeries(Deriving.Series(Enumerable.Range(1, 40), 3000), formula, stride: 97);
    }

    [Theory]
    [InlineData("Chambers", "an expanded formula of ")]
    [InlineData("Shifted", "a signed sum of 4 shifts of an expanded formula of ")]
    [InlineData("Unexpanded", "an unexpanded sum over ")]
    [InlineData("Decomposed", "decomposed into ")]
    public void A_strategy_can_force_a_form(string strategy, string summary)
    {
        var formula = Reading.Constraints("3x + 4y + 5z = n; 0 <= x, y <= 6; z >= 0")
            .Derive(Strategies.Named(strategy));
        Assert.Contains(summary, formula.Summary, StringComparison.Ordinal);
    }

    private static void AssertSeries(BigInteger[] expected, Formula formula, int stride = 1)
    {
        for (var n = 0; n < expected.Length; n += stride)
        {
            Assert.Equal(expected[n], formula.At(n));
        }
    }
}
