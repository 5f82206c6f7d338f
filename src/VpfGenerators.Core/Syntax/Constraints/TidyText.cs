using System.Text;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints;

/// <summary>Valid constraints as they were written, without comments and evenly spaced, for hovers.</summary>
/// <example>"d1+...+d3=n # dice" becomes "d1 + … + d3 = n".</example>
internal static class TidyText
{
    /// <summary>A line ends at each outermost ';', and at each 'and' that no arrow or 'for' reaches across.</summary>
    public static IEnumerable<string> Lines(Source source, IReadOnlyList<Token> tokens)
    {
        foreach (var statement in Split(tokens, Symbol.Semicolon))
        {
            var isWhole = Outermost(statement).Any(i => statement[i].Symbol is Symbol.Implies or Symbol.For);
            foreach (var line in isWhole ? [statement] : Split(statement, Symbol.And))
            {
                yield return Spell(source, line).TrimEnd(',');
            }
        }
    }

    /// <summary>The positions of the tokens that stand in no bracket.</summary>
    private static IEnumerable<int> Outermost(IReadOnlyList<Token> tokens)
    {
        var depth = 0;
        for (var i = 0; i < tokens.Count; i++)
        {
            depth += tokens[i].DepthChange;
            if (depth == 0)
            {
                yield return i;
            }
        }
    }

    /// <summary>The runs of tokens between the outermost separators, without the empty ones.</summary>
    private static IEnumerable<List<Token>> Split(IReadOnlyList<Token> tokens, Symbol separator)
    {
        var ends = Outermost(tokens).Where(i => tokens[i].Symbol == separator || tokens[i].Symbol == Symbol.End);
        var start = 0;
        foreach (var end in ends.Append(tokens.Count))
        {
            if (end > start)
            {
                yield return [.. Enumerable.Range(start, end - start).Select(i => tokens[i])];
            }

            start = end + 1;
        }
    }

    private static string Spell(Source source, List<Token> line)
    {
        var text = new StringBuilder();
        for (var i = 0; i < line.Count; i++)
        {
            text.Append(i > 0 && HasSpaceBefore(line, i) ? " " : "");
            text.Append(Spell(source, line[i]));
        }

        return text.ToString();
    }

    private static bool HasSpaceBefore(List<Token> tokens, int index)
    {
        var previous = tokens[index - 1];
        var token = tokens[index];
        var followsOperand = index > 1 && tokens[index - 2] is { EndsValue: true } or { Symbol: Symbol.Ellipsis };
        var isUnarySign = previous.IsSign && !followsOperand;
        var clingsToNext = isUnarySign || previous.IsOpener || previous.Symbol == Symbol.Through;
        var clingsToPrevious = token.IsCloser || token.Symbol is Symbol.Comma or Symbol.Semicolon or Symbol.Through;
        if (clingsToNext || clingsToPrevious)
        {
            return false;
        }

        return IsSpaced(previous) || IsSpaced(token) || previous.Range.End() < token.Range.Start;
    }

    private static bool IsSpaced(Token token) => token.Symbol switch
    {
        Symbol.Times or Symbol.Slash or Symbol.Power => false,
        Symbol.Semicolon => true,
        _ => token.IsOperator,
    };

    private static string Spell(Source source, Token token) => token.Symbol switch
    {
        Symbol.Minus => "−",
        Symbol.Equal => "=",
        Symbol.NotEqual => "≠",
        Symbol.LessOrEqual => "≤",
        Symbol.GreaterOrEqual => "≥",
        Symbol.And => "and",
        Symbol.Or => "or",
        Symbol.Implies => "→",
        Symbol.Ellipsis => "…",
        Symbol.Semicolon => ";",
        _ => source.Excerpt(token.Range),
    };
}
