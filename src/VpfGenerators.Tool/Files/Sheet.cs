using System.Text.RegularExpressions;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// The lines of a file while it is tidied. Characters are only overwritten, so a position here is one in the file,
/// and an error can quote the line as it was saved.
/// </summary>
internal sealed partial class Sheet(string text)
{
    private readonly char[] _characters = text.ToCharArray();
    private List<Excerpt>? _lines;

    public int Length => _characters.Length;

    /// <summary>The lines that are not blank, as they are now.</summary>
    public List<Excerpt> Lines => _lines ??= Find(FilledLine(), new(0, ToString()));

    /// <summary>The matches of a pattern within an excerpt.</summary>
    public static List<Excerpt> Find(Regex pattern, Excerpt excerpt) =>
        [.. pattern.Matches(excerpt.Text).Select(match => new Excerpt(excerpt.Start + match.Index, match.Value))];

    /// <summary>The matches of a pattern within each of the lines.</summary>
    public List<Excerpt> FindInLines(Regex pattern) => [.. Lines.SelectMany(line => Find(pattern, line))];

    public void Set(int position, char character) => Edit(position, 1).Fill(character);

    public void Blank(int start, int length) => Edit(start, length).Fill(' ');

    public void Blank(Excerpt excerpt) => Blank(excerpt.Start, excerpt.Text.Length);

    public void Blank(List<Excerpt> excerpts) => excerpts.ForEach(Blank);

    public void Replace(Excerpt excerpt, char old, char replacement) =>
        Edit(excerpt.Start, excerpt.Text.Length).Replace(old, replacement);

    /// <summary>Turns the line breaks in a part into spaces.</summary>
    public void JoinLines(int start, int length)
    {
        foreach (ref var character in Edit(start, length))
        {
            character = Source.Plain(character) == '\n' ? ' ' : character;
        }
    }

    public override string ToString() => new(_characters);

    private Span<char> Edit(int start, int length)
    {
        _lines = null;
        return _characters.AsSpan(start, length);
    }

    [GeneratedRegex(@"\S([^\r\n\u0085\u2028\u2029]*\S)?")]
    private static partial Regex FilledLine();
}

/// <summary>Some characters of a file, and where they start.</summary>
internal sealed record Excerpt(int Start, string Text)
{
    private const int LongestQuote = 40;

    public int End => Start + Text.Length;

    public bool IsEmpty => Text.Length == 0;

    /// <summary>The text in quotes, and short enough for a message.</summary>
    public string Quoted => $"'{Prose.Shorten(Text, LongestQuote)}'";

    public FaultException Error(FaultKind kind, string message) => new(kind, message, new(Start, Text.Length));
}
