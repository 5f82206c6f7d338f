namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;

    /// <summary>
    /// The quotient of a sum and the positive number of solutions that it ranges over, as the nearest double or in
    /// lowest terms. Both throw <see cref="InvalidOperationException"/> if there is no solution.
    /// </summary>
    /// <example>6^400 is beyond every double, but (6^400 / 2) / 6^400 gives 0.5.</example>
    internal static class Ratio
    {
        /// <summary>
        /// The bits that a double stores of its significand. A normal one has a further 1 before them.
        /// </summary>
        private const int FractionBits = 52;

        /// <summary>Every integer up to this size is a double.</summary>
        private const long LargestExact = 1L << (FractionBits + 1);

        /// <summary>The least positive double is 2^−1074, and the last place of the greatest is 2^971.</summary>
        private const int LowestPlace = -1074, HighestPlace = 971;

        public static double Nearest(long numerator, long denominator)
        {
            // The processor rounds the quotient of two exact doubles correctly.
            bool areExact = numerator >= -LargestExact && numerator <= LargestExact && denominator <= LargestExact;
            return areExact && denominator > 0
                ? (double)numerator / denominator
                : NearestOfAnySize(numerator, denominator);
        }

        /// <summary>
        /// Of two that are equally near, the one whose last bit is 0. Beyond the greatest comes infinity.
        /// </summary>
        public static double Nearest(BigInteger numerator, BigInteger denominator)
        {
            bool areExact = BigInteger.Abs(numerator) <= LargestExact && denominator <= LargestExact;
            return areExact ? Nearest((long)numerator, (long)denominator) : NearestOfAnySize(numerator, denominator);
        }

        /// <summary>Divides both by their greatest common divisor.</summary>
        public static void Reduce(ref BigInteger numerator, ref BigInteger denominator)
        {
            RequireSolutions(denominator);
            BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator);
            numerator /= common;
            denominator /= common;
        }

        private static double NearestOfAnySize(BigInteger numerator, BigInteger denominator)
        {
            RequireSolutions(denominator);
            if (numerator.IsZero)
            {
                return 0.0;
            }

            double size = NearestPositive(BigInteger.Abs(numerator), denominator);
            return numerator.Sign < 0 ? -size : size;
        }

        private static double NearestPositive(BigInteger numerator, BigInteger denominator)
        {
            // The quotient is significand · 2^place. It has 53 bits before the point, or fewer if it is subnormal.
            int place = Math.Max(HighestBitOfQuotient(numerator, denominator) - FractionBits, LowestPlace);
            if (place > HighestPlace)
            {
                return double.PositiveInfinity;
            }

            BigInteger dividend = place < 0 ? numerator << -place : numerator;
            BigInteger divisor = place < 0 ? denominator : denominator << place;
            long significand = (long)BigInteger.DivRem(dividend, divisor, out BigInteger remainder);
            int beyondHalf = BigInteger.Compare(remainder << 1, divisor);
            if (beyondHalf > 0 || (beyondHalf == 0 && significand % 2 == 1))
            {
                significand++;
            }

            // The significand's leading bit adds the last 1 to the exponent's field, and a carry from rounding one
            // more.
            return BitConverter.Int64BitsToDouble(((long)(place - LowestPlace) << FractionBits) + significand);
        }

        /// <summary>The k with 2^k ≤ numerator / denominator &lt; 2^(k + 1).</summary>
        private static int HighestBitOfQuotient(BigInteger numerator, BigInteger denominator)
        {
            int k = BitLength(numerator) - BitLength(denominator);
            bool reaches = k < 0 ? numerator << -k >= denominator : numerator >= denominator << k;
            return reaches ? k : k - 1;
        }

        private static int BitLength(BigInteger positive)
        {
            byte[] bytes = positive.ToByteArray();
            int length = 8 * (bytes.Length - 1);
            for (int top = bytes[bytes.Length - 1]; top != 0; top >>= 1)
            {
                length++;
            }

            return length;
        }

        private static void RequireSolutions(BigInteger count)
        {
            if (count.IsZero)
            {
                throw new InvalidOperationException(
                    "There is no solution at these arguments, so nothing to average over.");
            }
        }
    }
}
