namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// Adds up the weights of the paths of n edges through an automaton, one layer at a time. A layer has a cell for
    /// each state and each value of a few totals, to which the edges add. An edge may have guards on the totals, and a
    /// path ends with an exit from its last state, which may have some too. The first input is n, and a
    /// negative one gives 0.
    /// </summary>
    /// <example>
    /// A walk by ±1 that stays above 0 has one state, and counts its rises U. Its two edges add 0 and 1, and both have
    /// the guard 2U − p ≥ 0, where p is the number of edges so far.
    /// </example>
    internal sealed class LayerCalculator : Calculator
    {
        /// <summary>The target of an exit, and the input of a weight that is a constant.</summary>
        public const int None = -1;

        /// <summary>How many numbers an edge has before what it adds to the totals, and how many a guard has.</summary>
        private const int EdgeHead = 5, GuardLength = 4;

        /// <summary>No call goes through so many layers, or has so many values of a total in its matrix.</summary>
        private const long LongLength = 1L << 40;

        private readonly int _stateCount, _totalCount;
        private readonly BigInteger[] _edges, _guards;

        /// <param name="data">
        /// The numbers of states and of totals. Then for each edge its source, its target, its weight as a factor and
        /// an input, the number of its guards, and a natural number for each total. Then for each guard a total or
        /// <see cref="None"/>, and a, b and an input, which stand for a · total + b · p + input ≥ 0 after the edge.
        /// Paths start in state 0.
        /// </param>
        /// <param name="modulus">See <see cref="Calculator"/>.</param>
        /// <param name="resultBits">The same.</param>
        public LayerCalculator(BigInteger[][] data, long modulus, int resultBits)
            : base(modulus, resultBits)
        {
            _stateCount = (int)data[0][0];
            _totalCount = (int)data[0][1];
            _edges = data[1];
            _guards = data[2];
        }

        protected override BigInteger Compute(BigInteger[] inputs, CancellationToken cancellation)
        {
            List<LayerEdge> all = EdgesAt(inputs);
            LayerEdge[] edges = all.FindAll(edge => edge.Target != None).ToArray();
            LayerEdge[] exits = all.FindAll(edge => edge.Target == None).ToArray();
            if (exits.Length == 0 || inputs[0].Sign < 0)
            {
                return BigInteger.Zero;
            }

            // A value can be cut short only where nothing is subtracted from it.
            int mostBits = all.TrueForAll(edge => edge.Weight.Sign > 0) ? ResultBits : 0;
            var windows = new LayerWindows(edges, exits, _totalCount, (long)BigInteger.Min(inputs[0], LongLength));
            double stepsOfLayers = (double)inputs[0] * (edges.Length + 1) * LayerWalk.StepsPerEdge;
            double order = _stateCount * windows.MostCells;
            double stepsOfSquaring = Math.Pow(order + 2, 3) * (Log2(inputs[0]) + 1) * (Ring is null ? 100 : 1);
            if (!windows.HasGuards && stepsOfSquaring < stepsOfLayers)
            {
                var power = new MatrixPower(_stateCount, edges, exits, windows, cancellation);
                return power.Paths(inputs[0], Ring, mostBits);
            }

            Admit(stepsOfLayers);
            var cells = new LayerCells(edges, windows, _stateCount, Ring, mostBits);
            return new LayerWalk(edges, exits, windows, cells, _stateCount).Run(cancellation);
        }

        /// <summary>The edges and exits whose weights are not 0.</summary>
        private List<LayerEdge> EdgesAt(BigInteger[] inputs)
        {
            var edges = new List<LayerEdge>();
            for (int at = 0, guardAt = 0; at < _edges.Length; at += EdgeHead + _totalCount)
            {
                int input = (int)_edges[at + 3];
                BigInteger weight = input == None ? _edges[at + 2] : _edges[at + 2] * inputs[input];
                var guards = new LayerGuard[(int)_edges[at + 4]];
                for (int i = 0; i < guards.Length; i++, guardAt += GuardLength)
                {
                    BigInteger perLayer = _guards[guardAt + 2], constant = inputs[(int)_guards[guardAt + 3]];
                    if (_edges[at + 1] == None)
                    {
                        // An exit is taken at one length, which need not fit a word.
                        (perLayer, constant) = (0, constant + (perLayer * inputs[0]));
                    }

                    guards[i] = new LayerGuard(
                        (int)_guards[guardAt], (long)_guards[guardAt + 1], (long)perLayer, constant);
                }

                long[] steps = new long[_totalCount];
                for (int total = 0; total < steps.Length; total++)
                {
                    steps[total] = (long)_edges[at + EdgeHead + total];
                }

                if (!weight.IsZero)
                {
                    edges.Add(new LayerEdge((int)_edges[at], (int)_edges[at + 1], weight, steps, guards));
                }
            }

            return edges;
        }
    }
}
