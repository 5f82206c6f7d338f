namespace VpfGenerators.Plans;

/// <summary>
/// Horner's rule in y = n(n + 1), whose coefficients are linear in n. A sum over a loop nest often has y as a factor,
/// and small coefficients besides, so that this takes fewer products even without the symmetry of
/// <see cref="Reciprocity"/>.
/// </summary>
/// <example>48 Σ ijk over 1 ≤ i ≤ j ≤ k ≤ n is (y + 4n + 6)·y·y, which takes three products and not five.</example>
internal static class PairedHorner
{
    /// <summary>The definition of y, and the polynomial in terms of it. Null unless that saves a product.</summary>
    /// <param name="coefficients">From the constant up. The last is not 0.</param>
    /// <param name="n">The variable.</param>
    /// <param name="y">Where the value of the definition will be.</param>
    public static (Expression Definition, Expression Value)? Fold(BigInteger[] coefficients, Input n, Input y)
    {
        var digits = Reciprocity.DigitsInY(coefficients, r: 1);
        var (plain, paired) = (Expression.Zero, Expression.Zero);
        for (var i = coefficients.Length - 1; i >= 0; i--)
        {
            plain = (plain * n) + new Constant(coefficients[i]);
            if (i % 2 == 0)
            {
                var slope = i + 1 < digits.Length ? digits[i + 1] : BigInteger.Zero;
                paired = (paired * y) + (new Constant(slope) * n) + new Constant(digits[i]);
            }
        }

        var definition = (n + new Constant(1)) * n;
        return ProductsIn(definition) + ProductsIn(paired) < ProductsIn(plain) ? (definition, paired) : null;
    }

    /// <summary>A product with a power of two is a shift, and does not count.</summary>
    private static int ProductsIn(Expression expression) => expression.Fold(
        constant => 0,
        input => 0,
        (operation, inLeft, inRight) =>
        {
            var isShift = operation.Left is Constant factor && Integers.IsPowerOfTwo(BigInteger.Abs(factor.Value));
            var own = operation.Operator == Operator.Multiply && !isShift ? 1 : 0;
            return own + inLeft + inRight;
        });
}
