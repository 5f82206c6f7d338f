namespace VpfGenerators.Runtime
{
    using global::System.Runtime.CompilerServices;

    /// <summary>A <c>TailSearch</c> in machine words.</summary>
    internal struct WordTailSearch
    {
        private readonly long _rest;

        /// <summary>The tail at the low end is at least the rest, and that at the high end is not.</summary>
        private long _low, _high, _lowTail, _highTail;

        private Bracket _bracket;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public WordTailSearch(long low, long high, long rest, long total, bool isDear)
        {
            _rest = rest;
            _low = low;
            _high = high + 1;
            _lowTail = total;
            _highTail = 0;
            _bracket = new Bracket(total - rest, -rest, isDear);
        }

        public readonly bool IsOpen => _high - _low > 1;

        /// <summary>At the end, the number of solutions with a larger value.</summary>
        public readonly long Beyond => _highTail;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Next() => _bracket.Next(_low, _high);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Report(long probe, long tail)
        {
            _bracket.Report(tail - _rest);
            if (tail >= _rest)
            {
                _low = probe;
                _lowTail = tail;
            }
            else
            {
                _high = probe;
                _highTail = tail;
            }
        }

        /// <summary>The value that was found, with the rest and the total among the solutions that have it.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly long Finish(out long rest, out long total)
        {
            rest = _rest - _highTail;
            total = _lowTail - _highTail;
            return _low;
        }
    }
}
