using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// The graph of a <see cref="Sweep"/>. Each state is a node, and the values of the next unknown are edges to the
/// states that they leave. The paths through all layers are the solutions, in the lexicographic order of the sweep.
/// </summary>
/// <example>
/// For a + b + c = 1 with each in 0..1, the states after a are b + c = 1 and b + c = 0. Three edges lead from these to
/// the states c = 1 and c = 0, and there are three paths.
/// </example>
internal sealed class SweptEdges(WorkBudget budget)
{
    private const int BytesPerEdge = 24;

    private readonly List<Layer> _layers = [];

    /// <summary>Null as soon as the sweep looks like taking more work than is left.</summary>
    /// <param name="system">Without arguments, and with at least one unknown. They go in their own order.</param>
    /// <param name="ranges">The values of each unknown. None is empty or endless.</param>
    /// <param name="budget">Pays for the states and the edges.</param>
    public static SweptPaths? PathsOf(ConstraintSystem system, IReadOnlyList<Extent> ranges, WorkBudget budget)
    {
        var edges = new SweptEdges(budget);
        var unknowns = new ShortUnknowns([.. ranges], [.. Enumerable.Range(0, ranges.Count)], Steps: 0);
        var states = new Sweep(system, unknowns, budget, edges: edges).Run();
        return states is null ? null : new(states.Count == 0 ? null : edges.Assemble());
    }

    public void BeginLayer() => _layers.Add(new([], []));

    /// <summary>Adds an edge from the present state to the one with some number in the next layer.</summary>
    public void Add(Branch values, int target)
    {
        budget.Keep(BytesPerEdge);
        _layers[^1].Edges.Add(new(values.First, values.Last, target));
    }

    public void EndState() => _layers[^1].Ends.Add(_layers[^1].Edges.Count);

    private PathGraph? Assemble()
    {
        var assembly = new GraphAssembly(budget);
        int[] below = [PathGraph.End];
        for (var level = _layers.Count - 1; level >= 0; level--)
        {
            var (edges, ends) = _layers[level];
            var nodes = new int[ends.Count];
            for (var (state, edge) = (0, 0); state < nodes.Length; state++)
            {
                for (; edge < ends[state]; edge++)
                {
                    assembly.Add(edges[edge].First, edges[edge].Last, below[edges[edge].Target]);
                }

                nodes[state] = assembly.CloseNode();
            }

            below = nodes;
        }

        return assembly.Finish();
    }

    /// <summary>The edges of a level to the states of the next, and where those of each of its states end.</summary>
    private sealed record Layer(List<PathGraph.Edge> Edges, List<int> Ends);
}

/// <summary>The solutions that a sweep found as a graph, or null if there is none.</summary>
internal sealed record SweptPaths(PathGraph? Graph);
