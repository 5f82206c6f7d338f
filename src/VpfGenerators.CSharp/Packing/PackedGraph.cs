using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Packing
{
    /// <summary>Unpacks a graph of solutions.</summary>
    internal static class PackedGraph
    {
        public static PathGraph Read(string packed)
        {
            var data = new PackedIntegers(packed);
            int[] starts = new int[data.ReadInt() + 1];
            var edges = new PathGraph.Edge[data.ReadInt()];
            int target = 0;
            for (int node = 0; node + 1 < starts.Length; node++)
            {
                starts[node + 1] = starts[node] + data.ReadInt();
                long last = 0;
                for (int i = starts[node]; i < starts[node + 1]; i++)
                {
                    long first = last + data.ReadLong();
                    last = first + data.ReadLong();
                    target += data.ReadInt();
                    edges[i] = new PathGraph.Edge(first, last, target);
                }
            }

            return new PathGraph(starts, edges);
        }
    }
}
