using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Finds every basis that survives in some chamber, without visiting the chambers. The bases that are feasible for
/// some arguments and some relaxation ε &gt; 0 include them all, and single pivots connect those.
/// </summary>
/// <example>
/// In the paper's example three bases survive where 0 ≤ a ≤ b. One pivot from them reaches the other three.
/// </example>
internal static class BasisSearch
{
    /// <summary>Looking a neighbour up costs more once the bases no longer fit the cache.</summary>
    private const int ManyBases = 10_000, LookupPrice = 100, LookupPriceAmongMany = 200;

    private const long BytesPerTestedBasis = 100;
    private const long TestEntryPrice = 60;

    public static List<Basis> Run(BasisGraph graph, List<Basis> survivors, WorkBudget budget)
    {
        var reachesAll = ReachesAllCones(graph, budget);
        List<Basis> found = [.. survivors];
        HashSet<BitSet> seen = [.. survivors.Select(basis => basis.Columns)];
        budget.Enter(
            () => "there are too many chambers to expand, and the unexpanded form reached " +
                $"{found.Count.Grouped()} bases",
            "Use fewer unknowns");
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

                    budget.Spend(found.Count < ManyBases ? LookupPrice : LookupPriceAmongMany);
                    var columns = BasisGraph.ColumnsAfter(basis, row, column);
                    var isNew = seen.Add(columns);
                    if (isNew && (reachesAll || IsFeasibleAfter(graph, basis, row, column, budget)))
                    {
                        found.Add(graph.Pivot(basis, row, column, columns));
                    }
                }
            }
        }

        return reachesAll ? found : found.FindAll(basis => HoldsChamber(graph, basis, budget));
    }

    /// <summary>Where the arguments reach every right-hand side, they reach the cone of every basis.</summary>
    private static bool ReachesAllCones(BasisGraph graph, WorkBudget budget)
    {
        var (system, start) = (graph.System, graph.Start);
        var rightHandSides = Enumerable.Range(0, start.Basic.Length)
            .Where(row => !system.IsCondition(system.Slacks[start.Basic[row]]))
            .Select(row => start.RightHandSide(row).Entries)
            .ToList();
        return Lattice.Rank(rightHandSides, system.Arity, budget) == rightHandSides.Count;
    }

    /// <summary>Whether some arguments lie strictly inside the cone of a basis.</summary>
    private static bool HoldsChamber(BasisGraph graph, Basis basis, WorkBudget budget) =>
        Simplex.SolveStrictly(graph.WallsOf([basis]), graph.System.Arity, budget).IsFeasible;

    /// <summary>Whether some arguments and some ε &gt; 0 make every basic unknown nonnegative after a pivot.</summary>
    private static bool IsFeasibleAfter(BasisGraph graph, Basis basis, int row, int column, WorkBudget budget)
    {
        // The variables are the parameters, the homogenising coordinate and ε.
        var arity = graph.System.Arity + 2;
        var homogenising = AffineForm.Variable(arity, arity - 2);
        var epsilon = AffineForm.Variable(arity, arity - 1);
        budget.Keep(BytesPerTestedBasis);
        budget.Spend(TestEntryPrice * arity * basis.Basic.Length);
        AffineForm Value(int i) =>
            new(Vectors.Concat(basis.RightHandSide(i).Entries, graph.Relaxation(basis, i), BigInteger.Zero));

        var pivot = basis.Tableau[row, column];
        var entering = -pivot.Sign * Value(row);
        List<AffineForm> inequalities = [homogenising - 1, epsilon - 1, entering];
        for (var i = 0; i < basis.Basic.Length; i++)
        {
            if (i != row)
            {
                var valueAfter = (BigInteger.Abs(pivot) * Value(i)).Plus(basis.Tableau[i, column], entering);
                inequalities.Add(valueAfter);
            }
        }

        return Simplex.Solve(inequalities, arity, budget).IsFeasible;
    }
}
