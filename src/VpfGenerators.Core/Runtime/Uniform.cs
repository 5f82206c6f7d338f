namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;

#pragma warning disable CA5394 // The caller chose the source.

    /// <summary>
    /// Draws an index with no bias. It takes as many random bits as the largest index has, in digits of 24 bits, and
    /// starts again if they exceed that index. Scaling one random fraction to the range would favour some values.
    /// </summary>
    internal static class Uniform
    {
        private const int DigitBits = 24;
        private const int DigitCount = 1 << DigitBits;
        private const int DigitMask = DigitCount - 1;

        /// <summary>
        /// Each loop keeps over half of its tries, so a fair source fails one less than once in 2^256.
        /// </summary>
        private const int MostTries = 256;

#if !NET6_0_OR_GREATER
        [ThreadStatic]
        private static Random? _ofThisThread;
#endif

        /// <summary>
        /// The source for a caller who gives none. It is for the calling thread, and must not be kept.
        /// </summary>
#if NET6_0_OR_GREATER
        public static Random Shared => Random.Shared;
#else
        // .NET Framework seeds from the clock, which would give threads that start together the same draws.
        public static Random Shared => _ofThisThread ??= new Random(Guid.NewGuid().GetHashCode());
#endif

        public static long Below(long total, Random random)
        {
            Require(total > 0, random);
            long mask = total - 1;
            for (int shift = 1; shift < 64; shift *= 2)
            {
                mask |= mask >> shift;
            }

            for (int tries = 0; tries < MostTries; tries++)
            {
                long index = 0;
                for (long rest = mask; rest > 0; rest >>= DigitBits)
                {
                    index = ((index << DigitBits) + Digit(random)) & mask;
                }

                if (index < total)
                {
                    return index;
                }
            }

            throw NotRandom(random);
        }

        public static BigInteger Below(BigInteger total, Random random)
        {
            if (total <= long.MaxValue)
            {
                return Below((long)total, random);
            }

            Require(hasSolution: true, random);

            // The leading digit is drawn within its own range, so more than half of all draws are kept.
            int digits = 0;
            BigInteger leading = total - 1;
            for (; leading > DigitMask; leading >>= DigitBits)
            {
                digits++;
            }

            for (int tries = 0; tries < MostTries; tries++)
            {
                BigInteger index = Below((long)leading + 1, random);
                for (int i = 0; i < digits; i++)
                {
                    index = (index << DigitBits) + Digit(random);
                }

                if (index < total)
                {
                    return index;
                }
            }

            throw NotRandom(random);
        }

        private static void Require(bool hasSolution, Random random)
        {
            if (random is null || !hasSolution)
            {
                throw random is null
                    ? new ArgumentNullException(nameof(random))
                    : new InvalidOperationException(
                        "The system has no solution for these arguments, so none can be drawn.");
            }
        }

        private static InvalidOperationException NotRandom(Random random) => new(
            "The source " + random.GetType().Name + " gave no usable number in " + MostTries + " tries. " +
            "It must be random in at least " + DigitBits + " bits, and cannot be constant.");

        /// <summary>
        /// A subclass changes its numbers by overriding <c>Sample()</c>. The inherited <see cref="Random.Next(int)"/>
        /// calls that, and the inherited <see cref="Random.Next()"/> does not.
        /// </summary>
        private static int Digit(Random random)
        {
            bool isSubclass = random.GetType() != typeof(Random);
            for (int tries = 0; tries < MostTries; tries++)
            {
                int digit = isSubclass ? random.Next(DigitCount) : LowBits(random.Next());
                if (digit is >= 0 and < DigitCount)
                {
                    return digit;
                }
            }

            throw NotRandom(random);
        }

        /// <summary>
        /// <see cref="Random.Next()"/> never gives int.MaxValue, so its last, incomplete block is refused with −1.
        /// </summary>
        private static int LowBits(int value) => value < int.MaxValue - DigitMask ? value & DigitMask : -1;
    }

#pragma warning restore CA5394
}
