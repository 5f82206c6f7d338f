using System.Globalization;
using System.Text.RegularExpressions;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>Refuses numbers such as "2e0" and "2e-1" where they may be 2·e0 and 2·e − 1.</summary>
internal static class ExponentNotation
{
    /// <summary>From this exponent on, the notation is shorter than the digits: 2e3 for 2000.</summary>
    private const int UsefulExponent = 3;

    /// <summary>No product is written with a point or a padded exponent, as 2.5e1 and 2e+00 are.</summary>
    private const string Pattern = "^(?<mantissa>[1-9][0-9]*)[eE](?<sign>[-+]?)(?<exponent>0|[1-9][0-9]?)$";

    public static void Refuse(WrittenTokens tokens, Vocabulary vocabulary)
    {
        foreach (var index in tokens.IndicesOf(Symbol.Number))
        {
            var literal = Regex.Match(tokens.TextOf(index), Pattern);
            if (literal.Success && !MustBeNumber(tokens, index) && IsOddNumber(literal, tokens, index, vocabulary))
            {
                throw Error(tokens, index, literal.Groups["mantissa"].Length);
            }
        }
    }

    /// <summary>With an unknown in its place, "2e1 x" or "x % 2e1" would not be linear.</summary>
    private static bool MustBeNumber(WrittenTokens tokens, int index)
    {
        Token before = tokens[index - 1], after = tokens[index + 1];
        var followsVariable = before.Symbol == Symbol.Times && tokens[index - 2].Symbol != Symbol.Number;
        var precedesVariable = after.Symbol == Symbol.Times && tokens[index + 2].Symbol != Symbol.Number;
        var precedesGroup = after.IsOpener && tokens[index + 2].Symbol != Symbol.Mod;
        return followsVariable || precedesVariable || precedesGroup
            || before.Symbol is Symbol.Slash or Symbol.Percent or Symbol.Mod or Symbol.Power
            || after.Symbol is Symbol.Name or Symbol.Call or Symbol.Floor or Symbol.Ceiling or Symbol.Power;
    }

    /// <summary>Whether few people would write a number in this way and in this place.</summary>
    private static bool IsOddNumber(Match literal, WrittenTokens tokens, int index, Vocabulary vocabulary)
    {
        var exponent = int.Parse(literal.Groups["exponent"].Value, CultureInfo.InvariantCulture);
        if (exponent == 0)
        {
            return true;
        }

        // 1e6 is a power of ten, since a coefficient of 1 is not written.
        if (literal.Groups["mantissa"].Value == "1")
        {
            return false;
        }

        // A lone fraction is pointless among integers, and 2e1 is longer than 20.
        if (literal.Groups["sign"].Value == "-" || exponent == 1)
        {
            return true;
        }

        bool IsAddedTowards(int step) => tokens[index + step].IsSign;
        bool IsAddedToItsLike(int step) =>
            IsAddedTowards(step) && Regex.IsMatch(tokens.TextOf(index + (2 * step)), Pattern);
        var isTerm = IsAddedTowards(1) || tokens[index - 1].Symbol == Symbol.Plus;
        return (isTerm && exponent < UsefulExponent)
            || IsAddedToItsLike(-1)
            || IsAddedToItsLike(1)
            || (vocabulary.Unknowns.Count == 0 && !tokens[index - 1].IsOrder && !tokens[index + 1].IsOrder);
    }

    private static FaultException Error(WrittenTokens tokens, int index, int mantissaLength)
    {
        var token = tokens[index];
        var product = tokens.TextOf(index).Insert(mantissaLength, "*");
        var number = token.Value.ToString();
        return Source.Ambiguity(
            $"{tokens.Source.Quote(token.Range)} is either the number {Prose.Shorten(number, 40)} or '{product}', " +
            "a product with an unknown. Write the one that you mean.",
            token.Range,
            [Source.Edit(token.Range, product), Source.Edit(token.Range, number)]);
    }
}
