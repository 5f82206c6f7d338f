namespace VpfGenerators.Syntax;

/// <summary>What to tell the author of an expression that is not linear, not complete or not clear.</summary>
internal static class ExpressionErrors
{
    public static FaultException NotLinear(Source source, TextRange range, string advice) =>
        source.Error($"{source.Quote(range)} is not linear. {advice}", range);

    public static FaultException UnclearDivision(
        Source source, Operand dividend, string factor, TextRange range) => Source.Ambiguity(
        $"{source.Quote(range)} is either an integer division or an exact one. " +
        $"Write 'floor({source.Excerpt(range)})' to round down, or '{Exact(factor, source.Excerpt(dividend.Range))}' to keep the fraction.",
        range,
        $"floor({source.Slice(range)})");

    public static FaultException MissingValue(TokenStream tokens)
    {
        var source = tokens.Source;
        Token current = tokens.Current, previous = tokens.Previous;
        if (tokens.AtConditionGroup)
        {
            return source.Error("These parentheses hold a comparison, which has no value. Join comparisons with 'and' or 'or'.", current.Range);
        }

        if (!current.IsOperator)
        {
            return source.Error($"Nothing follows {source.Quote(previous.Range)}. Write a number or a name after it, or remove it.", previous.Range);
        }

        return previous.IsOperator && previous != current
            ? tokens.Unexpected("Write a number or a name between them, or remove one.")
            : source.Error($"Nothing stands before {source.Quote(current.Range)}. Write a number or a name there.", current.Range);
    }

    /// <summary>A name with another name or a bracket straight after it.</summary>
    public static FaultException AfterName(TokenStream tokens)
    {
        var source = tokens.Source;
        Token name = tokens.Previous, next = tokens.Current;
        var advice = name.Name.ToUpperInvariant() switch
        {
            "NOT" => "Write the opposite comparison, such as x != y or x >= y.",
            "ABS" => "Write -n <= x <= n for abs(x) <= n, and (x <= -n or x >= n) for abs(x) >= n.",
            "MIN" or "MAX" => "Write x <= a; x <= b for x <= min(a, b), and (x <= a or x <= b) for x <= max(a, b).",
            _ => null,
        };
        return advice is not null ? source.Error($"{source.Quote(name.Range)} is not part of the constraint language. {advice}", name.Range)
            : next.IsOpener ? source.Error(
                $"{source.Quote(name.Range)} is no function: there are only floor and ceil. " +
                "Write '*' for a product with a number, and x1, x2 for numbered unknowns.",
                name.Range)
            : NotLinear(source, name.Range.Through(next.Range), "If it is no product, put an operator, a comma or ';' between the two.");
    }

    private static string Exact(string factor, string dividend) =>
        char.IsLetter(dividend[0]) ? $"{factor} {dividend}" : $"{factor} * {dividend}";
}
