using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VpfGenerators.Generator.Reading;

/// <summary>
/// Maps the characters of a string literal, or of the text in an interpolated string, back to the source that spells
/// them.
/// </summary>
internal static class StringLiteral
{
    /// <summary>Whether a token is text of <c>$"…"</c> or <c>$@"…"</c>, where a brace is written twice.</summary>
    public static bool DoublesBraces(SyntaxToken literal) => OpeningOf(literal).Kind()
        is SyntaxKind.InterpolatedStringStartToken or SyntaxKind.InterpolatedVerbatimStringStartToken;

    /// <summary>The characters that a token adds to its string. Its own value keeps doubled braces.</summary>
    public static string ValueOf(SyntaxToken literal) =>
        DoublesBraces(literal) ? literal.ValueText.Replace("{{", "{").Replace("}}", "}") : literal.ValueText;

    /// <summary>The token with the opening quotes.</summary>
    public static SyntaxToken OpeningOf(SyntaxToken literal) =>
        literal.Parent?.Parent is InterpolatedStringExpressionSyntax whole ? whole.StringStartToken : literal;

    /// <summary>
    /// The source of the characters from <paramref name="start"/> up to <paramref name="end"/> of a literal's value.
    /// </summary>
    public static TextSpan SpanOf(SyntaxToken literal, int start, int end)
    {
        var (text, value) = (literal.Text, ValueOf(literal));
        var offsets = OpeningOf(literal).Kind() switch
        {
            SyntaxKind.MultiLineRawStringLiteralToken => MultiLineOffsets(text, value, EndOfLastLine(text)),
            SyntaxKind.SingleLineRawStringLiteralToken =>
                Offsets(text, value, text.Length - text.TrimStart('"').Length, Escapes.None),
            SyntaxKind.InterpolatedMultiLineRawStringStartToken => MultiLineOffsets(text, value, text.Length),
            SyntaxKind.InterpolatedSingleLineRawStringStartToken => Offsets(text, value, 0, Escapes.None),
            SyntaxKind.InterpolatedVerbatimStringStartToken => Offsets(text, value, 0, Escapes.Quotes, braceWidth: 2),
            SyntaxKind.InterpolatedStringStartToken => Offsets(text, value, 0, Escapes.Backslashes, braceWidth: 2),
            _ when text[0] == '@' => Offsets(text, value, 2, Escapes.Quotes),
            _ => Offsets(text, value, 1, Escapes.Backslashes),
        };
        return TextSpan.FromBounds(literal.SpanStart + offsets[start], literal.SpanStart + offsets[end]);
    }

    /// <summary>
    /// Where each character of the value starts in the token's text, and then where the last one ends.
    /// </summary>
    private static int[] Offsets(string text, string value, int first, Escapes escapes, int braceWidth = 1)
    {
        var offsets = new int[value.Length + 1];
        offsets[0] = first;
        for (var i = 0; i < value.Length; i++)
        {
            var width = escapes switch
            {
                _ when value[i] is '{' or '}' && text[offsets[i]] == value[i] => braceWidth,
                Escapes.Backslashes => EscapedWidth(text, offsets[i], value[i]),
                Escapes.Quotes when value[i] == '"' => 2,
                _ => 1,
            };
            offsets[i + 1] = Math.Min(offsets[i] + width, text.Length);
        }

        return offsets;
    }

    private static int EscapedWidth(string text, int offset, char character)
    {
        var isEscape = offset + 1 < text.Length && text[offset] == '\\';
        return !isEscape ? 1 : text[offset + 1] switch
        {
            'u' => 6,
            'U' => char.IsHighSurrogate(character) ? 0 : 10,
            'x' => 2 + text.Skip(offset + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
            _ => 2,
        };
    }

    /// <summary>
    /// Each line of the value is the end of a line of the source, so the two are matched from behind.
    /// </summary>
    private static int[] MultiLineOffsets(string text, string value, int end)
    {
        var offsets = new int[value.Length + 1];
        offsets[value.Length] = end;
        for (var i = value.Length - 1; i >= 0; i--)
        {
            var next = offsets[i + 1];
            offsets[i] = SyntaxFacts.IsNewLine(value[i]) ? LineBreakBefore(text, next) : Math.Max(next - 1, 0);
        }

        return offsets;
    }

    /// <summary>Where the line before a raw literal's closing quotes ends.</summary>
    private static int EndOfLastLine(string text)
    {
        var last = LineBreakBefore(text, text.Length);
        return last > 0 && text[last - 1] == '\r' && text[last] == '\n' ? last - 1 : last;
    }

    private static int LineBreakBefore(string text, int offset)
    {
        do
        {
            offset--;
        }
        while (offset > 0 && !SyntaxFacts.IsNewLine(text[offset]));
        return Math.Max(offset, 0);
    }

    private enum Escapes
    {
        None,
        Quotes,
        Backslashes,
    }
}
