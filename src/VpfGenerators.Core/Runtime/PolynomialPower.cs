namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// The first coefficients of F = P^n, exactly or in a ring. From P F′ = n P′ F follows
    /// k p₀ f_k = Σ ((n + 1) j − k) p_j f_(k − j), so each coefficient comes from a few earlier ones.
    /// </summary>
    internal sealed class PolynomialPower
    {
        private const int StepsPerTerm = 20;

        private readonly BigInteger[] _polynomial;
        private readonly BigInteger _n;
        private readonly ResidueRing? _ring;
        private readonly CancellationToken _cancellation;

        /// <summary>The j ≥ 1 whose p_j is not 0.</summary>
        private readonly List<int> _degrees = new List<int>();

        /// <param name="polynomial">From p₀ up, which is positive.</param>
        /// <param name="n">The exponent.</param>
        /// <param name="ring">Null for the integers.</param>
        /// <param name="cancellation">Polled now and then.</param>
        public PolynomialPower(BigInteger[] polynomial, BigInteger n, ResidueRing? ring, CancellationToken cancellation)
        {
            _polynomial = polynomial;
            _n = n;
            _ring = ring;
            _cancellation = cancellation;
            for (int j = 1; j < polynomial.Length; j++)
            {
                if (!polynomial[j].IsZero)
                {
                    _degrees.Add(j);
                }
            }
        }

        /// <summary>f_least + … + f_most, where least is not negative.</summary>
        public BigInteger Sum(BigInteger least, BigInteger most)
        {
            if (most < least)
            {
                return BigInteger.Zero;
            }

            Calculator.Admit((double)most * (_degrees.Count + 1) * StepsPerTerm);
            int first = (int)least, last = (int)most;
            if (_ring is null)
            {
                return ExactSum(first, last);
            }

            ulong[] residues = Array.ConvertAll(_polynomial, coefficient => _ring.Reduce(coefficient));
            if (residues.Length == 2 && _n < long.MaxValue
                && new BinomialPower(_ring, residues[0], residues[1], (long)_n)
                    .TrySum(first, last, out ulong binomials, _cancellation))
            {
                return binomials;
            }

            Calculator.Admit(steps: 0, words: 2.0 * last);
            ulong[] power = ByDividing(_ring, residues, last) ?? BySquaring(_ring, residues, last);
            ulong sum = 0;
            for (int k = first; k < power.Length; k++)
            {
                sum = _ring.Add(sum, power[k]);
            }

            return sum;
        }

        private BigInteger ExactSum(int least, int most)
        {
            BigInteger atOne = _polynomial[0];
            _degrees.ForEach(j => atOne += _polynomial[j]);
            double bitsOfFactor = Calculator.Log2((_n + 1) * _polynomial.Length * atOne);
            double bitsOfFirst = _polynomial[0].IsOne ? 0 : (double)_n * Calculator.Log2(_polynomial[0]);
            double bits = Math.Min((double)_n * Calculator.Log2(atOne), bitsOfFirst + (most * bitsOfFactor));
            double stepsPerTerm = 100 + (bits / 32 * (2 + (bitsOfFactor / 32)));
            double steps = (double)most * (_degrees.Count + 1) * stepsPerTerm;
            Calculator.Admit(steps + Calculator.StepsOfProduct(bits), bits);

            var recent = new BigInteger[_polynomial.Length];
            recent[0] = _polynomial[0].IsOne ? BigInteger.One : BigInteger.Pow(_polynomial[0], (int)_n);
            BigInteger sum = least == 0 ? recent[0] : BigInteger.Zero;
            for (int k = 1; k <= most; k++)
            {
                _cancellation.ThrowIfCancellationRequested();
                BigInteger multiple = BigInteger.Zero;
                for (int i = 0; i < _degrees.Count && _degrees[i] <= k; i++)
                {
                    int j = _degrees[i];
                    multiple += (((_n + 1) * j) - k) * _polynomial[j] * recent[(k - j) % recent.Length];
                }

                BigInteger coefficient = multiple / (k * _polynomial[0]);
                recent[k % recent.Length] = coefficient;
                sum = k < least ? sum : sum + coefficient;
            }

            return sum;
        }

        /// <summary>
        /// The coefficients up to a degree, or null if the ring cannot divide by p₀ and all k up to it.
        /// </summary>
        private ulong[]? ByDividing(ResidueRing ring, ulong[] polynomial, int most)
        {
            ulong firstInverse = ring.Inverse(polynomial[0]);
            ulong[] inverses = new ulong[most + 1], power = new ulong[most + 1];
            ulong beyondN = ring.Reduce(_n + 1);
            power[0] = (ulong)BigInteger.ModPow(polynomial[0], _n, ring.Modulus);
            for (int k = 1; k <= most; k++)
            {
                _cancellation.ThrowIfCancellationRequested();
                ulong quotient = ring.Modulus / (ulong)k, rest = ring.Modulus % (ulong)k;
                if (firstInverse == 0 || (k > 1 && rest == 0))
                {
                    return null;
                }

                // From quotient · k + rest ≡ 0 follows 1/k ≡ −quotient / rest.
                inverses[k] = k == 1 ? 1 : ring.Multiply(inverses[rest], ring.Modulus - quotient);
                ulong multiple = 0;
                for (int i = 0; i < _degrees.Count && _degrees[i] <= k; i++)
                {
                    int j = _degrees[i];
                    ulong factor = ring.Subtract(ring.Multiply(beyondN, (ulong)j), (ulong)k);
                    multiple = ring.Add(multiple, ring.Multiply(ring.Multiply(factor, polynomial[j]), power[k - j]));
                }

                power[k] = ring.Multiply(ring.Multiply(multiple, firstInverse), inverses[k]);
            }

            return power;
        }

        /// <summary>The same with no division, by products that are cut off. It may end early.</summary>
        private ulong[] BySquaring(ResidueRing ring, ulong[] polynomial, int most)
        {
            bool[] digits = Calculator.BinaryDigits(_n);
            double longProducts = Math.Max(digits.Length - Math.Log((most + 1.0) / polynomial.Length, 2), 1);
            Calculator.Admit(longProducts * most * (most + (double)polynomial.Length));
            ulong[] power = { 1 };
            for (int i = digits.Length - 1; i >= 0; i--)
            {
                power = Product(ring, power, power, most);
                power = digits[i] ? Product(ring, power, polynomial, most) : power;
            }

            return power;
        }

        private ulong[] Product(ResidueRing ring, ulong[] a, ulong[] b, int most)
        {
            ulong[] product = new ulong[Math.Min(a.Length + b.Length - 1, most + 1)];
            for (int k = 0; k < product.Length; k++)
            {
                _cancellation.ThrowIfCancellationRequested();
                int first = Math.Max(k - b.Length + 1, 0), last = Math.Min(k, a.Length - 1);
                product[k] = ring.Convolve(a, first, b, k - first, last - first + 1);
            }

            return product;
        }
    }
}
