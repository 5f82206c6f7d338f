using VpfGenerators.Arithmetic;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Counts a fixed polytope with few points, one coordinate after the other, and the last as a whole range. Where a
/// prefix leaves the next coordinate no room, the two inequalities at fault add up to a cut on the prefix
/// (Fourier–Motzkin). So the walk learns just those facets of the polytope's shadows that it runs into.
/// </summary>
/// <example>In y₁ ≥ 2y₀ and y₁ ≤ 9 − y₀, the prefix y₀ = 4 fails and teaches y₀ ≤ 3, which ends that loop.</example>
internal sealed class PointWalk
{
    private const int ProbeCount = 256;
    private const int CutPrice = 12;
    private const int ProductPrice = 1;
    private const int LearningPrice = 600;

    /// <summary>What a step returns that ends no loop.</summary>
    private const int Alive = int.MaxValue;

    private readonly long[] _sides;
    private readonly long[] _point;
    private readonly WorkBudget _budget;

    /// <summary>The cuts that end at each coordinate.</summary>
    private readonly List<Cut>[] _cuts;

    /// <summary>The inequalities whose cuts had to be loosened, by their last coordinate.</summary>
    private readonly List<AffineForm>[] _long;

    private BigInteger _count;
    private Action<long[], long, long>? _visit;

    public PointWalk(RoundedPolytope polytope, WorkBudget budget)
    {
        (_sides, _budget) = (polytope.Sides, budget);
        _point = new long[_sides.Length];
        _cuts = Array.ConvertAll(_sides, _ => new List<Cut>());
        _long = Array.ConvertAll(_sides, _ => new List<AffineForm>());
        var box = AffineForm.Variables(_sides.Length).SelectMany((y, j) => new[] { y, -y + _sides[j] });
        foreach (var inequality in polytope.Slacks.Concat(box))
        {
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
        var (total, state) = (BigInteger.Zero, 1UL);
        for (var probe = 0; probe < ProbeCount && total / ProbeCount <= mostWork; probe++)
        {
            var paths = BigInteger.One;
            for (var level = 0; level < _sides.Length && paths.Sign > 0; level++)
            {
                total += paths * PriceAt(level);
                var (low, high, _) = Range(level);
                paths *= Math.Max(high - low + 1, 0);
                state = unchecked((state * 6364136223846793005) + 1442695040888963407);
                _point[level] = low + (long)((state >> 24) % (ulong)Math.Max(high - low + 1, 1));
            }
        }

        return total / ProbeCount <= mostWork ? total / ProbeCount : null;
    }

    public BigInteger Count()
    {
        _budget.Enter(() => $"walking through the polytope reached {_count.Brief()} points", "Use a smaller polytope");
        Walk();
        return _count;
    }

    /// <summary>Walks, and reports each row of points: their coordinates but the last, and the range of that.</summary>
    public void Visit(Action<long[], long, long> visit)
    {
        (_visit, _count) = (visit, BigInteger.Zero);
        Count();
    }

    private static long FloorDivide(long value, long divisor) => value < 0 ? ~(~value / divisor) : value / divisor;

    /// <summary>
    /// Runs one loop for each coordinate but the last. A new cut that the prefix fails ends the loops within its level,
    /// and narrows the loop at that level.
    /// </summary>
    private void Walk()
    {
        var highs = new long[_sides.Length];
        var failed = Enter(0, highs);
        for (var level = 0; level >= 0;)
        {
            if (failed == level)
            {
                (var low, highs[level], failed) = Range(level);
                _point[level] = Math.Max(_point[level], low - 1);
            }

            if (level == _sides.Length - 1 || failed != Alive || _point[level] >= highs[level])
            {
                level--;
                continue;
            }

            _point[level]++;
            level++;
            failed = Enter(level, highs);
        }
    }

    /// <summary>
    /// Puts a loop just before its first value, or counts the range of the last coordinate. Gives the level of a new
    /// cut that the prefix fails, if any.
    /// </summary>
    private int Enter(int level, long[] highs)
    {
        var (low, high, failed) = Range(level);
        if (level < _sides.Length - 1)
        {
            (_point[level], highs[level]) = (low - 1, high);
            return failed;
        }

        _count += Math.Max(high - low + 1, 0);
        _visit?.Invoke(_point, low, high);
        return failed;
    }

    private long PriceAt(int level) =>
        (_cuts[level].Count * (CutPrice + ((long)ProductPrice * level))) + ((long)LearningPrice * _long[level].Count);

    /// <summary>
    /// The values that the cuts leave a coordinate, and the level of a cut that was learnt because there are none.
    /// </summary>
    private (long Low, long High, int Failed) Range(int level)
    {
        _budget.Spend(PriceAt(level));
        var (low, high) = (long.MinValue, long.MaxValue);
        Cut? lower = null, upper = null;
        foreach (var cut in _cuts[level])
        {
            var coefficient = cut.Coefficients[level];
            var room = FloorDivide(cut.ValueOfFirst(level, _point), Math.Abs(coefficient));
            if (coefficient > 0 && -room > low)
            {
                (low, lower) = (-room, cut);
            }
            else if (coefficient < 0 && room < high)
            {
                (high, upper) = (room, cut);
            }
        }

        if (low > high)
        {
            return (1, 0, Learn(lower!, upper!));
        }

        if (_long[level].Count == 0)
        {
            return (low, high, Alive);
        }

        var rooms = _long[level].Select(inequality => Room(inequality, level));
        var exact = rooms.Aggregate(new Extent(low, high), (range, room) => range.Intersect(room));
        return exact.IsEmpty ? (1, 0, Alive) : ((long)exact.Low!.Value, (long)exact.High!.Value, Alive);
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

    /// <summary>A range that is empty only for lack of an integer teaches nothing.</summary>
    private int Learn(Cut lower, Cut upper)
    {
        var level = lower.Level;
        var slackAtOneEnd = ((BigInteger)lower.ValueOfFirst(level, _point) * -upper.Coefficients[level])
            + ((BigInteger)upper.ValueOfFirst(level, _point) * lower.Coefficients[level]);
        _budget.Spend(LearningPrice);
        if (slackAtOneEnd.Sign >= 0)
        {
            return Alive;
        }

        _budget.Spend((long)LearningPrice * _sides.Length);
        var cut = Cut.Resolve(lower, upper, _sides);
        if (cut.ValueOfFirst(cut.Level + 1, _point) >= 0)
        {
            return Alive;
        }

        if (cut.Level >= 0)
        {
            _cuts[cut.Level].Add(cut);
        }

        return cut.Level;
    }
}
