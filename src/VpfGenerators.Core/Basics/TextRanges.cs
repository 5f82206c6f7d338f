namespace VpfGenerators.Basics;

internal static class TextRanges
{
    public static int End(this TextRange range) => range.Start + range.Length;

    /// <summary>The empty range at the start, where an edit inserts.</summary>
    public static TextRange Before(this TextRange range) => range with { Length = 0 };

    /// <summary>The empty range at the end.</summary>
    public static TextRange After(this TextRange range) => range with { Start = range.End(), Length = 0 };

    /// <summary>Everything from the start of one range to the end of a later one.</summary>
    public static TextRange Through(this TextRange first, TextRange last) =>
        first with { Length = last.End() - first.Start };
}
