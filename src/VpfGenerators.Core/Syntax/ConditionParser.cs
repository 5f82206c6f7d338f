namespace VpfGenerators.Syntax;

/// <summary>
/// Reads how constraints are joined.
/// <code>
/// block     = statement { ";" statement }
/// statement = group { "and" group } | group { "or" group }
/// group     = item { "," item }
/// item      = "(" block ")" | chain
/// </code>
/// </summary>
internal sealed class ConditionParser(TokenStream tokens, SystemBuilder builder, Vocabulary vocabulary)
{
    private readonly ChainParser _chains = new(tokens, builder);
    private readonly Commas _commas = new(tokens.Source, builder, vocabulary);

    private bool AtStatementEnd => tokens.Current.Symbol is Symbol.Semicolon or Symbol.Close or Symbol.End;

    /// <summary>Reads up to a closing parenthesis or the end of the text.</summary>
    public Condition ReadBlock()
    {
        var statements = new List<Condition>();
        while (tokens.Current.Symbol is not (Symbol.Close or Symbol.End))
        {
            if (!tokens.Accept(Symbol.Semicolon))
            {
                statements.Add(ReadStatement());
            }
        }

        return Junction.Of(needsAll: true, statements);
    }

    private Condition ReadStatement()
    {
        var parts = new List<Part>();
        var joiners = new List<Token>();
        ReadGroup(parts, joiners);
        while (tokens.Current.Symbol is Symbol.And or Symbol.Or)
        {
            joiners.Add(tokens.Take());
            ReadGroup(parts, joiners);
        }

        for (var i = 1; i < joiners.Count; i++)
        {
            if ((joiners[i - 1].Symbol == Symbol.Or) != (joiners[i].Symbol == Symbol.Or))
            {
                throw Mixed(parts[i - 1], joiners[i - 1], parts[i], joiners[i], parts[i + 1]);
            }
        }

        return Junction.Of(needsAll: joiners is not [{ Symbol: Symbol.Or }, ..], parts.Select(part => part.Condition));
    }

    /// <summary>Adds the constraints that stand between commas, and the commas that join them.</summary>
    private void ReadGroup(List<Part> parts, List<Token> joiners)
    {
        var items = new List<Chain>();
        for (Token? comma = null; ; comma = tokens.Previous)
        {
            if (tokens.AtConditionGroup)
            {
                AddChains(items, parts, joiners);
                var opener = tokens.Take();
                var block = ReadBlock();
                tokens.TakeCloser();
                joiners.AddRange(comma is null ? [] : [comma]);
                parts.Add(new(block, tokens.Since(opener)));
            }
            else
            {
                items.Add(_chains.Read());
                items[items.Count - 1].Comma = comma;
            }

            if (!AtStatementEnd && tokens.Current.Symbol is not (Symbol.Comma or Symbol.And or Symbol.Or))
            {
                throw tokens.Unexpected(tokens.Current.IsOperator
                    ? "Use parentheses to show what it applies to."
                    : "Put an operator between them, or ';' if a new constraint starts.");
            }

            // A comma may also stand before "and" or after the last constraint, as it does in prose and in code.
            if (!tokens.Accept(Symbol.Comma) || AtStatementEnd || tokens.Current.Symbol == Symbol.And)
            {
                AddChains(items, parts, joiners);
                return;
            }
        }
    }

    private void AddChains(List<Chain> items, List<Part> parts, List<Token> joiners)
    {
        foreach (var chain in _commas.Resolve(items))
        {
            joiners.AddRange(chain.Comma is { } comma ? [comma] : []);
            parts.Add(new(Junction.Of(needsAll: true, chain.Comparisons(builder)), chain.Range));
        }

        items.Clear();
    }

    private FaultException Mixed(Part first, Token left, Part second, Token right, Part third)
    {
        var source = tokens.Source;
        string Text(TextRange range) => source.Excerpt(range);
        string Spaced(Token joiner) => joiner.Symbol == Symbol.Comma ? ", " : $" {Text(joiner.Range)} ";
        return Source.Ambiguity(
            $"{source.Quote(left.Range)} beside {source.Quote(right.Range)} needs parentheses. " +
            $"Write '({Text(first.Range)}{Spaced(left)}{Text(second.Range)}){Spaced(right)}{Text(third.Range)}' " +
            $"or '{Text(first.Range)}{Spaced(left)}({Text(second.Range)}{Spaced(right)}{Text(third.Range)})'.",
            right.Range);
    }

    private sealed record Part(Condition Condition, TextRange Range);
}
