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

        rest = WithoutLines(rest);
        while (Recession.Of(rest, budget).Direction is { } direction)
        {
            var steady = rest.Slacks.Where(slack => Vectors.Dot(direction, slack.Entries).IsZero);
            rest = WithoutLines(rest with { Slacks = new(steady) });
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

    /// <summary>The same values of the slacks, in coordinates of which each one changes some slack.</summary>
    private NormalForm WithoutLines(NormalForm system)
    {
        var rows = system.Slacks.Select(slack => slack.Entries).ToList();
        var columns = Enumerable.Range(0, system.Dimension).Select(j => Vectors.Column(rows, j));
        var basis = Lattice.Echelon(columns, rows.Count, budget).OfType<BigInteger[]>().ToList();
        var slacks = system.Slacks.Select((slack, k) => new AffineForm([.. Vectors.Column(basis, k), slack.Constant]));
        return new(basis.Count, 0, new(slacks));
    }
}
