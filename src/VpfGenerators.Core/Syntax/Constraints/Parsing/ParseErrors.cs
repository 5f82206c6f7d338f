using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

/// <summary>What to tell the author of a text that is not complete or not clear.</summary>
internal static class ParseErrors
{
    public const string AboutIf =
        "'if' stands only after a 'for'. Write on = 1 -> x >= 2 for a constraint that holds on a condition, " +
        "and (r = 20 ? a + b : a) for a value that depends on one.";

    private const string AboutNot = "'not' stands before a constraint, as in not (x = y or x > 3).";

    private const string AboutFor = "'for' follows what it repeats, as in x[i] >= 0 for i in 1..3.";

    private const string AboutIndices = "Square brackets hold a family's indices, as in x[1] or x[i, j].";

    private const string AboutBraces =
        "Braces hold one constant, as in 2{Size} - 1, or a set, as in x in {7, 11}. An index is written as x[1].";

    private const string AboutRanges = "A range stands after 'in' or in an index, as in x in 1..6 or sum(d[1..6]).";

    public static FaultException MissingValue(TokenStream tokens)
    {
        var source = tokens.Source;
        var current = tokens.Current;
        var previous = tokens.Previous;
        if (tokens.AtConditionGroup)
        {
            return NoValue(source, current.Range, "These parentheses hold a comparison");
        }

        if (current.Symbol is Symbol.Not or Symbol.OpenIndex or Symbol.OpenSet)
        {
            return source.Error($"{source.Quote(current.Range)} cannot start a value. {UseOf(current)}", current.Range);
        }

        if (current.Symbol is Symbol.For or Symbol.If or Symbol.Exists)
        {
            return source.Error($"{source.Quote(current.Range)} cannot stand here. {UseOf(current)}", current.Range);
        }

        if (!current.IsOperator)
        {
            return source.Error(
                $"Nothing follows {source.Quote(previous.Range)}. Write a number or a name after it, or remove it.",
                previous.Range);
        }

        if (previous.IsOperator && previous != current)
        {
            return tokens.Unexpected("Write a number or a name between them, or remove one.");
        }

        return source.Error(
            $"Nothing stands before {source.Quote(current.Range)}. Write a number or a name there.", current.Range);
    }

    /// <summary>A condition where a value belongs.</summary>
    public static FaultException NoValue(Source source, TextRange range, string finding) => source.Error(
        $"{finding}, which has no value. Join comparisons with 'and' or 'or', " +
        "or write count(x > 0) for the number of those that hold.",
        range);

    /// <summary>A token that can neither go on with a constraint nor end it.</summary>
    public static FaultException AfterConstraint(TokenStream tokens)
    {
        var followsName = tokens.Previous.Symbol == Symbol.Name;
        if (followsName && (tokens.AtConditionGroup || AdviceOnWord(tokens.Previous) is not null))
        {
            return AfterName(tokens);
        }

        var general = tokens.Current.IsOperator
            ? "Use parentheses to show what it applies to."
            : "Put an operator between them, or ';' if a new constraint starts.";
        if (tokens.Current.IsArithmetic && tokens.Previous.Symbol == Symbol.Close)
        {
            general += " A comparison has no value, but count(x > 0) is 1 where it holds.";
        }

        return tokens.Unexpected(UseOf(tokens.Current) ?? general);
    }

    /// <summary>A token that can neither go on with the values of a call, an index or a set, nor end them.</summary>
    public static FaultException InList(TokenStream tokens) => tokens.Unexpected(tokens.Current switch
    {
        { IsRelation: true } => "A comparison has no value. Write count(x > 0), or a choice such as x > 0 ? a : b.",
        { Symbol: Symbol.Through } => AboutRanges,
        { Symbol: Symbol.Colon } => "A range is written as 1..6, and includes both ends.",
        { Symbol: Symbol.For } => "A 'for' stands in the parentheses of a function, or after a constraint.",
        _ => "Put a comma between values, or close the bracket before it.",
    });

    /// <summary>A name or an element with a value straight after it.</summary>
    public static FaultException AfterName(TokenStream tokens, bool allowsProducts = false)
    {
        var source = tokens.Source;
        var name = tokens.Previous;
        var next = tokens.Current;
        if (new[] { name, next }.FirstOrDefault(token => AdviceOnWord(token) is not null) is { } word)
        {
            return source.Error($"{source.Quote(word.Range)} cannot stand here. {AdviceOnWord(word)}", word.Range);
        }

        if (allowsProducts)
        {
            var product = source.Slice(name.Range) + "*";
            var calling = next.Symbol == Symbol.Open ? $"{source.Quote(name.Range)} is no function. " : "";
            return source.Error(
                $"{calling}Write '*' after {source.Quote(name.Range)} for a product.", name.Range, product);
        }

        if (name.Symbol == Symbol.CloseIndex)
        {
            return tokens.Unexpected("Put an operator between them, or ';' if a new constraint starts.");
        }

        if (next.Symbol == Symbol.Open)
        {
            return source.Error(
                $"{source.Quote(name.Range)} is no function: there are floor, ceil, min, max, abs, sign, clamp, sum, " +
                "product, highest, lowest, gcd, lcm, choose, factorial, dice, count, any, all and distinct. " +
                "Write '*' for a product with a number, and x[1] for an element of a family.",
                name.Range);
        }

        var both = name.Range.Through(next.Range);
        return source.Error(
            $"{source.Quote(both)} is not linear. " +
            "If it is no product, put an operator, a comma or ';' between the two.",
            both);
    }

    /// <summary>The 5 of "x in 5".</summary>
    public static FaultException NoSet(Source source, TextRange range) => source.Error(
        $"{source.Quote(range)} is no range and no set. Write one such as 1..6 or {{7, 11}}. " +
        "Every unknown is an integer without being declared one.",
        range);

    /// <summary>"x in [1, 6]", which is an interval in mathematics and two values in code.</summary>
    public static FaultException BracketedSet(Source source, ValueList<ValueSyntax> members, TextRange range)
    {
        if (members is [RangeSyntax only])
        {
            var finding = $"A range has no brackets. Write {source.Quote(only.Range)}.";
            return source.Error(finding, range, source.Slice(only.Range));
        }

        if (members is not [var low, var high])
        {
            var inside = source.Slice(source.Range(range.Start + 1, range.End() - 1));
            return source.Error("A set has braces, as in {2, 3, 5}.", range, $"{{{inside}}}");
        }

        var (first, last) = (source.Excerpt(low.Range), source.Excerpt(high.Range));
        return Source.Ambiguity(
            $"{source.Quote(range)} is either a range or two values. " +
            $"Write '{first}..{last}' for the one, or '{{{first}, {last}}}' for the other.",
            range,
            [
                Source.Edit(range, $"{source.Slice(low.Range)}..{source.Slice(high.Range)}"),
                Source.Edit(range, $"{{{source.Slice(low.Range)}, {source.Slice(high.Range)}}}"),
            ]);
    }

    /// <summary>"!x == y".</summary>
    public static FaultException BareExclamation(Source source, TextRange mark, TextRange chain) => source.Error(
        $"'!' needs parentheses, as it does in C#. Write '!({source.Excerpt(chain)})'.",
        mark.Through(chain),
        $"!({source.Slice(chain)})");

    /// <summary>"not 0 ≤ x, y ≤ n".</summary>
    public static FaultException NegatedList(Source source, TextRange not, TextRange comma) => Source.Ambiguity(
        $"Does {source.Quote(not)} reach past this comma? Put all that it negates in parentheses, " +
        "or write ';' if a new constraint starts.",
        comma);

    /// <summary>The "0 y" of "x ≥ 0 y ≥ 0".</summary>
    public static FaultException ProductOrJoin(Source source, Token number, Token name)
    {
        var range = number.Range.Through(name.Range);
        var left = source.Slice(number.Range);
        var right = source.Slice(name.Range);
        return Source.Ambiguity(
            $"{source.Quote(range)} is either a product or the place where two constraints meet. " +
            $"Write '{left}*{right}' or '{left}; {right}'.",
            range,
            [Source.Edit(range, $"{left}; {right}"), Source.Edit(range, $"{left}*{right}")]);
    }

    /// <summary>"x + y mod 3".</summary>
    public static FaultException UnclearRemainder(Source source, TextRange sum, TextRange modulus)
    {
        var range = sum.Through(modulus);
        var terms = source.Excerpt(sum);
        var divisor = source.Excerpt(modulus);
        return Source.Ambiguity(
            $"{source.Quote(range)} is the remainder either of the whole sum or of its last term. " +
            $"Write '({terms}) % {divisor}' for the one, or '{terms} % {divisor}' for the other.",
            range,
            [
                Source.Edit(range, $"({source.Slice(sum)}) % {source.Slice(modulus)}"),
                Source.Edit(range, $"{source.Slice(sum)} % {source.Slice(modulus)}"),
            ]);
    }

    /// <summary>What a token is for, if its author may not know.</summary>
    private static string? UseOf(Token token) => token.Symbol switch
    {
        Symbol.Not => AboutNot,
        Symbol.OpenIndex => AboutIndices,
        Symbol.OpenSet => AboutBraces,
        Symbol.Through => AboutRanges,
        Symbol.Colon or Symbol.For => AboutFor,
        Symbol.If => AboutIf,
        Symbol.Exists => "'exists' starts a constraint, as in 'exists k: x = 2k'.",
        Symbol.Question =>
            "A choice is a value in parentheses, as in y = (r = 20 ? a + b : a). Between constraints, write '->'.",
        _ => null,
    };

    /// <summary>What a name is for, if it was probably meant as a keyword.</summary>
    private static string? AdviceOnWord(Token token) => token.Name.ToUpperInvariant() switch
    {
        "FORALL" or "FOREACH" => AboutFor,
        "THEN" or "ELSE" or "IMPLIES" => AboutIf,
        _ => null,
    };
}
