using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VpfGenerators.Generator.Reporting;

namespace VpfGenerators.CodeFixes;

/// <summary>Changes the value of a constant string by following concatenations and named constants to the literals that spell it.</summary>
internal static class ConstantEditor
{
    /// <summary>Ends the search among constants that are defined by each other.</summary>
    private const int LongestChain = 64;

    /// <summary>Null unless each change lies within one literal of the solution's source.</summary>
    public static async Task<Solution?> ApplyAsync(Solution solution, ExpressionSyntax text, IEnumerable<TextChange> changes, CancellationToken cancellation)
    {
        var edits = new List<(SyntaxToken Literal, TextChange Change)>();
        foreach (var change in changes)
        {
            if (await LocateAsync(solution, text, change, cancellation).ConfigureAwait(false) is not { } edit)
            {
                return null;
            }

            edits.Add(edit);
        }

        var edited = solution;
        foreach (var file in edits.Distinct().GroupBy(static edit => edit.Literal, static edit => edit.Change).GroupBy(static edit => edit.Key.SyntaxTree!))
        {
            var source = await file.Key.GetTextAsync(cancellation).ConfigureAwait(false);
            var rewritten = file.Select(static edit => new TextChange(edit.Key.Span, Rewrite(edit.Key, edit)));
            edited = edited.WithDocumentText(solution.GetDocumentId(file.Key)!, source.WithChanges(rewritten));
        }

        return edited;
    }

    /// <summary>The literal that holds a change, and the change in terms of that literal's value.</summary>
    private static async Task<(SyntaxToken, TextChange)?> LocateAsync(Solution solution, ExpressionSyntax? text, TextChange change, CancellationToken cancellation)
    {
        var span = change.Span;
        for (var step = 0; step < LongestChain && text is not null; step++)
        {
            if (solution.GetDocument(text.SyntaxTree) is not ({ } document and not SourceGeneratedDocument)
                || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model
                || PieceAt(text, ref span, model, cancellation) is not { } piece)
            {
                break;
            }

            if (piece is LiteralExpressionSyntax literal)
            {
                return (literal.Token, new(span, change.NewText!));
            }

            var definition = model.GetSymbolInfo(piece, cancellation).Symbol?.DeclaringSyntaxReferences.FirstOrDefault();
            text = (definition?.GetSyntax(cancellation) as VariableDeclaratorSyntax)?.Initializer?.Value;
        }

        return null;
    }

    /// <summary>The operand of a concatenation that holds a span, which becomes relative to that operand.</summary>
    private static ExpressionSyntax? PieceAt(ExpressionSyntax text, ref TextSpan span, SemanticModel model, CancellationToken cancellation)
    {
        foreach (var piece in StringLiteral.Pieces(text))
        {
            if (model.GetConstantValue(piece, cancellation).Value is not string value || (span.Start < value.Length && value.Length < span.End))
            {
                break;
            }

            if (span.End <= value.Length)
            {
                return piece;
            }

            span = new(span.Start - value.Length, span.Length);
        }

        return null;
    }

    /// <summary>Keeps the literal's form, unless the new text would need escaping or indenting in it.</summary>
    private static string Rewrite(SyntaxToken literal, IEnumerable<TextChange> changes)
    {
        TextChange InSource(TextChange change)
        {
            var span = StringLiteral.SpanOf(literal, change.Span.Start, change.Span.End);
            return new(new(span.Start - literal.SpanStart, span.Length), change.NewText!);
        }

        var value = SourceText.From(literal.ValueText).WithChanges(changes).ToString();
        var spliced = SyntaxFactory.ParseToken(SourceText.From(literal.Text).WithChanges(changes.Select(InSource)).ToString());
        return !spliced.ContainsDiagnostics && spliced.ValueText == value ? spliced.Text : SymbolDisplay.FormatLiteral(value, quote: true);
    }
}
