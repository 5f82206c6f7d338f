namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>
/// The brackets around the lexer's position, which decide what a '|' is. The parser checks that they match.
/// </summary>
/// <example>"||x| − 1| &lt; 2 || x = 9" opens twice, closes twice, and then has an "or".</example>
internal sealed class OpenBrackets(Source source)
{
    /// <summary>Each opener, with the token before it.</summary>
    private readonly Stack<(Token Opener, Token? Before)> _open = new();

    /// <summary>The last token that is no line break.</summary>
    private Token? _previous;

    /// <summary>Where the last brackets that <see cref="HoldPlainIntegers"/> close.</summary>
    private int _endOfPlainIntegers;

    /// <summary>Whether commas part items here: in a set, an index or a call.</summary>
    public bool AreOfList => _open.Count > 0
        && _open.Peek() is ({ Symbol: Symbol.OpenSet or Symbol.OpenIndex }, _) or (_, { Symbol: Symbol.Name });

    /// <summary>The name before the innermost bracket, or "".</summary>
    public string Callee => _open.Count > 0 ? _open.Peek().Before?.Name ?? "" : "";

    /// <summary>
    /// Whether these are the brackets of {25,50,100} or min(5,100): integers with bare commas between them, where one
    /// number would make no sense. A leading zero, as in {1,000}, speaks for a thousands separator after all.
    /// </summary>
    public bool HoldPlainIntegers => _previous is not null && _previous.Range.Start < _endOfPlainIntegers;

    private Token? Bar => _open.Count > 0 && _open.Peek().Opener is { Symbol: Symbol.OpenBar } bar ? bar : null;

    /// <summary>The token that starts with the '|' at a position.</summary>
    public Token ReadBar(int position)
    {
        var followsValue = _previous is { EndsValue: true };
        if (Bar is not null)
        {
            return new(followsValue ? Symbol.CloseBar : Symbol.OpenBar, source.Range(position, position + 1));
        }

        var isOr = source[position + 1] == '|' && (followsValue || source[position + 2] == ' ');
        return isOr
            ? new(Symbol.Or, source.Range(position, position + 2))
            : new(Symbol.OpenBar, source.Range(position, position + 1));
    }

    /// <summary>Must be given every token in turn.</summary>
    public void Pass(Token token)
    {
        var endsValue = token.IsRelation || token.IsCloser || token.Symbol is Symbol.Semicolon or Symbol.End;
        if (Bar is { } bar && endsValue && token.Symbol != Symbol.CloseBar)
        {
            throw source.Error(
                "This '|' is not closed. Write |x - y| for an absolute value, 'or' between alternatives, " +
                "and x % 3 = 0 if 3 divides x.",
                bar.Range);
        }

        if (token.IsOpener)
        {
            _open.Push((token, _previous));
            var takesSeveral = Callee.ToUpperInvariant() is "MIN" or "MAX" or "GCD" or "LCM" or "CHOOSE" or "BINOMIAL";
            if (token.Symbol == Symbol.OpenSet || takesSeveral)
            {
                _endOfPlainIntegers = EndOfPlainIntegers(token.Range.End());
            }
        }
        else if (token.IsCloser && _open.Count > 0)
        {
            _open.Pop();
        }

        _previous = token.Symbol == Symbol.LineBreak ? _previous : token;
    }

    /// <summary>The position of the closer, or 0 if anything else comes before it.</summary>
    private int EndOfPlainIntegers(int start)
    {
        var end = start;
        while (source.IsDigit(end) || (source[end] == ',' && !(source[end + 1] == '0' && source.IsDigit(end + 2))))
        {
            end++;
        }

        return source[end] is '}' or ')' ? end : 0;
    }
}
