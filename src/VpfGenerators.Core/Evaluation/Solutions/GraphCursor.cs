using VpfGenerators.Runtime;

namespace VpfGenerators.Evaluation.Solutions;

/// <summary>The walk through a <see cref="Plans.GraphPlan"/>.</summary>
/// <param name="graph">The graph.</param>
/// <param name="start">The node that the arguments lead to.</param>
internal sealed class GraphCursor(PathGraph graph, int start) : Cursor
{
    private IEnumerator<long[]>? _paths;

    public override long[] Solution() => [.. _paths!.Current];

    public override void MoveTo(BigInteger index)
    {
        _paths = graph.Paths(start, index).GetEnumerator();
        _paths.MoveNext();
    }

    public override bool MoveNext() => _paths!.MoveNext();

    public override BigInteger IndexOf(long[] solution)
    {
        var (node, index) = (start, BigInteger.Zero);
        foreach (var value in solution)
        {
            graph.Pass(ref node, ref index, value);
        }

        return index;
    }
}
