namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;
    using global::System.Runtime.CompilerServices;

    /// <summary>
    /// The integers modulo any number from 2 to 2^63 − 1, prime or not, or modulo 2^64. Its values run from 0 up. It
    /// divides by multiplying with reciprocals: Barrett's for one word, and Möller and Granlund's for two.
    /// </summary>
    internal sealed class ResidueRing
    {
        /// <summary>What is left of a modulus without its factors up to this has at most two prime factors.</summary>
        private const ulong LargestTrialDivisor = 1 << 21;

        private readonly ulong _reciprocal, _longReciprocal;

        /// <summary>The shift that brings the highest bit of the modulus to the top of a word.</summary>
        private readonly int _shift;

        /// <summary>How many products can be added to a value within a word. It may be 0.</summary>
        private readonly int _productsPerWord;

        private ulong[]? _factors;

        public ResidueRing(long modulus)
        {
            Modulus = (ulong)modulus;
            while (Modulus << _shift >> 63 == 0)
            {
                _shift++;
            }

            BigInteger radix = BigInteger.One << 64;
            _reciprocal = ulong.MaxValue / Modulus;
            _longReciprocal = (ulong)((((radix * radix) - 1) / (Modulus << _shift)) - radix);
            _productsPerWord = (int)BigInteger.Min((radix - modulus) / modulus / modulus, int.MaxValue);
        }

        private ResidueRing() => _factors = new ulong[] { 2 };

        /// <summary>The integers modulo 2^64.</summary>
        public static ResidueRing Wrapping { get; } = new ResidueRing();

        /// <summary>0 stands for 2^64.</summary>
        public ulong Modulus { get; }

        /// <summary>The primes of the modulus, rising. A last one beyond 2^42 may be a product of two.</summary>
        public ulong[] Factors => _factors ??= FindFactors();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Reduce(ulong value)
        {
            ulong rest = unchecked(value - (Words.MultiplyHigh(value, _reciprocal) * Modulus));
            return rest >= Modulus ? rest - Modulus : rest;
        }

        /// <summary>Not for <see cref="Wrapping"/>.</summary>
        public ulong Reduce(BigInteger value)
        {
            long rest = (long)(value % Modulus);
            return (ulong)(rest < 0 ? rest + (long)Modulus : rest);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Add(ulong a, ulong b)
        {
            ulong sum = unchecked(a + b);
            return sum >= Modulus ? sum - Modulus : sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Subtract(ulong a, ulong b) => unchecked(a >= b ? a - b : a - b + Modulus);

        /// <summary>The second factor may be any word.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Multiply(ulong a, ulong b)
        {
            ulong low = unchecked(a * b);
            if (Modulus == 0)
            {
                return low;
            }

            return (a | b) >> 32 == 0 ? Reduce(low) : Reduce(Words.MultiplyHigh(a, b), low);
        }

        /// <summary>Σ a[i + k] · b[j − k] for 0 ≤ k &lt; count, as in a coefficient of a product.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Convolve(ulong[] a, int i, ulong[] b, int j, int count)
        {
            if (count > _productsPerWord)
            {
                return ConvolveInPieces(a, i, b, j, count);
            }

            ulong sum = 0;
            for (int end = i + count; i < end; i++, j--)
            {
                sum = unchecked(sum + (a[i] * b[j]));
            }

            return Reduce(sum);
        }

        public ulong Power(ulong basis, ulong exponent)
        {
            ulong power = 1;
            for (; exponent > 0; exponent >>= 1)
            {
                power = (exponent & 1) == 0 ? power : Multiply(power, basis);
                basis = Multiply(basis, basis);
            }

            return power;
        }

        /// <summary>0 for a value that shares a factor with the modulus.</summary>
        public ulong Inverse(ulong value)
        {
            if (Modulus == 0)
            {
                return value % 2 == 0 ? 0 : Words.Inverse(value);
            }

            long remainder = (long)Modulus, nextRemainder = (long)value, factor = 0, nextFactor = 1;
            while (nextRemainder != 0)
            {
                long quotient = Math.DivRem(remainder, nextRemainder, out long rest);
                long following = unchecked(factor - (quotient * nextFactor));
                remainder = nextRemainder;
                nextRemainder = rest;
                factor = nextFactor;
                nextFactor = following;
            }

            return remainder != 1 ? 0 : (ulong)(factor < 0 ? factor + (long)Modulus : factor);
        }

        /// <summary>The remainder of two words, of which the upper is below the modulus.</summary>
        private ulong Reduce(ulong high, ulong low)
        {
            unchecked
            {
                ulong divisor = Modulus << _shift;
                ulong upper = (high << _shift) | (low >> (64 - _shift)), lower = low << _shift;
                ulong fraction = (_longReciprocal * upper) + lower;
                ulong quotient = Words.MultiplyHigh(_longReciprocal, upper) + upper + (fraction < lower ? 2UL : 1UL);
                ulong rest = lower - (quotient * divisor);
                rest = rest > fraction ? rest + divisor : rest;
                return (rest >= divisor ? rest - divisor : rest) >> _shift;
            }
        }

        private ulong ConvolveInPieces(ulong[] a, int i, ulong[] b, int j, int count)
        {
            ulong sum = 0;
            for (int done = 0; done < count; done += Math.Max(_productsPerWord, 1))
            {
                ulong piece = _productsPerWord == 0
                    ? Multiply(a[i + done], b[j - done])
                    : Convolve(a, i + done, b, j - done, Math.Min(_productsPerWord, count - done));
                sum = Add(sum, piece);
            }

            return sum;
        }

        private ulong[] FindFactors()
        {
            var factors = new List<ulong>();
            ulong rest = Modulus;
            for (ulong trial = 2; trial <= LargestTrialDivisor && trial * trial <= rest; trial += 1 + (trial % 2))
            {
                if (rest % trial == 0)
                {
                    factors.Add(trial);
                }

                while (rest % trial == 0)
                {
                    rest /= trial;
                }
            }

            if (rest > 1)
            {
                factors.Add(rest);
            }

            return factors.ToArray();
        }
    }
}
