using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>
/// Reads linear expressions, with the precedence of C#.
/// <code>
/// sum     = product { ("+" | "-") product }
/// product = signed { ("*" | "/" | "%") signed | power }
/// signed  = { "+" | "-" } power
/// power   = primary [ "^" primary ]
/// primary = number | "{" constant "}" | name | [ "floor" | "ceil" ] "(" sum [ "mod" signed ] ")"
/// </code>
/// </summary>
internal sealed class ExpressionParser(TokenStream tokens, SystemBuilder builder)
{
    private readonly Source _source = tokens.Source;
    private readonly LinearArithmetic _arithmetic = builder.Arithmetic;

    /// <summary>Within floor and ceil the rounding is explicit, so '/' divides exactly.</summary>
    private bool _isRounded;

    /// <summary>Where the latest <c>{Name}</c> starts, which tells whether the operand just read holds one.</summary>
    private int _latestConstant = -1;

    public Operand ReadSum()
    {
        var start = tokens.Current;
        var first = ReadProduct();
        var terms = new List<LinearExpression> { first.Value };
        while (tokens.Current.IsSign)
        {
            var isNegative = tokens.Take().Symbol == Symbol.Minus;
            var term = ReadProduct();
            terms.Add(isNegative ? _arithmetic.Negate(term.Value, term.Range) : term.Value);
        }

        return terms.Count == 1 ? first : new(_arithmetic.Sum(terms, tokens.Since(start)), tokens.Since(start)) { IsSum = true };
    }

    /// <summary>What follows "mod" or '%'.</summary>
    public Operand ReadModulus()
    {
        var modulus = ReadSigned();
        return modulus.Value is { IsConstant: true, Constant: { IsInteger: true, Sign: > 0 } }
            ? modulus
            : throw _source.Error(
                $"The modulus {_source.Quote(modulus.Range)} is not a positive integer constant. Write one, as in x % 3.", modulus.Range);
    }

    /// <summary>"x mod 3" as a value. Languages disagree on whether "x + y mod 3" takes in the x.</summary>
    public Operand InfixRemainder(Operand value, Operand modulus)
    {
        var range = value.Range.Through(modulus.Range);
        if (value.IsSum)
        {
            string sum = _source.Excerpt(value.Range), divisor = _source.Excerpt(modulus.Range);
            throw Source.Ambiguity(
                $"{_source.Quote(range)} is the remainder either of the whole sum or of its last term. " +
                $"Write '({sum}) % {divisor}' for the one, or '{sum} % {divisor}' for the other.",
                range,
                $"({_source.Slice(value.Range)}) % {_source.Slice(modulus.Range)}");
        }

        return new(builder.Remainder(value.Value, modulus.Value.Constant, range), range);
    }

    private Operand ReadProduct()
    {
        var product = ReadSigned();
        while (true)
        {
            if (tokens.Accept(Symbol.Slash))
            {
                product = Divide(product, ReadSigned());
            }
            else if (tokens.Accept(Symbol.Percent))
            {
                product = InfixRemainder(product, ReadModulus());
            }
            else if (tokens.Accept(Symbol.Times) || AtImpliedFactor())
            {
                product = Multiply(product, ReadSigned());
            }
            else
            {
                return product;
            }
        }
    }

    /// <summary>The y of "2y", the constant of "2{Size}", or the parenthesis of "2(x + y)".</summary>
    private bool AtImpliedFactor()
    {
        var opensFactor = tokens.Current.IsOpener && !tokens.AtModulusGroup && !tokens.AtConditionGroup;
        if (tokens.Previous.Symbol == Symbol.Name && (opensFactor || tokens.Current.Symbol is Symbol.Name or Symbol.Floor or Symbol.Ceiling))
        {
            throw ExpressionErrors.AfterName(tokens);
        }

        var isScaledConstant = tokens.Current.IsConstant
            && tokens.Previous is { Symbol: Symbol.Number, IsConstant: false }
            && tokens.Previous.Range.End() == tokens.Current.Range.Start;
        return isScaledConstant || opensFactor
            || tokens.Current.Symbol is Symbol.Name or Symbol.Floor or Symbol.Ceiling;
    }

    private Operand Multiply(Operand left, Operand right)
    {
        var range = left.Range.Through(right.Range);
        return left.Value.IsConstant ? new(_arithmetic.Scale(right.Value, left.Value.Constant, range), range)
            : right.Value.IsConstant ? new(_arithmetic.Scale(left.Value, right.Value.Constant, range), range)
            : throw ExpressionErrors.NotLinear(_source, range, "One factor of a product must be a number, and a parameter is none.");
    }

    private Operand Divide(Operand dividend, Operand divisor)
    {
        var range = dividend.Range.Through(divisor.Range);
        if (!divisor.Value.IsConstant)
        {
            throw ExpressionErrors.NotLinear(_source, range, "Divide only by a number.");
        }

        if (divisor.Value.Constant.Sign == 0)
        {
            throw _source.Error($"{_source.Quote(range)} divides by zero. Divide by another number.", range);
        }

        var factor = Rational.One / divisor.Value.Constant;
        var quotient = _arithmetic.Scale(dividend.Value, factor, range);

        // C# would round {Size}/2, whereas 1/{Size} can only be meant as a fraction.
        var dividesConstant = _latestConstant >= range.Start && _source.Slice(dividend.Range) is not ("1" or "-1");
        if (dividesConstant && !_isRounded && !quotient.IsIntegral)
        {
            throw ExpressionErrors.UnclearDivision(_source, dividend, "1/" + _source.Excerpt(divisor.Range), range);
        }

        return _isRounded || quotient.IsConstant || quotient.IsIntegral
            ? new(quotient, range)
            : throw ExpressionErrors.UnclearDivision(_source, dividend, factor.ToString(), range);
    }

    private Operand ReadSigned()
    {
        var start = tokens.Current;
        var isNegative = false;
        while (tokens.Current.IsSign)
        {
            isNegative ^= tokens.Take().Symbol == Symbol.Minus;
        }

        var power = ReadPower();
        var range = tokens.Since(start);
        return start.IsSign ? new(isNegative ? _arithmetic.Negate(power.Value, range) : power.Value, range) : power;
    }

    private Operand ReadPower()
    {
        var value = ReadPrimary();
        if (!tokens.Accept(Symbol.Power))
        {
            return value;
        }

        var exponent = tokens.Current.IsSign ? null : ReadPrimary().Value;
        var range = value.Range.Through(tokens.Previous.Range);
        if (!value.Value.IsConstant || exponent is { IsConstant: false })
        {
            throw ExpressionErrors.NotLinear(_source, range, "Only numbers can stand in a power, as in 10^6.");
        }

        return exponent is { Constant: { IsInteger: true, Sign: >= 0 } }
            ? new(LinearExpression.Of(_arithmetic.Power(value.Value.Constant, exponent.Constant.Numerator, range)), range)
            : throw _source.Error("An exponent must be a nonnegative integer without a sign, as in 10^6 or 1/2^3.", range);
    }

    private Operand ReadPrimary()
    {
        var start = tokens.Current;
        if (tokens.Accept(Symbol.Number))
        {
            _latestConstant = start.IsConstant ? start.Range.Start : _latestConstant;
            return new(LinearExpression.Of(start.Value), start.Range);
        }

        if (tokens.Accept(Symbol.Name))
        {
            return new(builder.Variable(start.Name), start.Range) { BareName = start.Name };
        }

        if (!(tokens.Accept(Symbol.Floor) || tokens.Accept(Symbol.Ceiling) || start.IsOpener) || tokens.AtConditionGroup)
        {
            throw ExpressionErrors.MissingValue(tokens);
        }

        var value = ReadBracket(isRounded: start.Symbol != Symbol.Open);
        var range = tokens.Since(start);
        return start.Symbol switch
        {
            Symbol.Open => new(value, range),
            Symbol.Floor or Symbol.OpenFloor => new(builder.Floor(value, range), range),
            _ => new(_arithmetic.Negate(builder.Floor(_arithmetic.Negate(value, range), range), range), range),
        };
    }

    private LinearExpression ReadBracket(bool isRounded)
    {
        var wasRounded = _isRounded;
        _isRounded |= isRounded;
        tokens.Take();
        var inner = ReadSum();
        inner = tokens.Accept(Symbol.Mod) ? InfixRemainder(inner, ReadModulus()) : inner;
        tokens.TakeCloser();
        _isRounded = wasRounded;
        return inner.Value;
    }
}
