using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Parsing;

/// <summary>What to tell the author of a text that is not complete or not clear.</summary>
internal static class ParseErrors
{
    public static FaultException MissingValue(TokenStream tokens)
    {
        var source = tokens.Source;
        var current = tokens.Current;
        var previous = tokens.Previous;
        if (tokens.AtConditionGroup)
        {
            return source.Error(
                "These parentheses hold a comparison, which has no value. Join comparisons with 'and' or 'or'.",
                current.Range);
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

    /// <summary>A token that can neither go on with a constraint nor end it.</summary>
    public static FaultException AfterConstraint(TokenStream tokens) => tokens.Unexpected(tokens.Current.IsOperator
        ? "Use parentheses to show what it applies to."
        : "Put an operator between them, or ';' if a new constraint starts.");

    /// <summary>A name with another name or a bracket straight after it.</summary>
    public static FaultException AfterName(TokenStream tokens)
    {
        var source = tokens.Source;
        var name = tokens.Previous;
        var advice = name.Name.ToUpperInvariant() switch
        {
            "NOT" => "Write the opposite comparison, such as x != y or x >= y.",
            "ABS" => "Write -n <= x <= n for abs(x) <= n, and (x <= -n or x >= n) for abs(x) >= n.",
            "MIN" or "MAX" => "Write x <= a; x <= b for x <= min(a, b), and (x <= a or x <= b) for x <= max(a, b).",
            _ => null,
        };
        if (advice is not null)
        {
            var finding = $"{source.Quote(name.Range)} is not part of the constraint language.";
            return source.Error($"{finding} {advice}", name.Range);
        }

        if (tokens.Current.IsOpener)
        {
            return source.Error(
                $"{source.Quote(name.Range)} is no function: there are only floor and ceil. " +
                "Write '*' for a product with a number, and x1, x2 for numbered unknowns.",
                name.Range);
        }

        var both = name.Range.Through(tokens.Current.Range);
        return source.Error(
            $"{source.Quote(both)} is not linear. " +
            "If it is no product, put an operator, a comma or ';' between the two.",
            both);
    }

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
            $"{left}; {right}");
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
            $"({source.Slice(sum)}) % {source.Slice(modulus)}");
    }
}
