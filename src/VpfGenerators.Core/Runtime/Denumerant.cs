namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// Counts the x ≥ 0 with a·x = n, for coprime a₁ … a_d, from their merged term. Its waves are polynomials in n with
    /// a row for each remainder of n, and their tables are long. So the two ends of the range spare most of them:
    /// <list type="bullet">
    /// <item>An n below the tables' length reads the first coefficients of 1 / Π (1 − z^aₖ), a shorter table.</item>
    /// <item>A huge n takes the polynomial of its class modulo lcm(a) from d smaller members of that class.</item>
    /// </list>
    /// </summary>
    /// <example>x + 2y = n has the series 1, 1, 2, 2, …. On the odd class the counts rise by 1 at every step.</example>
    internal sealed class Denumerant : TermTable
    {
        private const int LongestSeries = 1 << 22;

        /// <summary>A huge n needs so many images that only tables up to this length are worth keeping.</summary>
        private const int ShortTable = 1 << 16;

        /// <summary>The waves have the other slots, in their order.</summary>
        private const int SeriesSlot = 0;

        /// <summary>In rising order.</summary>
        private readonly int[] _coefficients;

        /// <summary>n, from the offsets.</summary>
        private readonly FloorForms _total;

        private readonly TermWave[] _waves;
        private readonly int _seriesLength;
        private readonly BigInteger _period = BigInteger.One;

        /// <summary>The count is at most (n + a₂ + … + a_d)^(d − 1) / ((d − 1)! a₂ … a_d). This is that sum.</summary>
        private readonly double _boundSum;

        /// <summary>The binary logarithm of that divisor.</summary>
        private readonly double _boundDivisorBits;

        public Denumerant(TermData terms, long room = UsualRoom)
            : base(terms, terms.Cones[0].Terms[0].PeriodicWaves.Length + 2, room)
        {
            _waves = TermWave.AllOf(terms, cone: 0, number: 0);
            int[] factors = terms.Cones[0].Terms[0].Factors;
            _coefficients = Array.ConvertAll(factors, factor => -(int)terms.Factors[factor].Marker);
            var total = new BigInteger[terms.Offsets.Length + 2];
            total[total.Length - 1] = BigInteger.One;
            for (int k = 0; k < factors.Length; k++)
            {
                int coefficient = _coefficients[k];
                int offset = terms.Factors[factors[k]].Offset;
                total[offset] += terms.IsZeroOffset(offset) ? 0 : coefficient;
                _period *= coefficient / BigInteger.GreatestCommonDivisor(_period, coefficient);
            }

            _total = new FloorForms(new[] { total });
            Array.Sort(_coefficients);
            for (int k = 1; k < _coefficients.Length; k++)
            {
                _boundSum += _coefficients[k];
                _boundDivisorBits += Math.Log((double)k * _coefficients[k], 2);
            }

            foreach (TermWave wave in _waves)
            {
                _seriesLength = (int)Math.Min(LongestSeries, (long)_seriesLength + wave.TableLength);
            }
        }

        protected override bool Select(TermCall call)
        {
            _total.Evaluate(call.Offsets, call.Total);
            return !call.Walls.HasNegative() && !call.Total.HasNegative();
        }

        /// <summary>
        /// Fewer than a₁ parts reach any remainder modulo a₁, and leave a₁m with m ≥ n/a₁ − a_d. Then a₁ times any
        /// y ≥ 0 with a₂y₂ + … + aₖyₖ ≤ m completes a solution. Those are at least as many as their volume, which is
        /// m^(k − 1) / ((k − 1)! a₂ … aₖ).
        /// </summary>
        protected override bool SurelyExceeds(TermCall call, int bits)
        {
            // The factor 2 is far more than all rounding. The bound rises with n, so a longer n may pass as a word.
            double m = (call.Total.Words[0] / _coefficients[0]) - _coefficients[_coefficients.Length - 1];
            double enough = 2 * Math.Pow(2, bits), volume = 1;
            for (int k = 1; k < _coefficients.Length && volume >= 1 && volume <= enough; k++)
            {
                volume *= m / ((double)k * _coefficients[k]);
            }

            return volume > enough;
        }

        protected override double NeededBits(TermCall call) => BitsUpTo(call.Total.Bits());

        protected override ulong Remainder(TermCall call, TermImage image)
        {
            IntegerList total = call.Total;
            if (total.Words[0] < _seriesLength)
            {
                return Series(image, (int)total.Words[0], call.Cancellation)[total.Words[0]];
            }

            WordModulus modulus = image.Modulus;
            ulong n = (ulong)total.Modulo(0, (long)modulus.Value), sum = 0;
            for (int i = 0; i < _waves.Length; i++)
            {
                ulong[] table = RowOf(i, call, image, mayKeep: true, out int start);
                sum = modulus.Add(sum, modulus.Narrow(modulus.Horner(table, start, _waves[i].Degree, n)));
            }

            return sum;
        }

        /// <summary>Newton's form: the count at n₀ + mL is Σ C(m, k) · (its k-th difference at n₀).</summary>
        protected override BigInteger CountLocated(TermCall call)
        {
            // Unless that halves the moduli, the counts at the other points cost more than it saves. With many unknowns
            // and short tables, they do so until n has a bit for each unknown.
            BigInteger steps = BigInteger.DivRem(call.Total[0], _period, out BigInteger first);
            int unknowns = _coefficients.Length;
            bool hasShortTables = _seriesLength < (long)unknowns * unknowns;
            if (steps <= _period * unknowns || (hasShortTables && (steps >> unknowns).IsZero))
            {
                return base.CountLocated(call);
            }

            BigInteger[] values = CountsInClass(first, call);
            BigInteger count = BigInteger.Zero, binomial = BigInteger.One;
            for (int k = 0; k < values.Length; k++)
            {
                call.Cancellation.ThrowIfCancellationRequested();
                binomial = k == 0 ? binomial : binomial * (steps - k + 1) / k;
                count += binomial * values[k];
                for (int i = values.Length - 1; i > k; i--)
                {
                    values[i] -= values[i - 1];
                }
            }

            return count;
        }

        /// <summary>The bits that the count needs for any n with at most this binary logarithm.</summary>
        private double BitsUpTo(double totalBits)
        {
            double sideBits = totalBits + Math.Log(1 + (_boundSum * Math.Pow(2, -totalBits)), 2);
            return BitsForQuotient((_coefficients.Length - 1) * sideBits, _boundDivisorBits);
        }

        /// <summary>The counts at the first d members of the call's class, which all read the same rows.</summary>
        private BigInteger[] CountsInClass(BigInteger first, TermCall call)
        {
            var counts = new BigInteger[_coefficients.Length];
            double neededBits = BitsUpTo(BigInteger.Log(first + (counts.Length * _period), 2));
            for (TermImage image = FirstImage; ; image = image.Next)
            {
                WordModulus modulus = image.Modulus;
                ulong[] polynomial = PolynomialOf(call, image);
                ulong n = modulus.Reduce(first), step = modulus.Reduce(_period);
                for (int i = 0; i < counts.Length; i++, n = modulus.Add(n, step))
                {
                    call.Cancellation.ThrowIfCancellationRequested();
                    ulong value = modulus.Horner(polynomial, 0, polynomial.Length - 1, n);
                    counts[i] = image.Extend(counts[i], modulus.Narrow(value));
                }

                if (image.Bits > neededBits)
                {
                    return counts;
                }
            }
        }

        /// <summary>The sum of the call's row of each wave.</summary>
        private ulong[] PolynomialOf(TermCall call, TermImage image)
        {
            ulong[] sum = new ulong[_coefficients.Length];
            for (int i = 0; i < _waves.Length; i++)
            {
                ulong[] table = RowOf(i, call, image, _waves[i].TableLength <= ShortTable, out int next);
                for (int j = sum.Length - 1 - _waves[i].Degree; j < sum.Length; j++)
                {
                    sum[j] = image.Modulus.Add(sum[j], table[next++]);
                }
            }

            return sum;
        }

        /// <summary>An array with the call's row of a wave. Unless it is kept, it has no other row.</summary>
        private ulong[] RowOf(int number, TermCall call, TermImage image, bool mayKeep, out int start)
        {
            TermWave wave = _waves[number];
            int row = (int)call.Total.Modulo(0, wave.Period), slot = number + 1;
            start = row * (wave.Degree + 1);
            ulong[]? table = image.Tables[slot];
            if (table != null)
            {
                return table;
            }

            bool hasRoom = mayKeep && image.HasRoomFor(wave.TableLength);
            table = new ulong[hasRoom ? wave.TableLength : wave.Degree + 1];
            image.Fill(table, 0, wave, hasRoom ? 0 : row, call.Cancellation);
            start = hasRoom ? start : 0;
            return hasRoom ? image.Offer(slot, table) : table;
        }

        /// <summary>The series up to z^n or more. Dividing by 1 − z^a adds to each entry the one a before.</summary>
        private ulong[] Series(TermImage image, int n, CancellationToken cancellation)
        {
            ulong[] series = image.Tables[SeriesSlot] ?? Array.Empty<ulong>();
            if (n < series.Length)
            {
                return series;
            }

            // Doubling keeps the work of rising calls within twice that of the last.
            series = new ulong[Math.Min(_seriesLength, Math.Max(n + 1, 2 * series.Length))];
            series[0] = 1;
            WordModulus modulus = image.Modulus;
            foreach (int coefficient in _coefficients)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int i = coefficient; i < series.Length; i++)
                {
                    series[i] = modulus.Add(series[i], series[i - coefficient]);
                }
            }

            return image.Offer(SeriesSlot, series);
        }
    }
}
