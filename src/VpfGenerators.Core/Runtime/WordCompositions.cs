namespace VpfGenerators.Runtime
{
    using global::System;

    /// <summary>
    /// <see cref="Compositions"/> for numbers up to 2^61 in size. It computes modulo 2^64, and so is exact for a tail
    /// that fits a word, whatever wraps around on the way.
    /// </summary>
    internal readonly struct WordCompositions
    {
        public const long LargestNumber = 1L << 61;

        /// <summary>An estimate stops at terms of this size, since it can no longer be near enough.</summary>
        private const double Hopeless = 1e36;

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

        /// <summary>The tail at t.</summary>
        public long From(long t) => t > _ownCap ? 0 : unchecked(Steady() + Moving(t));

        /// <summary>As <see cref="Compositions.Seek"/>, for a total that fits a word.</summary>
        public long Seek(long low, long high, ref long rest, ref long total)
        {
            long steady = Steady(), wanted = rest, lowTail = total, highTail = 0;
            bool isLookedUp = _sum - Math.Min(low, 0) < _diagonal.Length;
            var bracket = new Bracket(lowTail - wanted, -wanted, isDear: !isLookedUp);
            for (high = Math.Min(high, _ownCap) + 1; high - low > 1;)
            {
                long t = bracket.Next(low, high), tail = unchecked(steady + Moving(t));
                bracket.Report(tail - wanted);
                if (tail >= wanted)
                {
                    low = t;
                    lowTail = tail;
                }
                else
                {
                    high = t;
                    highTail = tail;
                }
            }

            rest = wanted - highTail;
            total = lowTail - highTail;
            return low;
        }

        /// <summary>
        /// G(s) as high · 2^64 + low, if doubles are near enough to tell the upper word. A term is rounded at most four
        /// times for each part in its binomial, twice in its coefficients, and eight times in the sums.
        /// </summary>
        public bool TryCountWide(long s, out long high, out ulong low)
        {
            const double Radix = 18446744073709551616.0, Rounding = 1.0 / (1L << 52);
            const int RoundingsPerPart = 16;
            double magnitude = 0, estimate = Estimate(s, _capped, _cap, 0, 1, ref magnitude);
            bool isNear = magnitude * RoundingsPerPart * (_k + 2) * Rounding < Radix / 8;
            low = isNear ? unchecked((ulong)Count(s)) : 0;
            high = isNear ? (long)Math.Round((estimate - low) / Radix) : 0;
            return isNear;
        }

        private long Steady() => _sumFalls ? unchecked(-Count(_sum - _ownCap - 1)) : Count(_sum);

        private long Moving(long t) => _sumFalls ? Count(_sum - t) : unchecked(-Count(_sum - _ownCap - 1 + t));

        /// <summary>G(s).</summary>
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

        /// <summary>The same in doubles, times a coefficient. Each term's size is added to the magnitude.</summary>
        private double Estimate(long s, long capped, long cap, int position, double coefficient, ref double magnitude)
        {
            double sum = 0;
            for (int j = 0; j <= capped && s >= 0 && cap >= 0 && magnitude < Hopeless; j++, s -= cap + 1)
            {
                double term = position < _more.Length
                    ? Estimate(s, _more[position], _more[position + 1], position + 2, coefficient, ref magnitude)
                    : coefficient * Binomial(s);
                magnitude += position < _more.Length ? 0 : Math.Abs(term);
                sum += term;
                coefficient = coefficient * (j - capped) / (j + 1);
            }

            return sum;
        }

        /// <summary>C(s + k, k). If its product is too large for a double, it is not finite.</summary>
        private double Binomial(long s)
        {
            double product = 1, factorial = 1;
            for (int i = 1; i <= _k; i++)
            {
                product *= s + i;
                factorial *= i;
            }

            return product / factorial;
        }
    }
}
