using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Radii against limits that are worked out by hand. A radius may never pass its limit, and should come close.
/// </summary>
public sealed class SafeRangeTests
{
    [Fact]
    public void The_search_stays_within_any_limit_and_loses_under_one_part_in_128()
    {
        foreach (var limit in Oracle.Sizes(63).Where(size => size > 0).Concat([1000, 809_500_673, 3_037_000_499]))
        {
            Assert.InRange(Radius.Largest(radius => radius <= limit), limit - (limit / 128), limit);
        }

        Assert.Equal(long.MaxValue, Radius.Largest(_ => true));
        Assert.Equal(-1, Radius.Largest(_ => false));
    }

    [Theory]
    [InlineData("0 <= x <= n", long.MaxValue - 1)] // The count is n + 1.
    [InlineData("0 <= x, y < n", 3_037_000_499)] // n² is below 2^63.
    [InlineData("0 <= x <= y < n", 3_037_000_499)] // n(n + 1) must fit before it is halved.
    [InlineData("0 <= x, y, z < n", 2_097_151)] // n³ is below 2^63.
    [InlineData("0 <= x <= 4611686018427387904n", 1)] // 2^62·n + 1
    // The count is small, but the wall must fit.
    [InlineData("0 <= x <= 1; 1000003n >= 1000033m", long.MaxValue / 1_000_033)]
    public void Words_stop_before_a_count_or_a_wall_wraps(string text, long limit)
    {
        Assert.InRange(Plan(text).WordRadius, Math.Max(1, limit / 3), limit);
    }

    [Fact]
    public void Double_words_reach_further()
    {
        // 5,541,191,377,756 is the cube root of 2^127, rounded down.
        var tier = Assert.Single(Plan("0 <= x, y, z < n").Tiers, tier => tier.Ring == Ring.DoubleWord);
        Assert.InRange(tier.Radius!.Value, 5_400_000_000_000, 5_541_191_377_756);
    }

    [Theory]
    [InlineData("0 <= x <= n + 9223372036854775807", nameof(Strategies.Chambers))]
    [InlineData("0 <= x <= 1; n >= 9223372036854775808", nameof(Strategies.Chambers))]
    [InlineData("x, y >= 0; 12223x + 12224y = n", nameof(Strategies.Unexpanded))]
    public void Words_are_refused_where_no_radius_is_safe(string text, string form)
    {
        Assert.Equal(Radius.None, Plan(text, Strategies.Named(form)).WordRadius);
    }

    private static Formula Derive(string text, Strategy form) =>
        Planner.Derive(ProblemReader.Read(new(Notation.Constraints, text, new(["n", "m"])), new()).System, new(), form);

    private static CountPlan Plan(string text, Strategy? form = null) =>
        new PlanBuilder(hasDoubleWords: true, new()).Plan(Derive(text, form ?? Strategies.Chambers));
}
