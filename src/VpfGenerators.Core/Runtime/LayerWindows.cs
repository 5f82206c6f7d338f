namespace VpfGenerators.Runtime
{
    using global::System;

    /// <summary>
    /// Which values of the totals each layer must tell apart. It keeps those that a path can have, and from which it
    /// can still pass an exit. Totals never fall, so all values from a cap on may be one, if no guard parts them.
    /// </summary>
    /// <example>For at least 3 sixes in 10 rolls the cap is 3, and after 9 rolls the window is 2..3.</example>
    internal sealed class LayerWindows
    {
        public const long Endless = long.MaxValue;

        private readonly LayerEdge[] _edges;

        /// <summary>
        /// For each total: its longest step, and the least and the greatest value that passes an exit.
        /// </summary>
        private readonly long[] _longest, _least, _most;

        public LayerWindows(LayerEdge[] edges, LayerEdge[] exits, int totalCount, long length)
        {
            _edges = edges;
            Length = length;
            _longest = new long[totalCount];
            _least = Filled(Endless);
            _most = Filled(-1);
            Caps = Filled(0);
            foreach (LayerEdge edge in edges)
            {
                HasGuards |= edge.Guards.Length > 0;
                for (int total = 0; total < totalCount; total++)
                {
                    _longest[total] = Math.Max(_longest[total], edge.Steps[total]);
                }
            }

            foreach (LayerEdge exit in exits)
            {
                Include(exit);
            }

            foreach (LayerEdge edge in edges)
            {
                foreach (LayerGuard guard in edge.Guards)
                {
                    if (guard.Total != LayerCalculator.None)
                    {
                        Caps[guard.Total] = Endless;
                    }
                }
            }

            Lows = Filled(0);
            Highs = Filled(0);
        }

        public long Length { get; }

        /// <summary>Whether any edge has guards. Exits do not count.</summary>
        public bool HasGuards { get; }

        /// <summary>For each total the value that stands for all greater ones too, or <see cref="Endless"/>.</summary>
        public long[] Caps { get; }

        /// <summary>The values of the totals after the edge that <see cref="Reach"/> was last asked about.</summary>
        public long[] Lows { get; }

        public long[] Highs { get; }

        /// <summary>No layer has more cells for one state.</summary>
        public double MostCells
        {
            get
            {
                double cells = 1;
                for (int total = 0; total < Caps.Length; total++)
                {
                    cells *= ValueCount(total);
                }

                return cells;
            }
        }

        /// <summary>From no lower value in a layer, and from no higher one, can a total still pass an exit.</summary>
        public long LeastUseful(int total, long layer) => _least[total] - ((Length - layer) * _longest[total]);

        public long MostUseful(int total) => _most[total];

        public long[] Filled(long value)
        {
            long[] values = new long[_longest.Length];
            for (int total = 0; total < values.Length; total++)
            {
                values[total] = value;
            }

            return values;
        }

        /// <summary>
        /// Finds the useful values that an edge leads to from a window, before any cap. False if there is none.
        /// </summary>
        public bool Reach(LayerEdge edge, LayerWindow from, long layer)
        {
            long[] lows = Lows, highs = Highs, steps = edge.Steps;
            for (int total = 0; total < steps.Length; total++)
            {
                lows[total] = Math.Max(from.Lows[total] + steps[total], LeastUseful(total, layer));
                highs[total] = Math.Min(from.Highs[total] + steps[total], _most[total]);
                if (lows[total] > highs[total])
                {
                    return false;
                }
            }

            return edge.Narrow(layer, lows, highs);
        }

        /// <summary>Makes the window of a layer from that of the one before. False if it is empty.</summary>
        public bool Advance(LayerWindow from, LayerWindow next, long layer)
        {
            bool isReached = !HasGuards;
            for (int total = 0; total < Caps.Length; total++)
            {
                long low = Math.Max(from.Lows[total], LeastUseful(total, layer));
                long high = Math.Min(from.Highs[total] + _longest[total], _most[total]);
                if (low > high)
                {
                    return false;
                }

                next.Lows[total] = HasGuards ? Endless : Math.Min(low, Caps[total]);
                next.Highs[total] = HasGuards ? -1 : Math.Min(high, Caps[total]);
            }

            for (int i = 0; HasGuards && i < _edges.Length; i++)
            {
                if (Reach(_edges[i], from, layer))
                {
                    isReached = true;
                    for (int total = 0; total < Caps.Length; total++)
                    {
                        next.Lows[total] = Math.Min(next.Lows[total], Math.Min(Lows[total], Caps[total]));
                        next.Highs[total] = Math.Max(next.Highs[total], Math.Min(Highs[total], Caps[total]));
                    }
                }
            }

            return isReached;
        }

        /// <summary>
        /// The cell that an edge without guards leads to, or null if it is of no use. Here the cells number all
        /// <see cref="MostCells"/> values of the totals, the first total fastest.
        /// </summary>
        public int? CellAfter(long cell, LayerEdge edge)
        {
            long next = 0, place = 1;
            for (int total = 0; total < Caps.Length; place *= ValueCount(total++))
            {
                long value = Math.Min((cell / place % ValueCount(total)) + edge.Steps[total], Caps[total]);
                if (value >= ValueCount(total))
                {
                    return null;
                }

                next += place * value;
            }

            return (int)next;
        }

        /// <summary>Whether the totals of such a cell pass an exit.</summary>
        public bool Passes(long cell, LayerEdge exit)
        {
            for (int total = 0; total < Caps.Length; cell /= ValueCount(total++))
            {
                Lows[total] = Highs[total] = cell % ValueCount(total);
            }

            return exit.Narrow(Length, Lows, Highs);
        }

        /// <summary>How many values of a total, from 0 up, any layer tells apart.</summary>
        private long ValueCount(int total) =>
            1 + Math.Max(Math.Min(Math.Min(Length * _longest[total], _most[total]), Caps[total]), 0);

        private void Include(LayerEdge exit)
        {
            long[] lows = Filled(0), highs = Filled(Endless);
            if (!exit.Narrow(Length, lows, highs))
            {
                return;
            }

            for (int total = 0; total < lows.Length; total++)
            {
                _least[total] = Math.Min(_least[total], lows[total]);
                _most[total] = Math.Max(_most[total], highs[total]);
                Caps[total] = Math.Max(Caps[total], highs[total] == Endless ? lows[total] : highs[total] + 1);
            }
        }
    }

    /// <summary>A range for each total. The cells of a state run through them, the last total fastest.</summary>
    internal sealed class LayerWindow
    {
        /// <summary>The window in which all totals are 0.</summary>
        public LayerWindow(int totalCount)
        {
            Lows = new long[totalCount];
            Highs = new long[totalCount];
        }

        public long[] Lows { get; }

        public long[] Highs { get; }

        public double Size
        {
            get
            {
                double size = 1;
                for (int total = 0; total < Lows.Length; total++)
                {
                    size *= Highs[total] - Lows[total] + 1;
                }

                return size;
            }
        }

        /// <summary>The place of a cell, given that of the totals before this one.</summary>
        public int Place(int outer, int total, long value) =>
            (outer * (int)(Highs[total] - Lows[total] + 1)) + (int)(value - Lows[total]);
    }
}
