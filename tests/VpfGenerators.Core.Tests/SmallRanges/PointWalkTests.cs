using VpfGenerators.Arithmetic;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.SmallRanges;

/// <summary>The walk's linear programs are in floating point, so these polytopes are made to be hard on them.</summary>
public class PointWalkTests
{
    private const int Reach = 2;

    /// <summary>Each facet is scaled up and tilted a little, and many points lie on the facets as they were.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    [InlineData(17)]
    [InlineData(40)]
    public void No_point_is_lost_or_gained_near_a_facet(int digits)
    {
        var random = new Random(digits);
        for (var round = 0; round < 30; round++)
        {
            var dimension = 2 + (round % 4);
            var scale = BigInteger.Pow(10, digits);
            AffineForm Facet() => new([.. Small(random, dimension, 3), random.Next(1, 6)]);
            AffineForm Tilted(AffineForm facet) =>
                (scale * facet) + new AffineForm([.. Small(random, dimension, 1), 0]);

            var box = AffineForm.Variables(dimension).SelectMany(x => new[] { x + Reach, -x + Reach });
            List<AffineForm> slacks = [.. box, .. Enumerable.Range(0, dimension + 2).Select(_ => Tilted(Facet()))];
            var count = Reading.Box(dimension, -Reach, Reach)
                .Count(point => slacks.TrueForAll(slack => slack.Evaluate([.. point]).Sign >= 0));
            Assert.Equal(count, WalkOf(Skewed(slacks, random)).Count());
        }
    }

    /// <summary>Ten unknowns with at most three in all have C(13, 3) solutions, in any coordinates.</summary>
    [Fact]
    public void A_thin_simplex_takes_little_work()
    {
        var unknowns = AffineForm.Variables(10);
        List<AffineForm> slacks = [.. unknowns, unknowns.Aggregate(AffineForm.Of(10, 3), (rest, x) => rest - x)];
        var walk = WalkOf(Skewed(slacks, new(1)));

        Assert.NotNull(walk.EstimateWork(mostWork: 10_000_000));
        Assert.Equal(286, walk.Count());
    }

    [Fact]
    public void A_box_without_an_integer_is_empty_however_steep_its_facets_are()
    {
        var steep = BigInteger.Pow(10, 20);
        List<AffineForm> slacks =
            [new([3 * steep, 1, -steep]), new([-3 * steep, 1, 2 * steep]), new([0, 1, 0]), new([0, -1, 5])];
        Assert.Equal(0, WalkOf(slacks).Count());
    }

    [Fact]
    public void A_long_sliver_has_all_its_points()
    {
        // Each x from 0 to 100,000 has a y within one half of 0.123456789 x, and none has two.
        List<AffineForm> slacks =
        [
            new([1, 0, 0]), new([-1, 0, 100_000]),
            new([123_456_789, -1_000_000_000, 500_000_000]), new([-123_456_789, 1_000_000_000, 499_999_999]),
        ];
        Assert.Equal(100_001, WalkOf(slacks).Count());
    }

    private static IEnumerable<BigInteger> Small(Random random, int count, int size) =>
        Enumerable.Range(0, count).Select(_ => (BigInteger)random.Next(-size, size + 1));

    /// <summary>The same points in the coordinates of a random basis of the lattice.</summary>
    private static List<AffineForm> Skewed(List<AffineForm> slacks, Random random)
    {
        var dimension = slacks[0].Arity;
        var forms = AffineForm.Variables(dimension);
        for (var step = 0; step < 3 * dimension; step++)
        {
            var other = (step + random.Next(1, dimension)) % dimension;
            forms[step % dimension] = forms[step % dimension].Plus(random.Next(-9, 10), forms[other]);
        }

        return slacks.ConvertAll(slack => slack.Substitute(forms, dimension));
    }

    private static PointWalk WalkOf(List<AffineForm> slacks)
    {
        var budget = new WorkBudget();
        var system = new NormalForm(slacks[0].Arity, 0, new(slacks));
        return new(RoundedPolytope.Of(system, longestSide: 1L << 30, budget)!, budget);
    }
}
