namespace VpfGenerators.Runtime
{
    using global::System.Numerics;

    /// <summary>
    /// Finds the value of one unknown in the solution that is number 'rest' from the end. The tail at t is the number
    /// of solutions whose unknown is at least t, so the value is the largest t whose tail is at least the rest. While
    /// the search is open, the caller takes the next probe and reports its tail.
    /// </summary>
    /// <example>With the tails 6, 3 and 1 at 0, 1 and 2, the rest 2 gives the value 1.</example>
    internal struct TailSearch
    {
        private readonly BigInteger _rest;

        /// <summary>The tail at the low end is at least the rest, and that at the high end is not.</summary>
        private BigInteger _low, _high, _lowTail, _highTail;

        private Bracket _bracket;

        /// <param name="low">The least value that the unknown may have.</param>
        /// <param name="high">No solution has a larger one.</param>
        /// <param name="rest">From 1 to the total.</param>
        /// <param name="total">The tail at the least value.</param>
        public TailSearch(BigInteger low, BigInteger high, BigInteger rest, BigInteger total)
        {
            _rest = rest;
            _low = low;
            _high = high + 1;
            _lowTail = total;
            _highTail = 0;
            _bracket = new Bracket(total - rest, -rest);
        }

        public readonly bool IsOpen => _high - _low > 1;

        /// <summary>At the end, the number of solutions with a larger value.</summary>
        public readonly BigInteger Beyond => _highTail;

        public BigInteger Next() => _bracket.Next(_low, _high);

        public void Report(BigInteger probe, BigInteger tail)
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
        public readonly BigInteger Finish(out BigInteger rest, out BigInteger total)
        {
            rest = _rest - _highTail;
            total = _lowTail - _highTail;
            return _low;
        }
    }
}
