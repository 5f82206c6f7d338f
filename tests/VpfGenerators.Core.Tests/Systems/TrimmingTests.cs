using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>A printed region ends where the solutions do.</summary>
public class TrimmingTests
{
    [Fact]
    public void Three_dice_end_at_eighteen()
    {
        var formula = Reading.Constraints("d1 + d2 + d3 = n; 1 <= d1, d2, d3 <= 6").Derive();
        Assert.Contains("if 15 ≤ n ≤ 18\n", new TextPrinter(["n"]).Formula(formula), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("d1 + ... + d7 = n; 1 <= d1, ..., d7 <= 6", 7, 42)]
    [InlineData("d1 + d2 + d3 + n = 0; 1 <= d1, d2, d3 <= 6", -18, -3)]
    [InlineData("2a + 4b + 6c = n; 1 <= a, b, c <= 3", 12, 36)]
    [InlineData("3a + 5b + 7c = n; 0 <= a, b, c <= 4", 0, 60)]
    [InlineData("a + b + c = n; 1 <= a, b, c <= 6; a != b; b != c", 4, 17)]
    public void One_argument_runs_from_the_least_total_to_the_greatest(string text, int least, int greatest)
    {
        var formula = (Piecewise)Reading.Constraints(text).Derive(Strategies.Chambers);
        var covered = Enumerable.Range(-200, 400).Where(n => IsCovered(formula, n)).ToList();
        Assert.Equal((least, greatest), (covered[0], covered[^1]));
    }

    [Fact]
    public void With_the_faces_as_an_argument_every_covered_point_has_a_solution()
    {
        var problem = Reading.Constraints("a + b + c + d = n; 0 <= a, b, c, d <= m", "n m");
        var formula = (Piecewise)problem.Derive(Strategies.Chambers);
        foreach (var point in Reading.Box(2, -3, 30))
        {
            Assert.Equal(point[0] >= 0 && point[0] <= 4 * point[1], IsCovered(formula, [.. point]));
        }
    }

    [Fact]
    public void Random_systems_with_one_argument_cover_nothing_beyond_their_last_solution()
    {
        var samples = Enumerable.Range(0, 300)
            .Select(seed => new RandomSystem(seed, SystemKinds.Box))
            .Where(sample => sample.Text.Parameters.Count == 1);
        var ends = 0;
        foreach (var formula in samples.Select(sample => (Piecewise)sample.Check(Strategies.Chambers)))
        {
            var covered = Enumerable.Range(-100, 201).Where(n => IsCovered(formula, n)).ToList();
            foreach (var end in covered.Take(1).Concat(covered.TakeLast(1)).Where(n => Math.Abs(n) < 90))
            {
                ends++;
                Assert.NotEqual(0, formula.At(end));
            }
        }

        Assert.InRange(ends, 40, 600);
    }

    private static bool IsCovered(Piecewise formula, params BigInteger[] point) =>
        formula.Lattice.All(condition => condition.Holds(point))
        && formula.Chambers.Any(chamber => chamber.Inequalities.All(wall => wall.Evaluate(point).Sign >= 0));
}
