namespace VpfGenerators.Evaluation.Numbers;

/// <summary>A remainder, from 0 up, together with its modulus.</summary>
internal readonly struct Modular(long value, long modulus) : IElement<Word, Modular>
{
    public long Value { get; } = value;

    public Modular Of(BigInteger value) => new((long)Integers.Mod(value, modulus), modulus);

    public Modular Lift(Word argument) => Raised(argument.Value % modulus);

    /// <summary>The modulus is taken off first, since the sum itself may not fit.</summary>
    public Modular Plus(Modular other) => Raised(Value - modulus + other.Value);

    public Modular Times(Modular other)
    {
        if (Value == 1)
        {
            return other;
        }

        var fitsWord = (Value | other.Value) >> 32 == 0;
        if (fitsWord)
        {
            return new((long)((ulong)Value * (ulong)other.Value % (ulong)modulus), modulus);
        }

#if NET
        return new((long)((UInt128)(ulong)Value * (ulong)other.Value % (ulong)modulus), modulus);
#else
        return Of((BigInteger)Value * other.Value);
#endif
    }

    public Modular Divide(Modular divisor, int shift) => new(Value / divisor.Value, modulus);

    /// <summary>The remainder of a number that is less than the modulus in size, or is its negative.</summary>
    private Modular Raised(long number) => new(number < 0 ? number + modulus : number, modulus);
}
