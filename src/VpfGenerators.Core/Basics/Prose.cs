namespace VpfGenerators.Basics;

/// <summary>Pieces of English for messages.</summary>
internal static class Prose
{
    private const int LongestList = 12;

    /// <summary>At most so many characters, ending in "…" if some were cut. No surrogate pair is split.</summary>
    public static string Shorten(string text, int length)
    {
        if (text.Length <= length)
        {
            return text;
        }

        var kept = char.IsLowSurrogate(text[length - 1]) ? length - 2 : length - 1;
        return text.Substring(0, kept) + "…";
    }

    /// <summary>"a, b, c", with "…" for the middle of a long list.</summary>
    public static string Commas(IReadOnlyList<string> items)
    {
        var shown = items.Count <= LongestList ? items : [.. items.Take(LongestList - 2), "…", items[items.Count - 1]];
        return string.Join(", ", shown);
    }

    /// <summary>"a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count == 1 ? items[0] : $"{Commas([.. items.Take(items.Count - 1)])} and {items[items.Count - 1]}";

    public static string Tuple(IEnumerable<BigInteger> entries) =>
        $"({Commas([.. entries.Select(entry => entry.Text())])})";
}
