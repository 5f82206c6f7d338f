using VpfGenerators.Polyhedra;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// What is left of a polytope once its first coordinates are fixed, and the linear programs for the range of the next.
/// They run in floating point, which only suggests weights for the inequalities. Any weights that are not negative
/// prove a bound, so a poor suggestion costs time and never a point.
/// </summary>
/// <remarks>
/// The dictionary stands at a vertex. It has a column for each slack that is 0 there, and then one of constants. Row j
/// holds coordinate j while that is free, and all other rows hold slacks.
/// </remarks>
/// <example>Of y₁ ≥ 2y₀ and y₁ ≤ 9 − y₀, the weights ⅓ and ⅓ add up to y₀ ≤ 3.</example>
internal sealed class Slice
{
    /// <summary>Smaller entries count as 0. The slacks are scaled to reach at most 1 within the box.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Each inequality is moved out by a different share of this, so that no pivot stands still.</summary>
    private const double Perturbation = 1e-10;

    /// <summary>Eight times the relative error of one rounding.</summary>
    private const double RoundingError = 1.0 / (1L << 50);

    private const long StepPrice = 30;

    private readonly int _level;
    private readonly long[] _sides;
    private readonly WorkBudget _budget;

    /// <summary>Each has a coefficient for every coordinate, and then its constant.</summary>
    private readonly double[][] _inequalities;
    private readonly double[][] _columns;
    private readonly int[] _slackOfColumn, _slackOfRow;
    private readonly double[] _sum;

    private Slice(int level, double[][] inequalities, long[] sides, WorkBudget budget)
    {
        (_level, _inequalities, _sides, _budget) = (level, inequalities, sides, budget);
        (_slackOfColumn, _slackOfRow) = (new int[sides.Length - level], new int[inequalities.Length]);
        budget.Keep((long)sizeof(double) * (_slackOfColumn.Length + 1) * inequalities.Length);
        _columns = [.. Enumerable.Range(0, _slackOfColumn.Length + 1).Select(_ => new double[inequalities.Length])];
        _sum = new double[sides.Length + 1];
    }

    private double[] Constants => _columns[^1];

    private long PivotPrice => StepPrice + ((long)_columns.Length * _slackOfRow.Length * 2 / 3);

    /// <summary>The whole polytope, and room for one slice at each further level but the last.</summary>
    public static Slice[] ForEachLevel(RoundedPolytope polytope, WorkBudget budget)
    {
        var (slacks, sides) = polytope.Outline ?? polytope;
        var tight = Simplex.Solve(slacks, sides.Length, budget).TightSlacks;
        var order = tight.Concat(Enumerable.Range(0, slacks.Count).Except(tight));
        double[][] inequalities = [.. order.Select(slack => Cut.Of(slacks[slack], sides).Scaled(sides))];
        var levels = Enumerable.Range(0, polytope.Sides.Length - 1);
        Slice[] slices = [.. levels.Select(level => new Slice(level, inequalities, sides, budget))];
        slices.FirstOrDefault()?.StartAtFirstSlacks();
        return slices;
    }

    /// <summary>No integer point with this prefix has a greater sign · coordinate. It may lie past the box.</summary>
    public long Bound(int sign, long[] prefix)
    {
        Climb(sign, double.PositiveInfinity);
        var bound = Math.Floor(Prove(sign, prefix));
        return bound < _sides[_level] + 1 ? (long)Math.Max(bound, -_sides[_level] - 1) : _sides[_level] + 1;
    }

    /// <summary>
    /// Becomes the slice of the level before at a value of its coordinate, which must not be below the last one. That
    /// slice climbs to the edge that crosses the value, and the crossing is a vertex of this one.
    /// </summary>
    public void CutFrom(Slice whole, long value)
    {
        var edge = whole.Climb(sign: 1, value);
        var row = whole._level;
        var along = whole._columns[edge];
        _budget.Spend(PivotPrice);
        for (var j = 0; j < _columns.Length; j++)
        {
            var source = j < edge ? j : j + 1;
            var column = whole._columns[source];
            var isConstant = j == _slackOfColumn.Length;
            var step = ((isConstant ? value : 0) - column[row]) / along[row];
            Add(column, step, along, _columns[j]);
            _columns[j][row] = step;
            if (!isConstant)
            {
                _slackOfColumn[j] = whole._slackOfColumn[source];
            }
        }

        whole._slackOfRow.CopyTo(_slackOfRow, 0);
        _slackOfRow[row] = whole._slackOfColumn[edge];
    }

    private static void Add(double[] column, double factor, double[] other, double[] result)
    {
        for (var i = 0; i < column.Length; i++)
        {
            result[i] = column[i] + (factor * other[i]);
        }
    }

    /// <summary>Exchanges the coordinates for the first slacks, which must be those of a vertex.</summary>
    private void StartAtFirstSlacks()
    {
        var dimension = _sides.Length;
        for (var i = 0; i < _inequalities.Length; i++)
        {
            _slackOfRow[i] = i;
            for (var j = 0; j <= dimension; j++)
            {
                _columns[j][i] = _inequalities[i][j];
            }

            Constants[i] += Perturbation * (1 + (Math.Sqrt(i + 2) % 1));
        }

        // Coordinate j goes to the row of the slack that depends on it the most, which first changes places with row j.
        for (var j = 0; j < dimension; j++)
        {
            var column = _columns[j];
            var best = Enumerable.Range(j, dimension - j).OrderByDescending(i => Math.Abs(column[i])).First();
            (_slackOfRow[j], _slackOfRow[best]) = (_slackOfRow[best], _slackOfRow[j]);
            Array.ForEach(_columns, entries => (entries[j], entries[best]) = (entries[best], entries[j]));
            Pivot(j, j);
        }
    }

    /// <summary>
    /// Takes the simplex method's steps that raise sign · coordinate, but none past a goal. Gives the column of the
    /// next step or, at the top, of the steepest way down.
    /// </summary>
    private int Climb(int sign, double goal)
    {
        // The count of steps only ends a cycle, which rounding might cause.
        for (var steps = 0; steps < _slackOfRow.Length * _columns.Length; steps++)
        {
            var column = Steepest(sign);
            var slope = sign * _columns[column][_level];
            if (!(slope > Tolerance))
            {
                break;
            }

            var (row, length) = FirstToVanish(_columns[column]);
            if (row < 0 || (sign * Constants[_level]) + (slope * length) >= goal)
            {
                return column;
            }

            Pivot(row, column);
        }

        return Steepest(-sign);
    }

    private int Steepest(int sign)
    {
        var (best, steepest) = (0, double.NegativeInfinity);
        for (var j = 0; j < _slackOfColumn.Length; j++)
        {
            var slope = sign * _columns[j][_level];
            if (slope > steepest)
            {
                (best, steepest) = (j, slope);
            }
        }

        return best;
    }

    /// <summary>The slack that first reaches 0 along an edge, or −1, and how far that is.</summary>
    private (int Row, double Length) FirstToVanish(double[] edge)
    {
        _budget.Spend(StepPrice + edge.Length);
        var (first, value, fall) = (-1, 1.0, 0.0);
        var constants = Constants;
        for (var i = _level == 0 ? _sides.Length : 0; i < edge.Length; i = i + 1 == _level ? _sides.Length : i + 1)
        {
            if (-edge[i] * value > constants[i] * fall && -edge[i] > Tolerance)
            {
                (first, value, fall) = (i, Math.Max(constants[i], 0), -edge[i]);
            }
        }

        return (first, value / fall);
    }

    private void Pivot(int row, int column)
    {
        _budget.Spend(PivotPrice);
        var edge = _columns[column];
        var inverse = 1 / edge[row];
        foreach (var other in _columns)
        {
            if (other != edge)
            {
                var step = -other[row] * inverse;
                Add(other, step, edge, other);
                other[row] = step;
            }
        }

        for (var i = 0; i < edge.Length; i++)
        {
            edge[i] *= inverse;
        }

        edge[row] = inverse;
        (_slackOfRow[row], _slackOfColumn[column]) = (_slackOfColumn[column], _slackOfRow[row]);
    }

    /// <summary>
    /// Adds weighted slacks to sign · coordinate, which only raises it. The free coordinates nearly cancel, and the box
    /// bounds what is left of them. Each term of the result is rounded fewer than 2 · dimension + 8 times, and all
    /// terms together are no larger than the weights and the side. It is NaN if the dictionary has broken down.
    /// </summary>
    private double Prove(int sign, long[] prefix)
    {
        _budget.Spend(StepPrice + ((long)_columns.Length * _sum.Length));
        Array.Clear(_sum, 0, _sum.Length);
        _sum[_level] = sign;
        var size = _sides[_level] + 1.0;
        for (var j = 0; j < _slackOfColumn.Length; j++)
        {
            var weight = Math.Max(-sign * _columns[j][_level], 0);
            Add(_sum, weight, _inequalities[_slackOfColumn[j]], _sum);
            size += weight;
        }

        var bound = _sum[^1];
        for (var j = 0; j < _sides.Length; j++)
        {
            bound += j < _level ? _sum[j] * prefix[j] : Math.Max(_sum[j], 0) * _sides[j];
        }

        return bound + (size * RoundingError * (_sides.Length + 1));
    }
}
