namespace VpfGenerators.Syntax.Isl;

/// <summary>
/// Parses one set or map of isl, perhaps as iscc asks for its size: "card [n] -> { … };", or
/// "S := { … }; s := card S; print s;".
/// </summary>
internal sealed class IslParser
{
    private const string Card = "card", Print = "print";
    private const string OnlyOneSet = "Only one set is read. Write a union as { A[i] : …; B[i] : … }.";

    private readonly IslTokenStream _tokens;
    private readonly IslValueParser _values;

    /// <summary>The names that statements have given, and whether each stands for the size and not the set.</summary>
    private readonly Dictionary<string, bool> _isSize = [];

    private IslParser(IslTokenStream tokens) => (_tokens, _values) = (tokens, new(tokens));

    public static IslSet Parse(Source source, List<IslToken> tokens) => new IslParser(new(source, tokens)).ParseText();

    private IslSet ParseText()
    {
        var set = ParseStatement(ParseSet);
        while (_tokens.Next.Kind != IslToken.End)
        {
            ParseStatement(ParseKnownName);
        }

        return set;
    }

    /// <summary>An operand, with any of "name :=", "print", "card" and parentheses before it, and then a ';'.</summary>
    private T ParseStatement<T>(Func<T> parseOperand)
    {
        string? name = null;
        if (_tokens.Peek(1).Kind == ":=")
        {
            name = _tokens.Expect(IslToken.Name, "a name").Word;
            _tokens.Take();
        }

        TryWord(Print);
        var takesSize = TryWord(Card);
        var isEnclosed = _tokens.Try("(");
        var operandIsSize = _isSize.TryGetValue(_tokens.Next.Word, out var isSize) && isSize;
        if (takesSize && operandIsSize)
        {
            throw _tokens.Unexpected("a set", "This name stands for a size already.");
        }

        var operand = parseOperand();
        if (isEnclosed)
        {
            _tokens.Expect(")");
        }

        if (!_tokens.Try(";") && _tokens.Next.Kind != IslToken.End && !AtStatement())
        {
            throw _tokens.Unexpected("the end of the statement", OnlyOneSet);
        }

        if (name is not null)
        {
            _isSize[name] = takesSize || operandIsSize;
        }

        return operand;
    }

    private bool AtStatement() => _tokens.Next.Word is Card or Print || _tokens.Peek(1).Kind == ":=";

    private bool TryWord(string word) => _tokens.Next.Word == word && _tokens.Try(IslToken.Name);

    private IslToken ParseKnownName() => _isSize.ContainsKey(_tokens.Next.Word)
        ? _tokens.Take()
        : throw _tokens.Unexpected("the name of the set", OnlyOneSet);

    private IslSet ParseSet()
    {
        List<IslToken> parameters = [];
        if (_tokens.Try("["))
        {
            IslToken ParseParameter() => _tokens.Expect(IslToken.Name, "the name of a parameter");
            parameters = _tokens.Next.Kind == "]" ? [] : _tokens.List(",", ParseParameter);
            _tokens.Expect("]", "',' or ']'");
            _tokens.Expect("->");
        }

        _tokens.Expect("{");
        var parts = new List<IslPart>();
        while (!_tokens.Try("}"))
        {
            parts.Add(ParsePart());
            if (_tokens.Next.Kind != "}")
            {
                _tokens.Expect(";", parts[^1].Condition is null ? "':', ';' or '}'" : "'and', 'or', ';' or '}'");
            }
        }

        return new(parameters, parts);
    }

    private IslPart ParsePart()
    {
        var first = _tokens.Next;
        IslTuple? domain = null;
        var tuple = first.Kind == ":" ? new("", []) : ParseTuple();
        if (_tokens.Try("->"))
        {
            const string Advice = "To sum a value over a set, give it as the weight of a sum.";
            (domain, tuple) = (tuple, AtTuple() ? ParseTuple() : throw _tokens.Unexpected("a tuple", Advice));
        }

        var hasCondition = _tokens.Try(":") && _tokens.Next.Kind is not (";" or "}");
        return new(domain, tuple, hasCondition ? ParseCondition() : null, _tokens.Since(first));
    }

    private bool AtTuple() => _tokens.Peek(_tokens.Next.Kind == IslToken.Name ? 1 : 0).Kind == "[";

    private IslTuple ParseTuple()
    {
        if (!AtTuple())
        {
            throw _tokens.Unexpected("a tuple such as [i, j]", "Join constraints with 'and': ';' starts another part.");
        }

        var name = _tokens.Next.Kind == IslToken.Name ? _tokens.Take().Word : "";
        _tokens.Take();
        var inner = AtTuple() ? _tokens.Nested(ParsePair) : ParseCoordinates();
        _tokens.Expect("]", "',' or ']'");
        return inner with { Space = $"{name}[{inner.Space}]" };
    }

    /// <summary>The inside of [A[i] -> B[j]].</summary>
    private IslTuple ParsePair()
    {
        var left = ParseTuple();
        _tokens.Expect("->");
        var right = ParseTuple();
        return new($"{left.Space}->{right.Space}", [.. left.Coordinates, .. right.Coordinates]);
    }

    private IslTuple ParseCoordinates()
    {
        var coordinates = _tokens.Next.Kind == "]" ? [] : _tokens.List(",", ParseCoordinate);
        return new(new('.', coordinates.Count), coordinates);
    }

    private IslCoordinate ParseCoordinate()
    {
        var first = _tokens.Next;
        var name = first.Kind == IslToken.Name && _tokens.Peek(1).Kind is "," or "]" or "=" ? _tokens.Take() : null;
        if (name is not null && !_tokens.Try("="))
        {
            return new(name, null, null, name.Range);
        }

        var low = _tokens.Next.Kind == ":" ? null : _values.Parse();
        var high = low;
        if (_tokens.Try(":"))
        {
            high = _tokens.Next.Kind is "," or "]" ? null : _values.Parse();
        }

        return new(name, low, high, _tokens.Since(first));
    }

    /// <summary>"implies" binds loosest, then "or", then "and".</summary>
    private IslCondition ParseCondition()
    {
        var first = _tokens.Next;
        var premise = ParseAlternatives();
        if (!_tokens.Try("implies"))
        {
            return premise;
        }

        List<IslCondition> alternatives = [new IslNegation(premise, premise.Range), ParseAlternatives()];
        return new IslJunction(NeedsAll: false, alternatives, _tokens.Since(first));
    }

    private IslCondition ParseAlternatives() => ParseJunction("or", () => ParseJunction("and", ParseConjunct));

    private IslCondition ParseJunction(string joiner, Func<IslCondition> parsePart)
    {
        var first = _tokens.Next;
        var parts = _tokens.List(joiner, parsePart);
        return parts.Count == 1 ? parts[0] : new IslJunction(NeedsAll: joiner == "and", parts, _tokens.Since(first));
    }

    private IslCondition ParseConjunct()
    {
        var first = _tokens.Next;
        if (_tokens.Try("true") || _tokens.Try("false"))
        {
            return new IslJunction(NeedsAll: first.Kind == "true", [], first.Range);
        }

        if (_tokens.Try("not"))
        {
            return new IslNegation(_tokens.Nested(ParseConjunct), _tokens.Since(first));
        }

        if (first.Kind == "exists")
        {
            return _tokens.Nested(ParseExists);
        }

        if (first.Kind != "(" || !_tokens.OpensCondition)
        {
            return ParseChain();
        }

        _tokens.Take();
        var inner = _tokens.Nested(ParseCondition);
        _tokens.Expect(")", "'and', 'or' or ')'");
        return inner;
    }

    /// <summary>Without parentheses it reaches as far as it can.</summary>
    private IslExists ParseExists()
    {
        var first = _tokens.Take();
        var isEnclosed = _tokens.Try("(");
        var hidden = _tokens.List(",", ParseHidden);
        _tokens.Expect(":", "',' or ':'");
        var body = ParseCondition();
        if (isEnclosed)
        {
            _tokens.Expect(")", "'and', 'or' or ')'");
        }

        return new(hidden, body, _tokens.Since(first));
    }

    private IslCoordinate ParseHidden()
    {
        var name = _tokens.Expect(IslToken.Name, "a name");
        var value = _tokens.Try("=") ? _values.Parse() : null;
        return new(name, value, value, _tokens.Since(name));
    }

    private IslChain ParseChain()
    {
        var first = _tokens.Next;
        List<List<IslValue>> lists = [_tokens.List(",", _values.Parse)];
        List<IslToken> relations = [];
        do
        {
            relations.Add(_tokens.Next.IsRelation ? _tokens.Take() : throw _tokens.Unexpected("a comparison"));
            lists.Add(_tokens.List(",", _values.Parse));
        }
        while (_tokens.Next.IsRelation);
        return new(lists, relations, _tokens.Since(first));
    }
}
