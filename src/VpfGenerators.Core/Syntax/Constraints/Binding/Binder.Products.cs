using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Products, quotients and remainders. A factor or a divisor that holds an unknown makes a local, which is split by
// value once the ranges are known. One that holds only arguments needs their numbers, unless the text
// keeps its divisors.
internal sealed partial class Binder
{
    /// <param name="product">Its factors, from left to right.</param>
    /// <param name="rounding">What the brackets around just this product do with it.</param>
    private LinearExpression BindProduct(ProductSyntax product, Rounding rounding)
    {
        var constantsBefore = _constantsSeen;
        var left = new Located(BindValue(product.First), product.First.Range);
        foreach (var (operation, factor) in product.Factors)
        {
            var right = new Located(BindValue(factor), factor.Range);
            var range = left.Range.Through(right.Range);
            var isRoundedNext = rounding != Rounding.None && ReferenceEquals(factor, product.Factors[^1].Value);
            var value = operation switch
            {
                Operation.Multiply => Multiply(left.Value, right.Value, range),
                Operation.Divide when isRoundedNext && _variables.HasUnknown(right.Value) =>
                    DivideByUnknown(left.Value, right, rounding, range),
                Operation.Divide => Divide(left, right, holdsConstant: _constantsSeen > constantsBefore),
                _ => Remainder(left.Value, CheckedModulus(right), range),
            };
            left = new(value, range);
        }

        return left.Value;
    }

    private LinearExpression Multiply(LinearExpression left, LinearExpression right, TextRange range)
    {
        if (left.IsConstant)
        {
            return _arithmetic.Scale(right, left.Constant, range);
        }

        if (right.IsConstant)
        {
            return _arithmetic.Scale(left, right.Constant, range);
        }

        if (AllowsProducts || IsKept(left) || IsKept(right))
        {
            return _functions.Product([left, right], range);
        }

        var advice = $"One factor must be {BindErrors.NumberOrShort}, so a range on one of them would do.";
        var notLinear = BindErrors.NotLinear(_source, range, advice);
        var error = Needing(notLinear, Role.Factor, [left], [right]);
        return _variables.HasUnknown(left) && _variables.HasUnknown(right)
            ? _functions.ShortProduct(left, right, error.Fault)
            : throw error;
    }

    /// <summary>Divides exactly, and refuses a quotient that a C# programmer would expect to be rounded.</summary>
    private LinearExpression Divide(Located dividend, Located divisor, bool holdsConstant)
    {
        var range = dividend.Range.Through(divisor.Range);
        if (!divisor.Value.IsConstant)
        {
            return _isRounded && IsKept(divisor.Value)
                ? DivideByArguments(dividend.Value, divisor, range)
                : throw UnfitDivisor(divisor, range);
        }

        if (divisor.Value.Constant.Sign == 0)
        {
            throw _source.ValueError($"{_source.Quote(range)} divides by zero. Divide by another number.", range);
        }

        var factor = Rational.One / divisor.Value.Constant;
        var quotient = _arithmetic.Scale(dividend.Value, factor, range);
        if (_isRounded || quotient.IsIntegral)
        {
            return quotient;
        }

        var writtenFactor = holdsConstant ? "1/" + _source.Excerpt(divisor.Range) : factor.ToString();
        if (AllowsProducts && !quotient.IsConstant)
        {
            return DivideExactly(quotient, dividend, writtenFactor, range);
        }

        // C# would round {Size}/2, whereas 1/{Size} can only be meant as a fraction.
        var mayBeRounded = holdsConstant && _source.Slice(dividend.Range) is not ("1" or "-1");
        return mayBeRounded || !quotient.IsConstant
            ? throw BindErrors.UnclearDivision(_source, dividend.Range, writtenFactor, range)
            : quotient;
    }

    /// <summary>⌊a/b⌋, or ⌈a/b⌉, which is −⌊−a/b⌋.</summary>
    private LinearExpression DivideByUnknown(
        LinearExpression dividend, Located divisor, Rounding rounding, TextRange range)
    {
        var sign = rounding == Rounding.Up ? -Rational.One : Rational.One;
        var signed = _arithmetic.Scale(dividend, sign, range);
        var function = new DivisionFunction(IsForRemainder: false);
        var floor = _functions.ShortQuotient(function, signed, divisor.Value, UnfitDivisor(divisor, range).Fault);
        return _arithmetic.Scale(floor, sign, range);
    }

    private FaultException UnfitDivisor(Located divisor, TextRange range)
    {
        var kind = AllowsProducts ? "no polynomial" : "not linear";
        var message = $"{_source.Quote(range)} is {kind}. A divisor must be {BindErrors.NumberOrShort}.";
        return Needing(_source.Error(message, range), Role.Divisor, [divisor.Value]);
    }

    /// <summary>value − modulus·⌊value / modulus⌋, for a modulus that has been checked.</summary>
    private LinearExpression Remainder(LinearExpression value, Located modulus, TextRange range)
    {
        if (modulus.Value.IsConstant)
        {
            return _functions.Remainder(value, modulus.Value.Constant, range);
        }

        if (IsKept(modulus.Value))
        {
            return RemainderByArguments(value, modulus, range);
        }

        var ifLong = UnfitModulus(modulus).Fault;
        var quotient = _functions.ShortQuotient(new(IsForRemainder: true), value, modulus.Value, ifLong);
        return _arithmetic.Difference(value, _functions.ShortProduct(modulus.Value, quotient, ifLong), range);
    }

    private Located BindModulus(ValueSyntax modulus) => CheckedModulus(new(BindValue(modulus), modulus.Range));

    private Located CheckedModulus(Located modulus)
    {
        if (!modulus.Value.IsConstant)
        {
            return modulus.Value.IsIntegral && (_text.KeepsDivisors || _variables.HasUnknown(modulus.Value))
                ? modulus
                : throw UnfitModulus(modulus);
        }

        if (modulus.Value.Constant is not { IsInteger: true, Sign: > 0 })
        {
            var finding = $"The modulus {_source.Quote(modulus.Range)} is not a positive integer.";
            throw _source.ValueError($"{finding} Write one, as in x % 3.", modulus.Range);
        }

        return modulus;
    }

    private FaultException UnfitModulus(Located modulus)
    {
        var message = $"The modulus {_source.Quote(modulus.Range)} must be {BindErrors.NumberOrShort}.";
        return Needing(_source.Error(message, modulus.Range), Role.Modulus, [modulus.Value]);
    }
}
