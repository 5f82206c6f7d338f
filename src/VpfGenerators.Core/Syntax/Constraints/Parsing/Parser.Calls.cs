using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

// Functions, choices, families, sets and repetition.
//
//     call    = function "(" value { "," value } { clause } ")" | "count" "(" block ")" | "|" sum "|"
//     test    = ("any" | "all") "(" block ")" | "distinct" "(" value { "," value } { clause } ")"
//     value   = { junction "?" value ":" } sum [ "mod" signed ]
//     element = name "[" member { "," member } "]"
//     set     = "{" member { "," member } "}" | sum ".." sum | element
//     member  = value [ ".." sum ]
//     clause  = "for" name "in" set | "," name "in" set | "if" junction
internal sealed partial class Parser
{
    /// <summary>How many choices stand between the '?' and the ':' of others, where no bracket limits them.</summary>
    private int _choiceDepth;

    /// <summary>Whether "count(distinct" stands here before a value, which no name "distinct" could.</summary>
    private bool AtDistinctCount => _tokens.Current.Function == Function.Count
        && AtWord(2, "distinct")
        && _tokens.Peek(3).Symbol is <= Symbol.Call or Symbol.OpenFloor or Symbol.OpenCeiling or Symbol.OpenBar;

    private ValueSyntax ReadValue()
    {
        var start = _tokens.Current;
        var arms = new List<ArmSyntax>();
        while (_tokens.AtChoice)
        {
            arms.Add(ReadArm());
        }

        var value = ReadSum();
        if (_tokens.Accept(Symbol.Mod))
        {
            value = Remainder(value, ReadSigned());
        }

        return arms.Count == 0 ? value : new ChoiceSyntax(new(arms), value, _tokens.Since(start));
    }

    /// <summary>"condition ? value :".</summary>
    private ArmSyntax ReadArm()
    {
        var condition = ReadJunction(takesCommas: false);
        var question = _tokens.Expect(Symbol.Question, "Put the condition before '?' in parentheses.");
        _choiceDepth++;
        InputLimits.CheckNesting(_choiceDepth, question.Range);
        var value = ReadValue();
        _choiceDepth--;
        _tokens.Expect(Symbol.Colon, "A choice has two values, as in (r = 20 ? a + b : a).");
        return new(condition, value);
    }

    private ValueSyntax ReadCall()
    {
        var name = _tokens.Current;
        if (name.IsTest)
        {
            throw ParseErrors.NoValue(_source, name.Range, $"{_source.Quote(name.Range)} is a condition");
        }

        return name.Function == Function.Count && !AtDistinctCount
            ? new CountSyntax(ReadItems(), _tokens.Since(name))
            : ReadArguments();
    }

    private ConditionSyntax ReadTest()
    {
        var name = _tokens.Current;
        return name.Function == Function.Distinct
            ? new DistinctSyntax(ReadArguments())
            : new QuantifiedSyntax(name.Function == Function.All, ReadItems(), _tokens.Since(name));
    }

    /// <summary>A function's name, and the conditions in its parentheses.</summary>
    private BlockSyntax ReadItems()
    {
        var name = _tokens.Take();
        var items = ReadParentheses();
        if (items.Statements.Count == 0)
        {
            var example = $"{_source.Excerpt(name.Range)}(d[1..10] >= 8)";
            throw _source.Error($"These parentheses hold no condition. Write one, as in {example}.", items.Range);
        }

        return items;
    }

    /// <summary>A function's name, and the values in its parentheses.</summary>
    private CallSyntax ReadArguments()
    {
        var (start, isDistinctCount) = (_tokens.Position, AtDistinctCount);
        var name = _tokens.Take();
        _tokens.Take();
        if (isDistinctCount)
        {
            _tokens.Take();
        }

        var arguments = new List<ValueSyntax> { ReadValue() };
        while (_tokens.Accept(Symbol.Comma))
        {
            arguments.Add(ReadValue());
        }

        var clauses = ReadClauses(start);
        TakeListCloser();
        var function = isDistinctCount ? Function.DistinctCount : name.Function!.Value;
        return new(function, new(arguments), clauses, _tokens.Since(name));
    }

    private CallSyntax ReadBars()
    {
        var opener = _tokens.Take();
        var inner = ReadValue();
        _tokens.TakeCloser();
        return new(Function.Abs, new([inner]), ValueList<ClauseSyntax>.Empty, _tokens.Since(opener));
    }

    private ValueSyntax ReadNameOrElement()
    {
        if (_tokens.Peek(1).Symbol == Symbol.OpenIndex)
        {
            return ReadElements();
        }

        var name = _tokens.Take();
        return new NameSyntax(name.Name, name.Range);
    }

    private SetSyntax ReadSet()
    {
        var start = _tokens.Current;
        if (start.Symbol == Symbol.OpenSet)
        {
            return new(ReadMembers(), _tokens.Since(start));
        }

        if (start.Symbol == Symbol.OpenIndex)
        {
            throw ParseErrors.BracketedSet(_source, ReadMembers(), _tokens.Since(start));
        }

        // The lexer takes the set {Size} for a constant, and the two readings agree.
        var member = ReadRestOfRange(ReadSum());
        if (member is not (RangeSyntax or ElementSyntax { IsSlice: true } or ConstantSyntax))
        {
            throw ParseErrors.NoSet(_source, member.Range);
        }

        return new(new([member]), member.Range);
    }

    /// <summary>An opening bracket, values and ranges, and the closing bracket.</summary>
    private ValueList<ValueSyntax> ReadMembers()
    {
        _tokens.Take();
        var members = new List<ValueSyntax> { ReadRestOfRange(ReadValue()) };
        while (_tokens.Accept(Symbol.Comma))
        {
            members.Add(ReadRestOfRange(ReadValue()));
        }

        TakeListCloser();
        return new(members);
    }

    private ValueSyntax ReadRestOfRange(ValueSyntax low) =>
        _tokens.Accept(Symbol.Through) ? new RangeSyntax(low, ReadSum()) : low;

    /// <param name="start">The position of the first token of what they repeat.</param>
    private ValueList<ClauseSyntax> ReadClauses(int start)
    {
        var clauses = new List<ClauseSyntax>();
        while (_tokens.Current.Symbol is Symbol.For or Symbol.If || AtFurtherIndex(clauses, start))
        {
            var keyword = _tokens.Current;
            InputLimits.Check(clauses.Count + 1, InputLimits.Nesting, "'for's and 'if's in a row", keyword.Range);
            clauses.Add(keyword.Symbol == Symbol.If ? ReadIf(isFirst: clauses.Count == 0) : ReadFor());
        }

        if (clauses.Count > 0 && !AtStatementEnd)
        {
            throw _tokens.Unexpected(
                "A 'for' comes last, and each index has its own, as in x[i, j] >= 0 for i in 1..3 for j in 1..3. " +
                "Put ';' before a further constraint.");
        }

        return new(clauses);
    }

    private ForSyntax ReadFor()
    {
        const string Advice = "Give each index its own 'for' and its values, as in 'for i in 1..3 for j in 1..3'.";
        var keyword = _tokens.Take();
        var index = _tokens.Expect(Symbol.Name, Advice);
        _tokens.Expect(Symbol.In, Advice);
        return new(new(index.Name, index.Range), ReadSet(), _tokens.Since(keyword));
    }

    private IfSyntax ReadIf(bool isFirst)
    {
        if (isFirst)
        {
            throw _tokens.Unexpected(ParseErrors.AboutIf);
        }

        var keyword = _tokens.Take();
        return new(ReadJunction(takesCommas: false), _tokens.Since(keyword));
    }

    private void TakeListCloser()
    {
        if (!_tokens.Current.IsCloser)
        {
            throw ParseErrors.InList(_tokens);
        }

        _tokens.Take();
    }
}
