namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// Adds up the coefficients of P(z)^n between two degrees. That counts the sequences of n ≥ 1 independent elements
    /// by their total, if P counts one element. The inputs are n, the two degrees, and the coefficients of P, which are
    /// not negative.
    /// </summary>
    /// <example>
    /// Four ten-sided dice have two or more eights, nines and tens in [z²…z⁴] (7 + 3z)⁴ = 3,483 ways.
    /// </example>
    internal sealed class PowerCalculator : Calculator
    {
        private const int FirstCoefficient = 3;

        /// <summary>Up to this degree nothing is gained by counting from the other end.</summary>
        private const int FewTerms = 1024;

        private readonly bool _hasLeast, _hasMost;
        private readonly int[] _degrees;

        /// <param name="data">
        /// For each end, 1 if it counts, and 0 if there is none; and the degrees of P's terms, which rise from 0.
        /// </param>
        /// <param name="modulus">See <see cref="Calculator"/>.</param>
        /// <param name="resultBits">The same.</param>
        public PowerCalculator(BigInteger[][] data, long modulus, int resultBits)
            : base(modulus, resultBits)
        {
            _hasLeast = data[0][0].IsOne;
            _hasMost = data[0][1].IsOne;
            _degrees = Array.ConvertAll(data[1], degree => (int)degree);
        }

        public override long InWords(long[] inputs)
        {
            const double LogOfWord = 43.6;
            int degree = _degrees[_degrees.Length - 1];
            long n = inputs[0], b = inputs[FirstCoefficient], a = degree == 1 ? inputs[FirstCoefficient + 1] : 0;
            long least = _hasLeast ? Math.Max(inputs[1], 0) : 0;
            long most = Math.Min(_hasMost ? inputs[2] : n, degree == 0 ? 0 : n);
            if (degree > 1 || most > FewTerms || (Ring is null && n * Math.Log((double)a + b) > LogOfWord))
            {
                return NoWord;
            }

            if (most < least)
            {
                return 0;
            }

            ResidueRing ring = Ring ?? ResidueRing.Wrapping;
            var binomial = new BinomialPower(ring, ring.Reduce((ulong)b), ring.Reduce((ulong)a), n);
            return binomial.TrySum(least, most, out ulong sum, default) ? (long)sum : NoWord;
        }

        protected override BigInteger Compute(BigInteger[] inputs, CancellationToken cancellation)
        {
            BigInteger n = inputs[0];
            int first = Array.FindIndex(inputs, FirstCoefficient, input => !input.IsZero) - FirstCoefficient;
            int last = Array.FindLastIndex(inputs, input => !input.IsZero) - FirstCoefficient;
            if (first < 0)
            {
                return BigInteger.Zero;
            }

            // Without the terms that are 0 at either end.
            var polynomial = new BigInteger[_degrees[last] - _degrees[first] + 1];
            for (int i = first; i <= last; i++)
            {
                polynomial[_degrees[i] - _degrees[first]] = inputs[FirstCoefficient + i];
            }

            BigInteger bottom = n * _degrees[first], top = n * (polynomial.Length - 1);
            BigInteger least = _hasLeast ? BigInteger.Max(inputs[1] - bottom, 0) : 0;
            BigInteger most = _hasMost ? BigInteger.Min(inputs[2] - bottom, top) : top;
            if (most < least)
            {
                return BigInteger.Zero;
            }

            BigInteger SumIn(ResidueRing? ring) => Sum(polynomial, n, least, most, ring, cancellation);
            bool mayOverflow = Overflows((double)n * Log2(AtOne(polynomial)));
            if (mayOverflow && Overflows(LeastBits(polynomial, n, least, most)))
            {
                return Overflowed;
            }

            return mayOverflow && Overflows(prime => SumIn(LargePrimes[prime])) ? Overflowed : SumIn(Ring);
        }

        private static BigInteger AtOne(BigInteger[] polynomial)
        {
            BigInteger sum = BigInteger.Zero;
            foreach (BigInteger coefficient in polynomial)
            {
                sum += coefficient;
            }

            return sum;
        }

        /// <summary>Without gaps, P is at least its least coefficient times a fair die.</summary>
        private static double LeastBits(BigInteger[] polynomial, BigInteger n, BigInteger least, BigInteger most)
        {
            BigInteger smallest = polynomial[0], top = n * (polynomial.Length - 1);
            foreach (BigInteger coefficient in polynomial)
            {
                smallest = BigInteger.Min(smallest, coefficient);
            }

            BigInteger excess = BigInteger.Min(BigInteger.Min(most, top - least), top / 2);
            double bitsOfScale = (double)BigInteger.Min(n, int.MaxValue) * Log2(smallest);
            return smallest.IsZero ? 0 : LeastBitsOfRolls(n, excess) + bitsOfScale;
        }

        /// <summary>
        /// Counts from the lower end, from the upper end, or all but both ends: whichever has fewest terms.
        /// </summary>
        private static BigInteger Sum(
            BigInteger[] polynomial,
            BigInteger n,
            BigInteger least,
            BigInteger most,
            ResidueRing? ring,
            CancellationToken cancellation)
        {
            var reversed = (BigInteger[])polynomial.Clone();
            Array.Reverse(reversed);
            var rising = new PolynomialPower(polynomial, n, ring, cancellation);
            var falling = new PolynomialPower(reversed, n, ring, cancellation);
            BigInteger top = n * (polynomial.Length - 1);
            if (least + (top - most) <= BigInteger.Min(most, top - least))
            {
                return Power(AtOne(polynomial), n, ring) - rising.Sum(0, least - 1) - falling.Sum(0, top - most - 1);
            }

            return most <= top - least ? rising.Sum(least, most) : falling.Sum(top - most, top - least);
        }
    }
}
