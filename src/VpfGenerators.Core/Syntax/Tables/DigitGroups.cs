namespace VpfGenerators.Syntax.Tables;

/// <summary>Finds neighbouring entries that may be one number with a thousands separator.</summary>
internal static class DigitGroups
{
    /// <summary>"1,5,100" is three entries, but "1 1,500", "1,000" and "1 000" leave a doubt.</summary>
    public static void Check(Source source, TableRow row)
    {
        var entries = row.Entries;
        var separators = new HashSet<string>();
        for (var i = 1; i < entries.Count; i++)
        {
            separators.Add(Between(source, entries[i - 1].Range, entries[i].Range));
        }

        for (var i = 1; i < entries.Count; i++)
        {
            TextRange head = entries[i - 1].Range, tail = entries[i].Range;
            var isGroup = tail.Length == 3 && tail.Start == head.End() + 1 && IsDigits(source, tail.Start, tail.End());
            if (!isGroup || !IsLeadingGroup(source, head))
            {
                continue;
            }

            var separator = source.Text[head.End()];
            var isTypical = separator is ',' or '\u2009' or '\u202F';
            var isDoubtful = source[tail.Start] == '0'
                ? isTypical || separator is ' ' or '\u00A0'
                : isTypical && separators.Count > 1;
            if (isDoubtful)
            {
                var range = head.Through(tail);
                var joined = source.Slice(head) + source.Slice(tail);
                throw Source.Ambiguity(
                    $"{source.Quote(range)} is either one number with a thousands separator or two entries. " +
                    $"Write '{joined}' for one, or '{source.Slice(head)}, {entries[i].Value}' for two.",
                    range,
                    joined);
            }
        }
    }

    private static string Between(Source source, TextRange left, TextRange right) =>
        source.Slice(source.Range(left.End(), right.Start));

    private static bool IsLeadingGroup(Source source, TextRange range)
    {
        var start = source.IsDigit(range.Start) ? range.Start : range.Start + 1;
        return range.End() - start <= 3 && source[start] != '0' && IsDigits(source, start, range.End());
    }

    private static bool IsDigits(Source source, int start, int end)
    {
        while (start < end && source.IsDigit(start))
        {
            start++;
        }

        return start == end;
    }
}
