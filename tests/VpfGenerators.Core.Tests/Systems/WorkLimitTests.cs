using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.Systems;

public class WorkLimitTests
{
    [Fact]
    public void EightByEightTablesEndInAnErrorThatNamesWhatGrew()
    {
        var fault = Assert.Throws<FaultException>(() => Reading.Matrix(Deriving.Tables(8, 8)).Derive()).Fault;
        Assert.Equal(FaultKind.WorkLimit, fault.Kind);
        Assert.Matches("the elimination reached [0-9,]+ terms after [0-9]+ of 15 constraints. Use fewer .* WorkLimit = 4", fault.Message);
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

        Assert.Throws<OperationCanceledException>(() => Derivation.Derive(Reading.Matrix(Deriving.Tables(8, 8)).System, budget));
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
            var formula = Derivation.Derive(Reading.Matrix(matrix).System, budget);
            return (budget.Spent, formula is TermSum sum ? sum.Packed : Text((Piecewise)formula));
        });
        Assert.Single(runs.Distinct());

        static string Text(Piecewise formula) => string.Join('\n',
            from chamber in formula.Chambers
            from wave in chamber.QuasiPolynomial.Waves
            select $"{string.Join(',', chamber.Cell)} {string.Join(',', wave.Residues)} {string.Join(',', wave.Terms.SelectMany(term => term.Table))}");
    }
}
