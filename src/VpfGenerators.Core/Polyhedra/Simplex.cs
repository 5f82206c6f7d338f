using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// Decides by the simplex method whether inequalities have a rational solution, and proves either answer (Farkas's
/// lemma).
/// </summary>
/// <example>x − 1 ≥ 0 and −2x ≥ 0 have none: with the weights (2, 1) they add up to −2 ≥ 0.</example>
internal sealed class Simplex
{
    private readonly SlackDictionary _dictionary;

    private Simplex(SlackDictionary dictionary, BigInteger[]? point, BigInteger[]? weights)
    {
        _dictionary = dictionary;
        Point = point;
        Weights = weights;
    }

    public bool IsFeasible => Point is not null;

    /// <summary>A solution's numerators, then its positive denominator; null if there is none.</summary>
    public BigInteger[]? Point { get; }

    /// <summary>Nonnegative weights under which the inequalities add up to a negative constant, if any.</summary>
    public BigInteger[]? Weights { get; }

    /// <summary>
    /// Independent inequalities that are 0 at the <see cref="Point"/>. Without a line it is their vertex.
    /// </summary>
    public IReadOnlyList<int> TightSlacks => Array.FindAll(_dictionary.Nonbasic, slack => slack >= 0);

    /// <summary>A direction along which no inequality changes, or null if there is none.</summary>
    public BigInteger[]? Line
    {
        get
        {
            for (var j = 0; j < _dictionary.Nonbasic.Length; j++)
            {
                if (_dictionary.Nonbasic[j] < 0)
                {
                    return Vectors.Slice(FreeVariables(_dictionary, j), 0, _dictionary.Nonbasic.Length);
                }
            }

            return null;
        }
    }

    public static Simplex Solve(IReadOnlyList<AffineForm> inequalities, int arity, WorkBudget budget)
    {
        var dictionary = new SlackDictionary(inequalities, arity, arity, budget);
        var tableau = dictionary.Tableau;

        // Bland's rule: always taking the first slack that qualifies cannot cycle.
        while (true)
        {
            var negativeRow = First(dictionary.Basic, i => tableau.Sign(i, arity) < 0);
            if (negativeRow < 0)
            {
                return new(dictionary, FreeVariables(dictionary, arity), weights: null);
            }

            var raisingColumn = First(dictionary.Nonbasic, j => tableau.Sign(negativeRow, j) > 0);
            if (raisingColumn < 0)
            {
                return new(dictionary, point: null, dictionary.Relation(negativeRow));
            }

            dictionary.Pivot(negativeRow, raisingColumn, budget);
        }
    }

    /// <summary>
    /// Looks for real variables that make every form positive. The inequalities solved are form ≥ 1 in homogeneous
    /// coordinates, then "the homogenising coordinate ≥ 1", so the point has one more entry and so do the weights.
    /// </summary>
    public static Simplex SolveStrictly(IReadOnlyList<AffineForm> forms, int arity, WorkBudget budget)
    {
        static AffineForm AtLeastOne(AffineForm form) => new(Vectors.Concat(form.Entries, BigInteger.MinusOne));

        var homogenising = AffineForm.Of(arity, BigInteger.One);
        return Solve([.. forms.Append(homogenising).Select(AtLeastOne)], arity + 1, budget);
    }

    /// <summary>Drops, from last to first, each inequality that the others imply at integer points.</summary>
    public static List<AffineForm> Irredundant(IEnumerable<AffineForm> inequalities, int arity, WorkBudget budget)
    {
        List<AffineForm> kept = [.. inequalities];
        for (var i = kept.Count - 1; i >= 0; i--)
        {
            var candidate = kept[i];
            kept[i] = candidate.Complement();
            var othersAllowItToFail = Solve(kept, arity, budget).IsFeasible;
            if (othersAllowItToFail)
            {
                kept[i] = candidate;
            }
            else
            {
                kept.RemoveAt(i);
            }
        }

        return kept;
    }

    /// <summary>The position of the least slack whose position passes the test, or −1.</summary>
    private static int First(int[] variables, Func<int, bool> qualifies)
    {
        var first = -1;
        for (var i = 0; i < variables.Length; i++)
        {
            if (variables[i] >= 0 && (first < 0 || variables[i] < variables[first]) && qualifies(i))
            {
                first = i;
            }
        }

        return first;
    }

    /// <summary>
    /// The free variables and the constant 1, up to a factor, where one column's variable is 1 and the others are 0.
    /// </summary>
    private static BigInteger[] FreeVariables(SlackDictionary dictionary, int column)
    {
        var values = new BigInteger[dictionary.Nonbasic.Length + 1];
        values[column] = dictionary.Tableau.Determinant;
        for (var i = 0; i < dictionary.Basic.Length; i++)
        {
            if (dictionary.Basic[i] < 0)
            {
                values[~dictionary.Basic[i]] = dictionary.Tableau[i, column];
            }
        }

        return Vectors.Primitive(values);
    }
}
