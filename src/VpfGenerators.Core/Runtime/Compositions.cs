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
        }

        /// <summary>A tail is the difference of G at two sums, of which this one does not depend on t.</summary>
        private BigInteger SteadySum => _sumFalls ? _sum - _ownCap - 1 : _sum;

        /// <summary>The tail at t.</summary>
        public BigInteger From(BigInteger t) => t > _ownCap ? 0 : TailOf(Count(SteadySum), t);

        /// <summary>
        /// The largest t from low to high whose tail is at least the rest. The total is the tail at low, and there is
        /// no solution beyond high. Both the rest and the total are then counted among the solutions with x = t.
        /// </summary>
        public BigInteger Seek(BigInteger low, BigInteger high, ref BigInteger rest, ref BigInteger total)
        {
            if (!IsShort(low) || !IsShort(high) || !TryInWords(out WordCompositions words))
            {
                return SeekUnbounded(low, high, guess: low, ref rest, ref total);
            }

            if (total > long.MaxValue)
            {
                return SeekWide(words, (long)low, (long)high, ref rest, ref total);
            }

            long wordRest = (long)rest, wordTotal = (long)total;
            long found = words.Seek((long)low, (long)high, ref wordRest, ref wordTotal);
            rest = wordRest;
            total = wordTotal;
            return found;
        }

        private static bool IsShort(BigInteger number) =>
            number <= WordCompositions.LargestNumber && number >= -WordCompositions.LargestNumber;

        private bool TryInWords(out WordCompositions words)
        {
            bool areShort = IsShort(_sum) && IsShort(_ownCap) && IsShort(_cap);
            long[] more = _more.Length == 0 ? Array.Empty<long>() : new long[_more.Length];
            for (int i = 0; i < more.Length && areShort; i++)
            {
                areShort = IsShort(_more[i]);
                more[i] = areShort ? (long)_more[i] : 0;
            }

            words = areShort
                ? new WordCompositions(_sumFalls, _k + 1, (long)_sum, (long)_ownCap, _capped, (long)_cap, more)
                : default;
            return areShort;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private BigInteger SeekWide(
            WordCompositions words, long low, long high, ref BigInteger rest, ref BigInteger total)
        {
            var wide = new WideCompositions(words);
            long found = low, end = Math.Min(high, words.OwnCap) + 1;
            if ((double)total < wide.Reach)
            {
                TwoWords wideRest = TwoWords.Of(rest), wideTotal = TwoWords.Of(total);
                if (wide.TrySeek(ref found, end, ref wideRest, ref wideTotal))
                {
                    rest = wideRest.ToBigInteger();
                    total = wideTotal.ToBigInteger();
                    return found;
                }
            }

            return SeekUnbounded(low, high, wide.Guess(low, end, (double)rest, (double)total), ref rest, ref total);
        }

        /// <summary>If the guess is right, it and its successor are the only probes.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private BigInteger SeekUnbounded(
            BigInteger low, BigInteger high, BigInteger guess, ref BigInteger rest, ref BigInteger total)
        {
            BigInteger steady = Count(SteadySum);
            End lower = new End(low, total), upper = new End(BigInteger.Min(high, _ownCap) + 1, 0);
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

        private BigInteger TailOf(BigInteger steady, BigInteger t) =>
            _sumFalls ? Count(_sum - t) - steady : steady - Count(_sum - _ownCap - 1 + t);

        /// <summary>G(s).</summary>
        private BigInteger Count(BigInteger s)
        {
            if (IsShort(s) && TryInWords(out WordCompositions words)
                && new WideCompositions(words).TryCount((long)s, out TwoWords count))
            {
                return count.ToBigInteger();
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
