namespace VpfGenerators.Plans;

/// <summary>
/// The numbers in which a routine adds and multiplies. Its arguments, walls and residues are not in the ring: they are
/// exact integers, which are proved to fit a <c>long</c> unless the ring is <see cref="Unbounded"/>.
/// </summary>
internal abstract record Ring
{
    public static WrappingRing Word { get; } = new(64);

    public static WrappingRing DoubleWord { get; } = new(128);

    public static EstimateRing Estimate { get; } = new();

    public static UnboundedRing Unbounded { get; } = new();

    public abstract T Match<T>(
        Func<WrappingRing, T> wrapping,
        Func<EstimateRing, T> estimate,
        Func<ModularRing, T> modular,
        Func<UnboundedRing, T> unbounded);

    /// <summary>The element that stands for an integer. A plan's constants and tables are not reduced yet.</summary>
    public virtual BigInteger Reduce(BigInteger value) => value;

    /// <summary>How to get from a numerator to the value.</summary>
    public virtual Division DivisionBy(BigInteger denominator) => new(BigInteger.One, denominator, DivisionKind.Plain);
}

/// <summary>
/// The integers modulo 2^bits, in two's complement. With the denominator 2^s · odd, the numerator times the inverse of
/// odd is value · 2^s, whatever wrapped on the way. So the value is exact while value · 2^s fits.
/// </summary>
/// <example>In 8 bits, 300 / 6 wraps to 44 · 171 = 100, since 3 · 171 ≡ 1. A shift by 1 then gives 50.</example>
internal sealed record WrappingRing(int Bits) : Ring
{
    public BigInteger Modulus { get; } = BigInteger.One << Bits;

    /// <summary>Whether all numbers up to this size, of either sign, stay as they are.</summary>
    public bool Holds(BigInteger magnitude) => magnitude < Modulus >> 1;

    public override T Match<T>(
        Func<WrappingRing, T> wrapping,
        Func<EstimateRing, T> estimate,
        Func<ModularRing, T> modular,
        Func<UnboundedRing, T> unbounded) => wrapping(this);

    public override BigInteger Reduce(BigInteger value) => -Integers.BalancedMod(-value, Modulus);

    public override Division DivisionBy(BigInteger denominator)
    {
        var power = BigInteger.One << Integers.Twos(denominator);
        return new(Integers.Inverse(denominator / power, Modulus), power, DivisionKind.Shift);
    }
}

/// <summary>Doubles, on the polynomial part alone. <see cref="EstimateProof"/> says what they are good for.</summary>
internal sealed record EstimateRing : Ring
{
    public override T Match<T>(
        Func<WrappingRing, T> wrapping,
        Func<EstimateRing, T> estimate,
        Func<ModularRing, T> modular,
        Func<UnboundedRing, T> unbounded) => estimate(this);
}

/// <summary>
/// The integers from 0 to m·d − 1, where m is the user's modulus and d the part of the denominators that shares primes
/// with m. A numerator can be multiplied by the inverse of the rest and divided by that part, which leaves the value
/// right modulo m.
/// </summary>
/// <example>For 42 / 6 modulo 4, work modulo 8: 42 ≡ 2, and 2 · 3 / 2 = 3, since 3 · 3 ≡ 1. And 7 ≡ 3.</example>
/// <param name="Modulus">m·d, which fits a <c>long</c>.</param>
internal sealed record ModularRing(long Modulus) : Ring
{
    /// <summary>Null where m·d is too large for a word.</summary>
    public static ModularRing? For(long modulus, BigInteger denominator)
    {
        var working = modulus * (denominator / CoprimePart(denominator, modulus));
        return Integers.FitsLong(working) ? new((long)working) : null;
    }

    public override T Match<T>(
        Func<WrappingRing, T> wrapping,
        Func<EstimateRing, T> estimate,
        Func<ModularRing, T> modular,
        Func<UnboundedRing, T> unbounded) => modular(this);

    public override BigInteger Reduce(BigInteger value) => Integers.Mod(value, Modulus);

    public override Division DivisionBy(BigInteger denominator)
    {
        var coprime = CoprimePart(denominator, Modulus);
        var inverse = coprime.IsOne ? BigInteger.One : Integers.Inverse(coprime, Modulus);
        return new(inverse, denominator / coprime, DivisionKind.Plain);
    }

    private static BigInteger CoprimePart(BigInteger value, BigInteger other)
    {
        for (var common = Integers.Gcd(value, other); !common.IsOne; common = Integers.Gcd(value, common))
        {
            value /= common;
        }

        return value;
    }
}

/// <summary>The integers themselves, for arguments and values of any size.</summary>
internal sealed record UnboundedRing : Ring
{
    public override T Match<T>(
        Func<WrappingRing, T> wrapping,
        Func<EstimateRing, T> estimate,
        Func<ModularRing, T> modular,
        Func<UnboundedRing, T> unbounded) => unbounded(this);
}
