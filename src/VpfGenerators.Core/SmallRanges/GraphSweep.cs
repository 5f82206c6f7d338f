using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// A <see cref="Sweep"/> that remembers its way. Each rest is a node, and the values of the next unknown are edges to
/// the rests that they leave. The paths through all layers are the solutions, in the lexicographic order of the sweep.
/// </summary>
/// <example>
/// For a + b + c = 1 with each in 0..1, the rests after a are b + c = 1 and b + c = 0. Three edges lead from these to
/// the rests c = 1 and c = 0, and there are three paths.
/// </example>
internal sealed class GraphSweep
{
    private const int MergePrice = 100;
    private const int BytesPerRest = 80, BytesPerPart = 8, BytesPerEdge = 24;

    /// <summary>
    /// The pace of a level is judged after this many rests, and taken to last for at most so many levels.
    /// </summary>
    private const int RestsBetweenForecasts = 64, ForecastLevels = 3;

    private readonly ConstraintSystem _system;
    private readonly IReadOnlyList<Extent> _ranges;
    private readonly WorkBudget _budget;
    private readonly NodeTable _nodes;
    private readonly List<Layer> _layers = [];

    /// <summary>The rests of the next layer.</summary>
    private List<Condition[]> _rests = [[]];

    /// <summary>How many rests fit the memory that is already paid for.</summary>
    private int _paidRests;

    /// <param name="system">
    /// Without arguments, and with at least one unknown. They are swept in their own order.
    /// </param>
    /// <param name="ranges">The values of each unknown. None is empty or endless.</param>
    /// <param name="budget">Pays for the rests and the edges.</param>
    public GraphSweep(ConstraintSystem system, IReadOnlyList<Extent> ranges, WorkBudget budget) =>
        (_system, _ranges, _budget, _nodes) = (system, ranges, budget, new(budget));

    /// <summary>Null as soon as it looks like taking more work than is given.</summary>
    public SweptPaths? Run(long mostWork)
    {
        var end = _budget.Spent + mostWork;
        _budget.Enter(
            () => $"ordering the values of {Plural.Of(_ranges.Count, "unknown")} reached " +
                $"{Plural.Of(_rests.Count, "case")} after {_layers.Count.Grouped()} of them",
            "Use fewer unknowns or shorter ranges");

        Value ValueOf(Variable unknown) => _nodes.Variable(unknown, unknown.Index, _ranges[unknown.Index]);
        var whole = new NodeBuilder(_nodes, _system, ValueOf, []).Build();
        if (whole == _nodes.Conditions.False)
        {
            return new(null);
        }

        var parts = new List<Condition>();
        ConditionTable.AddParts(parts, whole, needsAll: true);
        var entering = parts.ToLookup(part => part.Level);
        for (var level = 0; level < _ranges.Count; level++)
        {
            if (!TryAdvance(level, _nodes.Conditions.Join(needsAll: true, entering[level]), end))
            {
                return null;
            }
        }

        Invariant.Assert(_rests is [] or [[]], "A condition was left when all unknowns had values.");
        return new(Assemble());
    }

    private bool TryAdvance(int level, Condition entering, long end)
    {
        var branching = new Branching(_nodes, Variable.Unknown(level), level, _ranges[level], _budget);
        var next = new Dictionary<Condition[], int>(ArrayComparer<Condition>.Instance);
        var (nextRests, layer, branches) = (new List<Condition[]>(), new Layer([], []), new List<Branch>());
        var start = _budget.Spent;
        foreach (var rest in _rests)
        {
            branches.Clear();
            branching.Add(branches, rest, entering);
            _budget.Spend((long)MergePrice * branches.Count);
            _budget.Keep((long)BytesPerEdge * branches.Count);
            foreach (var branch in branches)
            {
                layer.Edges.Add(new(branch.First, branch.Last, NumberOf(branch.Rest, next, nextRests)));
            }

            layer.Ends.Add(layer.Edges.Count);
            if (start + Forecast(_budget.Spent - start, layer.Ends.Count, level) > end)
            {
                return false;
            }
        }

        _layers.Add(layer);
        _rests = nextRests;
        return true;
    }

    private int NumberOf(Condition[] rest, Dictionary<Condition[], int> numbers, List<Condition[]> rests)
    {
        if (numbers.TryGetValue(rest, out var number))
        {
            return number;
        }

        numbers.Add(rest, rests.Count);
        rests.Add(rest);
        if (rests.Count > _paidRests)
        {
            // The rests of two layers are alive at a time.
            _paidRests++;
            _budget.Keep(2 * (BytesPerRest + ((long)BytesPerPart * rest.Length)));
        }

        return rests.Count - 1;
    }

    /// <summary>
    /// The first rests pay for nodes that the later ones find ready, so a forecast waits for a fair share.
    /// </summary>
    private BigInteger Forecast(long spent, int done, int level)
    {
        var isDue = done % RestsBetweenForecasts == 0 && done >= _rests.Count / RestsBetweenForecasts;
        var levels = Math.Min(_ranges.Count - level, ForecastLevels);
        return isDue ? (BigInteger)spent * _rests.Count / done * levels : 0;
    }

    private PathGraph? Assemble()
    {
        var assembly = new GraphAssembly(_budget);
        int[] below = [PathGraph.End];
        for (var level = _layers.Count - 1; level >= 0; level--)
        {
            var (edges, ends) = _layers[level];
            var nodes = new int[ends.Count];
            for (var (rest, edge) = (0, 0); rest < nodes.Length; rest++)
            {
                for (; edge < ends[rest]; edge++)
                {
                    assembly.Add(edges[edge].First, edges[edge].Last, below[edges[edge].Target]);
                }

                nodes[rest] = assembly.CloseNode();
            }

            below = nodes;
        }

        return assembly.Finish();
    }

    /// <summary>The edges of a level to the rests of the next, and where those of each of its own rests end.</summary>
    private sealed record Layer(List<PathGraph.Edge> Edges, List<int> Ends);
}

/// <summary>What a <see cref="GraphSweep"/> found: a graph, or null if there is no solution.</summary>
internal sealed record SweptPaths(PathGraph? Graph);
