using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Decides whether a normal form, bounded or not, has an integer point for any arguments. A slack that grows along an
/// endless direction can always be met, so it is dropped. What stays is bounded, and is counted.
/// </summary>
/// <example>In 1 ≤ 3x − 3y ≤ 2; x ≥ 0 the direction (1, 1) drops x ≥ 0. That leaves 1 ≤ 3u ≤ 2: no point.</example>
internal sealed class IntegerPointSearch(Func<ConstraintSystem, Formula> count, WorkBudget budget)
{
    public bool HasPoint(NormalForm system)
    {
        var rest = new NormalForm(system.Dimension + system.Arity, 0, system.Slacks);
        if (HoldsUnitCube(rest))
        {
            return true;
        }

        rest = rest.WithoutLines(budget);
        while (Recession.Of(rest, budget).Direction is { } direction)
        {
            var steady = rest.Slacks.Where(slack => Vectors.Dot(direction, slack.Entries).IsZero);
            rest = (rest with { Slacks = new(steady) }).WithoutLines(budget);
        }

        var body = new AllOf(new(rest.Slacks.Select(slack => new Comparison(slack, Relation.NonNegative))));
        var bounded = new ConstraintSystem(rest.Dimension, ValueList<Local>.Empty, 0, body);
        return count(bounded).Evaluate([]).Sign > 0;
    }

    /// <summary>
    /// Rounding the centre of such a cube gives an integer point, which settles most systems with one linear program.
    /// </summary>
    private bool HoldsUnitCube(NormalForm system)
    {
        // a·y + c ≥ 0 holds on the cube around y if a·(2y) + 2c − Σ|a| ≥ 0. The variables are 2y.
        var shrunk = system.Slacks.Select(slack => slack + slack.Constant - slack.WithConstant(0).Reach(1));
        return Simplex.Solve([.. shrunk], system.Dimension, budget).IsFeasible;
    }
}
