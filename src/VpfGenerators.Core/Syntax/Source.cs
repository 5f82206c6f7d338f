using System.Globalization;
using System.Text;

namespace VpfGenerators.Syntax;

/// <summary>
/// A text that is being read. Its indexer hides the variants of spaces, line breaks and signs that pasting brings.
/// </summary>
internal sealed class Source
{
    /// <summary>What a decoder puts for a byte that is not UTF-8.</summary>
    public const char Unreadable = '\uFFFD';

    public const string UnreadableAdvice = "The line holds a byte that is not UTF-8. Save the file as UTF-8.";

    private const int LongestQuote = 80;

    private readonly FaultKind _malformed;
    private readonly TextPart _part;

    /// <param name="text">What the user wrote.</param>
    /// <param name="malformed">The kind of its syntax errors.</param>
    /// <param name="part">Which of its problem's texts it is.</param>
    public Source(string text, FaultKind malformed, TextPart part = TextPart.Main)
    {
        (Text, _malformed, _part) = (text, malformed, part);
        InputLimits.Check(text.Length, InputLimits.Characters, "characters", Range(0, text.Length));
    }

    public string Text { get; }

    public ConstantScope Constants { get; init; } = ConstantScope.None;

    public int Length => Text.Length;

    /// <summary>The plain form of a character, and NUL outside the text.</summary>
    public char this[int index] => index < 0 || index >= Length ? '\0' : Plain(Text[index]);

    /// <summary>One of a problem's texts, with its constants.</summary>
    public static Source Of(ProblemText text, TextPart part = TextPart.Main)
    {
        var kind = text.Notation == Notation.Constraints ? FaultKind.MalformedConstraints : FaultKind.MalformedMatrix;
        var written = text.TextOf(part) ?? "";
        return new(written, kind, part) { Constants = new(text) };
    }

    public static char Plain(char character) => character switch
    {
        '\r' or '\n' or '\u0085' or '\u2028' or '\u2029' => '\n',
        > ' ' and <= '~' => character,
        '−' or (>= '\u2010' and <= '\u2014') or '\uFE63' => '-',
        '×' or '·' or '⋅' or '∗' or '∙' => '*',
        '÷' or '⁄' or '∕' => '/',
        >= '\uFF01' and <= '\uFF5E' => (char)(character - '\uFF01' + '!'),
        _ => char.IsWhiteSpace(character) || IsInvisible(character) ? ' ' : character,
    };

    /// <summary>Zero-width spaces, direction marks, the byte order mark and their like.</summary>
    public static bool IsInvisible(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.Format;

    /// <summary>An accent that belongs to the letter before it.</summary>
    public static bool IsCombining(char character) =>
        char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    public bool IsDigit(int index) => this[index] is >= '0' and <= '9';

    public bool Has(int index, string word)
    {
        for (var i = 0; i < word.Length; i++)
        {
            if (this[index + i] != word[i])
            {
                return false;
            }
        }

        return true;
    }

    public int SkipSpaces(int index)
    {
        while (this[index] == ' ')
        {
            index++;
        }

        return index;
    }

    /// <summary>The next position of a character, or the length of the text.</summary>
    public int Find(char character, int index)
    {
        while (index < Length && this[index] != character)
        {
            index++;
        }

        return index;
    }

    public TextRange Range(int start, int end) => new(start, Math.Min(end, Length) - start, _part);

    public string Slice(TextRange range) => Text.Substring(range.Start, range.Length);

    /// <summary>A part of the text, fit for a message: on one line, printable and short.</summary>
    public string Excerpt(TextRange range)
    {
        var excerpt = new StringBuilder();
        for (var i = range.Start; i < range.End() && excerpt.Length <= LongestQuote; i++)
        {
            if (this[i] is not (' ' or '\n'))
            {
                excerpt.Append(IsPrintable(i) ? Text[i].ToString() : Escape(Text[i]));
            }
            else if (i == range.Start || this[i - 1] is not (' ' or '\n'))
            {
                excerpt.Append(' ');
            }
        }

        return Prose.Shorten(excerpt.ToString(), LongestQuote);
    }

    public string Quote(TextRange range) => $"'{Excerpt(range)}'";

    /// <param name="message">What is wrong and what to write.</param>
    /// <param name="range">The offending characters.</param>
    /// <param name="replacement">What should stand in their place, if that is evident.</param>
    public FaultException Error(string message, TextRange range, string? replacement = null) =>
        new(new Fault(_malformed, WithCause(message, range), range) { Fix = Edit(range, replacement) });

    /// <summary>An error that other numbers in the same text might not have.</summary>
    public FaultException ValueError(string message, TextRange range) =>
        new(Error(message, range).Fault with { IsAboutValue = true });

    /// <summary>An error for characters that can be read in two ways. The message shows both.</summary>
    public static FaultException Ambiguity(string message, TextRange range, TextEdit? fix = null) =>
        new(new Fault(FaultKind.AmbiguousText, message, range) { Fix = fix });

    /// <summary>The same, with the likelier reading as a replacement for the range.</summary>
    public static FaultException Ambiguity(string message, TextRange range, string replacement) =>
        Ambiguity(message, range, Edit(range, replacement));

    /// <summary>The same, with a fix for each reading and the likeliest first. Null stands for no fix.</summary>
    public static FaultException Ambiguity(string message, TextRange range, IEnumerable<TextEdit?> fixes) =>
        new(new Fault(FaultKind.AmbiguousText, message, range) { Fixes = new(fixes.OfType<TextEdit>()) });

    /// <summary>The fix "Write '…'", or null without a replacement.</summary>
    public static TextEdit? Edit(TextRange range, string? replacement) =>
        replacement is null ? null : new($"Write '{Prose.Shorten(replacement, LongestQuote)}'", range, replacement);

    /// <summary>An unreadable byte is the likely cause of any error on its line, unless it is in a comment.</summary>
    private string WithCause(string message, TextRange range)
    {
        var index = range.Start;
        while (index > 0 && this[index - 1] != '\n')
        {
            index--;
        }

        while (index < Length && this[index] is not ('\n' or '#' or Unreadable))
        {
            index++;
        }

        return this[index] == Unreadable ? $"{message} {UnreadableAdvice}" : message;
    }

    private bool IsPrintable(int index) => char.IsSurrogate(Text[index])
        ? char.IsSurrogatePair(Text, index) || (index > 0 && char.IsSurrogatePair(Text, index - 1))
        : !char.IsControl(Text[index]) && Text[index] < '\uFFFE';

    private static string Escape(char character) =>
        "\\u" + ((int)character).ToString("X4", CultureInfo.InvariantCulture);
}
