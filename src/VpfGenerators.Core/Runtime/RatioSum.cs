namespace VpfGenerators.Runtime
{
    using global::System;

    /// <summary>
    /// Adds up integers of which each is the last times a ratio, such as binomials, in a <see cref="ResidueRing"/>.
    /// The primes of the modulus cannot be divided by, so their exponents in the term are counted. All other divisors
    /// are gathered, and inverted once. Each thread has one, and reuses it.
    /// </summary>
    /// <example>Modulo 4, C(6, 2) = 6·5/2 is held as 15 · 2^(1 − 1), which gives 3.</example>
    internal sealed class RatioSum
    {
        /// <summary>No word has more different prime factors.</summary>
        private const int MostPrimes = 15;

        [ThreadStatic]
        private static RatioSum? t_current;

        private readonly long[] _exponents = new long[MostPrimes], _savedExponents = new long[MostPrimes];
        private ResidueRing _ring = ResidueRing.Wrapping;
        private ulong[] _primes = Array.Empty<ulong>();

        /// <summary>The sum is over the denominator, and the term is over the later divisors too.</summary>
        private ulong _term, _sum, _denominator, _laterDivisors;

        private bool _hasFailed;

        /// <summary>The thread's sum, which is 0, with the term 1.</summary>
        public static RatioSum Begin(ResidueRing ring)
        {
            RatioSum sum = t_current ??= new RatioSum();
            sum._ring = ring;
            sum._primes = ring.Factors;
            sum._term = sum._denominator = sum._laterDivisors = 1;
            sum._sum = 0;
            sum._hasFailed = false;
            for (int i = 0; i < sum._primes.Length; i++)
            {
                sum._exponents[i] = 0;
            }

            return sum;
        }

        /// <summary>Multiplies the term by the ratio of two positive numbers.</summary>
        public void Step(long factor, long divisor)
        {
            _term = _ring.Multiply(_term, WithoutPrimes(factor, 1));
            _laterDivisors = _ring.Multiply(_laterDivisors, WithoutPrimes(divisor, -1));
        }

        /// <summary>Multiplies the term and the sum by residues.</summary>
        public void Scale(ulong termFactor, ulong sumFactor)
        {
            _term = _ring.Multiply(_term, termFactor);
            _sum = _ring.Multiply(_sum, sumFactor);
        }

        /// <summary>Adds or subtracts the term, which must be an integer at this point.</summary>
        public void Add(bool isNegative)
        {
            _sum = _ring.Multiply(_sum, _laterDivisors);
            _denominator = _ring.Multiply(_denominator, _laterDivisors);
            _laterDivisors = 1;

            ulong term = _term;
            for (int i = 0; i < _primes.Length; i++)
            {
                _hasFailed |= _exponents[i] < 0;
                if (_exponents[i] > 0)
                {
                    term = _ring.Multiply(term, _ring.Power(_ring.Reduce(_primes[i]), (ulong)_exponents[i]));
                }
            }

            _sum = isNegative ? _ring.Subtract(_sum, term) : _ring.Add(_sum, term);
        }

        /// <summary>The same for the term times (start + 1) … (start + count). The term itself stays.</summary>
        public void AddTimesRising(bool isNegative, long start, long count)
        {
            ulong term = _term;
            Array.Copy(_exponents, _savedExponents, _primes.Length);
            for (long i = 1; i <= count; i++)
            {
                _term = _ring.Multiply(_term, WithoutPrimes(start + i, 1));
            }

            Add(isNegative);
            _term = term;
            Array.Copy(_savedExponents, _exponents, _primes.Length);
        }

        /// <summary>
        /// False in the rare case that a divisor held one of two large primes that were taken for one.
        /// </summary>
        public bool TryFinish(out ulong sum)
        {
            ulong inverse = _ring.Inverse(_denominator);
            sum = _ring.Multiply(_sum, inverse);
            return inverse != 0 && !_hasFailed;
        }

        private ulong WithoutPrimes(long number, int sign)
        {
            ulong rest = (ulong)number;
            for (int i = 0; i < _primes.Length && _primes[i] <= rest; i++)
            {
                if (_primes[i] == 2)
                {
                    int twos = Words.TrailingZeros(rest);
                    _exponents[i] += sign * twos;
                    rest >>= twos;
                    continue;
                }

                for (; rest % _primes[i] == 0; rest /= _primes[i])
                {
                    _exponents[i] += sign;
                }
            }

            return rest;
        }
    }
}
