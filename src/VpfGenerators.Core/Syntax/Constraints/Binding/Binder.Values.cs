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
        ElementChainSyntax chain =>
            throw _source.Error($"{_source.Quote(chain.Range)} compares, and one value belongs here.", chain.Range),
        DotsSyntax dots => _arithmetic.Sum(BindList(dots), dots.Range),
        SumSyntax sum => BindSum(sum),
        ProductSyntax product => BindProduct(product, Rounding.None),
        SignedSyntax signed => BindSigned(signed),
        PowerSyntax power => BindPower(power),
        BracketSyntax bracket => BindBracket(bracket),
        CallSyntax call => BindCall(call),
        DieSyntax die => throw DieAsValue(die),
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
            _writtenUnknownsSeen += index.IsOfWrittenUnknown ? 1 : 0;
            return _arithmetic.Copy(index.Value);
        }

        _families.CheckRank(name, 0, mention.Range);
        return ValueOfName(name, mention);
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
        if (BindShortPower(basis, exponent, range) is { } ofShortValues)
        {
            return ofShortValues;
        }

        if (!basis.IsConstant || exponent is { IsConstant: false })
        {
            if (AllowsProducts || (!basis.IsConstant && IsKept(basis)))
            {
                return BindPowerOfValue(basis, exponent, range);
            }

            var error = BindErrors.NotLinear(_source, range, "Only numbers can stand in a power, as in 10^6.");
            throw Needing(error, Role.Power, [basis, exponent ?? basis]);
        }

        if (exponent is not { Constant: { IsInteger: true, Sign: >= 0 } })
        {
            const string Rule = "An exponent must be a nonnegative integer without a sign, as in 10^6 or 1/2^3.";
            throw _source.ValueError(Rule, range);
        }

        return LinearExpression.Of(_arithmetic.Power(basis.Constant, exponent.Constant.Numerator, range));
    }

    private LinearExpression BindBracket(BracketSyntax bracket)
    {
        var wasRounded = _isRounded;
        _isRounded |= bracket.Rounding != Rounding.None;
        var inner = bracket.Inner is ProductSyntax product
            ? BindProduct(product, bracket.Rounding)
            : BindValue(bracket.Inner);
        _isRounded = wasRounded;
        return bracket.Rounding switch
        {
            Rounding.Down => _functions.Floor(inner, bracket.Range),
            Rounding.Up => _functions.Ceiling(inner, bracket.Range),
            _ => inner,
        };
    }
}
