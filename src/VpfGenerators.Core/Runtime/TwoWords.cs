namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;

    /// <summary>An integer of up to 127 bits and a sign, on any framework. Sums must stay in that range.</summary>
    internal readonly struct TwoWords
    {
        public const double Radix = 18446744073709551616.0;

        private readonly long _high;
        private readonly ulong _low;

        private TwoWords(long high, ulong low)
        {
            _high = high;
            _low = low;
        }

        public bool IsNegative => _high < 0;

        public static TwoWords operator +(TwoWords a, TwoWords b) =>
            unchecked(new TwoWords(a._high + b._high + (a._low + b._low < a._low ? 1 : 0), a._low + b._low));

        public static TwoWords operator -(TwoWords a, TwoWords b) =>
            unchecked(new TwoWords(a._high - b._high - (a._low < b._low ? 1 : 0), a._low - b._low));

        /// <summary>The number with this lower word that is within 2^62 of an estimate below 2^110.</summary>
        public static TwoWords Near(double estimate, long low) =>
            new TwoWords((long)Math.Round((estimate - low) / Radix) + (low >> 63), unchecked((ulong)low));

        public static TwoWords Of(BigInteger value)
        {
#if NET7_0_OR_GREATER
            return unchecked(new TwoWords((long)((Int128)value >> 64), (ulong)(Int128)value));
#else
            return new TwoWords((long)(value >> 64), (ulong)(value & ulong.MaxValue));
#endif
        }

        public BigInteger ToBigInteger()
        {
#if NET7_0_OR_GREATER
            return new Int128(unchecked((ulong)_high), _low);
#else
            return ((BigInteger)_high << 64) + _low;
#endif
        }

        /// <summary>It has the right sign, since the lower word is taken with one.</summary>
        public double ToDouble() => ((_high + (long)(_low >> 63)) * Radix) + unchecked((long)_low);
    }
}
