namespace VpfGenerators.Plans;

/// <summary>
/// Halves the work of Horner's rule for a polynomial with P(−r − n) = ±P(n), as reciprocity gives for every partition
/// function. Such a P is a polynomial in y = n(n + r), times 2n + r if its degree is odd.
/// </summary>
/// <example>n(n + 1)(n + 2)(n + 3) is y² − 1 for y = (n + 3)·n + 1, which takes two products and not three.</example>
internal static class Reciprocity
{
    /// <summary>A lower degree gains nothing.</summary>
    public const int LeastDegree = 4;

    /// <summary>The definition of y, and P in terms of it. Null if the polynomial lacks the symmetry.</summary>
    /// <param name="coefficients">From the constant up. The last is not 0.</param>
    /// <param name="n">The variable.</param>
    /// <param name="y">Where the value of the definition will be.</param>
    public static (Expression Definition, Expression Value)? Fold(BigInteger[] coefficients, Input n, Input y)
    {
        var degree = coefficients.Length - 1;
        Invariant.Assert(degree >= LeastDegree && !coefficients[degree].IsZero, "The degree is too low to fold.");

        // The roots are symmetric about −r/2, which is therefore their mean.
        var r = BigInteger.DivRem(2 * coefficients[degree - 1], degree * coefficients[degree], out var rest);
        if (!rest.IsZero)
        {
            return null;
        }

        var digits = DigitsInY(coefficients, r);
        var isOdd = degree % 2 == 1;
        for (var i = 1; i <= degree; i += 2)
        {
            var isSymmetric = isOdd ? r * digits[i] == 2 * digits[i - 1] : digits[i].IsZero;
            if (!isSymmetric)
            {
                return null;
            }
        }

        // For an even r the odd factor is n + r/2.
        var scale = isOdd && !r.IsEven ? 2 : 1;
        BigInteger[] inY = [.. digits.Where((_, i) => i % 2 == degree % 2).Select(digit => digit / scale)];
        var offset = Depress(inY);
        var value = Expression.Zero;
        for (var i = inY.Length - 1; i >= 0; i--)
        {
            value = (value * y) + new Constant(inY[i]);
        }

        var definition = ((n + new Constant(r)) * n) + new Constant(offset);
        var oddFactor = (new Constant(scale) * n) + new Constant(r * scale / 2);
        return (definition, isOdd ? value * oddFactor : value);
    }

    /// <summary>
    /// Divides again and again by y = n² + rn, which leaves P = Σ (digits[2k] + digits[2k + 1]·n)·y^k.
    /// </summary>
    public static BigInteger[] DigitsInY(BigInteger[] coefficients, BigInteger r)
    {
        var digits = (BigInteger[])coefficients.Clone();
        var degree = digits.Length - 1;
        for (var low = 0; low < degree; low += 2)
        {
            for (var i = degree; i >= low + 2; i--)
            {
                digits[i - 1] -= r * digits[i];
            }
        }

        return digits;
    }

    /// <summary>
    /// Completes the square or higher power: restates the polynomial, in place, in y + k for the integer k that cancels
    /// its second term. Gives k, which is 0 if there is no such integer.
    /// </summary>
    private static BigInteger Depress(BigInteger[] coefficients)
    {
        var degree = coefficients.Length - 1;
        var k = BigInteger.DivRem(coefficients[degree - 1], degree * coefficients[degree], out var rest);
        if (!rest.IsZero)
        {
            return BigInteger.Zero;
        }

        for (var low = 0; low < degree; low++)
        {
            for (var i = degree; i > low; i--)
            {
                coefficients[i - 1] -= k * coefficients[i];
            }
        }

        return k;
    }
}
