using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VpfGenerators.Generator.Reading;

namespace VpfGenerators.CodeFixes;

/// <summary>
/// Changes the value of a constant string by following concatenations and named constants to the literals that spell
/// it.
/// </summary>
internal static class ConstantEditor
{
    /// <summary>Ends the search among constants that are defined by each other.</summary>
    private const int LongestChain = 64;

    private static readonly char[] NeedEscapes = ['"', '\\', '\r', '\n'];

    /// <summary>Null unless each change lies within one literal of the solution's source.</summary>
    public static async Task<Solution?> ApplyAsync(
        Solution solution,
        IEnumerable<(ExpressionSyntax Text, TextChange Change)> changes,
        CancellationToken cancellation)
    {
        var edits = new List<(SyntaxToken Literal, TextChange Change)>();
        foreach (var (text, change) in changes)
        {
            if (await LocateAsync(solution, text, change, cancellation).ConfigureAwait(false) is not { } edit)
            {
                return null;
            }

            edits.Add(edit);
        }

        var edited = solution;
        var byLiteral = edits.Distinct().GroupBy(static edit => edit.Literal, static edit => edit.Change);
        foreach (var file in byLiteral.GroupBy(static edit => edit.Key.SyntaxTree!))
        {
            var source = await file.Key.GetTextAsync(cancellation).ConfigureAwait(false);
            var rewritten = file.Select(static edit => new TextChange(edit.Key.Span, Rewrite(edit.Key, edit)));
            edited = edited.WithDocumentText(solution.GetDocumentId(file.Key)!, source.WithChanges(rewritten));
        }

        return edited;
    }

    /// <summary>
    /// New characters for a string, or null if it cannot take them. A plain literal can be respelt as a whole, but the
    /// text of an interpolated string cannot.
    /// </summary>
    public static string? SpeltIn(SyntaxToken literal, string text) =>
        literal.Parent is LiteralExpressionSyntax ? text : Interpolated(literal, text);

    /// <summary>The literal that holds a change, and the change in terms of that literal's value.</summary>
    private static async Task<(SyntaxToken, TextChange)?> LocateAsync(
        Solution solution, ExpressionSyntax? text, TextChange change, CancellationToken cancellation)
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

            if (piece.Literal is { } literal)
            {
                var spelt = SpeltIn(literal, change.NewText!);
                return spelt is null ? null : (literal, new(span, spelt));
            }

            var constant = model.GetSymbolInfo(piece.Node, cancellation).Symbol;
            var definition = constant?.DeclaringSyntaxReferences.FirstOrDefault();
            text = (definition?.GetSyntax(cancellation) as VariableDeclaratorSyntax)?.Initializer?.Value;
        }

        return null;
    }

    /// <summary>New characters as an interpolated string spells them, or null if it cannot.</summary>
    private static string? Interpolated(SyntaxToken literal, string text)
    {
        if (text.IndexOfAny(NeedEscapes) >= 0)
        {
            return null;
        }

        if (StringLiteral.DoublesBraces(literal))
        {
            return text.Replace("{", "{{").Replace("}", "}}");
        }

        // A raw string takes a brace as text if it starts with several dollars.
        var takesBraces = StringLiteral.OpeningOf(literal).Text.StartsWith("$$", StringComparison.Ordinal);
        return takesBraces || text.IndexOfAny(['{', '}']) < 0 ? text : null;
    }

    /// <summary>The piece of a constant that holds a span, which becomes relative to that piece.</summary>
    private static StringPiece? PieceAt(
        ExpressionSyntax text, ref TextSpan span, SemanticModel model, CancellationToken cancellation)
    {
        foreach (var piece in StringPiece.Of(text, model, cancellation))
        {
            if (span.End <= piece.Length)
            {
                return piece;
            }

            if (span.Start < piece.Length)
            {
                break;
            }

            span = new(span.Start - piece.Length, span.Length);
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

        var spliced = SourceText.From(literal.Text).WithChanges(changes.Select(InSource)).ToString();
        var value = SourceText.From(StringLiteral.ValueOf(literal)).WithChanges(changes).ToString();
        var keepsItsForm = literal.Parent is InterpolatedStringTextSyntax || Spells(spliced, value);
        return keepsItsForm ? spliced : SymbolDisplay.FormatLiteral(value, quote: true);
    }

    private static bool Spells(string source, string value) =>
        SyntaxFactory.ParseToken(source) is { ContainsDiagnostics: false } token && token.ValueText == value;
}
