using System.Globalization;
using Microsoft.CodeAnalysis;

namespace VpfGenerators.CodeFixes;

/// <summary>Reads what the generator put in a diagnostic.</summary>
internal static class DiagnosticExtensions
{
    public static int Number(this Diagnostic diagnostic, string key) => int.Parse(diagnostic.Properties[key]!, CultureInfo.InvariantCulture);

    /// <summary>The innermost node of this type around the diagnostic.</summary>
    public static async Task<T?> FindAsync<T>(this Diagnostic diagnostic, Document document, CancellationToken cancellation)
        where T : SyntaxNode
    {
        var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
        return root?.FindToken(diagnostic.Location.SourceSpan.Start).Parent?.FirstAncestorOrSelf<T>();
    }
}
