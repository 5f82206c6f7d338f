using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>The tokens of constraints, for checks on how they are spelt.</summary>
internal sealed class WrittenTokens
{
    private readonly List<Token> _tokens;
    private readonly HashSet<string> _besideDots = [];

    public WrittenTokens(Source source, List<Token> tokens)
    {
        (Source, _tokens) = (source, tokens);
        foreach (var dots in IndicesOf(Symbol.Ellipsis))
        {
            _besideDots.Add(this[NameBefore(dots)].Name);
            _besideDots.Add(this[NameAfter(dots)].Name);
        }
    }

    public Source Source { get; }

    public int Count => _tokens.Count;

    public IEnumerable<string> Names => IndicesOf(Symbol.Name).Select(index => this[index].Name);

    /// <summary>Where a further constraint can go: after the last one, and before any comment.</summary>
    public int End => _tokens.FindLast(token => token.Symbol is not (Symbol.End or Symbol.Semicolon))!.Range.End();

    /// <summary>Outside the text there is only its end.</summary>
    public Token this[int index] => _tokens.At(index);

    /// <summary>The index of x1, given that of the dots in "2x1 + ... + 2x4".</summary>
    public static int NameBefore(int dots) => dots - 2;

    /// <summary>The index of the next name, or of the end.</summary>
    public int NameAfter(int index)
    {
        do
        {
            index++;
        }
        while (this[index].Symbol is not (Symbol.Name or Symbol.End));
        return index;
    }

    public IEnumerable<int> IndicesOf(Symbol symbol) =>
        Enumerable.Range(0, _tokens.Count).Where(index => _tokens[index].Symbol == symbol);

    public string TextOf(int index) => Source.Slice(this[index].Range);

    public bool IsBesideDots(string name) => _besideDots.Contains(name);
}
