using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VpfGenerators.Basics;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Reporting;

namespace VpfGenerators.CodeFixes;

/// <summary>Applies the edits that a diagnostic proposes for a problem's text, such as a missing bound.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(TextFix))]
[Shared]
public sealed class TextFix : MarkedMethodFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create("VPF001", "VPF002", "VPF010", "VPF011", "VPF012", "VPF015", "VPF016");

    private protected override async Task RegisterAsync(
        CodeFixContext context, Diagnostic diagnostic, MarkedSyntax marked)
    {
        var (document, cancellation) = (context.Document, context.CancellationToken);
        for (var fix = 0; diagnostic.Text(FixProperties.Title(fix)) is { } title; fix++)
        {
            var part = (TextPart)diagnostic.Number(FixProperties.Part(fix));
            var text = AttributeArguments.Text(marked.Attribute, part)!;
            var changes = Changes(diagnostic, fix).Select(change => (text, change));
            var editing = ConstantEditor.ApplyAsync(document.Project.Solution, changes, cancellation);
            if (await editing.ConfigureAwait(false) is { } edited)
            {
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(edited), title), diagnostic);
            }
        }

        // This comes after the edits to the text, since a renamed parameter is likelier than an idle one.
        if (diagnostic.Text(FixProperties.UnusedParameter) is { } unused)
        {
            context.RegisterCodeFix(Ignore(document, marked.Method, unused), diagnostic);
        }
    }

    /// <summary>Starts the name of a parameter with '_', which says that it is meant to be unused.</summary>
    private static CodeAction Ignore(Document document, MethodDeclarationSyntax method, string parameter)
    {
        var names = method.ParameterList.Parameters.Select(static declared => declared.Identifier).ToList();
        var ignored = "_" + parameter;
        while (names.Exists(name => name.ValueText == ignored))
        {
            ignored = "_" + ignored;
        }

        var change = new TextChange(names.Find(name => name.ValueText == parameter).Span, ignored);
        async Task<Document> Rename(CancellationToken cancellation)
        {
            var source = await document.GetTextAsync(cancellation).ConfigureAwait(false);
            return document.WithText(source.WithChanges(change));
        }

        return CodeAction.Create($"Ignore the argument, and call it '{ignored}'", Rename, nameof(Ignore));
    }

    private static IEnumerable<TextChange> Changes(Diagnostic diagnostic, int fix)
    {
        for (var splice = 0; diagnostic.Text(FixProperties.Replacement(fix, splice)) is { } replacement; splice++)
        {
            var start = diagnostic.Number(FixProperties.Start(fix, splice));
            var length = diagnostic.Number(FixProperties.Length(fix, splice));
            yield return new(new(start, length), replacement);
        }
    }
}
