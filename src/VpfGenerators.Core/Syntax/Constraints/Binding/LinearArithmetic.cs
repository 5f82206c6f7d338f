using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Arithmetic on expressions that stays within the limits on work and on digits. A range says where to report a breach.
/// </summary>
internal sealed class LinearArithmetic(WorkBudget budget)
{
    /// <summary>The price of making a term, whatever the size of its coefficient.</summary>
    private const int TermPrice = 300;

    /// <summary>Reducing a fraction costs about as much as this many multiplications.</summary>
    private const int GcdSteps = 10;

    private static readonly Comparer<Variable> Order = Comparer<Variable>.Create(
        (a, b) => a.Kind == b.Kind ? a.Index - b.Index : a.Kind - b.Kind);

    public LinearExpression Sum(IEnumerable<LinearExpression> parts, TextRange? range)
    {
        var coefficients = new SortedDictionary<Variable, Rational>(Order);
        var constant = Rational.Zero;
        foreach (var part in parts)
        {
            constant = Checked(constant + part.Constant, range);
            foreach (var (variable, coefficient) in part.Terms)
            {
                var sum = coefficients.TryGetValue(variable, out var earlier) ? earlier + coefficient : coefficient;
                coefficients[variable] = Checked(sum, range);
            }
        }

        var terms = coefficients.Select(pair => new LinearTerm(pair.Key, pair.Value));
        return new(new(terms.Where(term => term.Coefficient.Sign != 0)), constant);
    }

    public LinearExpression Difference(LinearExpression left, LinearExpression right, TextRange? range) =>
        Sum([left, Negate(right, range)], range);

    /// <summary>Charges for one more use of a value that was worked out once.</summary>
    public LinearExpression Copy(LinearExpression value)
    {
        budget.Spend((long)TermPrice * value.Terms.Count);
        return value;
    }

    public LinearExpression Negate(LinearExpression value, TextRange? range) => Scale(value, -Rational.One, range);

    public LinearExpression Scale(LinearExpression value, Rational factor, TextRange? range)
    {
        if (factor.Sign == 0)
        {
            return LinearExpression.Of(factor);
        }

        var terms = value.Terms.Select(term => term with { Coefficient = Checked(term.Coefficient * factor, range) });
        return new(new(terms), Checked(value.Constant * factor, range));
    }

    /// <summary>The exponent must not be negative.</summary>
    public Rational Power(Rational value, BigInteger exponent, TextRange range)
    {
        var power = Rational.One;
        for (; !exponent.IsZero; exponent >>= 1)
        {
            power = exponent.IsEven ? power : Checked(power * value, range);
            value = exponent.IsOne ? value : Checked(value * value, range);
        }

        return power;
    }

    /// <summary>The least positive integer whose products with the values have integer coefficients.</summary>
    public Rational Denominator(IEnumerable<LinearExpression> values, TextRange? range)
    {
        var denominator = Rational.One;
        foreach (var fraction in values.SelectMany(value => value.Numbers).Where(number => !number.IsInteger))
        {
            var multiple = Integers.Lcm(denominator.Numerator, fraction.Denominator);
            denominator = Checked(Rational.Of(multiple), range);
        }

        return denominator;
    }

    private Rational Checked(Rational value, TextRange? range)
    {
        var reductionPrice = GcdSteps * WorkBudget.PriceOf(value.Denominator);
        budget.Spend(TermPrice + WorkBudget.PriceOf(value.Numerator) + reductionPrice);
        return InputLimits.Checked(value, range);
    }
}
