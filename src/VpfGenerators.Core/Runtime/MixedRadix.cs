namespace VpfGenerators.Runtime
{
    /// <summary>
    /// The Chinese remainder theorem in words: d₀ + m₀(d₁ + m₁d₂) for the first three moduli of a chain, with digits
    /// of either sign. That holds any integer of 128 bits.
    /// </summary>
    /// <example>The remainders 2 modulo 7 and 3 modulo 5 give 2 + 7 · (−2) = −12.</example>
    internal struct MixedRadix
    {
        private long _digit0, _digit1, _digit2;
        private ulong _radix0, _radix1;

        /// <summary>Takes the next digit, so that the number has this remainder too.</summary>
        public void Extend(TermImage image, ulong remainder)
        {
            if (image.Index == 0)
            {
                _digit0 = image.Modulus.Balance(remainder);
                _radix0 = image.Modulus.Value;
            }
            else if (image.Index == 1)
            {
                _digit1 = image.Digit(remainder, image.Modulus.Reduce(_digit0));
                _radix1 = image.Modulus.Value;
            }
            else
            {
                _digit2 = image.Digit(remainder, Modulo(image.Modulus));
            }
        }

        public readonly ulong Modulo(WordModulus modulus)
        {
            ulong upper = modulus.Add(modulus.Multiply(_radix1, modulus.Reduce(_digit2)), modulus.Reduce(_digit1));
            return modulus.Add(modulus.Multiply(_radix0, upper), modulus.Reduce(_digit0));
        }

        /// <summary>Gives the lowest two words in two's complement, and whether one or both hold the number.</summary>
        public readonly bool TryGetWords(int wordCount, bool isSigned, out ulong low, out ulong high)
        {
            low = unchecked((ulong)_digit2);
            high = SignOf(low);
            ulong top = high;
            MultiplyAdd(ref low, ref high, ref top, _radix1, _digit1);
            MultiplyAdd(ref low, ref high, ref top, _radix0, _digit0);
            ulong sign = isSigned ? SignOf(wordCount == 1 ? low : high) : 0;
            return top == sign && (wordCount == 2 || high == sign);
        }

        private static ulong SignOf(ulong word) => unchecked((ulong)((long)word >> 63));

        /// <summary>Replaces a number of three words by number · factor + addend, modulo 2^192.</summary>
        private static void MultiplyAdd(ref ulong low, ref ulong high, ref ulong top, ulong factor, long addend)
        {
            unchecked
            {
                // A negative addend is its unsigned word less 2^64. The factor has 62 bits, so carries fit a long.
                ulong newLow = (low * factor) + (ulong)addend;
                long carry = (long)Words.MultiplyHigh(low, factor) + (newLow < (ulong)addend ? 1 : 0) + (addend >> 63);
                ulong newHigh = (high * factor) + (ulong)carry;
                carry = (long)Words.MultiplyHigh(high, factor) + (newHigh < (ulong)carry ? 1 : 0) + (carry >> 63);
                top = (top * factor) + (ulong)carry;
                high = newHigh;
                low = newLow;
            }
        }
    }
}
