using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Basics;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Reporting;

namespace VpfGenerators.CodeFixes;

/// <summary>The method that a diagnostic is about, and our attribute on it.</summary>
internal sealed record MarkedSyntax(MethodDeclarationSyntax Method, AttributeSyntax Attribute)
{
    /// <summary>
    /// Null if the attribute, its text or the method's name or parameters have changed since the generator ran.
    /// An editor may rerun it only on saving, so a diagnostic can outlive the source that it was made for.
    /// </summary>
    public static async Task<MarkedSyntax?> FindAsync(
        Document document, Diagnostic diagnostic, CancellationToken cancellation)
    {
        var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
        var span = diagnostic.Location.SourceSpan;
        if (root is null || !root.FullSpan.Contains(span))
        {
            return null;
        }

        var method = root.FindToken(span.Start).Parent?.FirstAncestorOrSelf<MethodDeclarationSyntax>();
        if (method is null || FixProperties.HeadOf(method) != diagnostic.Text(FixProperties.Head))
        {
            return null;
        }

        var attribute = method.AttributeLists
            .SelectMany(static list => list.Attributes)
            .FirstOrDefault(candidate => candidate.ToString() == diagnostic.Text(FixProperties.Attribute));
        if (attribute is null)
        {
            return null;
        }

        // The attribute may only name its text, which is then edited elsewhere.
        var model = await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false);
        bool IsUnchanged(TextPart part) =>
            diagnostic.Text(FixProperties.Text(part)) is not { } expected
            || (AttributeArguments.Text(attribute, part) is { } text
                && Equals(model?.GetConstantValue(text, cancellation).Value, expected));
        return FixProperties.Parts.All(IsUnchanged) ? new(method, attribute) : null;
    }
}
