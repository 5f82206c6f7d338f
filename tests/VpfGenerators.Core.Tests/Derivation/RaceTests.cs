using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Derivation;

/// <summary>The planner's rules, on ways that only spend a given amount of work and give a marked formula.</summary>
public class RaceTests
{
    private const long Million = 1_000_000;

    private static readonly Formula Quick = TableOf(10), AlsoQuick = TableOf(11);
    private static readonly Formula Bulky = TableOf(200_000), Bulkier = TableOf(400_000);

    [Fact]
    public void A_good_formula_within_the_head_start_ends_the_race() =>
        Assert.Equal((Quick, 5 * Million), Run(new(5 * Million, Quick), new(0, AlsoQuick)));

    [Fact]
    public void A_way_gets_its_turn_when_the_first_has_spent_its_estimate() =>
        Assert.Equal((AlsoQuick, 100 * Million), Run(new(1000 * Million, Quick), new(50 * Million, AlsoQuick)));

    [Fact]
    public void The_cheapest_way_goes_first()
    {
        var (winner, _) = Run(new(1000 * Million, Bulky), new(90 * Million, Quick), new(50 * Million, AlsoQuick));
        Assert.Same(AlsoQuick, winner);
    }

    [Fact]
    public void A_way_that_gives_up_is_charged_and_the_first_goes_on() =>
        Assert.Equal((Quick, 150 * Million), Run(new(100 * Million, Quick), new(50 * Million, null)));

    [Fact]
    public void A_bulky_formula_of_the_first_way_lets_another_try() =>
        Assert.Equal((Quick, 55 * Million), Run(new(5 * Million, Bulky), new(50 * Million, Quick)));

    [Fact]
    public void A_bulky_formula_of_another_way_lets_the_first_go_on() =>
        Assert.Equal((Quick, 100 * Million), Run(new(100 * Million, Quick), new(0, Bulky)));

    [Fact]
    public void Of_two_bulky_formulas_the_smaller_wins() =>
        Assert.Same(Bulky, Run(new(5 * Million, Bulky), new(5 * Million, Bulkier)).Winner);

    [Fact]
    public void A_better_formula_is_not_waited_for_beyond_the_allowance()
    {
        Assert.Equal((Bulky, 5 * Million), Run(new(5 * Million, Bulky), new(5000 * Million, Quick)));
        Assert.Same(Bulky, Run(new(5000 * Million, Quick), new(0, Bulky)).Winner);
    }

    [Fact]
    public void Ways_that_fail_leave_the_first_half_of_the_limit()
    {
        var hopeless = new FakeWay(WorkBudget.DefaultUnits, AlsoQuick);
        Assert.Same(Quick, Run(new(WorkBudget.DefaultUnits / 2, Quick), hopeless, hopeless, hopeless).Winner);
    }

    [Fact]
    public void A_count_with_few_values_is_not_left_as_long_tables_of_coefficients()
    {
        var problem = Reading.Constraints(
            "0 <= x[1..7] <= 7; sum(x[1..7]) = n; x1 + 2x2 + 3x3 + 5x4 + 7x5 + 11x6 + 13x7 <= 90; " +
            "3x1 + x2 + 4x3 + x4 + 5x5 + 9x6 + 2x7 <= 60");
        var table = Assert.IsType<Table>(problem.Derive());
        Assert.Equal([1, 17429, 10, 0], new BigInteger[] { 0, 14, 27, 28 }.Select(n => table.At(n)));
    }

    [Fact]
    public void A_slow_call_gets_a_warning()
    {
        const string Text = "x[1..120] >= 0; sum(x[1..119]) + 1000003 x120 = n";
        var warning = Assert.Single(CountingFunction.FromConstraints(Text, "n").Warnings);
        Assert.Equal("VPF019", warning.Id);
    }

    [Fact]
    public void The_error_at_the_limit_says_to_fix_an_argument_only_if_there_is_one()
    {
        static string ErrorOf(string bound, params string[] parameters)
        {
            var text = $"x[1..200] in 0..{bound}; highest(100, x[i] + i for i in 1..200) = 5";
            var work = new Work(new WorkBudget());
            var request = CountingRequest.Read(new(Notation.Constraints, text, new(parameters)), new(), work);
            return Assert.Throws<FaultException>(() => request.Count(work, Strategies.Eliminated)).Fault.Worded();
        }

        Assert.Contains("a number in place of a parameter such as 'n'.", ErrorOf("n", "n"));
        Assert.DoesNotContain("parameter", ErrorOf("1000000"));
        Assert.EndsWith("A higher limit is unlikely to be enough.", ErrorOf("1000000"));
    }

    private static Table TableOf(int length) =>
        new(1, [new(new([1, 0]), length, false, false)], [.. Enumerable.Repeat(BigInteger.One, length)])
        {
            IsNonnegative = true,
        };

    private static (Formula Winner, long Spent) Run(params FakeWay[] ways)
    {
        var planner = new Planner(new(), Strategy.Usual with { Ways = ways });
        var winner = planner.Count(Reading.Constraints("0 <= 2x + 3y <= n; x != y").System);
        return (winner, planner.Budget.Spent);
    }

    private sealed class FakeWay(long work, Formula? result) : Way
    {
        public override bool Applies(SystemFacts facts, Goal goal) => true;

        public override BigInteger? Estimate(SystemFacts facts) => work;

        public override Formula? Run(SystemFacts facts, Planner planner)
        {
            for (var spent = 0L; spent < work; spent += Million)
            {
                planner.Budget.Spend(Million);
            }

            return result;
        }
    }
}
