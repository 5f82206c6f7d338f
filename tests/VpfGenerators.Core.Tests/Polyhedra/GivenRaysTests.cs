using VpfGenerators.Arithmetic;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Polyhedra;
using VpfGenerators.Reductions;
using VpfGenerators.SmallRanges;
using VpfGenerators.Syntax;

namespace VpfGenerators.Core.Tests.Polyhedra;

/// <summary>The ways that start from vertices or generators, against enumeration and published counts.</summary>
public class GivenRaysTests
{
    private const int LargestDilation = 3;

    /// <summary>Some are flat, have fractions, or have points that are no vertices.</summary>
    private static readonly string[] Polytopes = [.. Enumerable.Range(0, 60).Select(RandomVertices)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Simplices_and_walks_agree_with_enumeration(bool isInterior)
    {
        var walked = 0;
        foreach (var vertices in Polytopes)
        {
            var problem = Reading.Read(new(Notation.Vertices, vertices, new([])) { Interior = isInterior });
            if (problem.Cone is not { } cone)
            {
                continue;
            }

            var formula = new SimplexCut(cone, new()).Count()!;
            for (var t = -1; t <= LargestDilation; t++)
            {
                var count = Enumerate(problem, t);
                Assert.Equal(count, formula.Evaluate([t]));
                Assert.Equal(count, new SimplexCut(cone with { Height = t }, new()).Count()!.Evaluate([]));
                if (t > 0 && t % cone.Step == 0)
                {
                    Assert.Equal(count, Walk(cone, t));
                    walked++;
                }
            }
        }

        Assert.InRange(walked, 50, int.MaxValue);
    }

    [Fact]
    public void Simplices_give_the_volume_that_the_facets_give()
    {
        static bool HasFewFacets(string vertices) => Reading.Vertices(vertices).Cone is { HasManyFacets: false };

        foreach (var vertices in Polytopes.Where(HasFewFacets))
        {
            var (expected, cone) = (Volume.FromVertices(vertices), Reading.Vertices(vertices).Cone!);
            Assert.Equal(Rational.Of(expected.Numerator, expected.Denominator), new SimplexCut(cone, new()).Volume());
        }
    }

    /// <summary>Its 1,024 facets are too many for the elimination. The counts are Delannoy numbers.</summary>
    [Fact]
    public void A_cross_polytope_of_ten_dimensions_has_its_published_counts()
    {
        var axes = Vectors.Identity(10).SelectMany(axis => new[] { axis, Vectors.Scale(axis, -1) });
        var vertices = string.Join("; ", axes.Select(axis => Vectors.Text(axis, " ")));
        var count = CountingFunction.FromVertices(vertices);

        Assert.Equal([1, 21, 221, 8_097_453], new[] { 0, 1, 2, 10 }.Select(t => (int)count.Evaluate(t)));
        Assert.Equal("4/14175", Volume.FromVertices(vertices).ToString());
    }

    /// <summary>
    /// A cross-polytope that is a little too large has only its centre and the unit vectors, however skewed.
    /// </summary>
    [Fact]
    public void Long_denominators_and_a_shear_leave_few_points_few()
    {
        var (scale, shear) = (BigInteger.Pow(10, 12), BigInteger.Pow(10, 15));
        string Vertex(BigInteger[] axis, int k)
        {
            var numerators = Vectors.Scale(axis, scale + k + 1);
            numerators[0] += shear * numerators[1];
            return string.Join(" ", numerators.Select(numerator => $"{numerator}/{scale + k}"));
        }

        var axes = Vectors.Identity(6).SelectMany(axis => new[] { axis, Vectors.Scale(axis, -1) });
        Assert.Equal(13, Walk(Reading.Vertices(string.Join("; ", axes.Select(Vertex))).Cone!, t: 1));
    }

    /// <summary>The generators lie in x + y − z = 1, which no line of the file says.</summary>
    [Fact]
    public void Generators_imply_their_grading()
    {
        var file = InputFile.FromText("amb_space 3\ncone 4\n1 0 0\n0 1 0\n2 0 1\n1 1 1\n");
        var count = file.ToCountingFunction();

        Assert.All(Enumerable.Range(0, 6), n => Assert.Equal((n + 1) * (n + 1), count.Evaluate(n)));
    }

    private static string RandomVertices(int seed)
    {
        var random = new Random(seed);
        var dimension = 2 + (seed % 2);
        string Coordinate() => seed % 3 == 0 ? $"{random.Next(-2, 3)}/2" : $"{random.Next(-1, 2)}";
        string Vertex() => string.Join(" ", Enumerable.Range(0, dimension).Select(_ => Coordinate()));

        // A last coordinate that is the same everywhere makes the polytope flat, and a half skips dilations.
        var last = seed % 5 == 0 ? " 1/2" : "";
        return string.Join("; ", Enumerable.Range(0, 2 + random.Next(8)).Select(_ => Vertex() + last));
    }

    private static int Enumerate(Problem problem, int t)
    {
        var system = Interior.AsOrdinary(problem.System, new());
        return Reading.Box(problem.Unknowns.Count, -LargestDilation, LargestDilation)
            .Count(point => Reading.Holds(system, point, [t]));
    }

    private static BigInteger Walk(GradedCone cone, int t)
    {
        var budget = new WorkBudget();
        return new PointWalk(ConeSection.Of(cone, t / cone.Step, longestSide: 1000, budget)!, budget).Count();
    }
}
