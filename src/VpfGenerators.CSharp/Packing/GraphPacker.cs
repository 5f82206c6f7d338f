using System.Text;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Packing;

/// <summary>
/// Writes the text that <see cref="PackedGraph"/> reads: the numbers of nodes and edges, and then each node's list of
/// edges. Values and targets are written as differences, which are short. The counts follow from the edges.
/// </summary>
internal static class GraphPacker
{
    public static string Pack(PathGraph graph)
    {
        var text = new StringBuilder();
        PackedIntegers.Append(text, graph.NodeCount);
        PackedIntegers.Append(text, graph.EdgeCount);
        var target = 0;
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var edges = graph.EdgesOf(node);
            PackedIntegers.Append(text, edges.Count);
            var last = 0L;
            foreach (var edge in edges)
            {
                PackedIntegers.Append(text, edge.First - last);
                PackedIntegers.Append(text, edge.Last - edge.First);
                PackedIntegers.Append(text, edge.Target - target);
                (last, target) = (edge.Last, edge.Target);
            }
        }

        return text.ToString();
    }
}
