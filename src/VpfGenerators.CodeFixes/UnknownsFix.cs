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
public sealed class UnknownsFix : MarkedMethodFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("VPF018");

    private protected override async Task RegisterAsync(
        CodeFixContext context, Diagnostic diagnostic, MarkedSyntax marked)
    {
        var (document, cancellation) = (context.Document, context.CancellationToken);
        for (var fix = 0; diagnostic.Text(FixProperties.Unknowns(fix)) is { } unknowns; fix++)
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
