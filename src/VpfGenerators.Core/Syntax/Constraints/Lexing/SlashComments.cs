namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>The error for "n // 2", which is n and a comment in C#, and a division in Python.</summary>
internal static class SlashComments
{
    /// <param name="source">The text.</param>
    /// <param name="before">The tokens up to the slashes, of which the last ends a value.</param>
    /// <param name="slashes">The two characters.</param>
    /// <param name="divisor">The number or the constant that follows, if it is one.</param>
    public static FaultException Refuse(Source source, List<Token> before, TextRange slashes, TextRange? divisor)
    {
        var dividend = LastProduct(before);
        var division = divisor is null
            ? null
            : Source.Edit(dividend.Through(divisor), $"floor({source.Slice(dividend)}/{source.Slice(divisor)})");
        return Source.Ambiguity(
            "'//' is either a division that rounds down or the start of a comment. " +
            "Write floor(n/2) for the one, or '#' for the other.",
            slashes,
            [division, Source.Edit(slashes, "#")]);
    }

    /// <summary>What Python would divide: the "−2(x + y)" of "z ≤ −2(x + y)".</summary>
    private static TextRange LastProduct(List<Token> tokens)
    {
        static bool IsPartOfProduct(Token token) => token.EndsValue
            || token.Symbol is Symbol.Floor or Symbol.Ceiling
            || (token.IsArithmetic && !token.IsSign);

        var (start, depth) = (tokens.Count, 0);
        bool IsUnarySign(int index) => tokens[index].IsSign && (index == 0 || !tokens[index - 1].EndsValue);

        while (start > 0 && (depth < 0 || IsPartOfProduct(tokens[start - 1]) || IsUnarySign(start - 1)))
        {
            start--;
            depth += tokens[start].DepthChange;
        }

        return tokens[start].Range.Through(tokens[tokens.Count - 1].Range);
    }
}
