using VpfGenerators.Arithmetic;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Formulas;
using VpfGenerators.Ordering;
using VpfGenerators.Plans;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Plans;

/// <summary>The decisions and proofs of plans, on examples that are worked out by hand.</summary>
public sealed class PlanTests
{
    private const string Paper = "1 2 1 0; 1 1 0 1";

    [Fact]
    public void The_papers_example_keeps_its_three_branches()
    {
        var plan = Plan(Deriving.Chambers(Paper));
        var routine = Assert.IsType<BranchingRoutine>(plan.RoutineOf(plan.Tiers[0]));
        Assert.Equal([0, 1], plan.Naturals.Order());
        Assert.Empty(routine.Guard.Walls);
        Assert.Equal(2, routine.Tree.BranchCount);
        Assert.Equal([1, 1, 1], routine.Plan.LeafCounts);
    }

    [Fact]
    public void Tiers_follow_the_back_end_and_the_modulus()
    {
        var cube = Reading.Constraints("0 <= x, y, z < n", "n").Derive(Strategies.Chambers);
        Assert.Equal(2_088_960, Plan(cube).WordRadius);
        Assert.Equal([Ring.Word, Ring.DoubleWord, Ring.Unbounded], RingsOf(Plan(cube)));
        Assert.Equal([Ring.Word, Ring.Estimate, Ring.Unbounded], RingsOf(new PlanBuilder(false, new()).Plan(cube)));
        Assert.Equal([Ring.Word, new ModularRing(10), Ring.Unbounded], RingsOf(Plan(cube, modulus: 10)));
    }

    [Fact]
    public void Shortcuts_have_the_values_of_their_chambers()
    {
        var formula = Deriving.Chambers("1 1 1 1 1 0 0 0 0; 0 1 1 1 2 1 1 1 0; 0 0 1 2 2 0 1 2 1");
        var sheared = ShortcutsOf(formula).Sheared;
        Assert.InRange(sheared.Count, 15, formula.Chambers.Count);
        foreach (var (chamber, shortcut) in sheared)
        {
            var count = formula.Chambers[chamber].QuasiPolynomial;
            Assert.True(shortcut.Count.TermCount < count.TermCount);
            Assert.All(Reading.Box(3, -3, 3), point =>
                Assert.Equal(count.Evaluate([.. point]), Value(shortcut, point)));
        }
    }

    [Theory]
    [InlineData(Paper)]
    [InlineData("1 1 0; -1 0 1")]
    [InlineData("1 1 1 0 0 0; -1 0 0 1 1 0; 0 -1 0 -1 0 1")]
    public void A_jump_has_the_value_of_either_side(string matrix)
    {
        var formula = Deriving.Chambers(matrix);
        var jumps = ShortcutsOf(formula).Jumps;
        Assert.NotEmpty(jumps);
        foreach (var (branch, jump) in jumps)
        {
            Assert.All(Reading.Box(formula.Arity, -4, 4), point =>
            {
                var side = (Leaf)(branch.Wall.Evaluate([.. point]).Sign >= 0 ? branch.Inside : branch.Beyond);
                Assert.Equal(side.Chamber!.QuasiPolynomial.Evaluate([.. point]), Value(jump, point));
            });
        }
    }

    [Fact]
    public void The_totals_of_a_few_dice_are_listed()
    {
        var plan = Plan(Reading.Constraints("x[1..7] in 1..6; sum(x[1..7]) = n").Derive(Strategies.Chambers));
        var table = Assert.IsType<TableRoutine>(plan.RoutineOf(plan.Tiers[0])).Table;
        Assert.Equal(Deriving.Series(Enumerable.Repeat(1, 7), 36, most: 5), table.Values);
    }

    [Fact]
    public void A_floor_formula_gives_the_ways_to_make_change()
    {
        var plan = Plan(Deriving.Chambers("1 5 10 25"));
        var polynomial = Assert.IsType<BranchingRoutine>(plan.RoutineOf(plan.Tiers[0])).Polynomials[0]!;
        var numerator = Assert.Single(polynomial.Parts);
        Assert.Equal(5, polynomial.Floor!.Step);
        Assert.Empty(numerator.Lookups);
        Assert.Equal(
            Deriving.Series([1, 5, 10, 25], 400),
            Enumerable.Range(0, 400).Select(n => Value(numerator.Value, n / 5) / polynomial.Division.Divisor));
    }

    /// <summary>The product of n + root over the roots, which has the symmetry if they are evenly spread.</summary>
    [Theory]
    [InlineData(true, 0, 1, 2, 3)]
    [InlineData(true, 1, 2, 3, 4, 5)]
    [InlineData(true, -3, 0, 1, 2, 5, 1, 1)]
    [InlineData(false, 0, 1, 1, 6)]
    [InlineData(false, 0, 1, 2, 4)]
    public void Reciprocity_folds_exactly_the_symmetric_polynomials(bool isSymmetric, params int[] roots)
    {
        BigInteger[] coefficients = [1];
        foreach (var root in roots)
        {
            var timesN = coefficients.Prepend(0);
            coefficients = [.. coefficients.Append(0).Zip(timesN, (own, raised) => (own * root) + raised)];
        }

        var folded = Reciprocity.Fold(coefficients, new(0), new(1));
        Assert.Equal(isSymmetric, folded is not null);
        for (var n = -8; n <= 8 && folded is var (definition, value); n++)
        {
            var product = roots.Aggregate(BigInteger.One, (soFar, root) => soFar * (n + root));
            Assert.Equal(product, Value(value, n, Value(definition, n)));
        }
    }

    [Fact]
    public void A_wrapped_numerator_still_divides_for_either_sign()
    {
        var ring = new WrappingRing(8);
        var (factor, divisor, _) = ring.DivisionBy(6);
        for (var value = -63; value <= 63; value++)
        {
            Assert.Equal(value, ring.Reduce(ring.Reduce(6 * value) * factor) / divisor);
        }
    }

    [Fact]
    public void A_signed_formula_is_proved_for_its_negative_end()
    {
        // −3n² leaves a word just above n = 1,753,413,056.
        var square = Reading.Constraints("0 <= x, y < n", "n").Derive(Strategies.Chambers);
        var negative = new Combination(1, [new(-3, [square])]) { IsNonnegative = false };
        var words = Plan(negative).Tiers[0];
        Assert.InRange(words.Radius!.Value, 1_730_000_000, 1_753_413_056);
        Assert.Equal(new Bounds(-3 * BigInteger.Pow(words.Radius.Value, 2), 0), words.Values);
    }

    [Fact]
    public void A_walk_stays_in_words_while_its_limits_do()
    {
        // The last unknown reaches 15n, and the forms of a given point reach 6 times its radius.
        var system = Reading.Constraints("0 <= i <= 3n; 0 <= j <= 5i", "n").System;
        var ranking = Ranking.Derive(system, [0, 1], new());
        var plan = SolutionPlan.Of(ranking, Walks.Search | Walks.Index, new(true, new()));
        Assert.IsType<SearchedLevel>(plan.Levels[0]);
        Assert.IsType<RangeLevel>(plan.Levels[1]);
        Assert.InRange(plan.SearchRadius, (1L << 61) / 16, (1L << 61) / 15);
        Assert.InRange(plan.IndexRadius, (1L << 61) / 7, (1L << 61) / 6);
    }

    private static Shortcuts ShortcutsOf(Piecewise formula) =>
        new PiecewisePlan(formula, seeksShortcuts: true, new()).Shortcuts;

    private static BigInteger Value(Shortcut shortcut, int[] point)
    {
        List<BigInteger> values = [.. point];
        foreach (var (form, isClamped) in shortcut.Variables)
        {
            var value = form.Evaluate([.. values.Take(form.Arity)]);
            values.Add(isClamped ? BigInteger.Max(value, 0) : value);
        }

        return shortcut.Count.Evaluate([.. values]);
    }

    private static CountPlan Plan(Formula formula, long? modulus = null) =>
        new PlanBuilder(hasDoubleWords: true, new()).Plan(formula, modulus);

    private static IEnumerable<Ring> RingsOf(CountPlan plan) => plan.Tiers.Select(tier => tier.Ring);

    private static BigInteger Value(Expression expression, params BigInteger[] slots) => expression.Match(
        constant => constant.Value,
        input => slots[input.Slot],
        operation => operation.Operator switch
        {
            Operator.Add => Value(operation.Left, slots) + Value(operation.Right, slots),
            Operator.Subtract => Value(operation.Left, slots) - Value(operation.Right, slots),
            _ => Value(operation.Left, slots) * Value(operation.Right, slots),
        });
}
