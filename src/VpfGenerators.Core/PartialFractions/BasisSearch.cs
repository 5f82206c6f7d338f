using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Finds every basis that survives in some chamber, without visiting the chambers. The bases that are feasible for
/// some arguments and some relaxation ε &gt; 0 include them all, and single pivots connect those.
/// </summary>
internal static class BasisSearch
{
    public static List<Basis> Run(BasisGraph graph, List<Basis> survivors, WorkBudget budget)
    {
        var system = graph.System;
        var start = graph.Start;
        var rightHandSides = Enumerable.Range(0, start.Basic.Length)
            .Where(row => !system.IsCondition(system.Slacks[start.Basic[row]]))
            .Select(row => start.RightHandSide(row).Entries)
            .ToList();

        // Where the arguments reach every right-hand side, they reach every cone.
        var reachesAll = Lattice.Rank(rightHandSides, system.Arity, budget) == rightHandSides.Count;
        List<Basis> found = [.. survivors];
        HashSet<BitSet> seen = [.. survivors.Select(basis => basis.Columns)];
        budget.Enter(
            () => $"there are too many chambers to expand, and the unexpanded form reached {found.Count.Grouped()} bases",
            "Use fewer unknowns, or fix some arguments");
        for (var next = 0; next < found.Count; next++)
        {
            var basis = found[next];
            for (var row = 0; row < basis.Basic.Length; row++)
            {
                for (var column = 0; column < basis.Nonbasic.Length; column++)
                {
                    if (basis.Tableau.Sign(row, column) == 0)
                    {
                        continue;
                    }

                    budget.Spend(found.Count < 10_000 ? 100 : 200);
                    var columns = BasisGraph.ColumnsAfter(basis, row, column);
                    if (seen.Add(columns) && (reachesAll || IsFeasibleAfter(graph, basis, row, column, budget)))
                    {
                        found.Add(graph.Pivot(basis, row, column, columns));
                    }
                }
            }
        }

        return reachesAll ? found : found.FindAll(basis => Simplex.SolveStrictly(graph.WallsOf([basis]), system.Arity, budget).IsFeasible);
    }

    /// <summary>Whether some arguments and some ε &gt; 0 make every basic unknown nonnegative after a pivot.</summary>
    private static bool IsFeasibleAfter(BasisGraph graph, Basis basis, int row, int column, WorkBudget budget)
    {
        // The variables are the parameters, the homogenising coordinate and ε.
        var arity = graph.System.Arity + 2;
        budget.Keep(100);
        budget.Spend(60L * arity * basis.Basic.Length);
        AffineForm Value(int i) => new(Vectors.Concat(basis.RightHandSide(i).Entries, graph.Relaxation(basis, i), BigInteger.Zero));

        var pivot = basis.Tableau[row, column];
        var entering = -pivot.Sign * Value(row);
        List<AffineForm> inequalities = [AffineForm.Variable(arity, arity - 2) - 1, AffineForm.Variable(arity, arity - 1) - 1, entering];
        for (var i = 0; i < basis.Basic.Length; i++)
        {
            if (i != row)
            {
                inequalities.Add((BigInteger.Abs(pivot) * Value(i)).Plus(basis.Tableau[i, column], entering));
            }
        }

        return Simplex.Solve(inequalities, arity, budget).IsFeasible;
    }
}
