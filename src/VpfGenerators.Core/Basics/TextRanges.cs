namespace VpfGenerators.Basics;

internal static class TextRanges
{
    public static int End(this TextRange range) => range.Start + range.Length;

    /// <summary>Everything from the start of one range to the end of a later one.</summary>
    public static TextRange Through(this TextRange first, TextRange last) =>
        first with { Length = last.End() - first.Start };
}
