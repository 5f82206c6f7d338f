using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.SmallRanges;

/// <summary>The sweep, the walk and the floors of arguments, against enumeration.</summary>
public sealed class SmallRangeWayTests
{
    [Theory]
    [InlineData(nameof(Strategies.Swept), 600)]
    [InlineData(nameof(Strategies.Eliminated), 60)]
    [InlineData(nameof(Strategies.Chambers), 40)]
    public void Random_systems_with_locals_have_their_enumerated_counts(string strategy, int systemCount)
    {
        for (var seed = 0; seed < systemCount; seed++)
        {
            var sample = new RandomSystem(seed, SystemKinds.Small);
            var formula = Reading.Read(sample.Text).Derive(Strategies.Named(strategy));
            for (var i = 0; i < (formula.Arity == 0 ? 1 : 4); i++)
            {
                var arguments = sample.NextArguments();
                var count = sample.Solutions(arguments).Count;
                Assert.True(count == formula.At([.. arguments]), $"{sample} at ({string.Join(", ", arguments)})");
                Assert.True(formula.BoundsWithin(RandomSystem.LargestArgument).Contains(count));
            }
        }
    }

    [Fact]
    public void A_table_has_the_values_of_its_chambers()
    {
        var samples = Enumerable.Range(0, 200).Select(seed => new RandomSystem(seed, SystemKinds.Small));
        var tableCount = 0;
        foreach (var sample in samples)
        {
            if (Reading.Read(sample.Text).Derive(Strategies.Swept) is Table table)
            {
                tableCount++;
                var chambers = table.AsChambers(new());
                var points = Enumerable.Range(0, 30).Select(BigInteger[] (_) => [.. sample.NextArguments()]);
                Assert.All(points, point => Assert.Equal(table.Evaluate(point), chambers.Evaluate(point)));
            }
        }

        Assert.InRange(tableCount, 20, 200);
    }

    /// <summary>The facets have 22 digits, which a walk can hold only after loosening them.</summary>
    [Fact]
    public void A_walk_counts_a_sheared_polytope_with_long_coefficients()
    {
        var random = new Random(3);
        var scale = BigInteger.Pow(10, 21);
        BigInteger NextEntry() => (scale * random.Next(-3, 4)) + random.Next(-2, 3);
        for (var round = 0; round < 25; round++)
        {
            var facets = Enumerable.Range(0, 4).Select(_ => (A: NextEntry(), B: NextEntry(), C: NextEntry())).ToList();
            var (shear, bound) = (random.Next(1000, 9000), 6 * scale);
            var y = $"(y - {shear}x)";
            var cuts = facets.Select(facet => $"({facet.A})*x + ({facet.B})*{y} + ({facet.C})*z <= {bound}");
            var problem = Reading.Constraints($"-5 <= x, z <= 5; -5 <= {y} <= 5; {string.Join("; ", cuts)}");

            var count = Reading.Box(3, -5, 5).Count(point =>
                facets.TrueForAll(f => (f.A * point[0]) + (f.B * point[1]) + (f.C * point[2]) <= bound));
            Assert.Equal(count, problem.Derive(Strategies.Walked).At());
        }
    }

    [Fact]
    public void A_floor_of_arguments_is_computed_by_the_call()
    {
        var powers = Enumerable.Range(1, 12).Select(exponent => $"floor(n/{BigInteger.Pow(5, exponent)})");
        var zeros = Reading.Constraints($"1 <= x <= {string.Join(" + ", powers)}", "n").Derive();

        var factors = Enumerable.Range(1, 700).Select(n => (BigInteger)n);
        var factorial = factors.Aggregate(BigInteger.Multiply).Text();
        Assert.Equal(factorial.Length - factorial.TrimEnd('0').Length, zeros.At(700));
        Assert.Equal(12, Assert.IsType<Floored>(zeros).Values.Count);
    }

    [Fact]
    public void A_state_with_endless_solutions_names_its_own_unknown()
    {
        var problem = Reading.Constraints("0 <= a, b <= 1; x >= 0; a + b < 2 or x <= n; 0 <= y <= n", "n");
        var unbounded = Assert.Throws<UnboundedException>(() => problem.Derive(Strategies.Swept));
        Assert.Equal([0, 0, 1, 0], unbounded.Direction);
    }

    [Theory]
    [InlineData("0 <= a, b <= 1; a + b >= k", "f(k) =\n  [4, 3, 1][max(k, 0)] if k ≤ 2\n  0 otherwise")]
    [InlineData("0 <= a, b <= 1; a + b <= k - 1", "f(k) =\n  [1, 3, 4][min(k − 1, 2)] if k ≥ 1\n  0 otherwise")]
    [InlineData("1 <= x <= floor((k + 1)/7)", "f(k) = g(⌊(k + 1)/7⌋, k)\ng(u, v) =\n  u if u ≥ 1\n  0 otherwise")]
    public void Tables_and_floors_are_printed(string text, string printed)
    {
        var formula = Reading.Constraints(text, "k").Derive(Strategies.Swept);
        Assert.Equal(printed, new TextPrinter(["k"]).Formula(formula));
    }
}
