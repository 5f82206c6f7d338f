using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>
/// Reads comparisons and congruences.
/// <code>
/// chain   = operand { relation operand } [ "(" "mod" modulus ")" ]
/// operand = sum [ "mod" modulus ]
/// </code>
/// A "mod" that only the last operand has makes the chain a congruence. Any other takes a remainder.
/// </summary>
internal sealed class ChainParser(TokenStream tokens, SystemBuilder builder)
{
    private readonly Source _source = tokens.Source;
    private readonly ExpressionParser _expressions = new(tokens, builder);

    public Chain Read()
    {
        var chain = new Chain(_expressions.ReadSum());
        var hasRemainder = false;
        while (true)
        {
            if (tokens.Accept(Symbol.Mod))
            {
                var modulus = _expressions.ReadModulus();
                if (!hasRemainder && !tokens.Current.IsRelation && chain.Relations.Count > 0)
                {
                    chain.Modulus = modulus.Value.Constant;
                    break;
                }

                chain.LastList[0] = _expressions.InfixRemainder(chain.Last, modulus);
                hasRemainder = true;
            }

            if (!tokens.Current.IsRelation)
            {
                chain.Modulus = ReadModulusGroup();
                break;
            }

            chain.Relations.Add(tokens.Take());
            chain.Lists.Add([ReadOperand()]);
        }

        CheckCongruence(chain);
        CheckUnequal(chain);
        return chain;
    }

    /// <summary>Nobody writes the coefficient in "x ≥ 0 y ≥ 0": a separator has gone missing.</summary>
    private Operand ReadOperand()
    {
        Token number = tokens.Current, name = tokens.Peek(1);
        var operand = _expressions.ReadSum();
        if (tokens.Current.IsRelation && number is { Symbol: Symbol.Number, IsConstant: false }
            && (number.Value == Rational.Zero || number.Value == Rational.One)
            && name.Symbol == Symbol.Name && _source[number.Range.End()] == ' ')
        {
            var range = number.Range.Through(name.Range);
            string left = _source.Slice(number.Range), right = _source.Slice(name.Range);
            throw Source.Ambiguity(
                $"{_source.Quote(range)} is either a product or the place where two constraints meet. " +
                $"Write '{left}*{right}' or '{left}; {right}'.",
                range,
                $"{left}; {right}");
        }

        return operand;
    }

    private Rational? ReadModulusGroup()
    {
        if (!tokens.AtModulusGroup)
        {
            return null;
        }

        tokens.Take();
        tokens.Take();
        var modulus = _expressions.ReadModulus();
        tokens.TakeCloser();
        return modulus.Value.Constant;
    }

    private void CheckCongruence(Chain chain)
    {
        if (chain.Modulus is null)
        {
            if (chain.Relations.Find(relation => relation.Symbol is Symbol.Congruent or Symbol.Incongruent) is { } congruence)
            {
                throw _source.Error(
                    $"{_source.Quote(congruence.Range)} needs a modulus. " +
                    "Write x ≡ 1 (mod 3), or '=' and '!=' to compare values.",
                    congruence.Range);
            }
        }
        else if (chain.Relations.Count == 0 || chain.Relations.Exists(relation => relation.IsOrder))
        {
            var range = chain.Range.Through(tokens.Previous.Range);
            throw _source.Error(
                $"{_source.Quote(range)} is no congruence. Write one on its own, as x = 1 mod 3, " +
                "or put '%' on the side whose remainder you mean, as in x % 3 <= y or x <= y % 3.",
                range);
        }
    }

    private void CheckUnequal(Chain chain)
    {
        static bool IsUnequal(Token relation) => relation.Symbol is Symbol.NotEqual or Symbol.Incongruent;

        var first = chain.Relations.FindIndex(IsUnequal);
        var second = chain.Relations.FindIndex(first + 1, IsUnequal);
        if (second >= 0)
        {
            string Text(int index) => chain.Lists[index][0].BareName ?? _source.Excerpt(chain.Lists[index][0].Range);
            var neighbours = $"{Text(first)} != {Text(first + 1)}; {Text(second)} != {Text(second + 1)}";
            throw Source.Ambiguity(
                $"In {_source.Quote(chain.Range)}, must {Text(first)} differ from {Text(second + 1)} too? " +
                $"Write '{neighbours}' if only neighbours differ, and add '{Text(first)} != {Text(second + 1)}' if all do.",
                chain.Relations[second].Range);
        }
    }
}
