using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

// Comparisons, congruences and membership.
//
//     chain   = operand { relation operand } [ "(" "mod" signed ")" | [ "not" ] "in" set ]
//     operand = sum [ "mod" signed ]
//
// A "mod" that only the last operand has makes the chain a congruence. Any other takes a remainder.
internal sealed partial class Parser
{
    private ChainSyntax ReadChain()
    {
        var start = _tokens.Current;
        var hasRemainder = false;
        var first = ReadSum();
        if (_tokens.Accept(Symbol.Mod))
        {
            first = Remainder(first, ReadSigned());
            hasRemainder = true;
        }

        var links = new List<LinkSyntax>();
        ValueSyntax? modulus = null;
        while (_tokens.Current.IsRelation)
        {
            var relation = _tokens.Take();
            if (relation.IsMembership)
            {
                links.Add(new(relation, AtDie ? ReadDie() : ReadSet()));
                return new(first, new(links), Modulus: null, _tokens.Since(start));
            }

            var operand = ReadLaterOperand();
            modulus = _tokens.Accept(Symbol.Mod) ? ReadSigned() : null;
            if (modulus is not null && (hasRemainder || _tokens.Current.IsRelation))
            {
                operand = Remainder(operand, modulus);
                hasRemainder = true;
                modulus = null;
            }

            links.Add(new(relation, operand));
        }

        modulus ??= ReadModulusGroup();
        return new(first, new(links), modulus, _tokens.Since(start));
    }

    /// <summary>Nobody writes the coefficient in "x ≥ 0 y ≥ 0": a separator has gone missing.</summary>
    private ValueSyntax ReadLaterOperand()
    {
        var number = _tokens.Current;
        var name = _tokens.Peek(1);
        var endsDots = _tokens.Peek(-2).Symbol == Symbol.Ellipsis;
        var operand = ReadSum();

        var isTrivial = number is { Symbol: Symbol.Number, IsConstant: false }
            && (number.Value == Rational.Zero || number.Value == Rational.One);
        var precedesName = name.Symbol == Symbol.Name && _source[number.Range.End()] == ' ';
        if (isTrivial && precedesName && !endsDots && _tokens.Current.IsRelation)
        {
            throw ParseErrors.ProductOrJoin(_source, number, name);
        }

        return operand;
    }

    private ValueSyntax? ReadModulusGroup()
    {
        if (!_tokens.AtModulusGroup)
        {
            return null;
        }

        _tokens.Take();
        _tokens.Take();
        var modulus = ReadSigned();
        _tokens.TakeCloser();
        return modulus;
    }

    /// <summary>"x mod 3" as a value. Languages disagree on whether "x + y mod 3" takes in the x.</summary>
    private ProductSyntax Remainder(ValueSyntax value, ValueSyntax modulus)
    {
        if (value is SumSyntax)
        {
            throw ParseErrors.UnclearRemainder(_source, value.Range, modulus.Range);
        }

        return new(value, new([new FactorSyntax(Operation.Remainder, modulus)]), value.Range.Through(modulus.Range));
    }
}
