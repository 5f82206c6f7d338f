namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;

    /// <summary>
    /// A layered graph whose paths are solutions. An edge stands for a range of values of one unknown, and the edges of
    /// a node rise. Each knows how many paths leave its node by the edges before it, so a step from an index to a
    /// value, or back, is a search among one node's edges. Immutable.
    /// </summary>
    /// <example>
    /// For x + y ≥ 2 with x and y in 0..2, the root has edges for x = 0, 1 and 2, to nodes with 1, 2 and 3 paths. Index
    /// 4 passes the 3 paths of the first two edges, so x = 2. Index 1 is left, and on the edge 0..2 that is y = 1.
    /// </example>
    internal sealed class PathGraph
    {
        /// <summary>The node without a path, where a value leads that no solution has.</summary>
        public const int Nowhere = 0;

        /// <summary>The node where all paths end.</summary>
        public const int End = 1;

        private const long BeyondWords = -1;

        /// <summary>The edges of a node run from its start to that of the next node.</summary>
        private readonly int[] _starts;

        private readonly Edge[] _edges;

        /// <summary>The number of paths from each node, or <see cref="BeyondWords"/>.</summary>
        private readonly long[] _counts;

        /// <summary>
        /// For each edge, the paths by the earlier edges of its node, if the node's count fits a word.
        /// </summary>
        private readonly long[] _before;

        /// <summary>The same two for the other nodes. They are empty if there is none.</summary>
        private BigInteger[] _largeCounts = Array.Empty<BigInteger>(), _largeBefore = Array.Empty<BigInteger>();

        /// <param name="starts">
        /// Each node's first edge, and then the number of edges. The last node is the root.
        /// </param>
        /// <param name="edges">Each leads to an earlier node that has a path. No value is above 2^61 in size.</param>
        public PathGraph(int[] starts, Edge[] edges)
        {
            _starts = starts;
            _edges = edges;
            _counts = new long[NodeCount];
            _before = new long[edges.Length];
            _counts[End] = 1;
            for (int node = End + 1; node < NodeCount; node++)
            {
                if (!TryCountInWords(node))
                {
                    CountLarge(node);
                }
            }
        }

        public int NodeCount => _starts.Length - 1;

        public int EdgeCount => _edges.Length;

        public int Root => NodeCount - 1;

        public IReadOnlyList<Edge> EdgesOf(int node) =>
            new ArraySegment<Edge>(_edges, _starts[node], _starts[node + 1] - _starts[node]);

        /// <summary>The number of paths from a node.</summary>
        public BigInteger Count(int node) => _counts[node] == BeyondWords ? _largeCounts[node] : _counts[node];

        /// <summary>The node that a value leads to.</summary>
        public int Follow(int node, long value)
        {
            int edge = EdgeOf(node, value);
            return edge < 0 ? Nowhere : _edges[edge].Target;
        }

        /// <summary>
        /// Gives the first value of the path with an index, and moves on to the next node and the index from there. The
        /// index must be below the node's count, and that must fit a word.
        /// </summary>
        public long Take(ref int node, ref long index)
        {
            int edge = _starts[node];
            for (int length = _starts[node + 1] - edge; length > 1; length -= length >> 1)
            {
                // All bits are set where the upper half starts at or below the index. A branch would be mispredicted.
                int half = length >> 1;
                int isInUpperHalf = (int)((_before[edge + half] - index - 1) >> 63);
                edge += half & isInUpperHalf;
            }

            ref readonly Edge taken = ref _edges[edge];
            node = taken.Target;
            index -= _before[edge];
            if (taken.First == taken.Last)
            {
                return taken.First;
            }

            long steps = index / _counts[node];
            index -= steps * _counts[node];
            return taken.First + steps;
        }

        /// <summary>The same for a node with any count.</summary>
        public long Take(ref int node, ref BigInteger index)
        {
            if (_counts[node] != BeyondWords)
            {
                long small = (long)index;
                long value = Take(ref node, ref small);
                index = small;
                return value;
            }

            int start = _starts[node];
            int found = Array.BinarySearch(_largeBefore, start, _starts[node + 1] - start, index);
            int edge = found >= 0 ? found : ~found - 1;
            node = _edges[edge].Target;
            BigInteger steps = BigInteger.DivRem(index - _largeBefore[edge], Count(node), out index);
            return _edges[edge].First + (long)steps;
        }

        /// <summary>
        /// Moves on by a value, and adds the paths that start with a smaller one to the index. The node's count must
        /// fit a word.
        /// </summary>
        public void Pass(ref int node, ref long index, long value)
        {
            int edge = EdgeOf(node, value);
            if (edge < 0)
            {
                node = Nowhere;
                return;
            }

            node = _edges[edge].Target;
            index += _before[edge] + ((value - _edges[edge].First) * _counts[node]);
        }

        /// <summary>The same for a node with any count.</summary>
        public void Pass(ref int node, ref BigInteger index, long value)
        {
            int edge = EdgeOf(node, value);
            if (edge < 0)
            {
                node = Nowhere;
                return;
            }

            index += _counts[node] == BeyondWords ? _largeBefore[edge] : _before[edge];
            node = _edges[edge].Target;
            index += (value - _edges[edge].First) * Count(node);
        }

        /// <summary>The paths from a node, from an index below its count on. All are given in one array.</summary>
        public IEnumerable<long[]> Paths(int node, BigInteger index)
        {
            int length = LengthFrom(node);
            long[] values = new long[length];
            int[] nodes = new int[length], edges = new int[length];
            for (int level = 0; level < length; level++)
            {
                nodes[level] = node;
                values[level] = Take(ref node, ref index);
                edges[level] = EdgeOf(nodes[level], values[level]);
            }

            do
            {
                yield return values;
            }
            while (MoveNext(nodes, edges, values));
        }

        /// <summary>Raises the last value that can rise, and gives each later one its least.</summary>
        private bool MoveNext(int[] nodes, int[] edges, long[] values)
        {
            int level = values.Length - 1;
            while (level >= 0 && values[level] == _edges[_starts[nodes[level] + 1] - 1].Last)
            {
                level--;
            }

            if (level < 0)
            {
                return false;
            }

            bool leavesEdge = values[level] == _edges[edges[level]].Last;
            values[level] = leavesEdge ? _edges[++edges[level]].First : values[level] + 1;
            for (level++; level < values.Length; level++)
            {
                nodes[level] = _edges[edges[level - 1]].Target;
                edges[level] = _starts[nodes[level]];
                values[level] = _edges[edges[level]].First;
            }

            return true;
        }

        private int LengthFrom(int node)
        {
            int length = 0;
            for (; node != End; node = _edges[_starts[node]].Target)
            {
                length++;
            }

            return length;
        }

        /// <summary>The edge of a node that holds a value, or −1.</summary>
        private int EdgeOf(int node, long value)
        {
            int low = _starts[node], high = _starts[node + 1] - 1;
            if (low > high || value < _edges[low].First || value > _edges[high].Last)
            {
                return -1;
            }

            // Each edge has a value, so this one is far enough. Where each has just one, it is the answer.
            high = (int)Math.Min(high, low + (value - _edges[low].First));
            if (_edges[high].First <= value)
            {
                low = high;
            }

            while (low < high)
            {
                int middle = (low + high + 1) >> 1;
                if (_edges[middle].First <= value)
                {
                    low = middle;
                }
                else
                {
                    high = middle - 1;
                }
            }

            return value <= _edges[low].Last ? low : -1;
        }

        private bool TryCountInWords(int node)
        {
            long count = 0;
            for (int i = _starts[node]; i < _starts[node + 1]; i++)
            {
                long each = _counts[_edges[i].Target];
                if (each == BeyondWords || _edges[i].Length > (long.MaxValue - count) / each)
                {
                    return false;
                }

                _before[i] = count;
                count += _edges[i].Length * each;
            }

            _counts[node] = count;
            return true;
        }

        private void CountLarge(int node)
        {
            if (_largeCounts.Length == 0)
            {
                _largeCounts = new BigInteger[NodeCount];
                _largeBefore = new BigInteger[EdgeCount];
            }

            _counts[node] = BeyondWords;
            for (int i = _starts[node]; i < _starts[node + 1]; i++)
            {
                _largeBefore[i] = _largeCounts[node];
                _largeCounts[node] += _edges[i].Length * Count(_edges[i].Target);
            }
        }

        /// <summary>The values from first to last, and the node that each of them leads to.</summary>
        internal readonly struct Edge : IEquatable<Edge>
        {
            public Edge(long first, long last, int target)
            {
                First = first;
                Last = last;
                Target = target;
            }

            public long First { get; }

            public long Last { get; }

            public int Target { get; }

            public long Length => Last - First + 1;

            public bool Equals(Edge other) => First == other.First && Last == other.Last && Target == other.Target;

            public override bool Equals(object? obj) => obj is Edge other && Equals(other);

            public override int GetHashCode() => unchecked((((Target * 8191) + (int)First) * 127) + (int)Last);
        }
    }
}
