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
            var written = LinesOf(Source.Of(text)).Concat(LinesOf(Source.Of(text, TextPart.Second)));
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
}
