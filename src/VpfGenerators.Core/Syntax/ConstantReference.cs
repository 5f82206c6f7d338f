namespace VpfGenerators.Syntax;

/// <summary>A C# name in a text: <c>{Board.Size}</c>, or the same without braces.</summary>
/// <param name="Name">Identifiers with '.' or "::" between them.</param>
/// <param name="Range">With the braces, if there are any.</param>
/// <param name="IsBraced">Whether it asks for a constant's value.</param>
internal sealed record ConstantReference(string Name, TextRange Range, bool IsBraced)
{
    /// <summary>The compiler binds a dotted name by recursion, so it is given no longer one.</summary>
    private const int LongestName = 512;

    /// <summary>The name in braces that starts at a position, if there is one. LaTeX's x_{i} is none.</summary>
    public static ConstantReference? BracedAt(Source source, int start)
    {
        if (source[start] != '{' || source[start - 1] == '_')
        {
            return null;
        }

        var nameStart = source.SkipSpaces(start + 1);
        var nameEnd = EndOfName(source, nameStart);
        var closer = source.SkipSpaces(nameEnd);
        if (nameEnd == nameStart || nameEnd - nameStart > LongestName || source[closer] != '}')
        {
            return null;
        }

        return new(source.Slice(source.Range(nameStart, nameEnd)), source.Range(start, closer + 1), IsBraced: true);
    }

    /// <summary>All that looks like a name, in any notation. That includes words of comments and of LaTeX.</summary>
    public static IEnumerable<ConstantReference> AllIn(Source source)
    {
        var position = 0;
        while (position < source.Length)
        {
            if (BracedAt(source, position) is { } braced)
            {
                yield return braced;
                position = braced.Range.End();
                continue;
            }

            var end = EndOfName(source, position);
            if (end > position && end - position <= LongestName)
            {
                var range = source.Range(position, end);
                yield return new(source.Slice(range), range, IsBraced: false);
            }

            position = Math.Max(end, position + 1);
        }
    }

    private static int EndOfName(Source source, int start)
    {
        var end = start;
        var next = start;
        while (StartsIdentifier(source, next))
        {
            end = next + 1;
            while (ContinuesIdentifier(source[end]))
            {
                end++;
            }

            var separator = source.Has(end, "::") ? "::" : ".";
            if (!source.Has(end, separator))
            {
                break;
            }

            next = end + separator.Length;
        }

        return end;
    }

    private static bool StartsIdentifier(Source source, int index)
    {
        var first = source[index] == '@' ? source[index + 1] : source[index];
        return char.IsLetter(first) || first == '_';
    }

    private static bool ContinuesIdentifier(char character) =>
        char.IsLetterOrDigit(character) || character == '_' || Source.IsCombining(character);
}
