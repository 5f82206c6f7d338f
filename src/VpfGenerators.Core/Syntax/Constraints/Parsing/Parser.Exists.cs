using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

// Hidden unknowns. The block runs to the end of the text or of the enclosing parentheses.
//
//     exists = "exists" ( hiding | "(" hiding ")" )
//     hiding = chain { "," chain } ":" block
internal sealed partial class Parser
{
    private const string AboutExists = "List the hidden names and then put ':', as in 'exists i, j: x = 2i + 3j'.";

    /// <summary>How many "exists" are open, which need no bracket that would limit them.</summary>
    private int _existsDepth;

    private ExistsSyntax ReadExists(bool isNegated)
    {
        var start = _tokens.Position;
        var isItemOfCall = _tokens.IsInCall;
        var keyword = _tokens.Take();
        InputLimits.Check(++_existsDepth, InputLimits.Nesting, "levels of nested 'exists'", keyword.Range);
        var hasParentheses = _tokens.Accept(Symbol.Open);
        var names = ReadHiddenNames();
        var colon = _tokens.Expect(Symbol.Colon, AboutExists);
        var bodyStart = _tokens.Position;
        var statements = ReadStatements();
        if (statements.Count == 0)
        {
            throw _source.Error(
                "No constraint follows this ':'. Write one, as in 'exists k: x = 2k'.", colon.Range);
        }

        var body = new BlockSyntax(statements, _tokens.Since(colon));
        if (hasParentheses)
        {
            _tokens.TakeCloser();
        }
        else if (isItemOfCall && MayHoldSeveralItems(body))
        {
            throw ExistsOverItems(_tokens.Since(keyword));
        }
        else
        {
            _existsReach.Check(names, start, bodyStart, _tokens.Position, isNegated);
        }

        _existsDepth--;
        return new(names, body, _tokens.Since(keyword));
    }

    /// <summary>Each chain starts with a name, and may go on to bound it, as in "exists a, b ≥ 0:".</summary>
    private GroupSyntax ReadHiddenNames()
    {
        var items = new List<ItemSyntax>();
        Token? comma = null;
        do
        {
            if (_tokens.Current.Symbol is not (Symbol.Name or Symbol.Ellipsis))
            {
                throw _tokens.Unexpected(AboutExists);
            }

            var chain = ReadChain();
            if (chain.First is not (NameSyntax or ElementSyntax or DotsSyntax { Coefficient: null }))
            {
                throw _source.Error($"{_source.Quote(chain.First.Range)} is no name. {AboutExists}", chain.First.Range);
            }

            items.Add(new(comma, chain));
            comma = _tokens.Current;
        }
        while (_tokens.Accept(Symbol.Comma));

        return new(new(items));
    }

    /// <summary>Whether it has a ';', a comma or a "for", which part the items of count, any and all.</summary>
    private static bool MayHoldSeveralItems(BlockSyntax body) =>
        body.Statements is not [JunctionSyntax junction] || junction.Groups.Any(group => group.Items.Count > 1);

    private FaultException ExistsOverItems(TextRange range) => Source.Ambiguity(
        $"Is {_source.Quote(range)} one condition, or several? Put the 'exists' in parentheses of its own, " +
        "as in count((exists k: x[i] = 2k) for i in 1..3).",
        range);
}
