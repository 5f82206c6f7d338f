using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// The operations on bound values that are not linear. Each gives a linear value, with a new local if it needs one.
/// </summary>
internal sealed class Functions(VariableTable variables, LinearArithmetic arithmetic)
{
    public LinearExpression Floor(LinearExpression value, TextRange range)
    {
        if (value.Terms.All(term => term.Coefficient.IsInteger))
        {
            var floor = Integers.FloorDivide(value.Constant.Numerator, value.Constant.Denominator);
            return value with { Constant = Rational.Of(floor) };
        }

        var divisor = arithmetic.Denominator([value], range);
        var dividend = arithmetic.Scale(value, divisor, range);
        return LinearExpression.Of(variables.Define(new FloorOf(dividend, divisor.Numerator), range));
    }

    /// <summary>−⌊−value⌋.</summary>
    public LinearExpression Ceiling(LinearExpression value, TextRange range)
    {
        var floor = Floor(arithmetic.Negate(value, range), range);
        return arithmetic.Negate(floor, range);
    }

    /// <summary>value − modulus·⌊value / modulus⌋, which lies in [0, modulus).</summary>
    public LinearExpression Remainder(LinearExpression value, Rational modulus, TextRange range)
    {
        var quotient = Floor(arithmetic.Scale(value, Rational.One / modulus, range), range);
        return arithmetic.Difference(value, arithmetic.Scale(quotient, modulus, range), range);
    }

    /// <summary>A comparison or, with a modulus, a congruence.</summary>
    public Condition Compare(LinearExpression left, Token relation, LinearExpression right, Rational? modulus = null)
    {
        var range = relation.Range;
        variables.CountComparison(range);
        var difference = relation.Ascends
            ? arithmetic.Difference(right, left, range)
            : arithmetic.Difference(left, right, range);
        if (modulus is not null)
        {
            difference = Remainder(difference, modulus, range);
        }

        // With integer coefficients, d > 0 is d − 1 ≥ 0.
        var integral = arithmetic.Scale(difference, arithmetic.Denominator([difference], range), range);
        return relation.Symbol switch
        {
            Symbol.Equal or Symbol.Congruent => new Compared(integral, Relation.Zero),
            Symbol.NotEqual or Symbol.Incongruent => new Compared(integral, Relation.NonZero),
            Symbol.Less or Symbol.Greater => new Compared(integral.Plus(-Rational.One), Relation.NonNegative),
            _ => new Compared(integral, Relation.NonNegative),
        };
    }
}
