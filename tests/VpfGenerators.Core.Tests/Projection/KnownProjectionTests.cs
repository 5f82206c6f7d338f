using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Derivation;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Projection;

/// <summary>Real problems with hidden unknowns, under the default work limit.</summary>
public class KnownProjectionTests
{
    private const string Borda = """
        abc, acb, bac, bca, cab, cba >= 0; abc + acb + bac + bca + cab + cba = n
        abc + 2acb + cab > bac + 2bca + cba; 2abc + acb + bac > bca + cab + 2cba
        exists y, z >= 0: y + z = bac + bca + cba
        abc + 2y + 2z > 2abc + 2acb + cab + y; abc + 2y + 2z > acb + 2cab + z
        """;

    /// <summary>The counts are those of enumeration. The large ones continue its pattern.</summary>
    [Theory]
    [InlineData("exists i, j: x = 2i + 3j; 0 <= i, j < n", 10, 44)]
    [InlineData("exists i, j: x = 2i + 3j; 0 <= i < n + 100; 0 <= j < n", 200, 1194)]
    [InlineData("exists i, j: 1 <= i, j < n - 1; |x - i| + |y - j| <= 1", 3, 5)]
    [InlineData("exists i, j: 1 <= i, j < n - 1; |x - i| + |y - j| <= 1", 1_000_000, 999_999_999_996)]
    [InlineData("exists i, j: 0 <= j <= i < n; line = floor((100i + j)/8)", 50, 194)]
    [InlineData("exists i, j: 0 <= j <= i < n; line = floor((100i + j)/8)", 333, 3640)]
    [InlineData("v >= 1; exists a, b, c >= 0: a + b + c <= n; v = a + 4b + 5c", 50, 250)]
    [InlineData("0 <= m <= n; not exists a, b, c >= 0: m = 6a + 9b + 20c", 10, 8)]
    [InlineData("0 <= m <= n; not exists a, b, c >= 0: m = 6a + 9b + 20c", 1_000_000_000_000_000, 22)]
    [InlineData(Borda, 20, 3526)]
    [InlineData("exists d[1..5] in 1..9: distinct(d[1..5]); total = sum(d[1..5]); total <= n", 99, 21)]
    public void The_count_is_the_known_one(string text, long n, long count) =>
        Assert.Equal(count, Reading.Constraints(text).Derive().At(n));

    /// <summary>Sylvester: two coprime coins a and b leave (a − 1)(b − 1)/2 amounts unpaid.</summary>
    [Theory]
    [InlineData(3, 5)]
    [InlineData(1_000_003, 999_331)]
    public void Two_coins_miss_half_of_the_small_amounts(long a, long b)
    {
        var formula = Reading.Constraints($"0 <= m <= n; not exists i, j >= 0: m = {a}i + {b}j").Derive();
        Assert.Equal((a - 1) * (b - 1) / 2, formula.At(a * b));
    }

    [Theory]
    [InlineData(101, 123, 177)]
    [InlineData(31, 47, 59, 73, 88, 101)]
    public void The_amounts_that_coins_pay_are_those_of_a_table(params int[] coins)
    {
        var sum = string.Join(" + ", coins.Select((coin, i) => $"{coin}*c[{i}]"));
        var formula = Reading.Constraints($"m <= n; exists c[0..{coins.Length - 1}] >= 0: m = {sum}").Derive();
        var ways = Deriving.Series(coins, 4000);
        foreach (var n in (int[])[0, 100, 377, 1500, 3999])
        {
            Assert.Equal(ways.Take(n + 1).Count(count => count > 0), formula.At(n));
        }
    }

    /// <summary>Rows stay apart while n ≤ 100, and from then on every index up to the last is touched.</summary>
    [Fact]
    public void Strides_of_an_array_take_few_cases()
    {
        var problem = Reading.Constraints("exists i, j, k, l in 0..n - 1: x = 1000000i + 10000j + 100k + l");
        var formula = problem.Derive();
        Assert.Equal(BigInteger.Pow(99, 4), formula.At(99));
        Assert.Equal((999L * 1_010_101) + 1, formula.At(1000));
        Assert.NotNull(formula.Expanded);
    }

    [Fact]
    public void The_totals_of_a_knapsack_come_from_its_values()
    {
        var random = new Random(2004);
        int[] weights = [.. Enumerable.Range(0, 22).Select(_ => random.Next(20, 200))];
        var sum = string.Join(" + ", weights.Select((weight, i) => $"{weight}*b[{i}]"));
        var formula = Reading.Constraints($"t <= n; exists b[0..21] in 0..1: t = {sum}").Derive();
        var ways = Deriving.Series(weights, weights.Sum() + 1, most: 1);
        foreach (var n in (int[])[-1, 0, 150, 400, weights.Sum()])
        {
            Assert.Equal(ways.Take(n + 1).Count(count => count > 0), formula.At(n));
        }
    }

    /// <summary>
    /// The planner turns to a difference of counts only where a complement is large, so this forces it.
    /// </summary>
    [Theory]
    [InlineData("x = 4a + 7b; a, b >= 0")]
    [InlineData("x = 5a - 3b; 0 <= a <= 4; 0 <= b <= 2")]
    [InlineData("x = 2a; a != a")]
    [InlineData("a >= x")]
    public void Both_negations_of_a_region_count_the_other_points(string block)
    {
        var system = Reading.Constraints(block, "x").System;
        var region = Projector.Project(system, new WorkBudget());
        var complement = region.TryComplement(allowance: 2_000_000_000)!;
        foreach (var negation in (ConstraintSystem[])[complement.ToSystem(), region.ToNegatedSystem()])
        {
            var formula = Planner.Derive(negation, new WorkBudget(), Strategies.Eliminated);
            for (var x = -8; x < 25; x++)
            {
                var hasSolution =
                    Reading.Box(system.UnknownCount, -1, 25).Any(point => Reading.Holds(system, point, [x]));
                Assert.Equal(hasSolution ? 0 : 1, formula.At(x));
            }
        }
    }

    [Fact]
    public void A_projection_that_is_too_hard_ends_in_the_work_limit()
    {
        var text = "exists a, b, c >= 0: x = 10^40*a + 3^83*b + 7^47*c; x <= n";
        var fault = Reading.FaultOf(() => Reading.Constraints(text));
        Assert.Equal(FaultKind.WorkLimit, fault.Kind);
        Assert.Contains("'exists'", fault.Message, StringComparison.Ordinal);
    }
}
