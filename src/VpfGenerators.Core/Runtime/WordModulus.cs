namespace VpfGenerators.Runtime
{
    using global::System.Numerics;
    using global::System.Runtime.CompilerServices;

    /// <summary>
    /// Arithmetic modulo the product of two primes of 31 bits, on values from 0 up. Tables are worked out in the field
    /// of each prime and then joined, so that one multiplication in a call does the work of two. It is Montgomery's,
    /// which divides by the radix 2^64 in place of the modulus.
    /// </summary>
    internal sealed class WordModulus
    {
        /// <summary>The inverse of the modulus modulo the radix.</summary>
        private readonly ulong _reciprocal;

        private readonly ulong _radixSquared;
        private readonly long _firstInverse;

        public WordModulus(PrimeField first, PrimeField second)
        {
            First = first;
            Second = second;
            Value = (ulong)(first.Prime * second.Prime);
            _reciprocal = Words.Inverse(Value);
            _radixSquared = Reduce(BigInteger.One << 128);
            _firstInverse = second.Inverse(second.Reduce(first.Prime));
        }

        public PrimeField First { get; }

        public PrimeField Second { get; }

        /// <summary>Between 2^61 and 2^62.</summary>
        public ulong Value { get; }

        /// <summary>The value with these remainders modulo the two primes.</summary>
        public ulong Join(long first, long second) =>
            (ulong)(first + (First.Prime * Second.Reduce((second - first) * _firstInverse)));

        public ulong Reduce(long value) => Lift(value % (long)Value);

        public ulong Reduce(BigInteger value) => Lift((long)(value % Value));

        /// <summary>The remainder of a number that is smaller in size than the modulus.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Lift(long value) => unchecked((ulong)value + ((ulong)(value >> 63) & Value));

        /// <summary>The congruent number that is nearest to 0.</summary>
        public long Balance(ulong value) => value > Value / 2 ? (long)value - (long)Value : (long)value;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Add(ulong a, ulong b) => Lift(unchecked((long)(a + b - Value)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Subtract(ulong a, ulong b) => Lift(unchecked((long)(a - b)));

        public ulong Half(ulong value) => (value % 2 == 0 ? value : value + Value) / 2;

        /// <summary>The remainder of what Horner's rule gives.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Narrow(ulong value) => Add(Add(value, 0), 0);

        /// <summary>One factor may be any word.</summary>
        public ulong Multiply(ulong a, ulong b) => MultiplyScaled(Scale(a), b);

        /// <summary>Any word times the radix.</summary>
        public ulong Scale(ulong value) => MultiplyScaled(_radixSquared, value);

        /// <summary>The product divided by the radix. The second factor may be any word.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong MultiplyScaled(ulong scaled, ulong other)
        {
            // This multiple of the modulus has the same lower half as the product.
            ulong multiple = unchecked(scaled * _reciprocal * other);
            return Subtract(Words.MultiplyHigh(scaled, other), Words.MultiplyHigh(multiple, Value));
        }

        public ulong Inverse(ulong value) =>
            Join(First.Inverse(First.Reduce((long)value)), Second.Inverse(Second.Reduce((long)value)));

        /// <summary>
        /// A word that is congruent to a polynomial's value at u, by Horner's rule. Each step divides by the radix, so
        /// the coefficient of u^e must be held times radix^e. The value stays below three times the modulus.
        /// </summary>
        /// <param name="coefficients">Holds those of the polynomial, from the highest power down.</param>
        /// <param name="start">The index of the first.</param>
        /// <param name="degree">How many more there are.</param>
        /// <param name="u">Below the modulus.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Horner(ulong[] coefficients, int start, int degree, ulong u)
        {
            unchecked
            {
                ulong modulus = Value, multiplier = u * _reciprocal, value = coefficients[start];
                for (int end = start + degree; start < end;)
                {
                    value = Step(value, u, multiplier, modulus) + coefficients[++start];
                }

                return value;
            }
        }

        /// <summary>
        /// The sum of two polynomials of one degree, each even or odd in its own u + c, and given as c and every other
        /// coefficient. One alone would leave the processor waiting for each product.
        /// </summary>
        public ulong SymmetricPair(ulong[] first, int i, long firstU, ulong[] second, int j, long secondU, int degree)
        {
            unchecked
            {
                ulong x = Add(Lift(firstU), first[i]), y = Add(Lift(secondU), second[j]);
                ulong xx = MultiplyScaled(x, x), yy = MultiplyScaled(y, y);
                ulong a = first[++i], b = second[++j];
                ulong modulus = Value, xMultiplier = xx * _reciprocal, yMultiplier = yy * _reciprocal;
                for (int end = i + (degree >> 1); i < end;)
                {
                    a = Step(a, xx, xMultiplier, modulus) + first[++i];
                    b = Step(b, yy, yMultiplier, modulus) + second[++j];
                }

                return (degree & 1) == 0 ? Add(Narrow(a), Narrow(b)) : Add(MultiplyScaled(x, a), MultiplyScaled(y, b));
            }
        }

        /// <summary>value · u / radix, given u times the reciprocal. It is below value/4 + modulus.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong Step(ulong value, ulong u, ulong multiplier, ulong modulus) =>
            unchecked(Words.MultiplyHigh(u, value) + modulus - Words.MultiplyHigh(value * multiplier, modulus));
    }
}
