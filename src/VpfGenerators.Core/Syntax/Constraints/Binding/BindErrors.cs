using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>What to tell the author of a well-formed text that is not linear, or that has two readings.</summary>
internal static class BindErrors
{
    /// <summary>What may stand as a factor, a divisor or a length.</summary>
    public static readonly string NumberOrShort =
        $"a number, an argument, or an unknown with a range of at most {ShortFunction.MostValues.Text()} values";

    public const string NameTheDice = "To look at each die, name them, as in highest(3, d[1..4]) with d[1..4] in 1..6.";

    public static FaultException NotLinear(Source source, TextRange range, string advice) =>
        source.Error($"{source.Quote(range)} is not linear. {advice}", range);

    /// <summary>"n/2".</summary>
    public static FaultException UnclearDivision(Source source, TextRange dividend, string factor, TextRange range)
    {
        var written = source.Excerpt(dividend);
        var exact = char.IsLetter(written[0]) ? $"{factor} {written}" : $"{factor} * {written}";
        var enclosed = $"{factor} * ({source.Slice(dividend)})";
        return Source.Ambiguity(
            $"{source.Quote(range)} is either an integer division or an exact one. " +
            $"Write 'floor({source.Excerpt(range)})' to round down, or '{exact}' to keep the fraction.",
            range,
            [Source.Edit(range, $"floor({source.Slice(range)})"), Source.Edit(range, enclosed)]);
    }

    /// <summary>"d[1..10] % 2".</summary>
    public static FaultException ListAsValue(Source source, TextRange slice) => source.Error(
        $"{source.Quote(slice)} is a list, and one value belongs here. Write sum({source.Excerpt(slice)}) for its " +
        "total, or use an index for each in turn, as in d[i] % 2 = 0 for i in 1..10.",
        slice);

    /// <summary>"not d[1..3] &gt; 2".</summary>
    public static FaultException AllOrEach(Source source, TextRange chain) => Source.Ambiguity(
        $"Is {source.Quote(chain)} about the whole list here, or about each member in turn? " +
        $"Write 'all({source.Excerpt(chain)})' or 'any({source.Excerpt(chain)})' for the one, " +
        "and an index for the other, as in count(d[i] = 1 or d[i] = 6 for i in 1..10).",
        chain,
        [Source.Edit(chain, $"all({source.Slice(chain)})"), Source.Edit(chain, $"any({source.Slice(chain)})")]);

    /// <summary>"count(x[1..3] &lt; y[1..3])".</summary>
    public static FaultException TwoLists(Source source, TextRange chain) => Source.Ambiguity(
        $"{source.Quote(chain)} compares two lists, either in pairs or each with each. " +
        "Write x[i] < y[i] for i in 1..3 for the one, or x[i] < y[j] with a 'for' for each index.",
        chain);

    /// <summary>"x ≥ 0, on = 1 → y ≥ 2".</summary>
    public static FaultException CommaBeside(Source source, Token comma, Token joiner) => Source.Ambiguity(
        $"This comma beside {source.Quote(joiner.Range)} is either an 'and' or the end of a constraint. " +
        "Write 'and' for the one, or ';' for the other.",
        comma.Range,
        comma.IsImplied
            ? []
            : [new("Separate the two constraints with ';'", comma.Range, ";"), Source.Edit(comma.Range, " and")]);

    /// <summary>"a and b or c".</summary>
    public static FaultException MixedJoiners(Source source, Part first, Part second, Part third)
    {
        string Spaced(Token joiner) => joiner.Symbol == Symbol.Comma ? ", " : $" {source.Excerpt(joiner.Range)} ";

        var (left, right) = (second.Joiner!, third.Joiner!);
        var (a, b, c) = (source.Excerpt(first.Range), source.Excerpt(second.Range), source.Excerpt(third.Range));
        return Source.Ambiguity(
            $"{source.Quote(left.Range)} beside {source.Quote(right.Range)} needs parentheses. " +
            $"Write '({a}{Spaced(left)}{b}){Spaced(right)}{c}' or '{a}{Spaced(left)}({b}{Spaced(right)}{c})'.",
            right.Range,
            [
                TextEdit.Enclosing($"Join '{a}' and '{b}' first", first.Range.Through(second.Range)),
                TextEdit.Enclosing($"Join '{b}' and '{c}' first", second.Range.Through(third.Range)),
            ]);
    }
}
