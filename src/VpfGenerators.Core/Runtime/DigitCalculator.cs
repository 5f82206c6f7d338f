namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Runtime.CompilerServices;
    using global::System.Threading;

    /// <summary>
    /// Counts the paths through a layered graph whose first values are the digits of a number between two bounds, or
    /// adds up a linear weight over them. The numbers up to a bound are those whose digits come no later than the
    /// bound's, so a call reads one edge for each digit. The inputs are the two bounds, and then a value for each
    /// layer that comes before the digits.
    /// </summary>
    /// <example>
    /// Up to 52 there are the paths by the edges 0 to 4 of the root, and by the edges 0 to 2 after its 5.
    /// </example>
    internal sealed class DigitCalculator : Calculator
    {
        private const int FirstAxis = 2, End = 1;

        private readonly bool _hasLeast, _hasMost, _hasWeight;
        private readonly int _axisCount;
        private readonly long[] _lows, _highs;
        private readonly BigInteger[] _places, _weights;

        /// <summary>The number whose digits are all at their lowest.</summary>
        private readonly BigInteger _leastNumber;

        /// <summary>Each node's edges rise, and end with one beyond all values.</summary>
        private readonly int[] _starts;

        private readonly Edge[] _edges;

        /// <summary>
        /// The paths by the earlier edges of an edge's node, and the sum of their weights from there on.
        /// </summary>
        private readonly BigInteger[] _countsBefore, _sumsBefore;

        /// <summary>Set where all counts and numbers fit words, and there is no weight.</summary>
        private readonly long[]? _wordPlaces;

        private readonly long _leastWord;

        /// <param name="data">
        /// For each bound, 1 if it counts and 0 if there is none. The lowest and the highest value of each layer up to
        /// the last digit. The digits' place values, of which each exceeds all that the later digits can add. The
        /// weight's coefficient for each layer and its constant, or nothing for a count. The number of edges of each
        /// node, from the end of all paths, which is node 1, to the root. Each edge's first and last value and target.
        /// </param>
        /// <param name="modulus">See <see cref="Calculator"/>.</param>
        /// <param name="resultBits">The same.</param>
        public DigitCalculator(BigInteger[][] data, long modulus, int resultBits)
            : base(modulus, resultBits)
        {
            _hasLeast = data[0][0].IsOne;
            _hasMost = data[0][1].IsOne;
            _lows = Array.ConvertAll(data[1], low => (long)low);
            _highs = Array.ConvertAll(data[2], high => (long)high);
            _places = data[3];
            _weights = data[4];
            _hasWeight = _weights.Length > 0;
            _axisCount = _lows.Length - _places.Length;
            BigInteger reach = BigInteger.Zero;
            for (int digit = 0; digit < _places.Length; digit++)
            {
                _leastNumber += _places[digit] * _lows[_axisCount + digit];
                reach += _places[digit] * (Math.Abs(_lows[_axisCount + digit]) + Math.Abs(_highs[_axisCount + digit]));
            }

            _starts = new int[data[5].Length + 2];
            _edges = new Edge[(data[6].Length / 3) + data[5].Length];
            _countsBefore = new BigInteger[_edges.Length];
            _sumsBefore = new BigInteger[_hasWeight ? _edges.Length : 0];
            bool fitWords = ReadGraph(data[5], data[6]) <= long.MaxValue && !_hasWeight && reach <= long.MaxValue;
            _wordPlaces = fitWords ? Array.ConvertAll(_places, place => (long)place) : null;
            _leastWord = fitWords ? (long)_leastNumber : 0;
        }

        public override long InWords(long[] inputs)
        {
            if (_wordPlaces is null)
            {
                return NoWord;
            }

            int node = _starts.Length - 2;
            for (int axis = 0; axis < _axisCount && node != 0; axis++)
            {
                node = Follow(node, Math.Min(Math.Max(inputs[FirstAxis + axis], _lows[axis]), _highs[axis]));
            }

            if (node == 0)
            {
                return 0;
            }

            long upToMost = _hasMost ? UpTo(node, inputs[1]) : _edges[LastEdgeOf(node)].Before;
            long tooLow = _hasLeast && inputs[0] > _leastWord ? UpTo(node, inputs[0] - 1) : 0;
            return Math.Max(upToMost - tooLow, 0);
        }

        protected override BigInteger Compute(BigInteger[] inputs, CancellationToken cancellation)
        {
            int node = _starts.Length - 2;
            for (int axis = 0; axis < _axisCount && node != 0; axis++)
            {
                var clamped = BigInteger.Min(BigInteger.Max(inputs[FirstAxis + axis], _lows[axis]), _highs[axis]);
                node = Follow(node, (long)clamped);
            }

            if (node == 0 || (_hasLeast && _hasMost && inputs[0] > inputs[1]))
            {
                return BigInteger.Zero;
            }

            BigInteger constant = _hasWeight ? _weights[_weights.Length - 1] : BigInteger.One;
            BigInteger upToMost = _hasMost ? UpTo(node, inputs[1], constant) : Before(LastEdgeOf(node), constant);
            return _hasLeast ? upToMost - UpTo(node, inputs[0] - 1, constant) : upToMost;
        }

        /// <summary>Gives the most paths from a node that comes after the layers of the inputs.</summary>
        private BigInteger ReadGraph(BigInteger[] edgeCounts, BigInteger[] edges)
        {
            // How many layers follow each node.
            int[] heights = new int[_starts.Length];
            var mostPaths = new BigInteger[_starts.Length];
            for (int node = End, edge = 0, at = 0; node <= edgeCounts.Length; node++)
            {
                BigInteger count = node == End ? BigInteger.One : BigInteger.Zero, sum = BigInteger.Zero;
                for (int left = (int)edgeCounts[node - End]; left >= 0; left--, edge++)
                {
                    long word = count <= long.MaxValue ? (long)count : 0;
                    _edges[edge] = left == 0
                        ? new Edge(long.MaxValue, long.MaxValue, 0, word)
                        : new Edge((long)edges[at++], (long)edges[at++], (int)edges[at++], word);
                    _countsBefore[edge] = count;
                    if (_hasWeight)
                    {
                        _sumsBefore[edge] = sum;
                    }

                    if (left > 0)
                    {
                        Edge added = _edges[edge];
                        heights[node] = heights[added.Target] + 1;
                        count += (added.Last - added.First + 1) * _countsBefore[LastEdgeOf(added.Target)];
                        sum += _hasWeight ? Along(edge, added.Last + 1, _weights.Length - 1 - heights[node], 0) : 0;
                    }
                }

                _starts[node + 1] = edge;
                mostPaths[heights[node]] = BigInteger.Max(mostPaths[heights[node]], count);
            }

            return mostPaths[heights[edgeCounts.Length] - _axisCount];
        }

        private int LastEdgeOf(int node) => _starts[node + 1] - 1;

        /// <summary>The first edge of a node that does not end below a value.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int EdgeAt(int node, long value)
        {
            // Each edge has a value, so this one is far enough. Where each has just one, it is the answer.
            int start = _starts[node];
            int edge = (int)Math.Min(start + Math.Max(value - _edges[start].First, 0), LastEdgeOf(node));
            while (edge > start && _edges[edge - 1].Last >= value)
            {
                edge--;
            }

            return edge;
        }

        /// <summary>The node that a value leads to, or 0.</summary>
        private int Follow(int node, long value)
        {
            Edge edge = _edges[EdgeAt(node, value)];
            return edge.First <= value ? edge.Target : 0;
        }

        [MethodImpl(Optimized)]
        private long UpTo(int node, long bound)
        {
            if (bound < _leastWord)
            {
                return 0;
            }

            long[] places = _wordPlaces!;
            ulong rest = unchecked((ulong)(bound - _leastWord));
            long count = 0;
            for (int digit = 0, layer = _axisCount; digit < places.Length; digit++, layer++)
            {
                ulong excess = Math.Min(rest / (ulong)places[digit], (ulong)(_highs[layer] - _lows[layer]));
                rest -= excess * (ulong)places[digit];
                long value = _lows[layer] + (long)excess;
                ref readonly Edge edge = ref _edges[EdgeAt(node, value)];
                count += edge.Before;
                if (edge.First > value)
                {
                    return count;
                }

                node = edge.Target;
                count += edge.First == value ? 0 : (value - edge.First) * _edges[LastEdgeOf(node)].Before;
            }

            return count + _edges[LastEdgeOf(node)].Before;
        }

        /// <summary>The same for any size, where each path has a weight from before the node.</summary>
        private BigInteger UpTo(int node, BigInteger bound, BigInteger weight)
        {
            BigInteger rest = bound - _leastNumber, sum = BigInteger.Zero;
            if (rest.Sign < 0)
            {
                return sum;
            }

            for (int digit = 0, layer = _axisCount; digit < _places.Length; digit++, layer++)
            {
                long excess = (long)BigInteger.Min(rest / _places[digit], _highs[layer] - _lows[layer]);
                rest -= excess * _places[digit];
                long value = _lows[layer] + excess;
                int edge = EdgeAt(node, value);
                sum += Before(edge, weight);
                if (_edges[edge].First > value)
                {
                    return sum;
                }

                sum += Along(edge, value, layer, weight);
                weight += _hasWeight ? _weights[layer] * value : 0;
                node = _edges[edge].Target;
            }

            return sum + Before(LastEdgeOf(node), weight);
        }

        /// <summary>
        /// The weights of the paths by the edges before one, if each has a weight from before their node.
        /// </summary>
        private BigInteger Before(int edge, BigInteger weight) =>
            (weight * _countsBefore[edge]) + (_hasWeight ? _sumsBefore[edge] : 0);

        /// <summary>The same for the values of an edge that lie below an end.</summary>
        private BigInteger Along(int edge, long end, int layer, BigInteger weight)
        {
            BigInteger first = _edges[edge].First, count = end - first;
            int all = LastEdgeOf(_edges[edge].Target);
            BigInteger own = _hasWeight ? _weights[layer] * (count * (first + end - 1) / 2) * _countsBefore[all] : 0;
            return own + (count * Before(all, weight));
        }

        private readonly struct Edge
        {
            public Edge(long first, long last, int target, long before)
            {
                First = first;
                Last = last;
                Target = target;
                Before = before;
            }

            public long First { get; }

            public long Last { get; }

            public int Target { get; }

            /// <summary>The paths by the earlier edges of its node, if they fit a word.</summary>
            public long Before { get; }
        }
    }
}
