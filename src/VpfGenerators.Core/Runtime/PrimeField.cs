namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;

    /// <summary>Arithmetic modulo a prime below 2^31, on values in [0, prime).</summary>
    internal sealed class PrimeField
    {
        private readonly long _square;

        private PrimeField(long prime)
        {
            Prime = prime;
            _square = prime * prime;
        }

        public long Prime { get; }

        /// <summary>The field of the largest prime below that of <paramref name="previous"/>, or below 2^31.</summary>
        public static PrimeField After(PrimeField? previous)
        {
            for (long candidate = previous == null ? int.MaxValue : previous.Prime - 2; ; candidate -= 2)
            {
                PrimeField? field = IfPrime(candidate);
                if (field != null)
                {
                    return field;
                }
            }
        }

        /// <summary>The field of an odd number between 61 and 2^31, or null if that is no prime.</summary>
        public static PrimeField? IfPrime(long candidate)
        {
            if (candidate % 3 == 0 || candidate % 5 == 0 || candidate % 7 == 0 || candidate % 11 == 0)
            {
                return null;
            }

            var field = new PrimeField(candidate);
            bool isPrime = field.PassesMillerRabin(2) && field.PassesMillerRabin(7) && field.PassesMillerRabin(61);
            return isPrime ? field : null;
        }

        /// <summary>The remainder of a number from −prime to prime − 1.</summary>
        public long Lift(long value) => value + ((value >> 63) & Prime);

        public long Reduce(long value) => Lift(value % Prime);

        public long Reduce(BigInteger value) => Reduce((long)(value % Prime));

        public long Multiply(long a, long b) => a * b % Prime;

        /// <summary>sum + a·b, reduced only modulo the prime's square, which takes no division.</summary>
        public long Accumulate(long sum, long a, long b)
        {
            long next = sum + (a * b) - _square;
            return next + ((next >> 63) & _square);
        }

        /// <summary>By Euclid's algorithm.</summary>
        public long Inverse(long value)
        {
            int remainder = (int)Prime, nextRemainder = (int)value, factor = 0, nextFactor = 1;
            while (nextRemainder != 1)
            {
                int quotient = remainder / nextRemainder;
                int rest = remainder - (quotient * nextRemainder);
                int restFactor = factor - (quotient * nextFactor);
                remainder = nextRemainder;
                nextRemainder = rest;
                factor = nextFactor;
                nextFactor = restFactor;
            }

            return nextFactor < 0 ? nextFactor + Prime : nextFactor;
        }

        public long Power(long value, long exponent)
        {
            long result = 1;
            for (; exponent != 0; exponent >>= 1)
            {
                if ((exponent & 1) != 0)
                {
                    result = Multiply(result, value);
                }

                value = Multiply(value, value);
            }

            return result;
        }

        /// <summary>The witnesses 2, 7 and 61 together decide every number below 2^32.</summary>
        private bool PassesMillerRabin(long witness)
        {
            for (long exponent = Prime - 1; ; exponent /= 2)
            {
                long power = Power(witness, exponent);
                if (power != 1 || exponent % 2 == 1)
                {
                    return power == 1 || power == Prime - 1;
                }
            }
        }
    }
}
