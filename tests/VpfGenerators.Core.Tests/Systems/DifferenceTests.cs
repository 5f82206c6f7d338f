using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>Systems with many conjuncts x ≠ y, whose cases merge.</summary>
public class DifferenceTests
{
    private const int UnknownCount = 5, Greatest = 4;

    private static readonly string[] OwnConditions =
        ["x# >= 2", "x# <= 3", "x# != 2", "x# != n", "x# < n", "(x# = 1 or x# >= n - 1)", "2*x# >= n"];

    private static readonly string[] Ties =
        ["x1 < x2", "x1 + x5 = n + 1", "x2 % 2 = 1", "max(x3, x4) >= 3", "x1 != x3 + 1", "(x4 = x5 or x4 = 1)"];

    private static readonly string[] SymmetricTies =
    [
        "x1 + x2 + x3 >= n + 3", "max(x1, x2, x3) <= x4", "x1, x2, x3 <= x5", "(x1 = 2 or x2 = 2 or 2 = x3)",
        "x1 + x2 + x3 != x4 + 5", "x1 + x2 + x3 + x4 + x5 = 2n + 1",
    ];

    [Fact]
    public void Random_graphs_with_palettes_and_ties_have_their_enumerated_colourings()
    {
        var random = new Random(14);
        var merged = 0;
        for (var trial = 0; trial < 120; trial++)
        {
            var pairs = from x in Enumerable.Range(1, UnknownCount) from y in Enumerable.Range(1, x - 1) select (x, y);
            var density = random.NextDouble();
            var edges = pairs.Where(_ => random.NextDouble() < density).Select(pair => $"x{pair.x} != x{pair.y}");
            string Own() => Pick(random, OwnConditions).Replace("#", $"{random.Next(UnknownCount) + 1}");
            var own = Enumerable.Range(0, random.Next(4)).Select(_ => Own());
            var ties = Enumerable.Range(0, random.Next(3)).Select(_ => Pick(random, Ties));
            merged += Check([.. edges, .. own, .. ties], weight: trial % 4 == 0 ? "x1 * x2 + n" : null) ? 1 : 0;
        }

        Assert.InRange(merged, 60, 120);
    }

    [Fact]
    public void Only_interchangeable_unknowns_are_ordered()
    {
        foreach (var tie in SymmetricTies)
        {
            Assert.True(Check(["distinct(x1, x2, x3)", tie], weight: null), tie);
            Assert.True(Check(["distinct(x1, x2, x3)", tie], weight: "(x1 + x2 + x3) * x4"), tie);
            Assert.False(Check(["distinct(x1, x2, x3)", tie], weight: "x1 + x2 + 2*x3"), tie);
            Assert.False(Check(["distinct(x1, x2, x3)", tie, "x3 >= 2"], weight: null), tie);
        }

        Assert.True(Check(["distinct(x1, x2, x3)", "x4 != x5", "x1, x2, x3 <= x4 + x5 - 2"], weight: null));
        Assert.False(Check(["distinct(x1, x2, x3)", "max(x1, x2) + x3 >= 5"], weight: null));
        Assert.False(Check(["x1 != x2", "x2 != x3", "x1 + x2 + x3 >= 5"], weight: null));
    }

    [Fact]
    public void A_sum_over_the_solutions_with_two_equal_unknowns_agrees_with_enumeration() =>
        Assert.True(Check(["not distinct(x1, x2, x3, x4)", "x1 <= x5"], weight: "x2"));

    [Fact]
    public void Distinct_birthdays_are_counted_by_a_falling_factorial()
    {
        var different = Enumerable.Range(343, 23).Aggregate(BigInteger.One, (product, days) => product * days);
        Assert.Equal(different, Reading.Constraints("distinct(b[1..23]); b[1..23] in 1..365", "").Derive().At());
        Assert.Equal(different, Reading.Constraints("distinct(b[1..23]); b[1..23] in 1..n").Derive().At(365));
        Assert.Equal(
            BigInteger.Pow(365, 23) - different,
            Reading.Constraints("not distinct(b[1..23]); b[1..23] in 1..365", "").Derive().At());
    }

    [Fact]
    public void A_long_cycle_has_its_chromatic_polynomial()
    {
        var formula = Reading.Constraints("c[0..39] in 1..n; c[i] != c[(i + 1) % 40] for i in 0..39").Derive();
        Assert.All(
            Enumerable.Range(-2, 12),
            n => Assert.Equal(n < 1 ? 0 : BigInteger.Pow(n - 1, 40) + n - 1, formula.At(n)));
    }

    /// <summary>Less 1, 2, …, 10, the ordered parts are a partition of n − 55 into at most ten parts.</summary>
    [Fact]
    public void Ten_different_parts_with_a_given_sum_are_counted_as_partitions()
    {
        var formula = Reading.Constraints("distinct(b[1..10]); b[1..10] >= 1; sum(b[1..10]) = n").Derive();
        var partitions = Deriving.Series(Enumerable.Range(1, 10), 200);
        Assert.All(
            Enumerable.Range(0, 255),
            n => Assert.Equal(n < 55 ? 0 : partitions[n - 55] * Integers.Factorial(10), formula.At(n)));
    }

    /// <summary>An unknown without an end has no palette to count, and the error must stay that of the whole.</summary>
    [Fact]
    public void An_endless_palette_is_declined()
    {
        var system = Reading.Constraints("distinct(x, y, z); 1 <= x, y <= n; z >= 1").System;
        Assert.Null(ByDifferences(system, weight: null));
    }

    /// <summary>The formula of the first way that merges cases by the edges, however few those are.</summary>
    private static Formula? ByDifferences(ConstraintSystem system, Weight? weight)
    {
        var planner = new Planner(new());
        var facts = new SystemFacts(system, weight, planner.Budget);
        var ways = Strategy.Usual.Ways.OfType<DifferenceWay>().Where(way => way is not ClassWay);
        var suitable = ways.Where(way => way is not ComplementWay || way.Applies(facts, Goal.Calls));
        return suitable.Select(way => way.Run(facts, planner)).FirstOrDefault(formula => formula is not null);
    }

    private static string Pick(Random random, string[] texts) => texts[random.Next(texts.Length)];

    /// <summary>Compares the ways for differences with enumeration, and says whether one applied.</summary>
    private static bool Check(string[] conjuncts, string? weight)
    {
        var text = $"1 <= x1, ..., x5 <= n; {string.Join("; ", conjuncts)}";
        var question = weight is null ? Question.Count : Question.Sum;
        var problem = Reading.Read(new(Notation.Constraints, text, new(["n"])) { Question = question, Of = weight });
        var summation = (problem.Second as WeightReading)?.Summation;
        var system = summation?.System ?? problem.System;
        if (ByDifferences(system, summation?.Weight) is not { } formula)
        {
            return false;
        }

        for (var n = 0; n <= Greatest; n++)
        {
            var solutions = Reading.Box(UnknownCount, 1, n).Where(x => Reading.Holds(system, x, [n]));
            BigInteger WeightOf(int[] x) =>
                summation?.Weight.Evaluate([.. x, .. new BigInteger[system.Locals.Count], n]) ?? 1;

            var expected = solutions.Aggregate(BigInteger.Zero, (sum, x) => sum + WeightOf(x));
            Assert.True(expected == formula.At(n), $"{text} with the weight {weight} at {n}");
            Assert.True(formula.BoundsWithin(n).Contains(expected), $"{text} exceeds its bound at {n}");
        }

        return true;
    }
}
