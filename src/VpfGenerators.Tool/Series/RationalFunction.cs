namespace VpfGenerators.Tool.Series;

/// <summary>
/// A polynomial in z over a product of powers of polynomials, with no common factor. Each polynomial lists its nonzero
/// terms by rising exponents.
/// </summary>
internal sealed record RationalFunction(IReadOnlyList<PowerTerm> Numerator, IReadOnlyList<Factor> Denominator);

/// <summary>coefficient · z^exponent.</summary>
internal sealed record PowerTerm(BigInteger Coefficient, BigInteger Exponent)
{
    /// <summary>The terms of z^shift · Σ coefficients[i] zⁱ.</summary>
    public static List<PowerTerm> AllOf(BigInteger[] coefficients, BigInteger shift)
    {
        var terms = coefficients.Select((coefficient, i) => new PowerTerm(coefficient, shift + i));
        return [.. terms.Where(term => !term.Coefficient.IsZero)];
    }
}

/// <summary>A power of a polynomial.</summary>
internal sealed record Factor(IReadOnlyList<PowerTerm> Base, int Exponent)
{
    /// <summary>(1 − z^period)^exponent.</summary>
    public static Factor Binomial(BigInteger period, int exponent) => new([new(1, 0), new(-1, period)], exponent);
}
