namespace VpfGenerators.CSharp;

/// <summary>
/// Halves the work of Horner's rule for a polynomial with P(−r − n) = ±P(n), as reciprocity gives for every partition
/// function. Such a P is a polynomial in y = n(n + r), times 2n + r if its degree is odd.
/// </summary>
internal static class Reciprocity
{
    /// <summary>The shorter expression, or null if the polynomial lacks the symmetry.</summary>
    /// <param name="coefficients">Of a polynomial of degree 2 or more, from the constant up.</param>
    /// <param name="n">The variable.</param>
    /// <param name="name">Puts y into a local.</param>
    public static Expression? Fold(BigInteger[] coefficients, Expression n, Func<Expression, Expression> name)
    {
        var degree = coefficients.Length - 1;
        var r = BigInteger.DivRem(2 * coefficients[degree - 1], degree * coefficients[degree], out var rest);
        if (!rest.IsZero)
        {
            return null;
        }

        // Dividing again and again by y leaves P = Σ (digits[2k] + digits[2k + 1]·n)·y^k.
        var digits = (BigInteger[])coefficients.Clone();
        for (var low = 0; low < degree; low += 2)
        {
            for (var i = degree; i >= low + 2; i--)
            {
                digits[i - 1] -= r * digits[i];
            }
        }

        var isOdd = degree % 2 == 1;
        for (var i = 1; i <= degree; i += 2)
        {
            if (isOdd ? r * digits[i] != 2 * digits[i - 1] : !digits[i].IsZero)
            {
                return null;
            }
        }

        var scale = isOdd && !r.IsEven ? 2 : 1;
        BigInteger[] inY = [.. digits.Where((_, i) => i % 2 == degree % 2).Select(digit => digit / scale)];
        var y = name(((n + new Constant(r)) * n) + new Constant(Depress(inY)));
        var sum = Expression.Zero;
        for (var i = inY.Length - 1; i >= 0; i--)
        {
            sum = (sum * y) + new Constant(inY[i]);
        }

        return isOdd ? sum * ((new Constant(scale) * n) + new Constant(r * scale / 2)) : sum;
    }

    /// <summary>Completes the square or higher power: restates the polynomial in y + k, for an integer k that cancels its second term.</summary>
    private static BigInteger Depress(BigInteger[] coefficients)
    {
        var degree = coefficients.Length - 1;
        var k = BigInteger.DivRem(coefficients[degree - 1], degree * coefficients[degree], out var rest);
        for (var low = 0; low < degree && rest.IsZero; low++)
        {
            for (var i = degree; i > low; i--)
            {
                coefficients[i - 1] -= k * coefficients[i];
            }
        }

        return rest.IsZero ? k : 0;
    }
}
