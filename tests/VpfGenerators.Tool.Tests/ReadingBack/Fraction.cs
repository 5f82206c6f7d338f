namespace VpfGenerators.Tool.Tests.ReadingBack;

/// <summary>A rational number with a positive denominator, independent of the product's.</summary>
internal readonly struct Fraction(BigInteger numerator, BigInteger denominator)
{
    public BigInteger Numerator { get; } =
        numerator * denominator.Sign / BigInteger.GreatestCommonDivisor(numerator, denominator);

    public BigInteger Denominator { get; } =
        BigInteger.Abs(denominator) / BigInteger.GreatestCommonDivisor(numerator, denominator);

    public BigInteger Integer =>
        Denominator.IsOne
            ? Numerator
            : throw new InvalidOperationException($"{Numerator}/{Denominator} is no integer.");

    public BigInteger Floor => (Numerator - Mod(Numerator, Denominator)) / Denominator;

    public static implicit operator Fraction(BigInteger value) => new(value, 1);

    public static Fraction operator +(Fraction a, Fraction b) =>
        new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Fraction operator -(Fraction a) => new(-a.Numerator, a.Denominator);

    public static Fraction operator *(Fraction a, Fraction b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Fraction operator /(Fraction a, Fraction b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static BigInteger Mod(BigInteger value, BigInteger modulus) => ((value % modulus) + modulus) % modulus;

    public static Fraction Parse(string text) =>
        text.Split('/') is [var top, var bottom] ? new Fraction(Whole(top), Whole(bottom)) : Whole(text);

    private static BigInteger Whole(string text) => BigInteger.Parse(text, provider: null);
}
