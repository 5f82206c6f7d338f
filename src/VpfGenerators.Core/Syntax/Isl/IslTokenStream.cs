namespace VpfGenerators.Syntax.Isl;

/// <summary>The parser's place among the tokens, and how deep it is in their nesting.</summary>
internal sealed class IslTokenStream(Source source, List<IslToken> tokens)
{
    private int _index;
    private int _depth;

    public Source Source => source;

    public IslToken Next => Peek(0);

    /// <summary>Whether the parenthesis that is next holds a condition, and not a value.</summary>
    public bool OpensCondition
    {
        get
        {
            var depth = 0;
            for (var i = _index; i < tokens.Count && (i == _index || depth > 0); i++)
            {
                depth += tokens[i].Kind switch { "(" => 1, ")" => -1, _ => 0 };
                if (tokens[i].IsRelation || tokens[i].Kind is "true" or "false" or "exists")
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>The token so many places on, or back.</summary>
    public IslToken Peek(int offset) => tokens[Math.Max(0, Math.Min(_index + offset, tokens.Count - 1))];

    public IslToken Take() => tokens[Next.Kind == IslToken.End ? _index : _index++];

    public bool Try(string kind)
    {
        var isNext = Next.Kind == kind;
        _index += isNext ? 1 : 0;
        return isNext;
    }

    public IslToken Expect(string kind, string? expected = null) =>
        Next.Kind == kind ? Take() : throw Unexpected(expected ?? $"'{kind}'");

    /// <summary>From a token to the one that was taken last.</summary>
    public TextRange Since(IslToken first) => Next == first ? first.Range : first.Range.Through(Peek(-1).Range);

    /// <summary>One or more items with a separator between them.</summary>
    public List<T> List<T>(string separator, Func<T> parse)
    {
        List<T> items = [parse()];
        while (Try(separator))
        {
            items.Add(parse());
        }

        return items;
    }

    /// <summary>Parses something that may hold more of its kind, within the limit on nesting.</summary>
    public T Nested<T>(Func<T> parse)
    {
        InputLimits.CheckNesting(++_depth, Next.Range);
        var parsed = parse();
        _depth--;
        return parsed;
    }

    public FaultException Unexpected(string expected, string advice = "")
    {
        var finding = Next.Kind == IslToken.End ? "The text ends" : $"{source.Quote(Next.Range)} stands";
        return source.Error($"{finding} where isl's notation has {expected}. {advice}".TrimEnd(), Next.Range);
    }
}
