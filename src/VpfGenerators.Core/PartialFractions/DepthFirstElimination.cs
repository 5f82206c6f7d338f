using VpfGenerators.Arithmetic;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The <see cref="Elimination"/> for systems with many terms. It follows one term through all remaining rows before it
/// turns to the next, and so holds one tableau for each row in place of one for each term. It needs entries that fit
/// machine words.
/// </summary>
/// <remarks>
/// Terms that are taken one at a time cannot meet in order to cancel, so their cancelling is foreseen. A term is a
/// vertex of the rows that are already eliminated, and a column is an edge from it. The column's fraction lies where
/// the edge's line meets the new row. It has the coefficient 1 if the marker rises along the edge, and it is cancelled
/// by the −1 from the edge's upper end exactly if that end comes first. So a fraction survives if its marker is
/// positive and it wins the ratio test against the earlier rows.
/// </remarks>
/// <example>
/// From x = 0 the row x ≤ 5 leaves x = 0 and x = 5. For the row x ≤ 7 both have a fraction at x = 7, and these cancel:
/// the edge from x = 0 ends at 5.
/// </example>
internal sealed class DepthFirstElimination
{
    /// <summary>Each pivot on the way to a term takes a frame of the stack.</summary>
    private const int GreatestDepth = 500;

    /// <summary>The prices of looking at an entry, and of comparing two ratios on one right-hand side.</summary>
    private const int EntryPrice = 2, RatioPrice = 4;

    private const long LoadingPrice = 30, ManyTerms = 1000;

    /// <summary>Work is charged in portions of this size, since a term takes little longer than a charge.</summary>
    private const long Portion = 100_000;

    private readonly BasisGraph _graph;
    private readonly WorkBudget _budget;
    private readonly Func<WordBasis, bool> _visit;
    private readonly List<BigInteger[]> _extraColumns;

    /// <summary>Where the right-hand sides start whose first nonzero entry gives a row its sign at the point.</summary>
    private readonly int[] _sides;

    /// <summary>The tableaus on the way from the first basis to the current one.</summary>
    private readonly List<WordTableau> _path = [];

    private readonly int[] _basic, _nonbasic;
    private long _unpaid, _survivors;

    private DepthFirstElimination(
        BasisGraph graph, GenericPoint point, Func<WordBasis, bool> visit, WorkBudget budget)
    {
        (_graph, _visit, _budget) = (graph, visit, budget);
        var start = graph.Start;
        (_basic, _nonbasic) = ([.. start.Basic], [.. start.Nonbasic]);
        var rows = Enumerable.Range(0, _basic.Length);
        BigInteger[] ValuesAt(BigInteger[] vector) =>
            [.. rows.Select(row => Vectors.Dot(vector, start.RightHandSide(row).Entries))];

        _extraColumns = [.. point.Directions.Select(ValuesAt), [.. rows.Select(row => graph.Relaxation(start, row))]];

        // The point's own directions come first, then the unit vectors if they can break a tie, then the relaxation.
        var firstExtra = start.Tableau.ColumnCount;
        var units = Enumerable.Range(_nonbasic.Length, graph.System.HasOneChamber ? 0 : graph.System.Arity + 1);
        int[] columns =
            [.. Enumerable.Range(firstExtra, point.Directions.Count), .. units, firstExtra + point.Directions.Count];
        _sides = Array.ConvertAll(columns, column => column * start.Tableau.RowCount);
    }

    /// <summary>
    /// Visits the bases that <see cref="Elimination.Run"/> gives. False if it stopped early, because the numbers
    /// outgrew machine words or a visit gave false.
    /// </summary>
    public static bool TryRun(BasisGraph graph, GenericPoint point, Func<WordBasis, bool> visit, WorkBudget budget) =>
        new DepthFirstElimination(graph, point, visit, budget).TryRun();

    private bool TryRun()
    {
        // With several arguments this is only one of very many chambers.
        _budget.Enter(Growth, "Use fewer constraints or unknowns", isFarFromDone: () => _graph.System.Arity > 1);
        var first = TableauAt(0);
        _budget.Spend(LoadingPrice * first.Entries.Length);
        var isComplete = first.TryLoad(_graph.Start, _extraColumns) && TryEliminate(depth: 0, firstRow: 0);
        _budget.Spend(_unpaid);
        return isComplete;
    }

    /// <summary>Where the terms are few, the work has gone into the size of each tableau.</summary>
    private string Growth() => _survivors < ManyTerms
        ? $"the elimination of {_basic.Length.Grouped()} constraints in {_nonbasic.Length.Grouped()} dimensions " +
            "took too many steps"
        : $"the elimination reached {_survivors.Grouped()} terms";

    /// <summary>Takes a term through the remaining rows, and likewise each fraction that it leaves.</summary>
    private bool TryEliminate(int depth, int firstRow)
    {
        var tableau = _path[depth];

        // The term's own pole keeps it alive up to the first row that is negative.
        var lastRow = firstRow;
        while (lastRow < _basic.Length && SideOf(tableau.Entries, lastRow) > 0)
        {
            lastRow++;
        }

        if (lastRow == _basic.Length)
        {
            _survivors++;
            if (!_visit(new(tableau, _basic, _nonbasic)))
            {
                return false;
            }
        }

        if (_unpaid >= Portion)
        {
            _budget.Spend(_unpaid);
            _unpaid = 0;
        }

        for (var column = 0; column < _nonbasic.Length && firstRow < _basic.Length; column++)
        {
            var rises = Markers.RequireNonzero(Math.Sign(tableau[tableau.MarkerRow, column])) > 0;
            if (rises && !TryFollowEdge(depth, column, firstRow, lastRow))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Goes on with the fractions that one column leaves in the rows from the first to the last.</summary>
    private bool TryFollowEdge(int depth, int column, int firstRow, int lastRow)
    {
        var entries = _path[depth].Entries;
        var start = column * _path[depth].RowCount;
        _unpaid += EntryPrice * (lastRow + 1);

        // The row at which the edge ends, of those so far.
        var end = -1;
        for (var row = 0; row < lastRow; row++)
        {
            if (entries[start + row] < 0 && (end < 0 || CompareRatios(entries, start, row, end) > 0))
            {
                end = row;
                if (row >= firstRow && !TryPivot(depth, row, column))
                {
                    return false;
                }
            }
        }

        var reachesLastRow = lastRow < _basic.Length
            && entries[start + lastRow] > 0
            && (end < 0 || CompareRatios(entries, start, lastRow, end) < 0);
        return !reachesLastRow || TryPivot(depth, lastRow, column);
    }

    private bool TryPivot(int depth, int row, int column)
    {
        if (depth == GreatestDepth || !TableauAt(depth + 1).TryPivot(_path[depth], row, column, ref _unpaid))
        {
            return false;
        }

        (_basic[row], _nonbasic[column]) = (_nonbasic[column], _basic[row]);
        var isComplete = TryEliminate(depth + 1, row + 1);
        (_basic[row], _nonbasic[column]) = (_nonbasic[column], _basic[row]);
        return isComplete;
    }

    private int SideOf(long[] entries, int row)
    {
        _unpaid += RatioPrice;
        foreach (var side in _sides)
        {
            if (entries[side + row] != 0)
            {
                return Math.Sign(entries[side + row]);
            }
        }

        throw new UnluckyMarkersException();
    }

    /// <summary>
    /// Has the sign of <paramref name="row"/> at the point if the edge meets that row before its end, and otherwise the
    /// opposite one.
    /// </summary>
    private long CompareRatios(long[] entries, int start, int row, int end)
    {
        var (slope, slopeOfEnd) = (entries[start + row], entries[start + end]);
        foreach (var side in _sides)
        {
            _unpaid += RatioPrice;
            var minor = (entries[side + row] * slopeOfEnd) - (entries[side + end] * slope);
            if (minor != 0)
            {
                return minor;
            }
        }

        throw new UnluckyMarkersException();
    }

    private WordTableau TableauAt(int depth)
    {
        if (depth == _path.Count)
        {
            _path.Add(new(_graph.Start, _extraColumns.Count));
            _budget.Keep(sizeof(long) * (long)_path[depth].Entries.Length);
        }

        return _path[depth];
    }
}

/// <summary>A <see cref="Basis"/> in machine words. It is valid only while it is being visited.</summary>
internal readonly record struct WordBasis(WordTableau Tableau, int[] Basic, int[] Nonbasic);
