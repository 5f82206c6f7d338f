using VpfGenerators.Syntax.Constraints.Binding;

namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>
/// Finds the names that are keywords or functions where they stand. None of them is reserved: a word is a keyword only
/// where a name would be an error, such as next to another name or before a parenthesis.
/// </summary>
/// <example>In "for = in; not x in 1..6" the first "for" and "in" are unknowns, and the rest are keywords.</example>
internal sealed class Keywords(List<Token> tokens)
{
    private static readonly Dictionary<string, Function> Functions = Enumerable.Range(0, (int)Function.Distinct + 1)
        .Select(number => (Function)number)
        .ToDictionary(function => function.ToString(), StringComparer.OrdinalIgnoreCase);

    private readonly List<Token> _marked = [];

    /// <summary>The last token that is no line break.</summary>
    private Token? _previous;

    /// <summary>Whether the statement has had a "for", without which "if" is a name.</summary>
    private bool _hasFor;

    private bool FollowsValue => _previous is { EndsValue: true };

    private bool FollowsName => _marked is [.., { Symbol: Symbol.Name }];

    private bool StartsLine => _marked is [] or [.., { Symbol: Symbol.LineBreak }];

    private bool MayStartCondition => StartsLine || _previous!.Symbol
        is Symbol.Semicolon or Symbol.And or Symbol.Or or Symbol.Comma or Symbol.Open
        or Symbol.Not or Symbol.If or Symbol.Implies or Symbol.Question or Symbol.Colon;

    /// <summary>The same tokens with the keywords marked. The words "not in" become one token.</summary>
    public static List<Token> Mark(List<Token> tokens) => new Keywords(tokens).Mark();

    private List<Token> Mark()
    {
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i].Symbol == Symbol.Name ? Classify(i) : tokens[i];
            if (token.Symbol == Symbol.NotIn && tokens[i].Symbol == Symbol.Name)
            {
                i++;
                token = token with { Range = token.Range.Through(tokens[i].Range) };
            }

            _marked.Add(token);
            _previous = token.Symbol == Symbol.LineBreak ? _previous : token;
            _hasFor = token.Symbol == Symbol.For || (_hasFor && token.Symbol != Symbol.Semicolon);
        }

        return _marked;
    }

    private Token Classify(int index)
    {
        var token = tokens[index];
        if (OpensValue(index + 1) && Functions.TryGetValue(token.Name, out var function))
        {
            return token with { Symbol = Symbol.Call, Function = function };
        }

        var next = tokens[index + 1];
        var symbol = token.Name.ToUpperInvariant() switch
        {
            "FOR" when FollowsValue && next.Symbol == Symbol.Name => Symbol.For,
            "IN" when IsInfix(index) || (FollowsValue && next.IsSign && RangeFollows(index)) => Symbol.In,
            "IF" when _hasFor && (IsInfix(index) || (FollowsValue && next.IsSign && !StartsLine)) => Symbol.If,
            "NOT" when FollowsValue && !StartsLine && IsIn(next) => Symbol.NotIn,
            "NOT" when MayStartCondition && StartsValue(index + 1) && !IsMember(index) => Symbol.Not,
            "EXISTS" when StartsHiding(index) => Symbol.Exists,
            _ => Symbol.Name,
        };
        return token with { Symbol = symbol };
    }

    private static bool IsIn(Token token) =>
        token.Symbol == Symbol.Name && token.Name.Equals("in", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a word stands between two values. In "2 in − 3" it may be a factor.</summary>
    private bool IsInfix(int index) => FollowsName || (FollowsValue && StartsValue(index + 1));

    /// <summary>Whether a word is the name that "in" is about, as in "not in 0..1".</summary>
    private bool IsMember(int index) =>
        IsIn(tokens[index + 1]) && (StartsValue(index + 2) || RangeFollows(index + 1)) && !IsIn(tokens[index + 2]);

    /// <summary>
    /// Whether names follow a word, as in "exists i, j:" or "exists (i:". In "exists not in 0..1" none do.
    /// </summary>
    private bool StartsHiding(int index)
    {
        var (next, second) = (tokens[index + 1], tokens.At(index + 2));
        if (next.Symbol == Symbol.Open)
        {
            return second.Symbol == Symbol.Name && tokens.At(index + 3).Symbol is Symbol.Comma or Symbol.Colon;
        }

        var isNotIn = next.Name.Equals("not", StringComparison.OrdinalIgnoreCase) && IsIn(second);
        return MayStartCondition && next.Symbol is Symbol.Name or Symbol.Number && !IsMember(index) && !isNotIn;
    }

    /// <summary>Whether a value starts here that cannot go on from a name, as a sign or an index can.</summary>
    private bool StartsValue(int index) => tokens[index].Symbol switch
    {
        Symbol.Name or Symbol.Number or Symbol.Floor or Symbol.Ceiling or Symbol.Not or Symbol.Exists => true,
        Symbol.Open => OpensValue(index),
        Symbol.OpenIndex => tokens[index - 1].Range.End() < tokens[index].Range.Start,
        _ => tokens[index].IsOpener,
    };

    /// <summary>Whether a parenthesis stands here that is not that of "(mod 3)".</summary>
    private bool OpensValue(int index)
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

    /// <summary>Whether ".." comes after a token before the comparison ends, as in "x + 1 in −3..3".</summary>
    private bool RangeFollows(int index)
    {
        static bool EndsSearch(Token token) => token.IsRelation || IsIn(token) || token.Symbol
            is Symbol.Through or Symbol.And or Symbol.Or or Symbol.Semicolon or Symbol.LineBreak or Symbol.End;

        return tokens[tokens.FindIndex(index + 1, EndsSearch)].Symbol == Symbol.Through;
    }
}
