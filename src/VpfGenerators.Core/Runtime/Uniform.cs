namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;

    /// <summary>
    /// Draws an index with no bias: as many random bits as the largest index has, again if they exceed it.
    /// <see cref="Random.Next(int)"/> would scale a fraction, which favours some values.
    /// </summary>
    internal static class Uniform
    {
        private const int DigitBits = 24;
        private const int DigitMask = (1 << DigitBits) - 1;

        public static long Below(long total, Random random)
        {
            Require(total > 0, random);
            long mask = total - 1;
            for (int shift = 1; shift < 64; shift *= 2)
            {
                mask |= mask >> shift;
            }

            long index;
            do
            {
                index = 0;
                for (long rest = mask; rest > 0; rest >>= DigitBits)
                {
                    index = ((index << DigitBits) + Digit(random)) & mask;
                }
            }
            while (index >= total);

            return index;
        }

        public static BigInteger Below(BigInteger total, Random random)
        {
            if (total <= long.MaxValue)
            {
                return Below((long)total, random);
            }

            // The leading digit is drawn within its own range, so more than half of all draws are kept.
            int digits = 0;
            BigInteger leading = total - 1;
            for (; leading > DigitMask; leading >>= DigitBits)
            {
                digits++;
            }

            BigInteger index;
            do
            {
                index = Below((long)leading + 1, random);
                for (int i = 0; i < digits; i++)
                {
                    index = (index << DigitBits) + Digit(random);
                }
            }
            while (index >= total);

            return index;
        }

        private static void Require(bool hasSolution, Random random)
        {
            if (random is null || !hasSolution)
            {
                throw random is null
                    ? new ArgumentNullException(nameof(random))
                    : new InvalidOperationException("The system has no solution for these arguments, so none can be drawn.");
            }
        }

        /// <summary><see cref="Random.Next()"/> never gives int.MaxValue, so its last, incomplete block of digits is refused.</summary>
        private static int Digit(Random random)
        {
            int value;
            do
            {
#pragma warning disable CA5394 // The caller chose the source.
                value = random.Next();
#pragma warning restore CA5394
            }
            while (value >= int.MaxValue - DigitMask);

            return value & DigitMask;
        }
    }
}
