namespace VpfGenerators.Runtime
{
    using global::System.Runtime.CompilerServices;

    /// <summary>Operations on 64 bits that are one instruction on newer frameworks, and several on the old.</summary>
    internal static class Words
    {
        /// <summary>The upper half of the product of 128 bits.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ulong MultiplyHigh(ulong a, ulong b)
        {
#if NET5_0_OR_GREATER
            return global::System.Runtime.Intrinsics.X86.Bmi2.X64.IsSupported
                ? global::System.Runtime.Intrinsics.X86.Bmi2.X64.MultiplyNoFlags(a, b)
                : global::System.Math.BigMul(a, b, out _);
#else
            ulong aLow = a & uint.MaxValue, aHigh = a >> 32, bLow = b & uint.MaxValue, bHigh = b >> 32;
            ulong middle = (aHigh * bLow) + ((aLow * bLow) >> 32);
            ulong otherMiddle = (aLow * bHigh) + (middle & uint.MaxValue);
            return (aHigh * bHigh) + (middle >> 32) + (otherMiddle >> 32);
#endif
        }

        /// <summary>The position of the lowest set bit of a word that has one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int TrailingZeros(ulong word)
        {
#if NET5_0_OR_GREATER
            return global::System.Numerics.BitOperations.TrailingZeroCount(word);
#else
            // That bit alone is a power of two, so a double holds it exactly and has its position as the exponent.
            const int MantissaBits = 52, Bias = 1023;
            double lowest = word & unchecked(0 - word);
            return (int)(global::System.BitConverter.DoubleToInt64Bits(lowest) >> MantissaBits) - Bias;
#endif
        }

        /// <summary>The inverse of an odd number modulo 2^64.</summary>
        public static ulong Inverse(ulong odd)
        {
            // An odd number is its own inverse to three bits, and each of Newton's steps doubles them.
            ulong inverse = odd;
            for (int bits = 3; bits < 64; bits *= 2)
            {
                inverse = unchecked(inverse * (2 - (odd * inverse)));
            }

            return inverse;
        }
    }
}
