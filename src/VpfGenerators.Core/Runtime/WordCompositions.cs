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

        private readonly bool _sumFalls;
        private readonly int _k, _capped;
        private readonly long _sum, _ownCap, _cap;
        private readonly long[] _more, _diagonal, _signs;

        /// <summary>The numbers are those of <see cref="Compositions"/>.</summary>
        public WordCompositions(
            bool sumFalls, long parts, long sum, long ownCap, long capped, long cap, params long[] more)
        {
            _sumFalls = sumFalls;
            _k = (int)parts - 1;
            _sum = sum;
            _ownCap = ownCap;
            _capped = (int)capped;
            _cap = cap;
            _more = more;
            _diagonal = WordBinomials.Diagonal(_k);
            _signs = WordBinomials.SignedRow(_capped);
        }

        /// <summary>That of the half of a tail that depends on t.</summary>
        private long Sign => _sumFalls ? 1 : -1;

        /// <summary>The tail at t.</summary>
        public long From(long t) => t > _ownCap ? 0 : unchecked(Steady() + Moving(t));

        /// <summary>As <see cref="Compositions.Seek"/>, for a total that fits a word.</summary>
        public long Seek(long low, long high, ref long rest, ref long total)
        {
            high = Math.Min(high, _ownCap) + 1;
            bool isLookedUp = _sum - Math.Min(low, 0) < _diagonal.Length;
            return isLookedUp ? Bisect(low, high, ref rest, ref total) : Interpolate(low, high, ref rest, ref total);
        }

        /// <summary>
        /// Where a search would end if doubles were exact, for a rest and a total of any size. It is the low end if
        /// the terms cancel too much for them.
        /// </summary>
        public long Guess(long low, long high, double rest, double total)
        {
            const double MostCancellation = 1L << 40;
            double limit = total * MostCancellation;
            double steady = total - (Sign * Estimate(MovingSum(low), limit));
            var bracket = new Bracket(total - rest, -rest);
            while (high - low > 1 && !double.IsNaN(steady))
            {
                long t = bracket.Next(low, high);
                double excess = steady + (Sign * Estimate(MovingSum(t), limit)) - rest;
                bracket.Report(excess);
                low = excess >= 0 ? t : low;
                high = excess >= 0 ? high : t;
            }

            return low;
        }

        /// <summary>
        /// G(s) as high · 2^64 + low, if doubles are near enough to tell the upper word. A term is rounded at most four
        /// times for each part in its binomial, twice in its coefficients, and eight times in the sums.
        /// </summary>
        public bool TryCountWide(long s, out long high, out ulong low)
        {
            const double Radix = 18446744073709551616.0, LargestError = Radix / 8, Precision = 1L << 52;
            const int RoundingsPerPart = 16;
            double estimate = Estimate(s, LargestError * Precision / (RoundingsPerPart * (_k + 2)));
            bool isNear = !double.IsNaN(estimate);
            low = isNear ? unchecked((ulong)Count(s)) : 0;
            high = isNear ? (long)Math.Round((estimate - low) / Radix) : 0;
            return isNear;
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
            long steady = Steady(), highTail = 0;
            var bracket = new Bracket(total - rest, -rest, isDear: true);
            while (high - low > 1)
            {
                long t = bracket.Next(low, high), tail = unchecked(steady + Moving(t));
                bracket.Report(tail - rest);
                (tail >= rest ? ref low : ref high) = t;
                (tail >= rest ? ref total : ref highTail) = tail;
            }

            rest -= highTail;
            total -= highTail;
            return low;
        }

        private long MovingSum(long t) => _sumFalls ? _sum - t : _sum - _ownCap - 1 + t;

        private long Steady() => unchecked(-Sign * Count(_sumFalls ? _sum - _ownCap - 1 : _sum));

        private long Moving(long t) => unchecked(Sign * Count(MovingSum(t)));

        /// <summary>G(s).</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private long Count(long s)
        {
            long[] signs = _signs, diagonal = _diagonal;
            if (s >= diagonal.Length || _more.Length > 0 || _cap < 0)
            {
                return Count(s, signs, _cap, 0);
            }

            long count = 0, step = _cap + 1;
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
                long term = position < _more.Length
                    ? Count(s, WordBinomials.SignedRow((int)_more[position]), _more[position + 1], position + 2)
                    : s < _diagonal.Length ? _diagonal[s] : WordBinomials.Of(s, _k);
                count = unchecked(count + (signs[j] * term));
            }

            return count;
        }

        /// <summary>G(s) in doubles, or NaN unless the sizes of its terms add up to less than a limit.</summary>
        private double Estimate(long s, double limit)
        {
            double factorial = RisingProduct(0), room = limit * factorial;
            double sum = Estimate(s, _capped, _cap, 0, 1, ref room);
            return room > 0 && !double.IsInfinity(room) ? sum / factorial : double.NaN;
        }

        /// <summary>The count under the caps from a position on, times k! and a coefficient.</summary>
        private double Estimate(long s, long capped, long cap, int position, double coefficient, ref double room)
        {
            double sum = 0;
            for (int j = 0; j <= capped && s >= 0 && cap >= 0 && room > 0; j++, s -= cap + 1)
            {
                if (position < _more.Length)
                {
                    sum += Estimate(s, _more[position], _more[position + 1], position + 2, coefficient, ref room);
                }
                else
                {
                    double term = coefficient * RisingProduct(s);
                    room -= Math.Abs(term);
                    sum += term;
                }

                coefficient *= (double)(j - capped) / (j + 1);
            }

            return sum;
        }

        /// <summary>(s + 1) … (s + k), with the factors taken in pairs from both ends.</summary>
        private double RisingProduct(long s)
        {
            double product = _k % 2 == 0 ? 1 : s + ((_k + 1) / 2);
            for (long first = s + 1, last = s + _k; first < last; first++, last--)
            {
                product *= (double)first * last;
            }

            return product;
        }
    }
}
