using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Functions of integers. Each is worked out where its operands are numbers. Otherwise it makes a local, which becomes a
// table once the ranges are known, and whose fault asks for numbers if they are too long.
internal sealed partial class Binder
{
    private static readonly string ShortOperandsRule =
        $"numbers, arguments, or unknowns with ranges of at most {ShortFunction.MostValues.Text()} values";

    private LinearExpression BindGcdOrLcm(CallSyntax call)
    {
        var isGcd = call.Function == Function.Gcd;
        LinearExpression Join(LinearExpression left, LinearExpression right)
        {
            var ifLong = LongOperands(call, "", isGcd ? [[left], [right], [left, right]] : [[left, right]]);
            return isGcd
                ? _functions.OfNumbers(new GcdFunction(), [Reduced(left, right), Reduced(right, left)], ifLong)
                : _functions.OfNumbers(new LcmFunction(), [left, right], ifLong);
        }

        // gcd(x, c) is gcd(x % c, c), which is short however long x is.
        LinearExpression Reduced(LinearExpression value, LinearExpression other)
        {
            var modulus = other.IsConstant ? BigInteger.Abs(other.Constant.Numerator) : BigInteger.Zero;
            return value.IsConstant || modulus.IsZero || modulus > ShortFunction.MostValues
                ? value
                : _functions.Remainder(value, Rational.Of(modulus), call.Range);
        }

        return BindIntegers(call, () => BindSeveral(call, call.Arguments)) switch
        {
            [] => isGcd ? LinearExpression.Zero : LinearExpression.One,
            [var only] => _functions.Abs(only, call.Range),
            var several => several.Aggregate(Join),
        };
    }

    private LinearExpression BindBinomial(CallSyntax call)
    {
        LinearExpression[] operands = [.. BindIntegers(call, count: 2, "choose(13, k)")];
        var function = new BinomialFunction(IsInWeight: AllowsProducts && !_text.KeepsDivisors);
        var more = $" In a weight, choose(n, k) takes any n where k is at most {BinomialPolynomial.HighestDegree}.";
        return _functions.OfNumbers(function, operands, LongOperands(call, more, [operands]));
    }

    private LinearExpression BindFactorial(CallSyntax call)
    {
        LinearExpression[] operands = [.. BindIntegers(call, count: 1, "factorial(k)")];
        const string Rule = " Only a number from 0 up has a factorial.";
        return operands[0] is { IsConstant: true, Constant.Sign: < 0 }
            ? throw _source.ValueError($"{_source.Quote(call.Range)} has no value.{Rule}", call.Range)
            : _functions.OfNumbers(new FactorialFunction(), operands, LongOperands(call, Rule, [operands]));
    }

    /// <summary>A power of integers that holds an unknown and is no polynomial of a weight, or else null.</summary>
    private LinearExpression? BindShortPower(LinearExpression basis, LinearExpression? exponent, TextRange range)
    {
        if (exponent is null or { IsConstant: true, Constant.Sign: < 0 }
            || !basis.IsIntegral
            || !exponent.IsIntegral
            || !(_variables.HasUnknown(exponent) || (!AllowsProducts && _variables.HasUnknown(basis)))
            || _variables.DegreeOf(basis) > 1)
        {
            return null;
        }

        var kind = AllowsProducts ? "no polynomial" : "not linear";
        var error = _source.Error(
            $"{_source.Quote(range)} is {kind}. Its parts must be {ShortOperandsRule}, and no exponent is negative.",
            range);
        var ifLong = Needing(error, Role.Power, AllowsProducts ? [exponent] : [basis, exponent]).Fault;
        return _functions.OfNumbers(new PowerFunction(), [basis, exponent], ifLong);
    }

    private LinearExpression BindProductOfList(CallSyntax call)
    {
        var factors = BindSeveral(call, call.Arguments);
        return AllowsProducts
            ? _functions.Product(factors, call.Range)
            : factors.Aggregate(LinearExpression.One, (product, factor) => Multiply(product, factor, call.Range));
    }

    /// <summary>The number of values that differ from all before them.</summary>
    private LinearExpression BindDistinctCount(CallSyntax call)
    {
        var values = WithoutProducts(() => BindSeveral(call, call.Arguments));
        LinearExpression IsNew(LinearExpression value, int position)
        {
            var differs = values.Take(position)
                .Select(earlier => _relations.Compare(earlier, Symbol.NotEqual, value, call.Range));
            return _functions.Indicator(Junction.All(differs), call.Range);
        }

        return _arithmetic.Sum(values.Select(IsNew), call.Range);
    }

    private List<LinearExpression> BindIntegers(CallSyntax call, int count, string example) =>
        BindIntegers(call, () => BindExactly(call, count, example).ConvertAll(argument => argument.Value));

    private List<LinearExpression> BindIntegers(CallSyntax call, Func<List<LinearExpression>> bind)
    {
        var operands = WithoutProducts(bind);
        return operands.TrueForAll(operand => operand.IsIntegral)
            ? operands
            : throw _source.ValueError(
                $"{_source.Quote(call.Range)} takes integers. Round a fraction with floor or ceil.", call.Range);
    }

    /// <summary>Binds operands as those of a constraint, even in a weight or within a floor.</summary>
    private List<LinearExpression> WithoutProducts(Func<List<LinearExpression>> bind)
    {
        var outer = (_isWeight, _isRounded);
        (_isWeight, _isRounded) = (false, false);
        var operands = bind();
        (_isWeight, _isRounded) = outer;
        return operands;
    }

    /// <param name="call">What has the operands.</param>
    /// <param name="more">Further sentences, each after a space.</param>
    /// <param name="choices">The sets of operands for which numbers would help.</param>
    private Fault LongOperands(CallSyntax call, string more, LinearExpression[][] choices)
    {
        var advice = $"Its operands must be {ShortOperandsRule}, " +
            $"and its values may have {InputLimits.Digits.Grouped()} digits.{more}";
        var open = choices.Where(choice => !Array.TrueForAll(choice, operand => operand.IsConstant));
        return Needing(BindErrors.NotLinear(_source, call.Range, advice), Role.Operand, [.. open]).Fault;
    }
}
