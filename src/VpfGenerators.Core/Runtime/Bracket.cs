namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;

    /// <summary>
    /// Picks the probes of a search for the last point at which a falling count is not below a target. Counts are
    /// piecewise polynomial, so after one bisection it tries the root of the parabola through the two ends and the
    /// point that was last dropped. It soon returns to bisection, so it takes at most eight probes more. Rounding
    /// affects only the speed.
    /// </summary>
    internal struct Bracket
    {
        private const int LastGuess = 8;

        /// <summary>A guess costs as much as several probes of a short formula, and less than one of a long.</summary>
        private const long NarrowestCheapGuess = 64, NarrowestDearGuess = 3;

        private readonly long _narrowestGuess;
        private int _step;

        /// <summary>The distances of the high end, the probe and the dropped point from the low end.</summary>
        private double _width, _probe, _dropped;

        private double _lowExcess, _highExcess, _droppedExcess;

        /// <param name="lowExcess">The count less the target at the low end, which is at least 0.</param>
        /// <param name="highExcess">The same at the high end, which is negative.</param>
        /// <param name="isDear">Whether a probe takes longer than a guess.</param>
        public Bracket(long lowExcess, long highExcess, bool isDear)
            : this()
        {
            _lowExcess = lowExcess + 0.5;
            _highExcess = highExcess + 0.5;
            _narrowestGuess = isDear ? NarrowestDearGuess : NarrowestCheapGuess;
        }

        /// <summary>For dear probes whose excesses may be longer than a word.</summary>
        public Bracket(double lowExcess, double highExcess)
            : this()
        {
            _lowExcess = lowExcess + 0.5;
            _highExcess = highExcess + 0.5;
            _narrowestGuess = NarrowestDearGuess;
        }

        public Bracket(BigInteger lowExcess, BigInteger highExcess)
            : this((double)lowExcess, (double)highExcess)
        {
        }

        /// <summary>A point strictly between the ends, which must be at least 2 apart.</summary>
        public long Next(long low, long high)
        {
            long width = high - low;
            if (width < _narrowestGuess || _step > LastGuess)
            {
                _step = LastGuess + 1;
                return low + (width >> 1);
            }

            _width = width;
            long offset = _step == 0 ? width >> 1 : Clamp(Root(), width);
            _probe = offset;
            return low + offset;
        }

        /// <summary>The same, by bisection while the ends are more than a word apart.</summary>
        public BigInteger Next(BigInteger low, BigInteger high)
        {
            BigInteger width = high - low;
            if (width <= long.MaxValue)
            {
                return low + Next(0, (long)width);
            }

            _step = -1;
            return low + (width >> 1);
        }

        /// <summary>Takes the excess at the last probe, which then replaces one of the ends.</summary>
        public void Report(long excess)
        {
            if (_step <= LastGuess)
            {
                Replace(excess + 0.5);
            }
        }

        public void Report(double excess) => Replace(excess + 0.5);

        public void Report(BigInteger excess) => Report((double)excess);

        /// <summary>
        /// An offset from 1 to width − 1 for any double, infinite or NaN too. This is the only way from doubles to a
        /// probe, and the search compares exact counts there, so no rounding can change what it finds.
        /// </summary>
        private static long Clamp(double offset, long width)
        {
            if (offset >= 0 && offset < width)
            {
                return Math.Max(1, Math.Min((long)offset, width - 1));
            }

            return width >> 1;
        }

        private void Replace(double excess)
        {
            _step++;
            if (excess >= 0)
            {
                _dropped = -_probe;
                _droppedExcess = _lowExcess;
                _lowExcess = excess;
            }
            else
            {
                _dropped = _width;
                _droppedExcess = _highExcess;
                _highExcess = excess;
            }
        }

        /// <summary>All excesses are first divided by that at the low end, so that their squares stay finite.</summary>
        private readonly double Root()
        {
            double scale = 1 / _lowExcess;
            double slope = ((_highExcess * scale) - 1) / _width;
            double bend = ((((_droppedExcess * scale) - 1) / _dropped) - slope) / (_dropped - _width);
            double start = slope - (bend * _width);
            return 2 / (Math.Sqrt((start * start) - (4 * bend)) - start);
        }
    }
}
