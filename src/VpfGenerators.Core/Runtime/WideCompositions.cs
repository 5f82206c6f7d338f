namespace VpfGenerators.Runtime
{
    using global::System;

    /// <summary>
    /// <see cref="Compositions"/> whose numbers are words and whose counts are not. Doubles estimate a count. Up to
    /// about 2^105 they tell its upper word, and <see cref="WordCompositions"/> the lower. Beyond that they still tell
    /// where to probe.
    /// </summary>
    internal readonly struct WideCompositions
    {
        private const double LargestError = TwoWords.Radix / 8, Precision = 1L << 52;

        /// <summary>For each part a term has four in its binomial, two in its coefficient, and eight in sums.</summary>
        private const int RoundingsPerPart = 16;

        private readonly WordCompositions _words;
        private readonly double _factorial;

        public WideCompositions(WordCompositions words)
        {
            _words = words;
            _factorial = RisingProduct(0, words.K);
        }

        /// <summary>An estimate is near enough while the sizes of its terms add up to less than this.</summary>
        public double Reach => LargestError * Precision / (RoundingsPerPart * (_words.K + 2));

        /// <summary>G(s), unless its terms are out of reach.</summary>
        public bool TryCount(long s, out TwoWords count)
        {
            double estimate = Estimate(s, Reach);
            count = double.IsNaN(estimate) ? default : TwoWords.Near(estimate, _words.Count(s));
            return !double.IsNaN(estimate);
        }

        /// <summary>
        /// As <see cref="Compositions.Seek"/>, but the high end has no solution, and the low end takes the result.
        /// Where a term is out of reach, it gives false and its results mean nothing.
        /// </summary>
        public bool TrySeek(ref long low, long high, ref TwoWords rest, ref TwoWords total)
        {
            bool isInReach = TryCount(_words.SteadySum, out TwoWords steady);
            TwoWords highTail = default;
            var bracket = new Bracket((total - rest).ToDouble(), -rest.ToDouble());
            while (isInReach && high - low > 1)
            {
                long t = bracket.Next(low, high);
                isInReach = TryCount(_words.MovingSum(t), out TwoWords moving);
                TwoWords tail = _words.SumFalls ? moving - steady : steady - moving, excess = tail - rest;
                bracket.Report(excess.ToDouble());
                (excess.IsNegative ? ref high : ref low) = t;
                (excess.IsNegative ? ref highTail : ref total) = tail;
            }

            rest -= highTail;
            total -= highTail;
            return isInReach;
        }

        /// <summary>Where that search would end if doubles were exact, or the low end if too much cancels.</summary>
        public long Guess(long low, long high, double rest, double total)
        {
            const double MostCancellation = 1L << 40;
            double limit = total * MostCancellation;
            double steady = total - (_words.Sign * Estimate(_words.MovingSum(low), limit));
            var bracket = new Bracket(total - rest, -rest);
            while (high - low > 1 && !double.IsNaN(steady))
            {
                long t = bracket.Next(low, high);
                double excess = steady + (_words.Sign * Estimate(_words.MovingSum(t), limit)) - rest;
                bracket.Report(excess);
                (excess >= 0 ? ref low : ref high) = t;
            }

            return low;
        }

        /// <summary>G(s) in doubles, or NaN unless the sizes of its terms add up to less than a limit.</summary>
        private double Estimate(long s, double limit)
        {
            double room = limit * _factorial;
            double sum = Estimate(s, _words.Capped, _words.Cap, 0, 1, ref room);
            return room > 0 && !double.IsInfinity(room) ? sum / _factorial : double.NaN;
        }

        /// <summary>The count under the caps from a position on, times k! and a coefficient.</summary>
        private double Estimate(long s, long capped, long cap, int position, double coefficient, ref double room)
        {
            long[] more = _words.More;
            double sum = 0;
            for (int j = 0; j <= capped && s >= 0 && cap >= 0 && room > 0; j++, s -= cap + 1)
            {
                if (position < more.Length)
                {
                    sum += Estimate(s, more[position], more[position + 1], position + 2, coefficient, ref room);
                }
                else
                {
                    double term = coefficient * RisingProduct(s, _words.K);
                    room -= Math.Abs(term);
                    sum += term;
                }

                coefficient *= (double)(j - capped) / (j + 1);
            }

            return sum;
        }

        /// <summary>(s + 1) … (s + k), with the factors taken in pairs from both ends.</summary>
        private static double RisingProduct(long s, int k)
        {
            double product = k % 2 == 0 ? 1 : s + ((k + 1) / 2);
            for (long first = s + 1, last = s + k; first < last; first++, last--)
            {
                product *= (double)first * last;
            }

            return product;
        }
    }
}
