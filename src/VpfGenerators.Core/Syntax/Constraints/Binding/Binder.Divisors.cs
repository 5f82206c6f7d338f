using VpfGenerators.Divisors;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Arguments as factors and divisors, for a text that keeps them. "x % k" becomes x − p, with the locals q = ⌊x/k⌋ and
// p = k·q, and the text notes that k ≤ 0 is an error.
internal sealed partial class Binder
{
    private Fractions Fractions => new(_variables, _arithmetic, _functions);

    /// <summary>Whether a value that is no constant may stay a factor or a divisor.</summary>
    private bool IsKept(LinearExpression value) => _text.KeepsDivisors && !_variables.HasUnknown(value);

    /// <summary>
    /// The truth of a condition under a "for", which decides whether more of the text is read. If numbers for the
    /// arguments could settle it, they would also decide which divisors and unknowns there are.
    /// </summary>
    private bool? TruthOf(Condition condition) =>
        _text.KeepsDivisors && condition.Values.Any(value => !value.IsConstant && IsKept(value))
            ? throw new DeclinedException("the arguments may leave a part of it unread")
            : condition.Truth;

    private LinearExpression DivideByArguments(LinearExpression dividend, Located divisor, TextRange range)
    {
        var multiple = _arithmetic.Scale(divisor.Value, _arithmetic.Denominator([divisor.Value], range), range);
        Forbid(new(multiple, Relation.Zero), $"The divisor {_source.Quote(divisor.Range)} must not be 0.");
        return Fractions.Divide(dividend, divisor.Value, range);
    }

    private LinearExpression RemainderByArguments(LinearExpression value, Located modulus, TextRange range)
    {
        var isNotPositive = new Compared(_arithmetic.Negate(modulus.Value, range), Relation.NonNegative);
        Forbid(isNotPositive, $"The modulus {_source.Quote(modulus.Range)} must be positive.");
        var quotient = _functions.Floor(Fractions.Divide(value, modulus.Value, range), range);
        return _arithmetic.Difference(value, _functions.Product([modulus.Value, quotient], range), range);
    }

    private void Forbid(Compared condition, string message)
    {
        if (!_variables.Forbidden.Exists(known => known.Condition == condition))
        {
            _variables.Forbidden.Add((condition, message));
        }
    }
}
