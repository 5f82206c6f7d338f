using VpfGenerators.Runtime;
using static VpfGenerators.Runtime.PathGraph;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Puts a <see cref="PathGraph"/> together from its end to its root. Edges that lead nowhere are dropped, neighbours
/// with one target are joined, and nodes with equal edges are one. So the graph is the smallest that has its paths.
/// </summary>
/// <example>The edges 0 → A, 1 → A and 2 → nowhere become the one edge 0..1 → A.</example>
internal sealed class GraphAssembly(WorkBudget budget)
{
    private const int NodePrice = 150, EdgePrice = 20;
    private const int BytesPerNode = 64, BytesPerEdge = 64;

    private readonly Dictionary<Edge[], int> _nodes = new(ArrayComparer<Edge>.Instance);

    /// <summary>The first two nodes, <see cref="Nowhere"/> and <see cref="End"/>, have no edges.</summary>
    private readonly List<int> _starts = [0, 0, 0];

    private readonly List<Edge> _edges = [];
    private readonly List<Edge> _pending = [];

    /// <summary>The graph whose paths are some distinct points of one length, which is not 0.</summary>
    public static PathGraph? OfPoints(List<long[]> points, WorkBudget budget)
    {
        budget.Spend((long)NodePrice * points.Count * Integers.BitLength(points.Count));
        points.Sort(CompareLexicographically);

        // From the last level to the first, each run of points with one prefix becomes a node.
        var assembly = new GraphAssembly(budget);
        int[] shared = [.. points.Select((point, i) => i == 0 ? 0 : SharedLength(points[i - 1], point))];
        int[] targets = [.. points.Select(_ => End)];
        for (var level = points.Count == 0 ? -1 : points[0].Length - 1; level >= 0; level--)
        {
            budget.Spend((long)EdgePrice * points.Count);
            var runStart = 0;
            for (var i = 0; i < points.Count; i++)
            {
                if (shared[i] <= level)
                {
                    assembly.Add(points[i][level], points[i][level], targets[i]);
                }

                if (i + 1 == points.Count || shared[i + 1] < level)
                {
                    targets[runStart] = assembly.CloseNode();
                    runStart = i + 1;
                }
            }
        }

        return assembly.Finish();
    }

    /// <summary>Adds an edge to the node in the making. Its values are above those of the edges before it.</summary>
    public void Add(long first, long last, int target)
    {
        if (target == Nowhere)
        {
            return;
        }

        if (_pending.Count > 0 && _pending[^1].Target == target && _pending[^1].Last + 1 == first)
        {
            _pending[^1] = new(_pending[^1].First, last, target);
            return;
        }

        _pending.Add(new(first, last, target));
    }

    /// <summary>Gives the node that has the edges since the last call.</summary>
    public int CloseNode()
    {
        if (_pending.Count == 0)
        {
            return Nowhere;
        }

        budget.Spend(NodePrice + ((long)EdgePrice * _pending.Count));
        Edge[] edges = [.. _pending];
        _pending.Clear();
        if (!_nodes.TryGetValue(edges, out var node))
        {
            budget.Keep(BytesPerNode + ((long)BytesPerEdge * edges.Length));
            _nodes[edges] = node = _starts.Count - 1;
            _edges.AddRange(edges);
            _starts.Add(_edges.Count);
        }

        return node;
    }

    /// <summary>The root must have been closed last. Null if there is no path.</summary>
    public PathGraph? Finish() => _edges.Count == 0 ? null : new([.. _starts], [.. _edges]);

    private static int SharedLength(long[] a, long[] b)
    {
        var length = 0;
        while (length < a.Length && a[length] == b[length])
        {
            length++;
        }

        return length;
    }

    private static int CompareLexicographically(long[] a, long[] b)
    {
        var shared = SharedLength(a, b);
        return shared == a.Length ? 0 : a[shared].CompareTo(b[shared]);
    }
}
