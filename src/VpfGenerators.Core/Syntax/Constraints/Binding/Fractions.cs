using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Divides by values of the arguments. Within floor and ceil, '/' multiplies by a <see cref="ReciprocalOf"/>, and the
/// floor then brings its whole operand over one denominator.
/// </summary>
/// <example>floor(x/k + 1/2) becomes ⌊(2x + k) / (2k)⌋.</example>
internal sealed class Fractions(VariableTable variables, LinearArithmetic arithmetic, Functions functions)
{
    /// <summary>The exact quotient. The divisor holds no unknown.</summary>
    public LinearExpression Divide(LinearExpression dividend, LinearExpression divisor, TextRange range)
    {
        var scale = arithmetic.Denominator([divisor], range);
        var reciprocal = variables.Define(new ReciprocalOf(arithmetic.Scale(divisor, scale, range)), range);
        return functions.Product([dividend, LinearExpression.Of(reciprocal), LinearExpression.Of(scale)], range);
    }

    /// <summary>The floor of a value that holds a reciprocal.</summary>
    public LinearExpression Floor(LinearExpression value, TextRange range)
    {
        var (numerator, divisors) = FractionOf(value, range);
        var scale = arithmetic.Denominator([numerator], range);
        var dividend = arithmetic.Scale(numerator, scale, range);
        var divisor = functions.Product([LinearExpression.Of(scale), .. divisors], range);
        var floor = new CallOf(new ArgumentDivision(), new([dividend, divisor]));
        return LinearExpression.Of(variables.Define(floor, range));
    }

    /// <summary>The items that are left once each of the others has been taken out once.</summary>
    private static List<LinearExpression> Without(List<LinearExpression> items, List<LinearExpression> others)
    {
        var left = items.ToList();
        others.ForEach(other => left.Remove(other));
        return left;
    }

    private Fraction FractionOf(LinearExpression value, TextRange range)
    {
        var terms = value.Terms.Select(term => (term.Coefficient, Fraction: FractionOf(term.Variable, range))).ToList();
        var common = new List<LinearExpression>();
        terms.ForEach(term => common.AddRange(Without(term.Fraction.Divisors, common)));
        LinearExpression Expanded(Rational coefficient, Fraction fraction) => functions.Product(
            [LinearExpression.Of(coefficient), fraction.Numerator, .. Without(common, fraction.Divisors)], range);

        terms.Add((value.Constant, new(LinearExpression.One, [])));
        return new(arithmetic.Sum(terms.Select(term => Expanded(term.Coefficient, term.Fraction)), range), common);
    }

    private Fraction FractionOf(Variable variable, TextRange range)
    {
        var definition = variable.Kind == VariableKind.Local ? variables.Locals[variable.Index] : null;
        if (definition is ReciprocalOf reciprocal)
        {
            return new(LinearExpression.One, [reciprocal.Divisor]);
        }

        if (definition is not ProductOf product || !variables.HasReciprocal(LinearExpression.Of(variable)))
        {
            return new(LinearExpression.Of(variable), []);
        }

        var factors = product.Factors.Select(factor => FractionOf(factor, range)).ToList();
        var numerator = functions.Product(factors.ConvertAll(factor => factor.Numerator), range);
        return new(numerator, [.. factors.SelectMany(factor => factor.Divisors)]);
    }

    /// <summary>A value over the product of some divisors.</summary>
    private sealed record Fraction(LinearExpression Numerator, List<LinearExpression> Divisors);
}
