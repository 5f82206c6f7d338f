using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.Systems;

public class WorkLimitTests
{
    private const long Billion = 1_000_000_000;
    private const long Eighth = WorkBudget.DefaultUnits / 8;

    [Fact]
    public void Eight_by_eight_tables_end_in_an_error_that_names_what_grew()
    {
        var fault = Assert.Throws<FaultException>(() => Reading.Matrix(Deriving.Tables(8, 8)).Derive()).Fault;
        Assert.Equal(FaultKind.WorkLimit, fault.Kind);
        Assert.Matches(
            "the elimination reached [0-9,]+ terms. Use fewer .* A higher limit is unlikely to be enough.$",
            fault.Worded());
    }

    [Fact]
    public void The_error_names_the_costliest_work_and_not_the_last()
    {
        var budget = new WorkBudget();
        Work(budget, "large", 7 * Eighth);
        Assert.Contains(": large grew. Shrink large,", ErrorOf(() => Work(budget, "small", 2 * Eighth)));
    }

    [Fact]
    public void An_estimate_beyond_the_limit_is_named_whatever_came_before()
    {
        var budget = new WorkBudget();
        Work(budget, "large", 7 * Eighth);
        Assert.Contains(": hopeless grew.", ErrorOf(() => Work(budget, "hopeless", long.MaxValue)));
    }

    [Theory]
    [InlineData(3 * Eighth)]
    [InlineData(long.MaxValue)]
    public void Abandoned_work_is_paid_for_but_not_named(long optionalUnits)
    {
        var budget = new WorkBudget();
        Work(budget, "first", 5 * Eighth / 2);
        Work(budget, "needed", 1);
        budget.Attempt<object>(3 * Eighth, () =>
        {
            Work(budget, "optional", optionalUnits);
            return null;
        });

        Assert.Equal((11 * Eighth / 2) + 1, budget.Spent);
        Assert.Contains(": needed grew.", ErrorOf(() => budget.Spend(11 * Eighth / 4)));
    }

    [Fact]
    public void Attempts_that_use_up_the_limit_are_named_together()
    {
        var budget = new WorkBudget();
        var message = ErrorOf(() =>
        {
            while (true)
            {
                Work(budget, "needed", 1);
                budget.Attempt(Eighth, () => Work(budget, "optional", Eighth + 1));
            }
        });
        Assert.Contains("seeking a short formula for each", message);
    }

    [Fact]
    public void Many_small_steps_of_one_kind_are_counted()
    {
        var budget = new WorkBudget();
        for (var i = 0; i < 1000; i++)
        {
            Work(budget, "part", Eighth / 200);
        }

        var message = ErrorOf(() => Work(budget, "other", 4 * Eighth));
        Assert.Contains("came up 1,000 times, and at its largest part grew. Shrink part,", message);
    }

    [Fact]
    public void An_interrupted_activity_stays_one()
    {
        var budget = new WorkBudget();
        Func<string> growth = () => "whole grew";
        for (var i = 0; i < 7; i++)
        {
            budget.Enter(growth, "Shrink whole");
            budget.Spend(Eighth);
            Work(budget, "aside", 1);
        }

        Assert.Contains("limit: whole grew.", ErrorOf(() => budget.Spend(Eighth)));
    }

    [Fact]
    public void The_multiple_scales_the_limit()
    {
        static int Steps(int multiple)
        {
            var (budget, steps) = (new WorkBudget(multiple), 0);
            Assert.Throws<FaultException>(void () =>
            {
                for (; ; steps++)
                {
                    budget.Spend(1_000_000);
                }
            });
            return steps;
        }

        Assert.Equal(3 * Steps(1), Steps(3));
    }

    [Fact]
    public void Cancellation_stops_the_work_at_the_next_charge()
    {
        using var source = new CancellationTokenSource();
        var reports = 0;
        var budget = new WorkBudget(
            progress: _ =>
            {
                if (++reports == 3)
                {
                    source.Cancel();
                }
            },
            cancellation: source.Token);

        var system = Reading.Matrix(Deriving.Tables(8, 8)).System;
        Assert.Throws<OperationCanceledException>(() => Planner.Derive(system, budget));
        Assert.Equal(3, reports);
    }

    [Theory]
    [InlineData("12223 12224 36674 61119 85569")]
    [InlineData("1 1 2 3 3 0; 0 1 1 1 2 1")]
    public void The_work_and_the_formula_are_the_same_every_time(string matrix)
    {
        var runs = Enumerable.Range(0, 4).AsParallel().Select(_ =>
        {
            var budget = new WorkBudget();
            var formula = Planner.Derive(Reading.Matrix(matrix).System, budget);
            var text = formula is TermSum sum
                ? string.Join(',', sum.Terms.Factors.Select(factor => (factor.Offset, factor.Marker)))
                : Text((Piecewise)formula);
            return (budget.Spent, text);
        });
        Assert.Single(runs.Distinct());

        static string Text(Piecewise formula) => string.Join('\n',
            from chamber in formula.Chambers
            from wave in chamber.QuasiPolynomial.Waves
            let entries = wave.Terms.SelectMany(term => term.Table)
            select $"{string.Join(',', chamber.Cell)} {string.Join(',', wave.Residues)} {string.Join(',', entries)}");
    }

    [Fact]
    public void A_pause_is_charged_to_the_one_budget_and_the_work_goes_on_where_it_was()
    {
        var (budget, steps) = (new WorkBudget(), 0);
        string Work()
        {
            for (; steps < 10; steps++)
            {
                budget.Spend(10L);
            }

            return "work";
        }

        string? Pause()
        {
            Assert.Equal(2, steps);
            budget.Spend(1000L);
            return null;
        }

        Assert.Equal("work", budget.RunInSlices(Work, new OnePause<string>(25, Pause)));
        Assert.Equal(1100, budget.Spent);
    }

    [Fact]
    public void A_result_of_a_pause_ends_the_work()
    {
        var budget = new WorkBudget();
        var pause = new OnePause<string>(25, () => "pause");
        Assert.Equal("pause", budget.RunInSlices(() => Work(budget, "work", 100), pause));
        Assert.Equal(0, budget.Spent);
    }

    [Fact]
    public void A_pause_does_not_count_against_an_allowance_within_the_paused_work()
    {
        var budget = new WorkBudget();
        string? Pause()
        {
            budget.Spend(Billion);
            return null;
        }

        var pause = new OnePause<string>(25, Pause);
        Assert.Equal("work", budget.RunInSlices(() => budget.Attempt(100, () => Work(budget, "work", 100)), pause));
    }

    [Fact]
    public void A_pause_counts_against_an_allowance_around_it()
    {
        var budget = new WorkBudget();
        var pause = new OnePause<string>(25, () => Work(budget, "pause", Billion));
        Assert.Null(budget.Attempt(1000, () => budget.RunInSlices(() => Work(budget, "work", 100), pause)));
        Assert.Equal(1000, budget.Spent);
    }

    [Fact]
    public void Memory_has_a_limit_of_its_own_and_abandoned_work_gives_it_back()
    {
        const long Most = WorkBudget.DefaultBytes / 4 * 3;
        var budget = new WorkBudget(multiple: 1);
        budget.Attempt<object>(8 * Billion, () =>
        {
            budget.Keep(Most);
            return null;
        });

        budget.Keep(Most);
        Assert.Contains("too large for the work limit", ErrorOf(() => budget.Keep(Most / 2)));
    }

    [Theory]
    [InlineData(20 * Billion, "or allow more time and memory with WorkLimit = 4.")]
    [InlineData(200 * Billion, "or allow more time and memory with WorkLimit = 26.")]
    [InlineData(100_000 * Billion, "A higher limit is unlikely to be enough.")]
    public void A_higher_limit_is_advised_only_where_it_would_pay_for_the_work(long units, string advice) =>
        Assert.EndsWith(advice, ErrorOf(() => Work(new(), "it", units)));

    private static string Work(WorkBudget budget, string name, long units)
    {
        budget.Enter(() => $"{name} grew", $"Shrink {name}");
        budget.Spend(units);
        return name;
    }

    private static string ErrorOf(Action work) => Assert.Throws<FaultException>(work).Fault.Worded();
}
