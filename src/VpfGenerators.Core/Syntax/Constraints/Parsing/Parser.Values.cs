using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

// Arithmetic, with the precedence of C#.
//
//     sum     = product { ("+" | "-") product }
//     product = signed { ("*" | "/" | "%") signed | power }
//     signed  = { "+" | "-" } power
//     power   = primary [ "^" primary ]
//     primary = number | roll | "{" constant "}" | name | element | "..." | call | [ "floor" | "ceil" ] "(" value ")"
internal sealed partial class Parser
{
    private ValueSyntax ReadSum()
    {
        var start = _tokens.Current;
        var first = ReadProduct();
        if (!_tokens.Current.IsSign)
        {
            return first;
        }

        var terms = new List<TermSyntax> { new(IsSubtracted: false, first) };
        while (_tokens.Current.IsSign)
        {
            var sign = _tokens.Take();
            terms.Add(new(sign.Symbol == Symbol.Minus, ReadProduct()));
        }

        return new SumSyntax(new(terms), _tokens.Since(start));
    }

    private ValueSyntax ReadProduct()
    {
        var start = _tokens.Current;
        var first = ReadSigned();
        var factors = new List<FactorSyntax>();
        while (ReadOperation() is { } operation)
        {
            factors.Add(new(operation, ReadSigned()));
        }

        return factors.Count == 0 ? first : new ProductSyntax(first, new(factors), _tokens.Since(start));
    }

    /// <summary>The operator before a further factor, or null where the product ends.</summary>
    private Operation? ReadOperation()
    {
        if (_tokens.Accept(Symbol.Slash))
        {
            return Operation.Divide;
        }

        if (_tokens.Accept(Symbol.Percent))
        {
            return Operation.Remainder;
        }

        return _tokens.Accept(Symbol.Times) || AtImpliedFactor() ? Operation.Multiply : null;
    }

    /// <summary>The y of "2y", the constant of "2{Size}", or the parenthesis of "2(x + y)".</summary>
    private bool AtImpliedFactor()
    {
        var previous = _tokens.Previous;
        var current = _tokens.Current;
        if (current.IsConstant)
        {
            var followsLiteral = previous is { Symbol: Symbol.Number, IsConstant: false };
            return followsLiteral && previous.Range.End() == current.Range.Start;
        }

        var startsFactor = current.Symbol switch
        {
            Symbol.Open => !_tokens.AtModulusGroup && !_tokens.AtConditionGroup,
            Symbol.Name or Symbol.Call or Symbol.Floor or Symbol.Ceiling => true,
            Symbol.OpenFloor or Symbol.OpenCeiling or Symbol.OpenBar => true,
            _ => false,
        };
        if (startsFactor && previous.Symbol is Symbol.Name or Symbol.CloseIndex)
        {
            throw ParseErrors.AfterName(_tokens, _allowsProducts);
        }

        return startsFactor;
    }

    private ValueSyntax ReadSigned()
    {
        var start = _tokens.Current;
        var isNegative = ReadSigns();
        var power = ReadPower();
        return start.IsSign ? new SignedSyntax(isNegative, power, _tokens.Since(start)) : power;
    }

    /// <summary>Passes any number of signs, and tells whether they come to a minus.</summary>
    private bool ReadSigns()
    {
        var isNegative = false;
        while (_tokens.Current.IsSign)
        {
            isNegative ^= _tokens.Take().Symbol == Symbol.Minus;
        }

        return isNegative;
    }

    /// <summary>An exponent with a sign is read too, so that the binder can say what is wrong with it.</summary>
    private ValueSyntax ReadPower()
    {
        var basis = ReadPrimary();
        if (_tokens.Current.Symbol != Symbol.Power)
        {
            return basis;
        }

        var caret = _tokens.Take();
        var start = _tokens.Current;
        var isNegative = ReadSigns();
        var exponent = ReadPrimary();
        if (start.IsSign)
        {
            exponent = new SignedSyntax(isNegative, exponent, _tokens.Since(start));
        }

        return new PowerSyntax(basis, caret.Range, exponent, basis.Range.Through(exponent.Range));
    }

    private ValueSyntax ReadPrimary() => _tokens.Current.Symbol switch
    {
        Symbol.Number => ReadNumber(),
        Symbol.Name => ReadNameOrElement(),
        Symbol.Call => AtDie ? ReadDie() : ReadCall(),
        Symbol.OpenBar => ReadBars(),
        Symbol.Ellipsis => _dots[_tokens.Take()],
        Symbol.Open => ReadBracket(Rounding.None),
        Symbol.Floor or Symbol.OpenFloor => ReadBracket(Rounding.Down),
        Symbol.Ceiling or Symbol.OpenCeiling => ReadBracket(Rounding.Up),
        _ => throw ParseErrors.MissingValue(_tokens),
    };

    private ValueSyntax ReadNumber()
    {
        var number = _tokens.Take();
        if (number.Faces is { } faces)
        {
            var digits = faces.Text().Length;
            var facesRange = _source.Range(number.Range.End() - digits, number.Range.End());
            var countRange = _source.Range(number.Range.Start, facesRange.Start - "d".Length);
            ValueSyntax[] arguments = [NumberOf(number, countRange), new NumberSyntax(Rational.Of(faces), facesRange)];
            return new CallSyntax(Function.Dice, new(arguments), ValueList<ClauseSyntax>.Empty, number.Range);
        }

        return NumberOf(number, number.Range);
    }

    private static ValueSyntax NumberOf(Token number, TextRange range) =>
        number.Constant is { } name ? new ConstantSyntax(name) : new NumberSyntax(number.Value, range);

    private BracketSyntax ReadBracket(Rounding rounding)
    {
        var start = _tokens.Current;
        if (!start.IsOpener)
        {
            _tokens.Take();
        }

        if (_tokens.AtConditionGroup)
        {
            throw ParseErrors.MissingValue(_tokens);
        }

        _tokens.Take();
        var inner = ReadValue();
        _tokens.TakeCloser();
        return new(rounding, inner, _tokens.Since(start));
    }
}
