using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Arithmetic: "2(x + 1) − n % 3" becomes 2x − n + 3k + 2, with the local k = ⌊n/3⌋.
internal sealed partial class Binder
{
    /// <summary>Within floor and ceil the rounding is explicit, so '/' divides exactly.</summary>
    private bool _isRounded;

    /// <summary>How many constants and indices have been bound, which tells whether a quotient holds one.</summary>
    private int _constantsSeen;

    /// <summary>How many of those were indices.</summary>
    private int _indicesSeen;

    private LinearExpression BindValue(ValueSyntax syntax) => syntax switch
    {
        NumberSyntax number => LinearExpression.Of(number.Value),
        ConstantSyntax constant => BindConstant(constant),
        NameSyntax name => BindName(name.Name, new(name.Range, IsImplied: false)),
        ElementSyntax { IsSlice: true } slice => throw BindErrors.ListAsValue(_source, slice.Range),
        ElementSyntax element => BindElements(element)[0],
        DotsSyntax dots => _arithmetic.Sum(BindList(dots), dots.Range),
        SumSyntax sum => BindSum(sum),
        ProductSyntax product => BindProduct(product),
        SignedSyntax signed => BindSigned(signed),
        PowerSyntax power => BindPower(power),
        BracketSyntax bracket => BindBracket(bracket),
        CallSyntax call => BindCall(call),
        CountSyntax count => BindCount(count),
        ChoiceSyntax choice => BindChoice(choice),
        _ => throw new InvalidOperationException($"A {syntax.GetType().Name} has no binding."),
    };

    private LinearExpression BindConstant(ConstantSyntax constant)
    {
        _constantsSeen++;
        return LinearExpression.Of(Rational.Of(_source.Constants.ValueOf(constant.Reference, _source)));
    }

    private LinearExpression BindName(string name, Mention mention)
    {
        if (_indices?.Find(name) is { } index)
        {
            _constantsSeen++;
            _indicesSeen++;
            return _arithmetic.Copy(index.Value);
        }

        _families.CheckRank(name, 0, mention.Range);
        return LinearExpression.Of(_variables.Resolve(name, mention));
    }

    private LinearExpression BindSum(SumSyntax sum)
    {
        var terms = new List<LinearExpression>();
        foreach (var (isSubtracted, term) in sum.Terms)
        {
            var value = BindValue(term);
            terms.Add(isSubtracted ? _arithmetic.Negate(value, term.Range) : value);
        }

        return _arithmetic.Sum(terms, sum.Range);
    }

    private LinearExpression BindProduct(ProductSyntax product)
    {
        var constantsBefore = _constantsSeen;
        var left = new Located(BindValue(product.First), product.First.Range);
        foreach (var (operation, factor) in product.Factors)
        {
            var right = new Located(BindValue(factor), factor.Range);
            var range = left.Range.Through(right.Range);
            var value = operation switch
            {
                Operation.Multiply => Multiply(left.Value, right.Value, range),
                Operation.Divide => Divide(left, right, holdsConstant: _constantsSeen > constantsBefore),
                _ => _functions.Remainder(left.Value, ModulusOf(right), range),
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

        if (AllowsProducts)
        {
            return _functions.Product([left, right], range);
        }

        const string Advice = "One factor of a product must be a number, and a parameter is none.";
        throw BindErrors.NotLinear(_source, range, Advice + AdviceOnArguments(left, right));
    }

    /// <summary>Divides exactly, and refuses a quotient that a C# programmer would expect to be rounded.</summary>
    private LinearExpression Divide(Located dividend, Located divisor, bool holdsConstant)
    {
        var range = dividend.Range.Through(divisor.Range);
        if (!divisor.Value.IsConstant)
        {
            var advice = "Divide only by a number." + AdviceOnArguments(divisor.Value);
            throw AllowsProducts
                ? _source.Error($"{_source.Quote(range)} is no polynomial. {advice}", range)
                : BindErrors.NotLinear(_source, range, advice);
        }

        if (divisor.Value.Constant.Sign == 0)
        {
            throw _source.Error($"{_source.Quote(range)} divides by zero. Divide by another number.", range);
        }

        var factor = Rational.One / divisor.Value.Constant;
        var quotient = _arithmetic.Scale(dividend.Value, factor, range);
        if (_isRounded || quotient.IsIntegral)
        {
            return quotient;
        }

        if (AllowsProducts && !quotient.IsConstant)
        {
            return DivideExactly(quotient, dividend, factor, range);
        }

        // C# would round {Size}/2, whereas 1/{Size} can only be meant as a fraction.
        if (holdsConstant && _source.Slice(dividend.Range) is not ("1" or "-1"))
        {
            throw BindErrors.UnclearDivision(_source, dividend.Range, "1/" + _source.Excerpt(divisor.Range), range);
        }

        if (!quotient.IsConstant)
        {
            throw BindErrors.UnclearDivision(_source, dividend.Range, factor.ToString(), range);
        }

        return quotient;
    }

    private Rational BindModulus(ValueSyntax modulus) => ModulusOf(new(BindValue(modulus), modulus.Range));

    private Rational ModulusOf(Located modulus)
    {
        if (modulus.Value is not { IsConstant: true, Constant: { IsInteger: true, Sign: > 0 } })
        {
            var finding = $"The modulus {_source.Quote(modulus.Range)} is not a positive integer constant.";
            throw _source.Error($"{finding} Write one, as in x % 3.{AdviceOnArguments(modulus.Value)}", modulus.Range);
        }

        return modulus.Value.Constant;
    }

    private LinearExpression BindSigned(SignedSyntax signed)
    {
        var value = BindValue(signed.Operand);
        return signed.IsNegative ? _arithmetic.Negate(value, signed.Range) : value;
    }

    private LinearExpression BindPower(PowerSyntax power)
    {
        var basis = BindValue(power.Base);
        var exponent = power.Exponent is SignedSyntax ? null : BindValue(power.Exponent);
        var range = exponent is null ? power.Base.Range.Through(power.Caret) : power.Range;
        if (!basis.IsConstant || exponent is { IsConstant: false })
        {
            if (AllowsProducts)
            {
                return BindPowerOfValue(basis, exponent, range);
            }

            var advice = AdviceOnArguments(basis, exponent ?? basis);
            throw BindErrors.NotLinear(_source, range, "Only numbers can stand in a power, as in 10^6." + advice);
        }

        if (exponent is not { Constant: { IsInteger: true, Sign: >= 0 } })
        {
            const string Rule = "An exponent must be a nonnegative integer without a sign, as in 10^6 or 1/2^3.";
            throw _source.Error(Rule, range);
        }

        return LinearExpression.Of(_arithmetic.Power(basis.Constant, exponent.Constant.Numerator, range));
    }

    /// <summary>A further sentence, if one of the values would be a number once the arguments are known.</summary>
    private string AdviceOnArguments(params LinearExpression[] values) =>
        values.Any(value => !value.IsConstant && !_variables.HasUnknown(value)) ? " " + BindErrors.WayRound : "";

    private LinearExpression BindBracket(BracketSyntax bracket)
    {
        var wasRounded = _isRounded;
        _isRounded |= bracket.Rounding != Rounding.None;
        var inner = BindValue(bracket.Inner);
        _isRounded = wasRounded;
        return bracket.Rounding switch
        {
            Rounding.Down => _functions.Floor(inner, bracket.Range),
            Rounding.Up => _functions.Ceiling(inner, bracket.Range),
            _ => inner,
        };
    }
}
