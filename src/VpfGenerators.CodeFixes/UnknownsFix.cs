using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using VpfGenerators.Generator.Reporting;

namespace VpfGenerators.CodeFixes;

/// <summary>Adds <c>Unknowns = "i, j, k"</c> to a <c>[SolutionIndex]</c> that must say what it ranks.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(UnknownsFix))]
[Shared]
public sealed class UnknownsFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("VPF018");

    /// <summary>None: each edit changes what a method returns, and deserves a look.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var (document, cancellation) = (context.Document, context.CancellationToken);
        foreach (var diagnostic in context.Diagnostics)
        {
            var marked = await MarkedSyntax.FindAsync(document, diagnostic, cancellation).ConfigureAwait(false);
            for (var fix = 0; marked is not null && diagnostic.Text(FixProperties.Unknowns(fix)) is { } unknowns; fix++)
            {
                var option = "Unknowns = " + SymbolDisplay.FormatLiteral(unknowns, quote: true);
                var end = marked.Attribute.ArgumentList!.Arguments.Span.End;
                var source = await document.GetTextAsync(cancellation).ConfigureAwait(false);
                var edited = document.WithText(source.WithChanges(new TextChange(new(end, 0), ", " + option)));
                var action = CodeAction.Create("Add " + option, _ => Task.FromResult(edited), option);
                context.RegisterCodeFix(action, diagnostic);
            }
        }
    }
}
