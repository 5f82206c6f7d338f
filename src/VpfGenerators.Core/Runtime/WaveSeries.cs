namespace VpfGenerators.Runtime
{
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// Fourier–Dedekind sums without roots of unity, modulo a prime. Summed over the primitive q-th roots ζ,
    /// ζ^(−r) / Π (1 − ζ^aₖ e^(tμₖ)) is t^(−z) Σ Tⱼ[r] tʲ, where z counts the shifts aₖ that are 0 modulo q.
    /// </summary>
    /// <example>For q = 2 and one factor with a = 1, the root is −1, and T₀ is (1/2, −1/2).</example>
    internal sealed class WaveSeries
    {
        private readonly PrimeField _field;

        /// <summary>Entry j is j times the coefficient of xʲ in log(x / (eˣ − 1)). It is 0 for odd j above 1.</summary>
        private readonly long[] _logTodd;

        public WaveSeries(PrimeField field, int maxDegree)
        {
            _field = field;
            Inverses = new long[maxDegree + 3];
            InverseFactorials = new long[maxDegree + 3];
            Inverses[1] = 1;
            InverseFactorials[0] = 1;
            InverseFactorials[1] = 1;
            for (int j = 2; j < Inverses.Length; j++)
            {
                Inverses[j] = field.Multiply(field.Prime - (field.Prime / j), Inverses[field.Prime % j]);
                InverseFactorials[j] = field.Multiply(InverseFactorials[j - 1], Inverses[j]);
            }

            // With f = (eˣ − 1)/x = Σ xʲ/(j + 1)!, the entries are those of g = −x f′/f, so g·f = −x f′.
            _logTodd = new long[maxDegree + 2];
            for (int j = 1; j < _logTodd.Length; j++)
            {
                long sum = field.Multiply(j, InverseFactorials[j + 1]);
                for (int i = 1; i < j; i++)
                {
                    sum = field.Accumulate(sum, _logTodd[i], InverseFactorials[j - i + 1]);
                }

                _logTodd[j] = field.Reduce(-sum);
            }
        }

        public long[] Inverses { get; }

        public long[] InverseFactorials { get; }

        /// <summary>
        /// T₀ … T_degree of the series times e^(t·drift) / divisor, with Tⱼ[r] at j·period + r. Throws
        /// <see cref="global::System.DivideByZeroException"/> if the prime divides the divisor or a pole's marker.
        /// </summary>
        public long[] Tables(
            long[] markers,
            int[] shifts,
            int period,
            int degree,
            long divisor,
            long drift,
            CancellationToken cancellation = default)
        {
            long[] poles = PoleSeries(markers, shifts, degree, divisor, drift);
            if (period == 1)
            {
                return poles;
            }

            int[] ramanujan = RamanujanSums(period);
            long[] tables = new long[poles.Length * period];
            for (int order = 0, i = 0; order < poles.Length; order++)
            {
                foreach (int sumOfRoots in ramanujan)
                {
                    tables[i++] = sumOfRoots == 0 ? 0 : _field.Reduce(poles[order] * sumOfRoots);
                }
            }

            for (int k = 0; k < shifts.Length; k++)
            {
                if (shifts[k] != 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    Divide(tables, period, shifts[k], markers[k]);
                }
            }

            return tables;
        }

        /// <summary>
        /// The multipliers cₘ / (denominator · scale^m) of a moment. Markers that are held times a scale have made the
        /// coefficient of t^m too large by its m-th power.
        /// </summary>
        public long[] Moment(BigInteger[] coefficients, BigInteger denominator, BigInteger scale)
        {
            long[] multipliers = new long[coefficients.Length];
            long inverseScale = _field.Inverse(_field.Reduce(scale));
            long factor = _field.Inverse(_field.Reduce(denominator));
            for (int m = 0; m < multipliers.Length; m++)
            {
                multipliers[m] = _field.Multiply(_field.Reduce(coefficients[m]), factor);
                factor = _field.Multiply(factor, inverseScale);
            }

            return multipliers;
        }

        /// <summary>
        /// Multiplies a series, in place, by Σ cₘ t^(M − m) for the multipliers c₀ … c_M. Its coefficient of t^M is
        /// then the sum of cₘ times the old one of t^m.
        /// </summary>
        public void Weigh(long[] tables, int period, long[] multipliers)
        {
            for (int i = tables.Length - 1; i >= 0; i--)
            {
                long sum = 0;
                for (int m = multipliers.Length - 1, source = i; m >= 0 && source >= 0; m--, source -= period)
                {
                    sum = _field.Accumulate(sum, multipliers[m], tables[source]);
                }

                tables[i] = _field.Reduce(sum);
            }
        }

        /// <summary>c_q(r) = Σ ζʳ is the sum of d·möbius(q/d) over the common divisors d of q and r.</summary>
        public static int[] RamanujanSums(int period)
        {
            int[] sums = new int[period];
            sums[0] = period;
            for (int prime = 2, rest = period; rest > 1; prime++)
            {
                if (rest % prime != 0)
                {
                    continue;
                }

                while (rest % prime == 0)
                {
                    rest /= prime;
                }

                // Remove the roots whose order divides q/prime: subtract the mean over each class modulo q/prime.
                for (int step = period / prime, start = 0; start < step; start++)
                {
                    long total = 0;
                    for (int r = start; r < period; r += step)
                    {
                        total += sums[r];
                    }

                    for (int r = start; r < period && total != 0; r += step)
                    {
                        sums[r] -= (int)(total / prime);
                    }
                }
            }

            return sums;
        }

        private static int Gcd(int a, int b)
        {
            while (b != 0)
            {
                int remainder = a % b;
                a = b;
                b = remainder;
            }

            return a;
        }

        /// <summary>
        /// Π t/(1 − e^(tμ)) over the unshifted markers. That is Π (−1/μ) times the exponential of a series whose
        /// coefficients are multiples of the markers' power sums. Of these only the first and the even ones occur.
        /// </summary>
        private long[] PoleSeries(long[] markers, int[] shifts, int degree, long divisor, long drift)
        {
            long[] logarithm = new long[degree + 2];
            for (int k = 0; k < markers.Length; k++)
            {
                if (shifts[k] == 0)
                {
                    divisor = _field.Multiply(divisor, _field.Prime - markers[k]);
                    logarithm[1] += markers[k];
                    long square = _field.Multiply(markers[k], markers[k]);
                    long power = 1;
                    for (int j = 2; j <= degree; j += 2)
                    {
                        power = _field.Multiply(power, square);
                        logarithm[j] += power;
                    }
                }
            }

            // The power sums become j times the logarithm's coefficient of tʲ.
            if (degree > 0)
            {
                logarithm[1] = _field.Reduce((_field.Reduce(logarithm[1]) * _logTodd[1]) + drift);
            }

            for (int j = 2; j <= degree; j += 2)
            {
                logarithm[j] = _field.Multiply(_field.Reduce(logarithm[j]), _logTodd[j]);
            }

            // The exponential s of a series L has s′ = L′·s, which gives each coefficient from the earlier ones.
            long[] series = new long[degree + 1];
            series[0] = _field.Inverse(divisor);
            for (int j = 1; j <= degree; j++)
            {
                long sum = logarithm[1] * series[j - 1];
                for (int i = 2; i <= j; i += 2)
                {
                    sum = _field.Accumulate(sum, logarithm[i], series[j - i]);
                }

                series[j] = _field.Multiply(_field.Reduce(sum), Inverses[j]);
            }

            return series;
        }

        /// <summary>
        /// Divides by 1 − Sᵃ e^(tμ) in place, where (Sᵃ f)(r) = f(r − a). Order by order that is a running sum along
        /// each orbit r, r + a, …, less the orbit's mean.
        /// </summary>
        private void Divide(long[] tables, int period, int shift, long marker)
        {
            int orbits = Gcd(period, shift);
            int length = period / orbits;
            long inverseLength = length < Inverses.Length ? Inverses[length] : _field.Inverse(length);
            long[] exponential = new long[tables.Length / period];
            long power = 1;
            for (int order = 0; order < exponential.Length; order++)
            {
                exponential[order] = _field.Multiply(power, InverseFactorials[order]);
                power = _field.Multiply(power, marker);
                int row = order * period;
                for (int start = 0; start < orbits; start++)
                {
                    long running = 0, total = 0;
                    for (int step = 0, r = start; step < length; step++)
                    {
                        int previous = r;
                        r += shift - period;
                        r += (r >> 31) & period;
                        long sum = running + tables[row + r];
                        for (int i = 1; i <= order; i++)
                        {
                            sum = _field.Accumulate(sum, exponential[i], tables[row - (i * period) + previous]);
                        }

                        // In the first row it is a sum of two remainders, which takes no division.
                        running = order == 0 ? _field.Lift(sum - _field.Prime) : _field.Reduce(sum);
                        tables[row + r] = running;
                        total += running;
                    }

                    long mean = _field.Multiply(_field.Reduce(total), inverseLength);
                    for (int r = start; r < period; r += orbits)
                    {
                        tables[row + r] = _field.Lift(tables[row + r] - mean);
                    }
                }
            }
        }
    }
}
