using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.Systems;

public class WorkLimitTests
{
    private const long Billion = 1_000_000_000;

    [Fact]
    public void EightByEightTablesEndInAnErrorThatNamesWhatGrew()
    {
        var fault = Assert.Throws<FaultException>(() => Reading.Matrix(Deriving.Tables(8, 8)).Derive()).Fault;
        Assert.Equal(FaultKind.WorkLimit, fault.Kind);
        Assert.Matches(
            "the elimination reached [0-9,]+ terms. Use fewer .* WorkLimit = 4",
            fault.Worded());
    }

    [Fact]
    public void TheErrorNamesTheCostliestWorkAndNotTheLast()
    {
        var budget = new WorkBudget();
        Work(budget, "large", 7 * Billion);
        Assert.Contains(": large grew. Shrink large,", ErrorOf(() => Work(budget, "small", 2 * Billion)));
    }

    [Fact]
    public void AnEstimateBeyondTheLimitIsNamedWhateverCameBefore()
    {
        var budget = new WorkBudget();
        Work(budget, "large", 7 * Billion);
        Assert.Contains(": hopeless grew.", ErrorOf(() => Work(budget, "hopeless", long.MaxValue)));
    }

    [Theory]
    [InlineData(3 * Billion)]
    [InlineData(long.MaxValue)]
    public void AbandonedWorkIsPaidForButNotNamed(long optionalUnits)
    {
        var budget = new WorkBudget();
        Work(budget, "first", 5 * Billion / 2);
        Work(budget, "needed", 1);
        budget.Attempt<object>(3 * Billion, () =>
        {
            Work(budget, "optional", optionalUnits);
            return null;
        });

        Assert.Equal((11 * Billion / 2) + 1, budget.Spent);
        Assert.Contains(": needed grew.", ErrorOf(() => budget.Spend(11 * Billion / 4)));
    }

    [Fact]
    public void AttemptsThatUseUpTheLimitAreNamedTogether()
    {
        var budget = new WorkBudget();
        var message = ErrorOf(() =>
        {
            while (true)
            {
                Work(budget, "needed", 1);
                budget.Attempt(Billion, () => Work(budget, "optional", Billion + 1));
            }
        });
        Assert.Contains("seeking a short formula for each", message);
    }

    [Fact]
    public void ManySmallStepsOfOneKindAreCounted()
    {
        var budget = new WorkBudget();
        for (var i = 0; i < 1000; i++)
        {
            Work(budget, "part", Billion / 200);
        }

        var message = ErrorOf(() => Work(budget, "other", 4 * Billion));
        Assert.Contains("came up 1,000 times, and at its largest part grew. Shrink part,", message);
    }

    [Fact]
    public void AnInterruptedActivityStaysOne()
    {
        var budget = new WorkBudget();
        Func<string> growth = () => "whole grew";
        for (var i = 0; i < 7; i++)
        {
            budget.Enter(growth, "Shrink whole");
            budget.Spend(Billion);
            Work(budget, "aside", 1);
        }

        Assert.Contains("limit: whole grew.", ErrorOf(() => budget.Spend(Billion)));
    }

    [Fact]
    public void TheMultipleScalesTheLimit()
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
    public void CancellationStopsTheWorkAtTheNextCharge()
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
    public void TheWorkAndTheFormulaAreTheSameEveryTime(string matrix)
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
    public void AnOptionalPriceFallsOnlyOnAnAttempt()
    {
        var budget = new WorkBudget();
        budget.SpendIfOptional(100 * Billion);
        Assert.Equal(0, budget.Spent);

        Assert.Null(budget.Attempt(Billion, () =>
        {
            budget.SpendIfOptional(100 * Billion);
            return "done";
        }));
        Assert.Equal(Billion, budget.Spent);
    }

    private static string Work(WorkBudget budget, string name, long units)
    {
        budget.Enter(() => $"{name} grew", $"Shrink {name}");
        budget.Spend(units);
        return name;
    }

    private static string ErrorOf(Action work) => Assert.Throws<FaultException>(work).Fault.Worded();
}
