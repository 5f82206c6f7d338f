using System.Text;
using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>The lines in which comments, hovers and plots show a system.</summary>
internal static class Description
{
    private const int MostLines = 24;
    private const int LongestLine = 160;

    /// <summary>Puts "…" for the ends of long lines and for the last of many.</summary>
    public static List<string> Shorten(IEnumerable<string> lines)
    {
        var kept = lines.Take(MostLines + 1).Select(line => Prose.Shorten(line, LongestLine)).ToList();
        return kept.Count <= MostLines ? kept : [.. kept.Take(MostLines - 1), "…"];
    }

    /// <summary>Valid constraints as they were written, without comments, evenly spaced, and broken at each outermost ';' or 'and'.</summary>
    public static IEnumerable<string> OfConstraints(Source source, List<Token> tokens)
    {
        var line = new StringBuilder();
        var depth = 0;
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            depth += token.IsOpener ? 1 : token.IsCloser ? -1 : 0;
            if (depth > 0 || token.Symbol is not (Symbol.Semicolon or Symbol.And or Symbol.End))
            {
                line.Append(line.Length > 0 && HasSpaceBefore(tokens, i) ? " " : "").Append(Spell(source, token));
            }
            else if (line.Length > 0)
            {
                yield return line.ToString().TrimEnd(',');
                line.Clear();
            }
        }
    }

    /// <summary>
    /// The value of each constant. A table comes first as it was written, since its description has numbers.
    /// </summary>
    public static List<string> OfConstants(ProblemText text)
    {
        var lines = (text.Constants ?? ValueList<NamedConstant>.Empty)
            .Where(constant => constant is { IsBraced: true, Value: not null })
            .Select(constant => $"{{{constant.Name}}} = {constant.Value!.Value.Text()}")
            .ToList();
        lines = Shorten(lines);
        if (lines.Count > 0 && text.Notation != Notation.Constraints)
        {
            var written = LinesOf(Source.Of(text)).Concat(LinesOf(Source.Of(text, isRightHandSide: true)));
            lines.InsertRange(0, Shorten(written));
        }

        return lines;
    }

    private static IEnumerable<string> LinesOf(Source source)
    {
        for (var start = 0; start < source.Length;)
        {
            var end = source.Find('\n', start);
            if (source.Excerpt(source.Range(start, end)).Trim() is { Length: > 0 } line)
            {
                yield return line;
            }

            start = end + 1;
        }
    }

    private static bool HasSpaceBefore(List<Token> tokens, int index)
    {
        Token previous = tokens[index - 1], token = tokens[index];
        var followsUnarySign = previous.IsSign
            && !(index > 1 && tokens[index - 2] is { Symbol: Symbol.Name or Symbol.Number or Symbol.Ellipsis } or { IsCloser: true });
        return !(followsUnarySign || previous.IsOpener || token.IsCloser || token.Symbol is Symbol.Comma or Symbol.Semicolon)
            && (IsSpaced(previous) || IsSpaced(token) || previous.Range.End() < token.Range.Start);
    }

    private static bool IsSpaced(Token token) =>
        token is { IsOperator: true, Symbol: not (Symbol.Times or Symbol.Slash or Symbol.Power) } or { Symbol: Symbol.Semicolon };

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
