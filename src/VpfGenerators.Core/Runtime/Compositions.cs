namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Runtime.CompilerServices;

    /// <summary>
    /// The tail of an unknown x ≥ t whose solutions are the ways to write a sum as k + 1 parts that are not negative.
    /// Without caps a sum s has C(s + k, k) of them. If m parts have the cap h, inclusion and exclusion over the j of
    /// them that exceed it gives G(s) = Σ (−1)^j · C(m, j) · (the count for s − j(h + 1)). One more part has the cap
    /// ownCap − t. That part is either x − t, so that the sum falls by t too, or ownCap − x.
    /// </summary>
    /// <example>
    /// Three digits up to 5 add up to 7, with the first from t on, in G(7 − t) − G(1) ways. Two parts have the cap 5,
    /// so at t = 0 that is C(9, 2) − 2 · C(3, 2) − C(3, 2) = 27.
    /// </example>
    internal readonly struct Compositions
    {
        private readonly bool _sumFalls;
        private readonly int _k, _capped;
        private readonly BigInteger _sum, _ownCap, _cap;
        private readonly BigInteger[] _more;

        /// <summary>The same in words, if its numbers are short enough.</summary>
        private readonly WordCompositions _inWords;
        private readonly bool _hasWords;

        /// <param name="sumFalls">Whether the parts add up to sum − t, and not to the sum.</param>
        /// <param name="parts">k + 1.</param>
        /// <param name="sum">The sum at t = 0.</param>
        /// <param name="ownCap">The greatest x.</param>
        /// <param name="capped">The m of the first cap, which may be 0.</param>
        /// <param name="cap">Its h.</param>
        /// <param name="more">The m and the h of each further cap.</param>
        public Compositions(
            bool sumFalls,
            BigInteger parts,
            BigInteger sum,
            BigInteger ownCap,
            BigInteger capped,
            BigInteger cap,
            params BigInteger[] more)
        {
            _sumFalls = sumFalls;
            _k = (int)parts - 1;
            _sum = sum;
            _ownCap = ownCap;
            _capped = (int)capped;
            _cap = cap;
            _more = more;
            _hasWords = IsShort(sum) && IsShort(ownCap) && IsShort(cap) && Array.TrueForAll(more, n => IsShort(n));
            long[] words = _hasWords && more.Length > 0 ? Array.ConvertAll(more, n => (long)n) : Array.Empty<long>();
            _inWords = _hasWords
                ? new WordCompositions(sumFalls, _k + 1, (long)sum, (long)ownCap, _capped, (long)cap, words)
                : default;
        }

        /// <summary>The tail at t.</summary>
        public BigInteger From(BigInteger t) => t > _ownCap ? 0 : TailOf(Count(SteadySum), t);

        /// <summary>
        /// The largest t from low to high whose tail is at least the rest. The total is the tail at low, and there is
        /// no solution beyond high. Both the rest and the total are then counted among the solutions with x = t.
        /// </summary>
        public BigInteger Seek(BigInteger low, BigInteger high, ref BigInteger rest, ref BigInteger total)
        {
            if (total > long.MaxValue || !AreShort(low, high))
            {
                return SeekBeyondWords(low, BigInteger.Min(high, _ownCap), ref rest, ref total);
            }

            long wordRest = (long)rest, wordTotal = (long)total;
            long found = _inWords.Seek((long)low, (long)high, ref wordRest, ref wordTotal);
            rest = wordRest;
            total = wordTotal;
            return found;
        }

        private bool AreShort(BigInteger low, BigInteger high) => _hasWords && IsShort(low) && IsShort(high);

        /// <summary>A guess in doubles is usually right, and then it and its successor are the only probes.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private BigInteger SeekBeyondWords(BigInteger low, BigInteger high, ref BigInteger rest, ref BigInteger total)
        {
            BigInteger guess = AreShort(low, high)
                ? _inWords.Guess((long)low, (long)high + 1, (double)rest, (double)total)
                : low;
            BigInteger steady = Count(SteadySum);
            End lower = new End(low, total), upper = new End(high + 1, 0);
            for (BigInteger t = BigInteger.Max(guess, low + 1); t <= guess + 1 && t < upper.At; t++)
            {
                BigInteger tail = TailOf(steady, t);
                (tail >= rest ? ref lower : ref upper) = new End(t, tail);
            }

            Bracket bracket = upper.At - lower.At > 1 ? new Bracket(lower.Tail - rest, upper.Tail - rest) : default;
            while (upper.At - lower.At > 1)
            {
                BigInteger t = bracket.Next(lower.At, upper.At), tail = TailOf(steady, t);
                bracket.Report(tail - rest);
                (tail >= rest ? ref lower : ref upper) = new End(t, tail);
            }

            rest -= upper.Tail;
            total = lower.Tail - upper.Tail;
            return lower.At;
        }

        /// <summary>A tail is the difference of G at two sums, of which this one does not depend on t.</summary>
        private BigInteger SteadySum => _sumFalls ? _sum - _ownCap - 1 : _sum;

        private static bool IsShort(BigInteger number) =>
            number <= WordCompositions.LargestNumber && number >= -WordCompositions.LargestNumber;

        private BigInteger TailOf(BigInteger steady, BigInteger t) =>
            _sumFalls ? Count(_sum - t) - steady : steady - Count(_sum - _ownCap - 1 + t);

        /// <summary>G(s).</summary>
        private BigInteger Count(BigInteger s)
        {
            if (_hasWords && IsShort(s) && _inWords.TryCountWide((long)s, out long high, out ulong low))
            {
                return ((BigInteger)high << 64) + low;
            }

            var binomials = new BinomialWalk(_k);
            return Count(s, _capped, _cap, 0, ref binomials);
        }

        /// <summary>The count for a sum under one cap and those from a position of the further ones on.</summary>
        private BigInteger Count(BigInteger s, int capped, BigInteger cap, int position, ref BinomialWalk binomials)
        {
            BigInteger count = 0, coefficient = 1;
            for (int j = 0; j <= capped && s.Sign >= 0 && cap.Sign >= 0; j++, s -= cap + 1)
            {
                BigInteger term = position < _more.Length
                    ? Count(s, (int)_more[position], _more[position + 1], position + 2, ref binomials)
                    : binomials.At(s);
                count += coefficient * term;
                coefficient = coefficient * (j - capped) / (j + 1);
            }

            return count;
        }

        /// <summary>One end of a search.</summary>
        private readonly struct End
        {
            public readonly BigInteger At;
            public readonly BigInteger Tail;

            public End(BigInteger at, BigInteger tail)
            {
                At = at;
                Tail = tail;
            }
        }
    }
}
