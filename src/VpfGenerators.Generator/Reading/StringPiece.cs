using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VpfGenerators.Generator.Reading;

/// <summary>An operand of a constant string's concatenation or interpolation.</summary>
/// <param name="Node">
/// A literal, the text between an interpolated string's holes, or any other constant expression.
/// </param>
/// <param name="Length">How many characters it adds to the value.</param>
internal sealed record StringPiece(SyntaxNode Node, int Length)
{
    /// <summary>The token that spells the characters, unless they come from elsewhere.</summary>
    public SyntaxToken? Literal =>
        Node is LiteralExpressionSyntax or InterpolatedStringTextSyntax ? Node.GetFirstToken() : null;

    /// <summary>The pieces from left to right, as far as their values are known.</summary>
    public static List<StringPiece> Of(
        ExpressionSyntax? expression, SemanticModel model, CancellationToken cancellation)
    {
        var pieces = new List<StringPiece>();
        foreach (var node in expression?.DescendantNodesAndSelf(IsComposite) ?? [])
        {
            if (IsComposite(node))
            {
                continue;
            }

            var value = node switch
            {
                LiteralExpressionSyntax literal => literal.Token.Value,
                InterpolatedStringTextSyntax text => StringLiteral.ValueOf(text.TextToken),
                ExpressionSyntax => model.GetConstantValue(node, cancellation).Value,
                _ => null,
            };
            if (value is not string known)
            {
                break;
            }

            pieces.Add(new(node, known.Length));
        }

        return pieces;
    }

    /// <summary>Where a range of the whole value is written, or null if that is not known.</summary>
    public static TextSpan? Find(IEnumerable<StringPiece> pieces, int start, int length)
    {
        int? sourceStart = null;
        foreach (var piece in pieces)
        {
            if (start + length <= piece.Length)
            {
                var span = piece.SpanOf(Math.Max(start, 0), start + length);
                return TextSpan.FromBounds(sourceStart ?? span.Start, span.End);
            }

            if (start < piece.Length)
            {
                sourceStart ??= piece.SpanOf(start, piece.Length).Start;
            }

            start -= piece.Length;
        }

        return null;
    }

    private TextSpan SpanOf(int start, int end) =>
        Literal is { } literal ? StringLiteral.SpanOf(literal, start, end) : Node.Span;

    private static bool IsComposite(SyntaxNode node) => node.Kind()
        is SyntaxKind.AddExpression or SyntaxKind.ParenthesizedExpression
        or SyntaxKind.InterpolatedStringExpression or SyntaxKind.Interpolation;
}
