using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Parsing;

/// <summary>The parser's position in tokens whose brackets are known to match and to be of limited depth.</summary>
internal sealed class TokenStream
{
    private readonly IReadOnlyList<Token> _tokens;

    /// <summary>For each opener: whether a comparison stands in it that no call or choice makes into a value.</summary>
    private readonly bool[] _enclosesCondition;

    /// <summary>For each opener: the position of its closer.</summary>
    private readonly int[] _closers;
    private int _position;

    public TokenStream(Source source, IReadOnlyList<Token> tokens)
    {
        Source = source;
        _tokens = tokens;
        _enclosesCondition = new bool[tokens.Count];
        _closers = new int[tokens.Count];
        MatchBrackets();
    }

    public Source Source { get; }

    /// <summary>The index of the current token.</summary>
    public int Position => _position;

    public Token Current => Peek(0);

    public Token Previous => _tokens[Math.Max(_position - 1, 0)];

    /// <summary>Whether a parenthesis opens here that groups constraints, not arithmetic.</summary>
    public bool AtConditionGroup => Current.Symbol == Symbol.Open && _enclosesCondition[_position];

    public bool AtModulusGroup => Current.Symbol == Symbol.Open && Peek(1).Symbol == Symbol.Mod;

    /// <summary>Whether the value that starts here has a '?' outside its brackets.</summary>
    public bool AtChoice
    {
        get
        {
            var position = _position;
            while (!EndsChoiceSearch(_tokens[position]))
            {
                position = 1 + (_tokens[position].IsOpener ? _closers[position] : position);
            }

            return _tokens[position].Symbol == Symbol.Question;
        }
    }

    /// <summary>Whether the innermost open bracket is that of a call.</summary>
    public bool IsInCall
    {
        get
        {
            var (position, depth) = (_position, 0);
            while (position > 0 && depth <= 0)
            {
                depth += _tokens[--position].DepthChange;
            }

            return depth > 0 && _tokens.At(position - 1).Symbol == Symbol.Call;
        }
    }

    public Token Peek(int ahead) => _tokens.At(_position + ahead);

    public Token Take() => _tokens[_position++];

    public bool Accept(Symbol symbol)
    {
        var found = Current.Symbol == symbol;
        _position += found ? 1 : 0;
        return found;
    }

    /// <summary>Takes a token of a kind, and throws with the advice if another stands here.</summary>
    public Token Expect(Symbol symbol, string advice) => Current.Symbol == symbol ? Take() : throw Unexpected(advice);

    /// <summary>The range from a token to the last one taken.</summary>
    public TextRange Since(Token first) => first.Range.Through(Previous.Range);

    public void TakeCloser()
    {
        if (!Current.IsCloser)
        {
            throw Unexpected(Current.Symbol switch
            {
                Symbol.Comma =>
                    "A list has no brackets, as in x, y >= 0, and floor has one argument, as in floor(n/2).",
                Symbol.Through => "A range has no brackets, as in x in 1..6.",
                _ => "Close the bracket before it.",
            });
        }

        _position++;
    }

    public FaultException Unexpected(string advice)
    {
        if (Current.Symbol == Symbol.End)
        {
            return Source.Error($"Nothing follows {Source.Quote(Previous.Range)}. {advice}", Previous.Range);
        }

        var found = Source[Current.Range.Start] == '\n' ? "A line break" : Source.Quote(Current.Range);
        return Source.Error($"{found} cannot follow {Source.Quote(Previous.Range)}. {advice}", Current.Range);
    }

    private static bool EndsChoiceSearch(Token token) => token.IsCloser || token.Symbol
        is Symbol.Question or Symbol.Colon or Symbol.Comma or Symbol.For or Symbol.Semicolon or Symbol.End;

    private void MatchBrackets()
    {
        var open = new Stack<int>();
        var choices = new HashSet<int>();
        TextRange? Innermost() => open.Count > 0 ? _tokens[open.Peek()].Range : null;

        for (var i = 0; i < _tokens.Count; i++)
        {
            var token = _tokens[i];
            var isCondition = token.IsRelation || token.IsTest || token.Symbol == Symbol.Exists;
            if (token.IsOpener)
            {
                open.Push(i);
                InputLimits.CheckNesting(open.Count, token.Range);
            }
            else if (token.IsCloser)
            {
                Brackets.CheckPair(Source, Innermost(), token.Range);
                var opener = open.Pop();
                _closers[opener] = i;
                _enclosesCondition[opener] &= !choices.Contains(opener) && !OpensList(opener);
                isCondition = _enclosesCondition[opener];
            }
            else if (token.Symbol == Symbol.Question && open.Count > 0)
            {
                choices.Add(open.Peek());
            }

            if (isCondition && open.Count > 0)
            {
                _enclosesCondition[open.Peek()] = true;
            }
        }

        Brackets.CheckPair(Source, Innermost(), null);
    }

    private bool OpensList(int opener) =>
        _tokens[opener].Symbol is Symbol.OpenIndex or Symbol.OpenSet || _tokens.At(opener - 1).Symbol == Symbol.Call;
}
