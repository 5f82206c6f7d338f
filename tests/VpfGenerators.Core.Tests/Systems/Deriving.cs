using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>Derives formulas under the default work limit, and writes the matrices of some families.</summary>
internal static class Deriving
{
    public static Formula Derive(this Problem problem, Strategy? strategy = null) =>
        Planner.Derive(problem.System, new WorkBudget(), strategy);

    /// <summary>The count by one way alone, which must apply, give an estimate and give a formula.</summary>
    public static Formula CountBy<TWay>(this Problem problem)
        where TWay : Way
    {
        var planner = new Planner(new(), Strategies.Only(way => way is TWay));
        var facts = new SystemFacts(problem.System, weight: null, planner.Budget);
        Assert.Contains(
            planner.Strategy.Ways, way => way.Applies(facts, Goal.Calls) && way.Estimate(facts) is not null);
        return Assert.IsAssignableFrom<Formula>(Race.Run(facts, planner));
    }

    public static Piecewise Chambers(string matrix) => Assert.IsType<Piecewise>(Reading.Matrix(matrix).Derive());

    public static BigInteger At(this Formula formula, params BigInteger[] arguments) => formula.Evaluate(arguments);

    /// <summary>Tables with the row sums, then the column sums, as arguments.</summary>
    public static string Tables(int rows, int columns) =>
        string.Join("; ", Enumerable.Range(0, rows + columns).Select(line =>
            string.Join(' ', Enumerable.Range(0, rows * columns)
                .Select(cell => cell / columns == line || rows + (cell % columns) == line ? 1 : 0))));

    /// <summary>The first coefficients of Π (1 + z^c + … + z^(c·most)) over the coins c.</summary>
    public static BigInteger[] Series(IEnumerable<int> coins, int length, int most = int.MaxValue)
    {
        var series = new BigInteger[length];
        series[0] = 1;
        foreach (var coin in coins)
        {
            for (var n = coin; n < length; n++)
            {
                series[n] += series[n - coin];
            }

            for (long step = coin * (most + 1L), n = length - 1; n >= step; n--)
            {
                series[n] -= series[n - step];
            }
        }

        return series;
    }
}
