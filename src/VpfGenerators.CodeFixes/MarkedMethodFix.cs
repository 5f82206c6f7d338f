using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;

namespace VpfGenerators.CodeFixes;

/// <summary>A fix that is offered only while its method is still as the diagnostic saw it.</summary>
public abstract class MarkedMethodFix : CodeFixProvider
{
    /// <summary>None unless overridden: an edit changes what a method means, and deserves a look.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var (document, cancellation) = (context.Document, context.CancellationToken);
        foreach (var diagnostic in context.Diagnostics)
        {
            if (await MarkedSyntax.FindAsync(document, diagnostic, cancellation).ConfigureAwait(false) is { } marked)
            {
                await RegisterAsync(context, diagnostic, marked).ConfigureAwait(false);
            }
        }
    }

    private protected abstract Task RegisterAsync(CodeFixContext context, Diagnostic diagnostic, MarkedSyntax marked);
}
