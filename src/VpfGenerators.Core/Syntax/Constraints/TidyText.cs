using System.Text;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints;

/// <summary>Valid constraints as they were written, without comments and evenly spaced, for hovers.</summary>
/// <example>"d1+...+d3=n # dice" becomes "d1 + … + d3 = n".</example>
internal static class TidyText
{
    /// <summary>A line ends at each outermost ';' or 'and'.</summary>
    public static IEnumerable<string> Lines(Source source, IReadOnlyList<Token> tokens)
    {
        var line = new StringBuilder();
        var depth = 0;
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            depth += token.DepthChange;
            if (depth > 0 || token.Symbol is not (Symbol.Semicolon or Symbol.And or Symbol.End))
            {
                line.Append(line.Length > 0 && HasSpaceBefore(tokens, i) ? " " : "");
                line.Append(Spell(source, token));
            }
            else if (line.Length > 0)
            {
                yield return line.ToString().TrimEnd(',');
                line.Clear();
            }
        }
    }

    private static bool HasSpaceBefore(IReadOnlyList<Token> tokens, int index)
    {
        var previous = tokens[index - 1];
        var token = tokens[index];
        var beforePrevious = tokens.At(index - 2);
        var followsUnarySign = previous.IsSign && !beforePrevious.EndsValue && beforePrevious.Symbol != Symbol.Ellipsis;
        var clingsToPrevious = token.IsCloser || token.Symbol is Symbol.Comma or Symbol.Semicolon;
        if (followsUnarySign || previous.IsOpener || clingsToPrevious)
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
        Symbol.Ellipsis => "…",
        Symbol.Semicolon => ";",
        _ => source.Excerpt(token.Range),
    };
}
