namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Runtime.CompilerServices;
    using global::System.Threading;

    /// <summary>One call of a <see cref="LayerCalculator"/>, which moves the cells along the edges.</summary>
    internal sealed class LayerWalk
    {
        /// <summary>What an edge takes in a layer, beside a step for each of its cells.</summary>
        public const int StepsPerEdge = 20;

        /// <summary>From this many words in a cell on, its growth so far is taken to go on.</summary>
        private const int WordsToForecast = 16;

        private readonly LayerEdge[] _edges, _exits;
        private readonly LayerWindows _windows;
        private readonly LayerCells _cells;
        private readonly int _stateCount, _totalCount;

        /// <summary>For one total, the values that each edge leads to in the next layer.</summary>
        private readonly (long Low, long High)[] _reached;

        private LayerWindow _window, _next;

        /// <summary>The value beyond which each total is not told apart in the next layer.</summary>
        private long[] _caps;

        public LayerWalk(LayerEdge[] edges, LayerEdge[] exits, LayerWindows windows, LayerCells cells, int stateCount)
        {
            _edges = edges;
            _exits = exits;
            _windows = windows;
            _cells = cells;
            _stateCount = stateCount;
            _totalCount = windows.Caps.Length;
            _reached = new (long, long)[edges.Length];
            _caps = windows.Caps;
            _window = new LayerWindow(_totalCount);
            _next = new LayerWindow(_totalCount);
        }

        public BigInteger Run(CancellationToken cancellation)
        {
            long length = _windows.Length;
            Estimate(out double steps, out double words);
            Calculator.Admit(steps, words: words);
            for (long layer = 1, width = 1; layer <= length; layer++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!(_totalCount == 1 ? FillLine(layer) : Fill(layer)))
                {
                    return BigInteger.Zero;
                }

                _cells.EndLayer();
                LayerWindow done = _window;
                _window = _next;
                _next = done;
                if (_cells.Width > width)
                {
                    width = _cells.Width;
                    double finalWidth = width < WordsToForecast ? width : (double)width * length / layer;
                    Calculator.Admit(steps * Math.Max(finalWidth / 2, width), words: words * finalWidth);
                }
            }

            return Leave();
        }

        /// <summary>Makes the next window and its cells. False if it is empty.</summary>
        [MethodImpl(Calculator.Optimized)]
        private bool Fill(long layer)
        {
            if (!_windows.Advance(_window, _next, layer))
            {
                return false;
            }

            _cells.BeginLayer(_stateCount * (int)_next.Size);
            for (int i = 0; i < _edges.Length; i++)
            {
                if (_windows.Reach(_edges[i], _window, layer))
                {
                    Move(i, _edges[i].Steps, 0, _edges[i].Source, _edges[i].Target);
                }
            }

            return true;
        }

        /// <summary>The same for one total, where narrow layers would otherwise spend most time on windows.</summary>
        [MethodImpl(Calculator.Optimized)]
        private bool FillLine(long layer)
        {
            LayerEdge[] edges = _edges;
            (long Low, long High)[] reached = _reached;
            long first = _window.Lows[0], last = _window.Highs[0], cap = _caps[0];
            long least = _windows.LeastUseful(0, layer), most = _windows.MostUseful(0);
            long nextFirst = LayerWindows.Endless, nextLast = -1;
            for (int i = 0; i < edges.Length; i++)
            {
                long step = edges[i].Steps[0];
                long low = Math.Max(first + step, least), high = Math.Min(last + step, most);
                foreach (LayerGuard guard in edges[i].Guards)
                {
                    high = guard.Narrow(layer, ref low, ref high) ? high : -1;
                }

                reached[i] = (low, high);
                if (low <= high)
                {
                    nextFirst = Math.Min(nextFirst, low);
                    nextLast = Math.Max(nextLast, high);
                }
            }

            if (nextLast < 0)
            {
                return false;
            }

            _next.Lows[0] = nextFirst = Math.Min(nextFirst, cap);
            _next.Highs[0] = nextLast = Math.Min(nextLast, cap);
            long size = last - first + 1, nextSize = nextLast - nextFirst + 1;
            _cells.BeginLayer(_stateCount * (int)nextSize);
            for (int i = 0; i < edges.Length; i++)
            {
                (long low, long high) = reached[i];
                if (low <= high)
                {
                    long source = (edges[i].Source * size) + low - edges[i].Steps[0] - first;
                    long target = (edges[i].Target * nextSize) + Math.Min(low, cap) - nextFirst;
                    long count = Math.Max(Math.Min(high, cap), low) - low + 1;
                    _cells.Add(i, (int)source, (int)target, (int)count, beyond: (int)(high - low + 1 - count));
                }
            }

            return true;
        }

        /// <summary>
        /// The steps and the memory, with one word in a cell. Where a quick bound does not settle that the call is
        /// within the limits, it goes through the windows.
        /// </summary>
        private void Estimate(out double steps, out double words)
        {
            long length = _windows.Length;
            double stepsPerCell = (_edges.Length * _cells.StepsPerCell) + _stateCount;
            steps = length * stepsPerCell * _windows.MostCells;
            words = 2.0 * _stateCount * _windows.MostCells;
            double width = _cells.MostWidthAfter(length);
            if (steps * width <= Calculator.MostSteps && words * width <= Calculator.MostWords)
            {
                return;
            }

            steps = words = 0;
            LayerWindow window = new LayerWindow(_totalCount), next = new LayerWindow(_totalCount);
            for (long layer = 1; layer <= length && _windows.Advance(window, next, layer); layer++)
            {
                steps += stepsPerCell * next.Size;
                words = Math.Max(words, 2.0 * _stateCount * next.Size);
                if (steps > Calculator.MostSteps)
                {
                    steps *= (double)length / layer;
                    return;
                }

                (window, next) = (next, window);
            }
        }

        /// <summary>An exit is an edge into a layer of one cell.</summary>
        private BigInteger Leave()
        {
            _caps = _windows.Filled(0);
            _next = new LayerWindow(_totalCount);
            BigInteger sum = BigInteger.Zero;
            foreach (LayerEdge exit in _exits)
            {
                if (_windows.Reach(exit, _window, _windows.Length))
                {
                    _cells.BeginSum();
                    Move(_cells.WeightOne, exit.Steps, 0, exit.Source, 0);
                    sum += exit.Weight * _cells.EndSum();
                }
            }

            return sum;
        }

        /// <summary>Adds the cells that an edge reaches, given the places that the earlier totals lead to.</summary>
        [MethodImpl(Calculator.Optimized)]
        private void Move(int weight, long[] steps, int total, int source, int target)
        {
            if (total == _totalCount)
            {
                _cells.Add(weight, source, target, count: 1, beyond: 0);
                return;
            }

            long low = _windows.Lows[total], high = _windows.Highs[total], cap = _caps[total];
            if (total == _totalCount - 1)
            {
                int count = (int)(Math.Max(Math.Min(high, cap), low) - low + 1);
                source = _window.Place(source, total, low - steps[total]);
                target = _next.Place(target, total, Math.Min(low, cap));
                _cells.Add(weight, source, target, count, beyond: (int)(high - low + 1) - count);
                return;
            }

            for (long value = low; value <= high; value++)
            {
                int innerSource = _window.Place(source, total, value - steps[total]);
                Move(weight, steps, total + 1, innerSource, _next.Place(target, total, Math.Min(value, cap)));
            }
        }
    }
}
