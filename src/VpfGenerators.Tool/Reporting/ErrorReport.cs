using VpfGenerators.Tool.Files;
using VpfGenerators.Tool.Formats;

namespace VpfGenerators.Tool.Reporting;

/// <summary>
/// Writes an error as a compiler would: where, which id, why, and the faulty line with carets under the fault.
/// </summary>
internal static class ErrorReport
{
    /// <summary>How much of a long line is shown before the fault, and from the fault on.</summary>
    private const int Before = 40, After = 60;

    /// <param name="error">What went wrong.</param>
    /// <param name="file">The file that the system came from, if any.</param>
    public static string Of(CountingException error, SystemFile? file)
    {
        var heading = $"error {error.Id}: {Printable(ToolWording.Instance.Of(error.Fault))}";
        if (error is not { Text: { } text, Position: { } start } || string.IsNullOrWhiteSpace(text))
        {
            return heading;
        }

        var end = start + error.Length;
        while (start < end - 1 && char.IsWhiteSpace(text[start]))
        {
            start++;
        }

        var holder = file?.Holding(text);
        text = holder?.Text ?? text;
        var lineStart = text.AsSpan(0, start).LastIndexOfAny('\r', '\n') + 1;
        var lineEnd = text.IndexOfAny(['\r', '\n'], start) is >= 0 and var lineBreak ? lineBreak : text.Length;
        var lineNumber = text[..start].ReplaceLineEndings("\n").Count('\n') + 1;
        var place = holder is null ? "" : $"{holder.Name}({lineNumber},{start - lineStart + 1}): ";

        var head = start - lineStart > Before + 1 ? "…" + text[(start - Before)..start] : text[lineStart..start];
        var tail = lineEnd - start > After + 1 ? text[start..(start + After)] + "…" : text[start..lineEnd];
        var carets = new string('^', Math.Max(1, TextWidth.Of(tail[..Math.Min(end - start, tail.Length)])));
        return $"{place}{heading}\n  {Printable(head + tail)}\n  {new string(' ', TextWidth.Of(head))}{carets}";
    }

    public static string OfWarning(Fault warning) =>
        $"warning {warning.Id}: {Printable(ToolWording.Instance.Of(warning))}";

    public static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
}
