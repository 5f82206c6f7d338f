using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// One simplex of a <see cref="Triangulation"/>, in memory that the next reuses. Each column of its tableau is one of
/// its rays, and stands for the facet opposite. Each row is another ray in those coordinates, so a negative entry says
/// that the ray lies beyond the facet. Further rows hold what else it takes to generate the lattice.
/// </summary>
/// <example>In the square abcd the simplex abc has the row d = a − b + c. So d lies beyond ac, opposite b.</example>
internal sealed class PlacedSimplex
{
    private const long SimplexPrice = 60, BytesPerRay = 16;

    /// <summary>A unit pays for copying this many bytes of a tableau.</summary>
    private const long BytesPerUnit = 64;

    private readonly int[] _rayOfRow;

    /// <summary>The rows of rays, in the order in which those are placed.</summary>
    private readonly int[] _placingOrder;

    /// <summary>The pivots that lead to the simplices which are later placed on this one.</summary>
    private readonly (int Row, int Column)[] _exits;

    /// <summary>The first simplex. Its rays are numbered from 0 by column, and the others after them by row.</summary>
    public PlacedSimplex(Tableau tableau, int rayCount, WorkBudget budget)
    {
        budget.Keep(tableau.Bytes + (BytesPerRay * rayCount));
        var dimension = tableau.ColumnCount;
        Tableau = tableau.Copy();
        Rays = [.. Enumerable.Range(0, dimension)];
        _rayOfRow = [.. Enumerable.Range(dimension, rayCount - dimension)];
        _placingOrder = [.. Enumerable.Range(0, _rayOfRow.Length)];
        (IsOpen, _exits) = (new bool[dimension], new (int, int)[dimension]);
        budget.Spend(LookBeyondFacets(firstLaterRow: 0));
    }

    public Tableau Tableau { get; }

    /// <summary>The number of the ray in each column.</summary>
    public int[] Rays { get; }

    /// <summary>
    /// Whether each facet is left to the simplex beyond it, so that no point is in two. It is if the generic point
    /// r₀ + ε r₁ + ε² r₂ + … lies beyond it.
    /// </summary>
    public bool[] IsOpen { get; }

    public int ExitCount { get; private set; }

    /// <summary>Becomes one of the simplices that are placed on another.</summary>
    public void Follow(PlacedSimplex parent, int exit, WorkBudget budget)
    {
        var (row, column) = parent._exits[exit];
        Tableau.CopyFrom(parent.Tableau);
        Tableau.Pivot(row, column, budget);
        Array.Copy(parent.Rays, Rays, Rays.Length);
        Array.Copy(parent._rayOfRow, _rayOfRow, _rayOfRow.Length);
        Array.Copy(parent._placingOrder, _placingOrder, _placingOrder.Length);
        (Rays[column], _rayOfRow[row]) = (_rayOfRow[row], Rays[column]);

        // The rows from this one on were still in their own places. This one now has an earlier ray.
        var place = row;
        for (; place > 0 && _rayOfRow[_placingOrder[place - 1]] > _rayOfRow[row]; place--)
        {
            _placingOrder[place] = _placingOrder[place - 1];
        }

        _placingOrder[place] = row;
        budget.Spend(SimplexPrice + (Tableau.Bytes / BytesPerUnit) + LookBeyondFacets(firstLaterRow: row + 1));
    }

    /// <summary>
    /// Finds the first ray beyond each facet, and gives the price of that. If the ray comes later than this simplex,
    /// the facet is on the boundary until then, and is an exit.
    /// </summary>
    private long LookBeyondFacets(int firstLaterRow)
    {
        long looks = 0;
        ExitCount = 0;
        for (var column = 0; column < Rays.Length; column++)
        {
            var (place, isFirstOffFacet) = Tableau.FirstNegative(column, _placingOrder);
            looks += place + 1;
            var row = place < _placingOrder.Length ? _placingOrder[place] : -1;
            IsOpen[column] = row >= 0 && isFirstOffFacet && _rayOfRow[row] < Rays[column];
            if (row >= firstLaterRow)
            {
                _exits[ExitCount++] = (row, column);
            }
        }

        return looks;
    }
}
