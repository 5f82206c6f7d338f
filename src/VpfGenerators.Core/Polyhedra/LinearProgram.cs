using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// Finds how far some integer forms range over a polyhedron, by the simplex method. The forms ride along as further
/// rows of one tableau, so each search starts at the vertex where the last one ended. Bland's rule keeps it from
/// cycling.
/// </summary>
/// <example>Over x, y ≥ 0 with 2x + 3y ≤ 7, the form y reaches 7/3, so at integer points it lies in [0, 2].</example>
internal sealed class LinearProgram
{
    private const int RatioPrice = 60;

    private readonly SlackDictionary _dictionary;
    private readonly Tableau _tableau;
    private readonly int _inequalityCount;
    private readonly int _arity;
    private readonly WorkBudget _budget;

    private LinearProgram(
        IReadOnlyList<AffineForm> inequalities, IReadOnlyList<AffineForm> forms, int arity, WorkBudget budget)
    {
        _dictionary = new([.. inequalities, .. forms], arity, arity, budget);
        (_tableau, _inequalityCount, _arity, _budget) = (_dictionary.Tableau, inequalities.Count, arity, budget);
    }

    /// <summary>The extent of each form at the integer points, or null if the polyhedron is empty.</summary>
    public static Extent[]? Extents(
        IReadOnlyList<AffineForm> inequalities, IReadOnlyList<AffineForm> forms, int arity, WorkBudget budget)
    {
        var program = new LinearProgram(inequalities, forms, arity, budget);
        if (!program.FindVertex())
        {
            return null;
        }

        var rows = Enumerable.Range(inequalities.Count, forms.Count);
        return [.. rows.Select(row => new Extent(-program.Maximum(row, -1), program.Maximum(row, 1)))];
    }

    private bool IsSlack(int variable) => variable >= 0 && variable < _inequalityCount;

    private bool FindVertex()
    {
        while (FirstSlack(_dictionary.Basic, i => _tableau.Sign(i, _arity) < 0) is { } row)
        {
            if (FirstSlack(_dictionary.Nonbasic, j => _tableau.Sign(row, j) > 0) is not { } column)
            {
                return false;
            }

            _dictionary.Pivot(row, column, _budget);
        }

        return true;
    }

    /// <summary>The greatest value of sign · form, rounded down, or null if there is none.</summary>
    private BigInteger? Maximum(int row, int sign)
    {
        var columns = Enumerable.Range(0, _arity);
        var movesAlongLine = _dictionary.Basic[row] != row
            || columns.Any(j => !IsSlack(_dictionary.Nonbasic[j]) && _tableau.Sign(row, j) != 0);
        if (movesAlongLine)
        {
            return null;
        }

        while (FirstSlack(_dictionary.Nonbasic, j => _tableau.Sign(row, j) == sign) is { } column)
        {
            if (FirstToVanish(column) is not { } leaving)
            {
                return null;
            }

            _dictionary.Pivot(leaving, column, _budget);
        }

        return Integers.FloorDivide(sign * _tableau[row, _arity], _tableau.Determinant);
    }

    /// <summary>The row whose slack first reaches 0 as that of a column grows, or null if none falls.</summary>
    private int? FirstToVanish(int column)
    {
        _budget.Spend((RatioPrice + WorkBudget.PriceOf(_tableau.Determinant)) * _inequalityCount);
        int? first = null;
        for (var row = 0; row < _dictionary.Basic.Length; row++)
        {
            var falls = IsSlack(_dictionary.Basic[row]) && _tableau.Sign(row, column) < 0;
            if (falls && (first is not { } best || VanishesBefore(row, best, column)))
            {
                first = row;
            }
        }

        return first;
    }

    /// <summary>Compares value / −slope of two rows. Of two that vanish together the lesser slack is first.</summary>
    private bool VanishesBefore(int row, int other, int column)
    {
        var (value, otherValue) = (_tableau[row, _arity], _tableau[other, _arity]);
        var difference = (otherValue * _tableau[row, column]) - (value * _tableau[other, column]);
        return difference.IsZero ? _dictionary.Basic[row] < _dictionary.Basic[other] : difference.Sign < 0;
    }

    /// <summary>The position of the least slack whose position passes the test.</summary>
    private int? FirstSlack(int[] variables, Func<int, bool> qualifies)
    {
        int? first = null;
        for (var i = 0; i < variables.Length; i++)
        {
            if (IsSlack(variables[i]) && (first is not { } best || variables[i] < variables[best]) && qualifies(i))
            {
                first = i;
            }
        }

        return first;
    }
}
