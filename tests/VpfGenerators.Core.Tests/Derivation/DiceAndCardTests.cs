using VpfGenerators.Core.Tests.Questions;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Derivation;
using VpfGenerators.Tests;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Derivation;

/// <summary>The ways for groups that act as dice, and for distinct unknowns that are only tested.</summary>
public class DiceAndCardTests
{
    private const string Rolls = "a[1..3], b[1..3] in 0..3; ";
    private const string Exploding = "a[i] + (a[i] = 3 ? b[i] : 0)";
    private const string Cards = "c[1..4] in 0..6; distinct(c[1..4]); ";

    public static TheoryData<string> Known => [.. KnownOdds.All.Select(problem => problem.Name)];

    [Theory]
    [MemberData(nameof(Known))]
    public void A_known_problem_has_its_values(string name)
    {
        var problem = KnownOdds.Named(name);
        var (text, of, parameters) = (problem.Constraints, problem.Of!, problem.Parameters);
        Func<BigInteger[], string> Exact(RatioFunction ratio) => point => ratio.At(point);
        Func<BigInteger[], string> Whole(CountingFunction total) => point => $"{total.Evaluate(point)}";
        var valueAt = problem.Question switch
        {
            "Count" => Whole(CountingFunction.FromConstraints(text, parameters)),
            "Sum" => Whole(CountingFunction.FromSum(text, of, parameters)),
            "Maximum" => point => $"{ExtremeFunction.FromMaximum(text, of, parameters).Evaluate(point)}",
            _ when problem.Weight is { } weight => Exact(RatioFunction.FromProbability(text, of, parameters, weight)),
            _ => Exact(RatioFunction.FromProbability(text, of, parameters)),
        };
        Assert.All(problem.Values, known => Assert.Equal(known.Value, valueAt([.. known.At])));
    }

    [Theory]
    [InlineData(Rolls + $"highest(2, {Exploding} for i in 1..3) >= n")]
    [InlineData(Rolls + $"lowest(2, {Exploding} for i in 1..3) = n")]
    [InlineData(Rolls + $"a[i] != b[i] for i in 1..2; sum(i * ({Exploding}) for i in 1..3) = n")]
    [InlineData(Rolls + "highest(2, 2a[i] - 2b[i] + 1 for i in 1..3) < n")]
    [InlineData(Rolls + "b[i] < a[i] for i in 1..3; highest(2, a[1..3]) + count(a[1..3] = 2) = n")]
    [InlineData(Rolls + "b[i] < a[i] + i - 1 for i in 1..3; highest(2, a[1..3]) = n")]
    [InlineData(Rolls + "count(a[i] > b[i] for i in 1..3) >= n")]
    [InlineData(Rolls + "a1 != b1; max(a2, b2) + a3 % 2 + b3 = n")]
    public void Groups_that_are_seen_through_one_value_count_as_dice(string text) =>
        AssertEnumerates<DiceWay>(text, high: 3);

    [Theory]
    [InlineData(Cards + "count(c[1..4] <= n) >= 2")]
    [InlineData(Cards + "any(c[1..4] = n); count(c[i] % 3 = 0 for i in 1..4) != 1")]
    [InlineData(Cards + "count(c[1..2] <= n) >= 1; count(c[1..4] <= n) >= 3")]
    [InlineData(Cards + "c1 > 2; c4 != n")]
    [InlineData(Cards + "c[1..4] <= n + 1; y in 0..6; count(c[1..4] in 2..3) < y")]
    public void Distinct_unknowns_that_are_only_tested_count_by_classes(string text) =>
        AssertEnumerates<ClassWay>(text, high: 6);

    /// <summary>In the second and third text, the lower dice do not all have the same values to choose from.</summary>
    [Theory]
    [InlineData("d[1..6] in {0, 1, 3}; highest(2, d[1..6]) >= n")]
    [InlineData("d[1..6] in 0..3; highest(3, d[1..6]) - highest(2, d[1..6]) <= 1; highest(2, d[1..6]) = n")]
    [InlineData("d[1..6] in 0..3; highest(5, d[1..6]) - highest(4, d[1..6]) >= 2; highest(2, d[1..6]) >= n")]
    [InlineData("d[1..6], y in 0..3; highest(2, d[1..6]) + y = n; d[1..6] != y")]
    public void Dice_that_are_not_kept_count_all_the_same(string text) => AssertEnumerates<SweepWay>(text, high: 3);

    [Fact]
    public void A_weight_may_count_classes()
    {
        var sum = Asking.Sum(
            Strategies.Only(way => way is ClassWay), "c[1..9] in 1..60; distinct(c[1..9])", "count(c[1..9] <= n)", "n");
        var others = Enumerable.Range(52, 8).Aggregate(BigInteger.One, (product, card) => product * card);
        Assert.Equal(9 * 24 * others, sum.Evaluate(24));
    }

    /// <summary>All unknowns of the text lie between 0 and the highest value.</summary>
    private static void AssertEnumerates<TWay>(string text, int high)
        where TWay : Way
    {
        var problem = Constraints(text);
        var formula = problem.CountBy<TWay>();
        Assert.All([-1, 1, 2, 3, 5, 8], n => Assert.Equal(Count(problem, 0, high, n), formula.At(n)));
    }
}
