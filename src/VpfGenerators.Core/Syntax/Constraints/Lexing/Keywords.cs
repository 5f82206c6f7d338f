namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>
/// The words of the language, in any letter case. Seven are reserved, and are names only after an '@', as in C#.
/// The name of a function is free, and calls it only before a parenthesis.
/// </summary>
/// <example>"0 ≤ sum ≤ max(count, @in)" has the three names sum, count and in.</example>
internal static class Keywords
{
    private static readonly Dictionary<string, Symbol> Reserved =
        new[] { Symbol.Not, Symbol.And, Symbol.Or, Symbol.For, Symbol.In, Symbol.If, Symbol.Exists }
            .ToDictionary(symbol => symbol.ToString(), StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, Function> Functions = Enumerable.Range(0, (int)Function.Distinct + 1)
        .Select(number => (Function)number)
        .ToDictionary(function => function.ToString(), StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> FunctionNames => Functions.Keys.Select(name => name.ToLowerInvariant());

    /// <summary>The symbol of a reserved word, or null for any other word.</summary>
    public static Symbol? SymbolOf(string word) => Reserved.TryGetValue(word, out var symbol) ? symbol : null;

    /// <summary>A name as a text must spell it.</summary>
    public static string Escape(string name) => Reserved.ContainsKey(name) ? "@" + name : name;

    /// <summary>The same tokens with the calls marked. The words "not in" become one token.</summary>
    public static List<Token> Mark(Source source, List<Token> tokens)
    {
        var marked = new List<Token>();
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            var isReserved = token.Symbol == SymbolOf(token.Name);
            if (isReserved && IsUsedAsName(tokens, i))
            {
                var message = $"{source.Quote(token.Range)} is a reserved word, and stands where a name belongs. " +
                    $"Use another name, or write '@{token.Name}'.";
                throw source.Error(message, token.Range, "@" + token.Name);
            }

            if (isReserved && token.Symbol == Symbol.Not && tokens[i + 1].Symbol == Symbol.In)
            {
                i++;
                token = new(Symbol.NotIn, token.Range.Through(tokens[i].Range));
            }
            else if (token.Symbol == Symbol.Name
                && Functions.TryGetValue(token.Name, out var function)
                && OpensValue(tokens, i + 1))
            {
                token = token with { Symbol = Symbol.Call, Function = function };
            }

            marked.Add(token);
        }

        return marked;
    }

    /// <summary>
    /// Whether a word is compared or computed with, as in "0 ≤ in ≤ n". The parser would refuse that too, but could not
    /// say why.
    /// </summary>
    private static bool IsUsedAsName(List<Token> tokens, int index)
    {
        static bool Compares(Token token) => token.IsRelation && !token.IsMembership;

        var (previous, next) = (tokens.At(index - 1), tokens[index + 1]);
        var precedesOperator = Compares(next) || next.Symbol == Symbol.Comma || (next.IsArithmetic && !next.IsSign);
        var endsOperand = next.IsOperator || next.IsCloser
            || next.Symbol is Symbol.Semicolon or Symbol.LineBreak or Symbol.End;
        var followsOperator = previous.IsArithmetic || Compares(previous);

        // Only "not" can both start a constraint and stand before an operator, as in "not −x > 0".
        var startsStatement = previous.Symbol is Symbol.End or Symbol.Semicolon && tokens[index].Symbol != Symbol.Not;
        return precedesOperator || (endsOperand && followsOperator) || (startsStatement && next.IsOperator);
    }

    /// <summary>Whether a parenthesis stands here that is not that of "(mod 3)".</summary>
    private static bool OpensValue(List<Token> tokens, int index)
    {
        if (tokens[index].Symbol != Symbol.Open)
        {
            return false;
        }

        var inside = index + 1;
        while (tokens[inside].Symbol == Symbol.LineBreak)
        {
            inside++;
        }

        return tokens[inside].Symbol != Symbol.Mod;
    }
}
