using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

// A comma in place of a further "for". In "x[i, j] = 0 for i in 1..8, j in i+1..8" it brings a second index, but in
// "x[i] ≤ y for i in 1..3, y in 1..6" it may as well start the range of an unknown.
internal sealed partial class Parser
{
    /// <summary>Whether ", j in" follows a "for", and j is an index. It is an error if that is unclear.</summary>
    /// <param name="clauses">Those before it.</param>
    /// <param name="start">The position of the first token of what they repeat.</param>
    private bool AtFurtherIndex(List<ClauseSyntax> clauses, int start)
    {
        var (comma, name) = (_tokens.Current, _tokens.Peek(1));
        if (clauses is not [.., ForSyntax]
            || (comma.Symbol, name.Symbol, _tokens.Peek(2).Symbol) is not (Symbol.Comma, Symbol.Name, Symbol.In))
        {
            return false;
        }

        var repeated = Enumerable.Range(start - _tokens.Position, _tokens.Position - start).Select(_tokens.Peek);
        var later = RestOfStatement(ahead: 3);
        if (!repeated.Concat(later).Any(token => token.Name == name.Name))
        {
            return false;
        }

        var known = clauses.OfType<ForSyntax>().Select(loop => loop.Index.Name).Append(name.Name).ToList();
        if (_tokens.IsInCall || later.Exists(token => known.Contains(token.Name)) || IsSubscript(name, repeated))
        {
            return true;
        }

        throw Source.Ambiguity(
            $"Is '{name.Name}' a further index, or an unknown with this range? " +
            "Write 'for' in place of the comma for the one, or ';' for the other.",
            comma.Range,
            [Source.Edit(comma.Range, " for"), Source.Edit(comma.Range, ";")]);
    }

    /// <summary>Whether a name stands within square brackets among some tokens.</summary>
    private static bool IsSubscript(Token name, IEnumerable<Token> tokens)
    {
        var depth = 0;
        foreach (var token in tokens)
        {
            depth += token.Symbol is Symbol.OpenIndex or Symbol.CloseIndex ? token.DepthChange : 0;
            if (depth > 0 && token.Name == name.Name)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The tokens up to the next ';', or to the end of the enclosing brackets.</summary>
    private List<Token> RestOfStatement(int ahead)
    {
        var (tokens, depth) = (new List<Token>(), 0);
        for (; depth >= 0 && _tokens.Peek(ahead).Symbol is not (Symbol.Semicolon or Symbol.End); ahead++)
        {
            tokens.Add(_tokens.Peek(ahead));
            depth += tokens[^1].DepthChange;
        }

        return tokens;
    }
}
