namespace VpfGenerators.Runtime
{
    using global::System;

    /// <summary>
    /// Picks the probes of a search for the last point at which a falling count is not below a target. Counts are
    /// piecewise polynomial, so after one bisection it tries the root of the parabola through three known points, and
    /// that root's neighbour. It soon returns to bisection, so it takes at most eight probes more. Rounding affects
    /// only the speed.
    /// </summary>
    internal struct Bracket
    {
        private const int LastGuess = 8;
        private const long NarrowestGuess = 64;

        private int _step;
        private long _probe;
        private long _dropped;
        private double _lowExcess;
        private double _highExcess;
        private double _droppedExcess;

        /// <summary>
        /// An excess is the count less the target: at least 0 at the low end, and negative at the high end.
        /// </summary>
        public Bracket(long lowExcess, long highExcess)
            : this()
        {
            _lowExcess = lowExcess + 0.5;
            _highExcess = highExcess + 0.5;
        }

        /// <summary>A point strictly between the ends, which must be at least 2 apart.</summary>
        public long Next(long low, long high)
        {
            long width = high - low;
            if (_step == 0 || _step > LastGuess || width < NarrowestGuess)
            {
                return _probe = low + (width >> 1);
            }

            if ((_step & 1) == 0)
            {
                return _probe += _probe == low ? 1 : -1;
            }

            double slope = (_highExcess - _lowExcess) / width;
            double bend = (((_droppedExcess - _lowExcess) / (_dropped - low)) - slope) / (_dropped - high);
            double start = slope - (bend * width);
            double root = 2 * _lowExcess / (Math.Sqrt((start * start) - (4 * bend * _lowExcess)) - start);
            return _probe = low + Clamp(root, width);
        }

        /// <summary>Takes the excess at the last probe, before the probe replaces one of these ends.</summary>
        public void Report(long excess, long low, long high)
        {
            _step++;
            if (excess >= 0)
            {
                _dropped = low;
                _droppedExcess = _lowExcess;
                _lowExcess = excess + 0.5;
            }
            else
            {
                _dropped = high;
                _droppedExcess = _highExcess;
                _highExcess = excess + 0.5;
            }
        }

        /// <summary>
        /// An offset from 1 to width − 1 for any double, infinite or NaN too. This is the only way from doubles to a
        /// probe, and the search compares exact counts there, so no rounding can change what it finds.
        /// </summary>
        private static long Clamp(double offset, long width)
        {
            if (offset >= width)
            {
                return width - 1;
            }

            return offset >= 1 ? Math.Min((long)offset, width - 1) : 1;
        }
    }
}
