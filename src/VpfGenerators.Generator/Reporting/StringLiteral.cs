using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VpfGenerators.Generator.Reporting;

/// <summary>Maps characters of a constant string back to the source that spells them.</summary>
internal static class StringLiteral
{
    /// <summary>The operands of a concatenation from left to right, or the expression itself if it is none.</summary>
    public static IEnumerable<ExpressionSyntax> Pieces(ExpressionSyntax expression) =>
        expression.DescendantNodesAndSelf(IsConcatenation).OfType<ExpressionSyntax>().Where(static node => !IsConcatenation(node));

    /// <summary>Where a range of a string's value is written, or null unless literals spell all up to its end.</summary>
    public static TextSpan? Find(ExpressionSyntax expression, int start, int length)
    {
        int? sourceStart = null;
        foreach (var piece in Pieces(expression))
        {
            if (piece is not LiteralExpressionSyntax { Token: { Value: string value } literal })
            {
                break;
            }

            if (start + length <= value.Length)
            {
                var span = SpanOf(literal, Math.Max(start, 0), start + length);
                return TextSpan.FromBounds(sourceStart ?? span.Start, span.End);
            }

            if (start < value.Length)
            {
                sourceStart ??= SpanOf(literal, start, value.Length).Start;
            }

            start -= value.Length;
        }

        return null;
    }

    /// <summary>The source of the characters from <paramref name="start"/> up to <paramref name="end"/> of a literal's value.</summary>
    public static TextSpan SpanOf(SyntaxToken literal, int start, int end)
    {
        var offsets = literal.IsKind(SyntaxKind.MultiLineRawStringLiteralToken)
            ? MultiLineOffsets(literal.Text, literal.ValueText)
            : Offsets(literal);
        return TextSpan.FromBounds(literal.SpanStart + offsets[start], literal.SpanStart + offsets[end]);
    }

    private static bool IsConcatenation(SyntaxNode node) => node.Kind() is SyntaxKind.AddExpression or SyntaxKind.ParenthesizedExpression;

    /// <summary>Where each character of the value starts in the token's text, and then where the last one ends.</summary>
    private static int[] Offsets(SyntaxToken literal)
    {
        var (text, value) = (literal.Text, literal.ValueText);
        var isRaw = literal.IsKind(SyntaxKind.SingleLineRawStringLiteralToken);
        var isVerbatim = text[0] == '@';
        var offsets = new int[value.Length + 1];
        offsets[0] = isRaw ? text.Length - text.TrimStart('"').Length : isVerbatim ? 2 : 1;
        for (var i = 0; i < value.Length; i++)
        {
            var width = isRaw ? 1 : isVerbatim ? (value[i] == '"' ? 2 : 1) : EscapedWidth(text, offsets[i], value[i]);
            offsets[i + 1] = Math.Min(offsets[i] + width, text.Length);
        }

        return offsets;
    }

    private static int EscapedWidth(string text, int offset, char character) => offset + 1 >= text.Length || text[offset] != '\\' ? 1 : text[offset + 1] switch
    {
        'u' => 6,
        'U' => char.IsHighSurrogate(character) ? 0 : 10,
        'x' => 2 + text.Skip(offset + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };

    /// <summary>Each line of the value is the end of a line of the source, so the two are matched from behind.</summary>
    private static int[] MultiLineOffsets(string text, string value)
    {
        int LineBreakBefore(int offset)
        {
            do
            {
                offset--;
            }
            while (offset > 0 && !SyntaxFacts.IsNewLine(text[offset]));
            return Math.Max(offset, 0);
        }

        var offsets = new int[value.Length + 1];
        var last = LineBreakBefore(text.Length);
        offsets[value.Length] = last > 0 && text[last - 1] == '\r' && text[last] == '\n' ? last - 1 : last;
        for (var i = value.Length - 1; i >= 0; i--)
        {
            offsets[i] = SyntaxFacts.IsNewLine(value[i]) ? LineBreakBefore(offsets[i + 1]) : Math.Max(offsets[i + 1] - 1, 0);
        }

        return offsets;
    }
}
