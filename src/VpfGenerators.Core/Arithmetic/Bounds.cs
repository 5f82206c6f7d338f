namespace VpfGenerators.Arithmetic;

/// <summary>
/// Two integers between which a value is known to lie. The operators bound the sum or product of such values.
/// </summary>
/// <example>[0, 3] · [−2, 1] + [1, 1] is [−5, 4].</example>
internal sealed record Bounds(BigInteger Least, BigInteger Greatest)
{
    /// <summary>The largest absolute value.</summary>
    public BigInteger Magnitude => BigInteger.Max(-Least, Greatest);

    public static Bounds operator +(Bounds a, Bounds b) => new(a.Least + b.Least, a.Greatest + b.Greatest);

    public static Bounds operator *(Bounds a, Bounds b)
    {
        BigInteger[] corners = [a.Least * b.Least, a.Least * b.Greatest, a.Greatest * b.Least, a.Greatest * b.Greatest];
        return new(corners.Min(), corners.Max());
    }

    public static Bounds Exactly(BigInteger value) => new(value, value);

    /// <summary>From −<paramref name="magnitude"/> to <paramref name="magnitude"/>.</summary>
    public static Bounds Within(BigInteger magnitude) => new(-magnitude, magnitude);

    public bool Contains(BigInteger value) => Least <= value && value <= Greatest;

    /// <summary>What both say about one value.</summary>
    public Bounds Intersect(Bounds other) =>
        new(BigInteger.Max(Least, other.Least), BigInteger.Min(Greatest, other.Greatest));

    /// <summary>The bounds of a value that may also be 0.</summary>
    public Bounds OrZero() => new(BigInteger.Min(Least, 0), BigInteger.Max(Greatest, 0));
}
