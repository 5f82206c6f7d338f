using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>
/// Polynomials in variables that are numbered as they come into being. A variable is <i>known</i> if a call has its
/// value, and <i>sought</i> if it is counted over or hidden. The sought ones have the high numbers.
/// </summary>
internal static class Polynomials
{
    public const int FirstSought = 1 << 20;

    private const int Arity = 2 * FirstSought;

    public static IntegerPolynomial Constant(BigInteger value) => IntegerPolynomial.Constant(Arity, value);

    public static IntegerPolynomial Of(int variable) => IntegerPolynomial.Linear(Arity, variable, 1, 0);

    public static IntegerPolynomial Of(IEnumerable<IntegerTerm> terms) => new(Arity, terms);

    /// <summary>A form with a polynomial in the place of each of its columns.</summary>
    public static IntegerPolynomial Of(AffineForm form, Func<int, IntegerPolynomial> imageOf) => form.Support
        .Where(column => column < form.Arity)
        .Aggregate(Constant(form.Constant), (sum, column) => sum + imageOf(column).Times(form[column]));

    public static bool IsSought(int variable) => variable >= FirstSought;

    public static bool IsSought(this IntegerTerm term) => IsSought(term.Monomial.LastVariable);

    public static bool IsKnown(this IntegerPolynomial value) => !value.Terms.Any(IsSought);

    /// <summary>Whether a sought variable has a coefficient that is no constant.</summary>
    public static bool HasFactor(this IntegerPolynomial value) =>
        value.Terms.Any(term => term.IsSought() && term.Monomial.Degree > 1);

    public static IEnumerable<int> Variables(this IntegerPolynomial value) =>
        value.Terms.SelectMany(term => term.Monomial.Powers).Select(power => power.Variable).Distinct();

    public static BigInteger ConstantTerm(this IntegerPolynomial value) =>
        value.Terms is [.., { Monomial.Degree: 0 } last] ? last.Coefficient : BigInteger.Zero;

    /// <summary>The sign of the first term, which is of the highest degree.</summary>
    public static int LeadingSign(this IntegerPolynomial value) => value.IsZero ? 0 : value.Terms[0].Coefficient.Sign;

    /// <summary>The terms that hold a variable, each divided by it.</summary>
    public static IntegerPolynomial CoefficientOf(this IntegerPolynomial value, int variable) => Of(value.Terms
        .Where(term => term.Monomial[variable] > 0)
        .Select(term => term with { Monomial = term.Monomial.Times(variable, -1) }));

    /// <summary>The factor that is left without the common divisor and the sign: −2k − 2 gives k + 1.</summary>
    public static IntegerPolynomial Primitive(this IntegerPolynomial value) =>
        value.DividedBy(value.LeadingSign() * value.Content);

    /// <summary>Holds just where "value ≥ 0" fails.</summary>
    public static IntegerPolynomial Complement(this IntegerPolynomial value) => -value - 1;

    public static IntegerPolynomial Substitute(
        this IntegerPolynomial value, Func<int, IntegerPolynomial> imageOf, WorkBudget budget) =>
        value.Substitute(imageOf, Arity, budget);

    /// <summary>value = divisor·High + Low, for a linear divisor. Low keeps the terms that it cannot divide.</summary>
    /// <example>k·x + y divided by k + 1 has the high part x and the low part y − x.</example>
    public static (IntegerPolynomial High, IntegerPolynomial Low) DivideBy(
        this IntegerPolynomial value, IntegerPolynomial divisor, WorkBudget budget)
    {
        var pivot = divisor.Terms.Where(term => term.Monomial.Degree > 0)
            .OrderBy(term => BigInteger.Abs(term.Coefficient))
            .First();
        var (high, low) = (Constant(0), value);
        while (true)
        {
            var multiples = low.CoefficientOf(pivot.Monomial.LastVariable).Terms
                .Where(term => (term.Coefficient % pivot.Coefficient).IsZero);
            var step = Of(multiples).DividedBy(pivot.Coefficient);
            if (step.IsZero)
            {
                return (high, low);
            }

            (high, low) = (high + step, low - step.Times(divisor, budget));
        }
    }

    /// <summary>A linear polynomial as a form, given the variable of each column.</summary>
    public static AffineForm ToForm(this IntegerPolynomial value, List<int> columns)
    {
        Invariant.Assert(value.Degree <= 1, "A product was left in a form.");
        var entries = new BigInteger[columns.Count + 1];
        foreach (var (monomial, coefficient) in value.Terms)
        {
            entries[monomial.Degree == 0 ? columns.Count : columns.IndexOf(monomial.LastVariable)] = coefficient;
        }

        return new(entries);
    }

    public static IntegerPolynomial Of(Monomial monomial) => Of([new IntegerTerm(monomial, BigInteger.One)]);
}
