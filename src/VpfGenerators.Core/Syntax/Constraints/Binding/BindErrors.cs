using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>What to tell the author of a well-formed text that is not linear, or that has two readings.</summary>
internal static class BindErrors
{
    public static FaultException NotLinear(Source source, TextRange range, string advice) =>
        source.Error($"{source.Quote(range)} is not linear. {advice}", range);

    /// <summary>"n/2".</summary>
    public static FaultException UnclearDivision(Source source, TextRange dividend, string factor, TextRange range)
    {
        var written = source.Excerpt(dividend);
        var exact = char.IsLetter(written[0]) ? $"{factor} {written}" : $"{factor} * {written}";
        return Source.Ambiguity(
            $"{source.Quote(range)} is either an integer division or an exact one. " +
            $"Write 'floor({source.Excerpt(range)})' to round down, or '{exact}' to keep the fraction.",
            range,
            $"floor({source.Slice(range)})");
    }

    /// <summary>"a and b or c".</summary>
    public static FaultException MixedJoiners(Source source, Part first, Part second, Part third)
    {
        string Spaced(Token joiner) => joiner.Symbol == Symbol.Comma ? ", " : $" {source.Excerpt(joiner.Range)} ";

        var (left, right) = (second.Joiner!, third.Joiner!);
        var (a, b, c) = (source.Excerpt(first.Range), source.Excerpt(second.Range), source.Excerpt(third.Range));
        return Source.Ambiguity(
            $"{source.Quote(left.Range)} beside {source.Quote(right.Range)} needs parentheses. " +
            $"Write '({a}{Spaced(left)}{b}){Spaced(right)}{c}' or '{a}{Spaced(left)}({b}{Spaced(right)}{c})'.",
            right.Range);
    }
}
