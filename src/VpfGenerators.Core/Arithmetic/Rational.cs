namespace VpfGenerators.Arithmetic;

/// <summary>A fraction in lowest terms with a positive denominator.</summary>
internal sealed record Rational
{
    private Rational(BigInteger numerator, BigInteger denominator) =>
        (Numerator, Denominator) = (numerator, denominator);

    public static Rational Zero { get; } = Of(BigInteger.Zero);

    public static Rational One { get; } = Of(BigInteger.One);

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public bool IsInteger => Denominator.IsOne;

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator +(Rational a, Rational b) =>
        Of((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator *(Rational a, Rational b) =>
        Of(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) =>
        Of(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static Rational Of(BigInteger value) => new(value, BigInteger.One);

    /// <summary>The denominator must not be zero.</summary>
    public static Rational Of(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsOne)
        {
            return Of(numerator);
        }

        var common = Integers.Gcd(numerator, denominator) * denominator.Sign;
        return new(numerator / common, denominator / common);
    }

    /// <summary>The product with a multiple of the denominator.</summary>
    public BigInteger Times(BigInteger multiple) => Numerator * (multiple / Denominator);

    public override string ToString() => IsInteger ? Numerator.Text() : $"{Numerator.Text()}/{Denominator.Text()}";
}
