using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

/// <summary>
/// Turns tokens into a tree by recursive descent. It knows nothing of what names mean. This part reads how
/// constraints are joined.
/// <code>
/// block     = statement { ";" statement }
/// statement = junction { "->" junction } { clause }
/// junction  = group { ("and" | "or") group }
/// group     = item { "," item }
/// item      = { "not" } ( "(" block ")" | test | exists | chain )
/// </code>
/// </summary>
internal sealed partial class Parser
{
    private readonly Source _source;
    private readonly TokenStream _tokens;
    private readonly Dictionary<Token, DotsSyntax> _dots;
    private readonly ExistsReach _existsReach;

    private Parser(Source source, IReadOnlyList<Token> tokens)
    {
        _source = source;
        _dots = DotsReader.ReadAll(source, tokens);
        var kept = DotsReader.WithoutEmpty(tokens, _dots);
        _tokens = new(source, kept);
        _existsReach = new(source, kept);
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
        var values = new List<ValueSyntax> { parser.ReadValue() };
        while (parser._tokens.Accept(Symbol.Comma))
        {
            values.Add(parser.ReadValue());
        }

        parser._tokens.Expect(Symbol.End, "Put a comma between them.");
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
                statements.Add(AtLet ? ReadLet() : ReadStatement());
            }
        }

        return new(statements);
    }

    private ConditionSyntax ReadStatement()
    {
        var (start, position) = (_tokens.Current, _tokens.Position);
        var sides = new List<JunctionSyntax> { ReadJunction(takesCommas: true) };
        var arrow = _tokens.Current;
        while (_tokens.Current.Symbol == Symbol.Implies)
        {
            var between = _tokens.Take();
            sides.Add(ReadJunction(takesCommas: true));
            RefuseArrowBetweenValues(sides[^2].Groups[^1], between, sides[^1].Groups[0]);
        }

        ConditionSyntax body = sides is [var only]
            ? only
            : new ImplicationSyntax(new(sides), arrow, _tokens.Since(start));
        var clauses = ReadClauses(position);
        if (!AtStatementEnd)
        {
            throw ParseErrors.AfterConstraint(_tokens);
        }

        return clauses.Count == 0 ? body : new RepeatedSyntax(body, clauses, _tokens.Since(start));
    }

    /// <summary>"=&gt;" is an arrow between conditions, but in "n =&gt; x" it is a slip for "&gt;=".</summary>
    private void RefuseArrowBetweenValues(GroupSyntax left, Token arrow, GroupSyntax right)
    {
        static bool IsValue(ItemSyntax item) =>
            item.Condition is ChainSyntax { Links: [], First: not ElementChainSyntax };

        if (_source[arrow.Range.Start] == '=' && (left.Items.All(IsValue) || right.Items.All(IsValue)))
        {
            throw _source.Error("'=>' stands between two conditions. Did you mean '>='?", arrow.Range, ">=");
        }
    }

    /// <param name="takesCommas">False where a comma would as likely end the condition as go on with it.</param>
    private JunctionSyntax ReadJunction(bool takesCommas)
    {
        var start = _tokens.Current;
        var groups = new List<GroupSyntax> { ReadGroup(takesCommas) };
        var joiners = new List<Token>();
        while (_tokens.Current.Symbol is Symbol.And or Symbol.Or)
        {
            joiners.Add(_tokens.Take());
            groups.Add(ReadGroup(takesCommas));
        }

        return new(new(groups), new(joiners), _tokens.Since(start));
    }

    private GroupSyntax ReadGroup(bool takesCommas)
    {
        var items = new List<ItemSyntax> { new(null, ReadItem()) };
        while (takesCommas && _tokens.Current.Symbol == Symbol.Comma)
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
        var start = _tokens.Current;
        var isNegated = false;
        while (_tokens.Accept(Symbol.Not))
        {
            isNegated = !isNegated;
        }

        ConditionSyntax item;
        if (_tokens.AtConditionGroup)
        {
            item = ReadParentheses();
        }
        else if (_tokens.Current.Symbol == Symbol.Exists)
        {
            item = ReadExists(isNegated);
        }
        else if (_tokens.Current.IsTest)
        {
            item = ReadTest();
        }
        else
        {
            item = start.Symbol == Symbol.Not ? ReadNegatedChain() : ReadChain();
        }

        return isNegated ? new NotSyntax(item, _tokens.Since(start)) : item;
    }

    /// <summary>In C# "!x == y" negates x alone, and "not 0 ≤ x, y ≤ n" may or may not negate a list.</summary>
    private ChainSyntax ReadNegatedChain()
    {
        var not = _tokens.Previous;
        var chain = ReadChain();
        if (_source[not.Range.Start] == '!' && chain.Links.Count > 0)
        {
            throw ParseErrors.BareExclamation(_source, not.Range, chain.Range);
        }

        var last = chain.Links.Count > 0 ? chain.Links[chain.Links.Count - 1].Operand : chain.First;
        var precedesName = _tokens.Current.Symbol == Symbol.Comma
            && _tokens.Peek(1).Symbol is Symbol.Name or Symbol.Ellipsis;
        if (precedesName && last is NameSyntax or ElementSyntax && chain.Modulus is null)
        {
            throw ParseErrors.NegatedList(_source, not.Range, _tokens.Current.Range);
        }

        return chain;
    }

    private BlockSyntax ReadParentheses()
    {
        var opener = _tokens.Take();
        var statements = ReadStatements();
        _tokens.TakeCloser();
        return new(statements, _tokens.Since(opener));
    }
}
