using VpfGenerators.Derivation;
using VpfGenerators.Runtime;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// The two ways to a <see cref="SolutionGraph"/>. Each gives null where it does not apply or would take more than the
/// budget has left. It may then be tried again with more, and remembers what it has prepared or ruled out.
/// </summary>
/// <param name="system">With its unknowns in the order of a solution.</param>
/// <param name="strategy">Says which of the two may be used.</param>
/// <param name="budget">Pays for everything.</param>
internal sealed class GraphSearch(ConstraintSystem system, Strategy strategy, WorkBudget budget)
{
    /// <summary>The most values of the arguments that a graph tells apart.</summary>
    private const int MostCells = 1 << 16;

    /// <summary>So many take about 3 MB of an assembly, and 13 MB at run time.</summary>
    private const int MostEdges = 400_000;

    /// <summary>Up to this many values of solutions are listed in the order that is easiest, and then sorted.</summary>
    private const int MostListedValues = 2_000_000;

    private readonly SystemFacts _facts = new(system, weight: null, budget);
    private bool _maySweep = strategy.Allows<SweepWay>();
    private bool _mayWalk = strategy.Allows<WalkWay>();

    /// <summary>Set once the solutions are known to be too many to list.</summary>
    private bool _hasMany;

    private ClampedSystem? _clamped;
    private ShortUnknowns? _unknowns;
    private PointList? _points;

    public bool HasHope => _maySweep || _mayWalk;

    private ConstantRanges Ranges => _facts.RangesByPrograms;

    public SolutionGraph? BySweep()
    {
        if (_maySweep && Ranges.IsEmpty)
        {
            return new([], null);
        }

        if (!_maySweep || Clamped() is not { } clamped)
        {
            return null;
        }

        _unknowns ??= ShortUnknowns.Of(clamped.System, clamped.Ranges, SystemFacts.MostValues, 0, budget);
        _maySweep = _unknowns is { AreAll: true };
        return _maySweep && Sweep(clamped, _unknowns!.Order) is { } swept ? Accept(clamped, swept.Graph) : null;
    }

    /// <summary>For a fixed polytope with few points, however wide its ranges are.</summary>
    public SolutionGraph? ByWalk()
    {
        _mayWalk = _mayWalk && _facts.IsFixedPolytope;
        if (!_mayWalk || Ranges.IsEmpty || Clamped() is not { } clamped)
        {
            return null;
        }

        _points ??= PointList.Of(system, SystemFacts.LongestSide, budget);
        _mayWalk = _points is not null;
        if (_points is null || !_points.IsWithin(budget.Remaining))
        {
            return null;
        }

        var points = _points.All(MostListedValues / system.UnknownCount);
        _mayWalk = points is not null;
        return points is null ? null : Accept(clamped, GraphAssembly.OfPoints(points, budget));
    }

    /// <summary>
    /// Null unless all unknowns have constant ranges, and the arguments matter only within small windows.
    /// </summary>
    private ClampedSystem? Clamped()
    {
        var ranges = Ranges.OfUnknowns;
        var areFinite = ranges.Count > 0 && ranges.All(range => range.Size is not null);
        _clamped ??= areFinite ? ClampedSystem.Of(system, ranges) : null;
        return _clamped?.CellCount <= MostCells ? _clamped : GiveUp<ClampedSystem>();
    }

    private SolutionGraph? Accept(ClampedSystem clamped, PathGraph? graph) =>
        graph?.EdgeCount > MostEdges ? GiveUp<SolutionGraph>() : new(clamped.Axes, graph);

    private T? GiveUp<T>()
        where T : class
    {
        (_maySweep, _mayWalk) = (false, false);
        return null;
    }

    /// <summary>
    /// The order of a solution may keep far more constraints open than the best one. If that finds few solutions,
    /// sorting them is the quicker way.
    /// </summary>
    private SweptPaths? Sweep(ClampedSystem clamped, IReadOnlyList<int> bestOrder)
    {
        var (whole, ranges, _) = clamped;
        if (!_hasMany && !bestOrder.SequenceEqual(Enumerable.Range(0, bestOrder.Count)))
        {
            var swept = SweptEdges.PathsOf(whole.WithOrder(bestOrder), [.. bestOrder.Select(i => ranges[i])], budget);
            if (swept?.Graph is not { } graph)
            {
                return swept;
            }

            if (graph.Count(graph.Root) * bestOrder.Count <= MostListedValues)
            {
                return new(GraphAssembly.OfPoints(PointsOf(graph, bestOrder), budget));
            }

            (_hasMany, _mayWalk) = (true, false);
        }

        return SweptEdges.PathsOf(whole, ranges, budget);
    }

    /// <summary>The paths, with the value of each level moved to the place of its unknown.</summary>
    private List<long[]> PointsOf(PathGraph graph, IReadOnlyList<int> order)
    {
        budget.Keep(sizeof(long) * (long)graph.Count(graph.Root) * order.Count);
        var points = new List<long[]>();
        foreach (var path in graph.Paths(graph.Root, BigInteger.Zero))
        {
            var point = new long[path.Length];
            for (var level = 0; level < path.Length; level++)
            {
                point[order[level]] = path[level];
            }

            points.Add(point);
        }

        return points;
    }
}
