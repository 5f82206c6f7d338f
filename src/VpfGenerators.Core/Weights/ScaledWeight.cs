using VpfGenerators.Arithmetic;

namespace VpfGenerators.Weights;

/// <summary>
/// A polynomial with rational coefficients, as a <see cref="Weight"/> over a divisor. The divisor is 1 exactly if the
/// polynomial is an integer at all integer points.
/// </summary>
/// <example>x(x + 1)/2 is a weight as it stands, and x²/2 is the weight x² over the divisor 2.</example>
internal sealed record ScaledWeight(Weight Weight, BigInteger Divisor)
{
    /// <summary>Trying a few points shows most fractions at once.</summary>
    private const int TrialPoints = 8;

    private const long TrialEntryPrice = 30;

    /// <summary>numerator(forms) / denominator.</summary>
    public static ScaledWeight Of(
        int arity,
        IReadOnlyList<AffineForm> forms,
        IntegerPolynomial numerator,
        BigInteger denominator,
        WorkBudget budget)
    {
        var common = Integers.Gcd(numerator.Content, denominator);
        var whole = Weight.Of(arity, forms, numerator.DividedBy(common), BigInteger.One, budget);
        var divisor = denominator / common;
        if (divisor.IsOne || ShowsFraction(whole, divisor, budget))
        {
            return new(whole, divisor);
        }

        // Forms that depend on each other, such as x + y and x − y, never take some values together.
        var quotient = Divided(arity, whole.Forms, whole.Numerator, divisor, budget)
            ?? Divided(arity, AffineForm.Variables(arity), whole.MultipliedOut(budget), divisor, budget);
        return quotient is null ? new(whole, divisor) : new(quotient, BigInteger.One);
    }

    private static bool ShowsFraction(Weight numerator, BigInteger divisor, WorkBudget budget)
    {
        for (var trial = 0; trial < TrialPoints; trial++)
        {
            budget.Spend(TrialEntryPrice * numerator.Arity * (numerator.Forms.Count + 1));
            budget.Spend(IntegerPolynomial.TermPrice * numerator.Numerator.Terms.Count);
            var point = Enumerable.Range(1, numerator.Arity).Select(variable => (BigInteger)(trial / variable));
            if (!(numerator.Evaluate([.. point]) % divisor).IsZero)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Null unless the divisor divides the numerator whatever the values of the forms.</summary>
    private static Weight? Divided(
        int arity, IReadOnlyList<AffineForm> forms, IntegerPolynomial numerator, BigInteger divisor, WorkBudget budget)
    {
        var gcdOfValues = IntegerBasis.Binomial(budget).ScaledCoordinatesOf(numerator).Content;
        return (gcdOfValues % divisor).IsZero ? Weight.Of(arity, forms, numerator, divisor, budget) : null;
    }
}
