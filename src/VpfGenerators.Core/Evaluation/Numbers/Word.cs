using System.Runtime.CompilerServices;

namespace VpfGenerators.Evaluation.Numbers;

/// <summary>A <c>long</c> whose sums and products wrap. It is exact wherever the result fits.</summary>
internal readonly struct Word(long value) : IInteger<Word>, IElement<Word, Word>
{
    /// <summary>A field, since even a getter counts against what the compiler will inline.</summary>
    public readonly long Value = value;

    public bool IsZero => Value == 0;

    public Word Of(BigInteger value) =>
        new(Integers.FitsLong(value) ? (long)value : unchecked((long)(ulong)(value & ulong.MaxValue)));

    public Word Lift(Word argument) => argument;

    public BigInteger ToBigInteger() => Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBelow(Word other) => Value < other.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Word Plus(Word other) => new(unchecked(Value + other.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Word Minus(Word other) => new(unchecked(Value - other.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Word Times(Word other) => new(unchecked(Value * other.Value));

    /// <summary>Only a floor formula divides by another number than a power of two, and it is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Word Divide(Word divisor, int shift) => new(shift >= 0 ? Value >> shift : Value / divisor.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Word FloorDivide(Word divisor)
    {
        if (divisor.Value == 1)
        {
            return this;
        }

        var quotient = Value / divisor.Value;
        return new(quotient * divisor.Value > Value ? quotient - 1 : quotient);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Mod(int modulus)
    {
        var isPowerOfTwo = (modulus & (modulus - 1)) == 0;
        if (isPowerOfTwo)
        {
            return (int)(Value & (modulus - 1));
        }

        // Many processors divide 32 bits several times as fast as 64.
        if (Value >> 32 == 0)
        {
            return (int)((uint)Value % (uint)modulus);
        }

        var remainder = (int)(Value % modulus);
        return remainder < 0 ? remainder + modulus : remainder;
    }

    public bool IsMultipleOf(Word divisor) => Value % divisor.Value == 0;
}
