namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Runtime.CompilerServices;

    /// <summary>
    /// <see cref="Compositions"/> for numbers up to 2^61 in size. It computes modulo 2^64, and so is exact for a tail
    /// that fits a word, whatever wraps around on the way.
    /// </summary>
    internal readonly struct WordCompositions
    {
        public const long LargestNumber = 1L << 61;

        private readonly long[] _diagonal, _signs;

        /// <summary>The numbers are those of <see cref="Compositions"/>.</summary>
        public WordCompositions(
            bool sumFalls, long parts, long sum, long ownCap, long capped, long cap, params long[] more)
        {
            SumFalls = sumFalls;
            K = (int)parts - 1;
            Sum = sum;
            OwnCap = ownCap;
            Capped = (int)capped;
            Cap = cap;
            More = more;
            _diagonal = WordBinomials.Diagonal(K);
            _signs = WordBinomials.SignedRow(Capped);
        }

        public bool SumFalls { get; }

        public int K { get; }

        public long Sum { get; }

        public long OwnCap { get; }

        public int Capped { get; }

        public long Cap { get; }

        public long[] More { get; }

        /// <summary>A tail is this sign times G(<see cref="MovingSum"/>) − G(<see cref="SteadySum"/>).</summary>
        public long Sign => SumFalls ? 1 : -1;

        public long SteadySum => SumFalls ? Sum - OwnCap - 1 : Sum;

        public long MovingSum(long t) => SumFalls ? Sum - t : Sum - OwnCap - 1 + t;

        /// <summary>The tail at t.</summary>
        public long From(long t) => t > OwnCap ? 0 : unchecked(Steady() + Moving(t));

        /// <summary>As <see cref="Compositions.Seek"/>, for a total that fits a word.</summary>
        public long Seek(long low, long high, ref long rest, ref long total)
        {
            high = Math.Min(high, OwnCap) + 1;
            bool isLookedUp = Sum - Math.Min(low, 0) < _diagonal.Length;
            return isLookedUp ? Bisect(low, high, ref rest, ref total) : Interpolate(low, high, ref rest, ref total);
        }

        /// <summary>Where a probe is a few reads, it costs less than a guess or a mispredicted branch would.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        private long Bisect(long low, long high, ref long rest, ref long total)
        {
            long steady = Steady(), wanted = rest, lowTail = total, highTail = 0;
            for (long width = high - low; width > 1; width -= width >> 1)
            {
                long half = width >> 1, tail = unchecked(steady + Moving(low + half));
                long isBelow = (tail - wanted) >> 63;
                low += half & ~isBelow;
                lowTail ^= (lowTail ^ tail) & ~isBelow;
                highTail ^= (highTail ^ tail) & isBelow;
            }

            rest = wanted - highTail;
            total = lowTail - highTail;
            return low;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private long Interpolate(long low, long high, ref long rest, ref long total)
        {
            long steady = Steady();
            var search = new WordTailSearch(low, high - 1, rest, total, isDear: true);
            while (search.IsOpen)
            {
                long t = search.Next();
                search.Report(t, unchecked(steady + Moving(t)));
            }

            return search.Finish(out rest, out total);
        }

        private long Steady() => unchecked(-Sign * Count(SteadySum));

        private long Moving(long t) => unchecked(Sign * Count(MovingSum(t)));

        /// <summary>G(s).</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Count(long s)
        {
            long[] signs = _signs, diagonal = _diagonal;
            if (s >= diagonal.Length || More.Length > 0 || Cap < 0)
            {
                return Count(s, signs, Cap, 0);
            }

            long count = 0, step = Cap + 1;
            for (int j = 0; j < signs.Length && s >= 0; j++, s -= step)
            {
                count = unchecked(count + (signs[j] * diagonal[s]));
            }

            return count;
        }

        /// <summary>The count for a sum under one cap and those from a position of the further ones on.</summary>
        private long Count(long s, long[] signs, long cap, int position)
        {
            long count = 0;
            for (int j = 0; j < signs.Length && s >= 0 && cap >= 0; j++, s -= cap + 1)
            {
                long term = position < More.Length
                    ? Count(s, WordBinomials.SignedRow((int)More[position]), More[position + 1], position + 2)
                    : s < _diagonal.Length ? _diagonal[s] : WordBinomials.Of(s, K);
                count = unchecked(count + (signs[j] * term));
            }

            return count;
        }
    }
}
