using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>Arithmetic on expressions that stays within the limits on work and on digits. A range says where to report a breach.</summary>
internal sealed class LinearArithmetic(WorkBudget budget)
{
    /// <summary>The price of making a term, whatever the size of its coefficient.</summary>
    private const int TermPrice = 300;

    /// <summary>Reducing a fraction costs about as much as this many multiplications.</summary>
    private const int GcdSteps = 10;

    public LinearExpression Sum(IEnumerable<LinearExpression> parts, TextRange range)
    {
        var coefficients = new SortedDictionary<int, Rational>();
        var constant = Rational.Zero;
        foreach (var part in parts)
        {
            constant = Checked(constant + part.Constant, range);
            foreach (var (variable, coefficient) in part.Terms)
            {
                coefficients[variable] = Checked(coefficients.TryGetValue(variable, out var sum) ? sum + coefficient : coefficient, range);
            }
        }

        return new(new(coefficients.Where(pair => pair.Value.Sign != 0).Select(pair => new LinearTerm(pair.Key, pair.Value))), constant);
    }

    public LinearExpression Difference(LinearExpression left, LinearExpression right, TextRange range) =>
        Sum([left, Negate(right, range)], range);

    public LinearExpression Negate(LinearExpression expression, TextRange range) => Scale(expression, -Rational.One, range);

    public LinearExpression Scale(LinearExpression expression, Rational factor, TextRange range) => factor.Sign == 0
        ? LinearExpression.Of(factor)
        : new(
            new(expression.Terms.Select(term => term with { Coefficient = Checked(term.Coefficient * factor, range) })),
            Checked(expression.Constant * factor, range));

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

    /// <summary>The least common denominator.</summary>
    public BigInteger Denominator(IEnumerable<Rational> numbers, TextRange range)
    {
        var denominator = BigInteger.One;
        foreach (var number in numbers.Where(number => !number.IsInteger))
        {
            denominator = Checked(Rational.Of(Integers.Lcm(denominator, number.Denominator)), range).Numerator;
        }

        return denominator;
    }

    private Rational Checked(Rational value, TextRange range)
    {
        budget.Spend(TermPrice + WorkBudget.PriceOf(value.Numerator) + (GcdSteps * WorkBudget.PriceOf(value.Denominator)));
        return InputLimits.Checked(value, range);
    }
}
