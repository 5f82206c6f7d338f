using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// Inequalities with their free variables pivoted out, so that the values (slacks) of the first independent ones
/// serve as coordinates. A variable is named by the index of its inequality, and free variable j by ~j.
/// </summary>
/// <example>s₀ = x and s₁ = n − 2x become x = s₀ and s₁ = n − 2s₀. The relation of s₁ has the weights (2, 1).</example>
internal sealed class SlackDictionary
{
    private const long TableauPrice = 200, EntryPrice = 12;

    /// <param name="inequalities">Forms in <paramref name="arity"/> variables.</param>
    /// <param name="freeCount">How many of the variables, from the first, to pivot out.</param>
    /// <param name="arity">The number of variables.</param>
    /// <param name="budget">Pays for the pivots.</param>
    public SlackDictionary(IReadOnlyList<AffineForm> inequalities, int freeCount, int arity, WorkBudget budget)
    {
        budget.Spend(TableauPrice + (EntryPrice * inequalities.Count * (arity + 1)));
        Tableau = new([.. inequalities.Select(form => form.Entries)], arity + 1, BigInteger.One);
        Basic = new int[inequalities.Count];
        Nonbasic = new int[freeCount];
        for (var j = 0; j < freeCount; j++)
        {
            Nonbasic[j] = ~j;
        }

        for (var i = 0; i < Basic.Length; i++)
        {
            Basic[i] = i;
            for (var j = 0; j < freeCount; j++)
            {
                if (Nonbasic[j] < 0 && Tableau.Sign(i, j) != 0)
                {
                    Pivot(i, j, budget);
                    break;
                }
            }
        }
    }

    public Tableau Tableau { get; }

    /// <summary>The variable of each row.</summary>
    public int[] Basic { get; }

    /// <summary>The variable of each of the first columns. A free one stays only if no slack depends on it.</summary>
    public int[] Nonbasic { get; }

    /// <summary>The rows that hold a slack, and no free variable.</summary>
    public List<int> RowsOfSlacks() => [.. Enumerable.Range(0, Basic.Length).Where(row => Basic[row] >= 0)];

    public int RowOf(int variable) => Array.IndexOf(Basic, variable);

    /// <summary>Weights, positive for a row's slack, under which the inequalities' free variables cancel.</summary>
    public BigInteger[] Relation(int row)
    {
        var weights = new BigInteger[Basic.Length];
        weights[Basic[row]] = Tableau.Determinant;
        for (var j = 0; j < Nonbasic.Length; j++)
        {
            if (Nonbasic[j] >= 0)
            {
                weights[Nonbasic[j]] = -Tableau[row, j];
            }
        }

        return Vectors.Primitive(weights);
    }

    /// <summary>
    /// The rows of the free variables that integer slacks do not make integers, and which so must stay.
    /// </summary>
    /// <param name="normals">The coefficients of the free variables in each inequality.</param>
    /// <param name="budget">Pays for a triangular basis of those.</param>
    public IEnumerable<int> RowsThatLatticeNeeds(IEnumerable<BigInteger[]> normals, WorkBudget budget)
    {
        if (Tableau.Determinant.IsOne)
        {
            return [];
        }

        var triangular = Lattice.Echelon(normals, Nonbasic.Length, budget);
        return Enumerable.Range(0, Basic.Length)
            .Where(row => Basic[row] < 0 && !triangular[~Basic[row]]![~Basic[row]].IsOne);
    }

    public void Pivot(int row, int column, WorkBudget budget)
    {
        Tableau.Pivot(row, column, budget);
        (Basic[row], Nonbasic[column]) = (Nonbasic[column], Basic[row]);
    }
}
