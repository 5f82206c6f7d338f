using System.Collections.Immutable;
using System.Composition;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VpfGenerators.Generator.Reporting;

namespace VpfGenerators.CodeFixes;

/// <summary>Applies the edit that a diagnostic proposes for a problem's text, such as a missing bound or a parameter's right name.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(TextFix))]
[Shared]
public sealed class TextFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("VPF001", "VPF002", "VPF010", "VPF011", "VPF012", "VPF015");

    /// <summary>None: each edit changes what a system means, and deserves a look.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            if (diagnostic.Properties.TryGetValue(FixProperties.Title, out var title)
                && await EditAsync(context.Document, diagnostic, context.CancellationToken).ConfigureAwait(false) is { } edited)
            {
                context.RegisterCodeFix(CodeAction.Create(title!, _ => Task.FromResult(edited), title), diagnostic);
            }
        }
    }

    private static async Task<Solution?> EditAsync(Document document, Diagnostic diagnostic, CancellationToken cancellation)
    {
        var span = new TextSpan(diagnostic.Number(FixProperties.Start), diagnostic.Number(FixProperties.Length));
        if (await diagnostic.FindAsync<AttributeSyntax>(document, cancellation).ConfigureAwait(false) is not { } attribute
            || AttributeArguments.Text(attribute, bool.Parse(diagnostic.Properties[FixProperties.InRightHandSide]!)) is not { } text
            || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model
            || model.GetConstantValue(text, cancellation).Value is not string value
            || span.End > value.Length)
        {
            return null;
        }

        var changes = Narrow(value, span, diagnostic.Properties[FixProperties.Replacement]!);
        return await ConstantEditor.ApplyAsync(document.Project.Solution, text, changes, cancellation).ConfigureAwait(false);
    }

    /// <summary>
    /// Splits a change into one for each word that differs. A renaming spans all mentions of a name, and what lies
    /// between them may be escapes, indentation or the end of a literal.
    /// </summary>
    private static IEnumerable<TextChange> Narrow(string value, TextSpan span, string replacement)
    {
        static List<Match> Words(string text) => [.. Regex.Matches(text, @"\w+|\W").Cast<Match>()];

        var (before, after) = (Words(value.Substring(span.Start, span.Length)), Words(replacement));
        return before.Count != after.Count
            ? [new(span, replacement)]
            : Enumerable.Range(0, before.Count)
                .Where(i => before[i].Value != after[i].Value)
                .Select(i => new TextChange(new(span.Start + before[i].Index, before[i].Length), after[i].Value));
    }
}
