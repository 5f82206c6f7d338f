using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Weights;

/// <summary>
/// Writes a polynomial with integer values as an integer combination of products that each have integer values, so that
/// it can be taken apart without leaving the integers. Without a denominator the monomials serve. With one, products of
/// binomial coefficients do (Pólya), and the power vᵏ in a list of coordinates stands for C(v, k).
/// </summary>
/// <example>(v² + v)/2 is C(v, 2) + C(v, 1), which has the coordinates v² + v.</example>
internal sealed class IntegerBasis
{
    private readonly bool _isBinomial;
    private readonly WorkBudget _budget;

    private IntegerBasis(bool isBinomial, WorkBudget budget) => (_isBinomial, _budget) = (isBinomial, budget);

    /// <summary>The simplest basis that serves polynomials with this denominator.</summary>
    public static IntegerBasis For(BigInteger denominator, WorkBudget budget) => new(!denominator.IsOne, budget);

    public static IntegerBasis Binomial(WorkBudget budget) => new(isBinomial: true, budget);

    /// <summary>The coordinates of numerator / denominator, which must have integer values.</summary>
    public IntegerPolynomial CoordinatesOf(IntegerPolynomial numerator, BigInteger denominator)
    {
        var scaled = ScaledCoordinatesOf(numerator);
        var isIntegral = denominator.IsOne || (scaled.Content % denominator).IsZero;
        Invariant.Assert(isIntegral, "A weight has a fraction among its values.");
        return scaled.DividedBy(denominator);
    }

    /// <summary>
    /// The coordinates of a polynomial with integer coefficients. Their gcd is that of all its values.
    /// </summary>
    public IntegerPolynomial ScaledCoordinatesOf(IntegerPolynomial polynomial) => _isBinomial
        ? polynomial.ReplacePowers(power => InBinomials(power, polynomial.Arity), polynomial.Arity, _budget)
        : polynomial;

    /// <summary>The weight that has these coordinates in these forms.</summary>
    public Weight WeightOf(int arity, IReadOnlyList<AffineForm> forms, IEnumerable<IntegerTerm> coordinates)
    {
        var polynomial = new IntegerPolynomial(forms.Count, coordinates);
        if (!_isBinomial)
        {
            return Weight.Of(arity, forms, polynomial, BigInteger.One, _budget);
        }

        // C(v, k) is a falling product over k!, and the factorials of a term divide that of its degree.
        var denominator = Integers.Factorial(polynomial.Degree);
        var scaled = polynomial.Terms.Select(term => term with
        {
            Coefficient = term.Monomial.Powers.Aggregate(
                term.Coefficient * denominator, (rest, power) => rest / Integers.Factorial(power.Exponent)),
        });
        var numerator = new IntegerPolynomial(forms.Count, scaled)
            .ReplacePowers(power => FallingProduct(power.Variable, power.Exponent, forms.Count), forms.Count, _budget);
        return Weight.Of(arity, forms, numerator, denominator, _budget);
    }

    /// <summary>
    /// vⁿ = Σₖ sₖ · C(v, k). One more factor v follows from v · C(v, k) = k · C(v, k) + (k + 1) · C(v, k + 1).
    /// </summary>
    private IntegerPolynomial InBinomials(Monomial.Power power, int arity)
    {
        _budget.Spend(IntegerPolynomial.TermPrice * power.Exponent * power.Exponent);
        var coefficients = Vectors.Unit(power.Exponent + 1, 0);
        for (var n = 1; n <= power.Exponent; n++)
        {
            for (var k = n; k > 0; k--)
            {
                coefficients[k] = k * (coefficients[k] + coefficients[k - 1]);
            }

            coefficients[0] = BigInteger.Zero;
        }

        var one = Monomial.One(arity);
        return new(arity, coefficients.Select((value, k) => new IntegerTerm(one.Times(power.Variable, k), value)));
    }

    /// <summary>v(v − 1)…(v − k + 1).</summary>
    public IntegerPolynomial FallingProduct(int variable, int k, int arity)
    {
        var product = IntegerPolynomial.Constant(arity, BigInteger.One);
        for (var i = 0; i < k; i++)
        {
            product = product.Times(IntegerPolynomial.Linear(arity, variable, 1, -i), _budget);
        }

        return product;
    }
}
