namespace VpfGenerators.Basics;

/// <summary>Pieces of English for messages.</summary>
internal static class Prose
{
    private const int LongestList = 12;

    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : text.Substring(0, length - (char.IsLowSurrogate(text[length - 1]) ? 2 : 1)) + "…";

    /// <summary>"a, b, c", with "…" for the middle of a long list.</summary>
    public static string Commas(IReadOnlyList<string> items) =>
        string.Join(", ", items.Count <= LongestList ? items : [.. items.Take(LongestList - 2), "…", items[items.Count - 1]]);

    /// <summary>"a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count == 1 ? items[0] : $"{Commas([.. items.Take(items.Count - 1)])} and {items[items.Count - 1]}";

    public static string Tuple(IEnumerable<BigInteger> entries) => $"({Commas([.. entries.Select(entry => entry.Text())])})";
}
