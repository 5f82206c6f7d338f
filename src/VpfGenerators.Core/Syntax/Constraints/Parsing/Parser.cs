using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

/// <summary>
/// Turns tokens into a tree by recursive descent. It knows nothing of what names mean. This part reads how
/// constraints are joined.
/// <code>
/// block    = junction { ";" junction }
/// junction = group { ("and" | "or") group }
/// group    = item { "," item }
/// item     = "(" block ")" | chain
/// </code>
/// </summary>
internal sealed partial class Parser
{
    private readonly Source _source;
    private readonly TokenStream _tokens;
    private readonly Dictionary<Token, DotsSyntax> _dots;

    private Parser(Source source, IReadOnlyList<Token> tokens)
    {
        _source = source;
        _dots = DotsReader.ReadAll(source, tokens);
        _tokens = new(source, DotsReader.WithoutEmpty(tokens, _dots));
    }

    private bool AtStatementEnd => _tokens.Current.Symbol is Symbol.Semicolon or Symbol.Close or Symbol.End;

    /// <summary>Reads a whole text of constraints.</summary>
    public static BlockSyntax ParseConstraints(Source source, IReadOnlyList<Token> tokens)
    {
        var whole = source.Range(0, source.Length);
        var statements = new Parser(source, tokens).ReadStatements();
        if (statements.Count == 0)
        {
            throw source.Error("There are no constraints. Write some, as in \"x + y <= n; x, y >= 0\".", whole);
        }

        return new(statements, whole);
    }

    /// <summary>Reads a whole text of values with commas between them.</summary>
    public static List<ValueSyntax> ParseValues(Source source, IReadOnlyList<Token> tokens)
    {
        var parser = new Parser(source, tokens);
        var values = new List<ValueSyntax> { parser.ReadSum() };
        while (parser._tokens.Accept(Symbol.Comma))
        {
            values.Add(parser.ReadSum());
        }

        if (parser._tokens.Current.Symbol != Symbol.End)
        {
            throw parser._tokens.Unexpected("Put a comma between them.");
        }

        return values;
    }

    /// <summary>Reads up to a closing parenthesis or the end of the text.</summary>
    private ValueList<ConditionSyntax> ReadStatements()
    {
        var statements = new List<ConditionSyntax>();
        while (_tokens.Current.Symbol is not (Symbol.Close or Symbol.End))
        {
            if (!_tokens.Accept(Symbol.Semicolon))
            {
                statements.Add(ReadJunction());
            }
        }

        return new(statements);
    }

    private JunctionSyntax ReadJunction()
    {
        var start = _tokens.Current;
        var groups = new List<GroupSyntax> { ReadGroup() };
        var joiners = new List<Token>();
        while (_tokens.Current.Symbol is Symbol.And or Symbol.Or)
        {
            joiners.Add(_tokens.Take());
            groups.Add(ReadGroup());
        }

        return new(new(groups), new(joiners), _tokens.Since(start));
    }

    private GroupSyntax ReadGroup()
    {
        var items = new List<ItemSyntax> { new(null, ReadItem()) };
        while (_tokens.Current.Symbol == Symbol.Comma)
        {
            var comma = _tokens.Take();

            // A comma may also stand before "and" or after the last constraint, as it does in prose and in code.
            if (AtStatementEnd || _tokens.Current.Symbol == Symbol.And)
            {
                break;
            }

            items.Add(new(comma, ReadItem()));
        }

        return new(new(items));
    }

    private ConditionSyntax ReadItem()
    {
        ConditionSyntax item = _tokens.AtConditionGroup ? ReadParentheses() : ReadChain();
        if (!AtStatementEnd && _tokens.Current.Symbol is not (Symbol.Comma or Symbol.And or Symbol.Or))
        {
            throw ParseErrors.AfterConstraint(_tokens);
        }

        return item;
    }

    private BlockSyntax ReadParentheses()
    {
        var opener = _tokens.Take();
        var statements = ReadStatements();
        _tokens.TakeCloser();
        return new(statements, _tokens.Since(opener));
    }
}
