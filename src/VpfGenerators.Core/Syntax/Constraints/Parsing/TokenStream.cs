using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Parsing;

/// <summary>The parser's position in tokens whose brackets are known to match and to be of limited depth.</summary>
internal sealed class TokenStream
{
    private readonly IReadOnlyList<Token> _tokens;
    private readonly bool[] _enclosesComparison;
    private int _position;

    public TokenStream(Source source, IReadOnlyList<Token> tokens)
    {
        Source = source;
        _tokens = tokens;
        _enclosesComparison = new bool[tokens.Count];
        MatchBrackets();
    }

    public Source Source { get; }

    public Token Current => Peek(0);

    public Token Previous => _tokens[Math.Max(_position - 1, 0)];

    /// <summary>Whether a parenthesis opens here that groups constraints, not arithmetic.</summary>
    public bool AtConditionGroup => Current.Symbol == Symbol.Open && _enclosesComparison[_position];

    public bool AtModulusGroup => Current.Symbol == Symbol.Open && Peek(1).Symbol == Symbol.Mod;

    public Token Peek(int ahead) => _tokens.At(_position + ahead);

    public Token Take() => _tokens[_position++];

    public bool Accept(Symbol symbol)
    {
        var found = Current.Symbol == symbol;
        _position += found ? 1 : 0;
        return found;
    }

    /// <summary>The range from a token to the last one taken.</summary>
    public TextRange Since(Token first) => first.Range.Through(Previous.Range);

    public void TakeCloser()
    {
        if (!Current.IsCloser)
        {
            throw Unexpected(Current.Symbol == Symbol.Comma
                ? "A list has no brackets, as in x, y >= 0, and floor has one argument, as in floor(n/2)."
                : "Close the bracket before it.");
        }

        _position++;
    }

    public FaultException Unexpected(string advice)
    {
        var found = Source[Current.Range.Start] == '\n' ? "A line break" : Source.Quote(Current.Range);
        return Source.Error($"{found} cannot follow {Source.Quote(Previous.Range)}. {advice}", Current.Range);
    }

    private void MatchBrackets()
    {
        var open = new Stack<int>();
        TextRange? Innermost() => open.Count > 0 ? _tokens[open.Peek()].Range : null;

        for (var i = 0; i < _tokens.Count; i++)
        {
            var token = _tokens[i];
            var compares = token.IsRelation;
            if (token.IsOpener)
            {
                open.Push(i);
                InputLimits.CheckNesting(open.Count, token.Range);
            }
            else if (token.IsCloser)
            {
                Brackets.CheckPair(Source, Innermost(), token.Range);
                compares = _enclosesComparison[open.Pop()];
            }

            if (compares && open.Count > 0)
            {
                _enclosesComparison[open.Peek()] = true;
            }
        }

        Brackets.CheckPair(Source, Innermost(), null);
    }
}
