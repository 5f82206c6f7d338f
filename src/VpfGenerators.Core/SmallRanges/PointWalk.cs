using VpfGenerators.Arithmetic;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Visits a fixed polytope with few points, one coordinate after the other, and the last as a whole range. Each
/// inequality is tested exactly at its last coordinate. Before that a <see cref="Slice"/> keeps the walk from prefixes
/// that no real point has.
/// </summary>
/// <example>
/// In y₁ ≥ 2y₀ ≥ 0 and y₁ ≤ 9 − y₀, the slice stops y₀ at 3. The ranges of y₁ hold 10, 7, 4 and 1 points.
/// </example>
internal sealed class PointWalk
{
    private const int FewestProbes = 16, MostProbes = 2048;
    private const int CutPrice = 12, LongCutPrice = 600, CuttingOperations = 4;

    private readonly long[] _sides;
    private readonly long[] _point;
    private readonly Slice[] _slices;
    private readonly WorkBudget _budget;

    /// <summary>The cuts that end at each coordinate.</summary>
    private readonly List<Cut>[] _cuts;

    /// <summary>The inequalities whose cuts had to be loosened, by their last coordinate.</summary>
    private readonly List<AffineForm>[] _long;

    public PointWalk(RoundedPolytope polytope, WorkBudget budget)
    {
        (_sides, _budget) = (polytope.Sides, budget);
        _point = new long[_sides.Length];
        _slices = Slice.ForEachLevel(polytope, budget);
        _cuts = Array.ConvertAll(_sides, _ => new List<Cut>());
        _long = Array.ConvertAll(_sides, _ => new List<AffineForm>());
        foreach (var inequality in polytope.Slacks)
        {
            budget.Spend(WorkBudget.PriceOf(inequality.Constant) * CuttingOperations * _sides.Length);
            var cut = Cut.Of(inequality, _sides);
            if (cut.Level >= 0)
            {
                _cuts[cut.Level].Add(cut);
            }

            if (!cut.IsExact)
            {
                _long[inequality.Support.Last(column => column < inequality.Arity)].Add(inequality);
            }
        }
    }

    /// <summary>
    /// About what <see cref="Count"/> will spend, or null if that is more than the most given. A random path stands for
    /// as many as the product of its ranges (Knuth). The paths have a fixed seed, and decide only whether to walk.
    /// </summary>
    public BigInteger? EstimateWork(long mostWork)
    {
        // More probes are pointless once they have cost as much as the walk seems to.
        var (total, choices, start, probes) = (BigInteger.Zero, new SeededChoices(), _budget.Spent, 0);
        bool IsWorthAnother() =>
            probes < FewestProbes || (probes < MostProbes && _budget.Spent - start < total / probes);

        for (; IsWorthAnother() && total / MostProbes <= mostWork; probes++)
        {
            var paths = BigInteger.One;
            for (var level = 0; level < _sides.Length && paths.Sign > 0; level++)
            {
                var before = _budget.Spent;
                var (low, high) = Range(level);
                total += paths * (_budget.Spent - before);
                paths *= Math.Max(high - low + 1, 0);
                _point[level] = low + choices.Below(Math.Max(high - low + 1, 1));
            }
        }

        return total / probes <= mostWork ? total / probes : null;
    }

    public BigInteger Count()
    {
        var count = BigInteger.Zero;
        _budget.Enter(() => $"walking through the polytope reached {count.Brief()} points", "Use a smaller polytope");
        foreach (var (_, low, high) in Rows())
        {
            count += high - low + 1;
        }

        return count;
    }

    /// <summary>
    /// The rows that have points: their coordinates but the last, which the next row overwrites, and the range of that.
    /// </summary>
    public IEnumerable<(long[] Prefix, long Low, long High)> Rows()
    {
        var highs = new long[_sides.Length];
        for (var level = 0; ; level++)
        {
            (_point[level], highs[level]) = Range(level);
            if (_point[level] <= highs[level] && level < _sides.Length - 1)
            {
                continue;
            }

            if (_point[level] <= highs[level])
            {
                yield return (_point, _point[level], highs[level]);
            }

            // The innermost loop that has a value left takes it.
            do
            {
                if (--level < 0)
                {
                    yield break;
                }
            }
            while (++_point[level] > highs[level]);
        }
    }

    private static long FloorDivide(long value, long divisor) => value < 0 ? ~(~value / divisor) : value / divisor;

    /// <summary>The values that a coordinate may have after those before it.</summary>
    private (long Low, long High) Range(int level)
    {
        var (low, high) = RangeByCuts(level);
        if (low > high || level == _slices.Length)
        {
            return (low, high);
        }

        var slice = _slices[level];
        if (level > 0)
        {
            slice.CutFrom(_slices[level - 1], _point[level - 1]);
        }

        // The lower bound comes last, since the next slices are cut on the way up from it.
        high = Math.Min(high, slice.Bound(sign: 1, _point));
        return low > high ? (low, high) : (Math.Max(low, -slice.Bound(sign: -1, _point)), high);
    }

    private (long Low, long High) RangeByCuts(int level)
    {
        _budget.Spend(CutPrice + (_cuts[level].Count * (CutPrice + (long)level)) + (LongCutPrice * _long[level].Count));
        var (low, high) = (0L, _sides[level]);
        foreach (var cut in _cuts[level])
        {
            var coefficient = cut.Coefficients[level];
            var room = FloorDivide(cut.ValueOfFirst(level, _point), Math.Abs(coefficient));
            (low, high) = coefficient > 0 ? (Math.Max(low, -room), high) : (low, Math.Min(high, room));
        }

        if (low > high)
        {
            return (1, 0);
        }

        if (_long[level].Count == 0)
        {
            return (low, high);
        }

        var rooms = _long[level].Select(inequality => Room(inequality, level));
        var exact = rooms.Aggregate(new Extent(low, high), (range, room) => range.Intersect(room));
        return exact.IsEmpty ? (1, 0) : ((long)exact.Low!.Value, (long)exact.High!.Value);
    }

    private Extent Room(AffineForm inequality, int level)
    {
        var value = inequality.Constant;
        for (var j = 0; j < level; j++)
        {
            value += inequality[j] * _point[j];
        }

        return Extent.Solving(inequality[level], -value);
    }
}
