using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Reporting;
using VpfGenerators.Syntax;

namespace VpfGenerators.CodeFixes;

/// <summary>
/// Puts another constant for a name in braces that means nothing. An editor renames a constant without the texts.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ConstantFix))]
[Shared]
public sealed class ConstantFix : MarkedMethodFix
{
    /// <summary>More would bury the likeliest.</summary>
    private const int MostFixes = 5;

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("VPF001", "VPF010");

    private protected override async Task RegisterAsync(
        CodeFixContext context, Diagnostic diagnostic, MarkedSyntax marked)
    {
        var (document, cancellation) = (context.Document, context.CancellationToken);
        if (diagnostic.Text(FixProperties.UnusableConstant) is not { } missing
            || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model)
        {
            return;
        }

        var mentions = MentionsIn(marked.Attribute, diagnostic).ToList();
        var used = mentions.ConvertAll(static mention => mention.Reference.Name);
        var candidates = Candidates(missing, new(model, marked.Attribute, cancellation))
            .OrderBy(name => !Spelling.IsSlip(missing, name))
            .ThenBy(used.Contains)
            .ThenBy(name => !name.Contains(missing) && !missing.Contains(name));
        foreach (var name in candidates.Take(MostFixes))
        {
            var changes = mentions.Where(mention => mention.Reference.Name == missing).Select(mention =>
                (mention.Text, new TextChange(InsideBraces(mention.Reference.Range), name)));
            var editing = ConstantEditor.ApplyAsync(document.Project.Solution, changes, cancellation);
            if (await editing.ConfigureAwait(false) is { } edited)
            {
                var title = $"Write '{{{name}}}'";
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(edited), title), diagnostic);
            }
        }
    }

    private static TextSpan InsideBraces(TextRange range) => TextSpan.FromBounds(range.Start + 1, range.End() - 1);

    /// <summary>The constants beside the missing one, and its namesakes in types that may be renamed.</summary>
    private static IEnumerable<string> Candidates(string missing, ConstantFinder finder)
    {
        if (finder.Exists(missing))
        {
            return [];
        }

        var (qualifier, member) = ConstantFinder.Split(missing);
        var (outer, _) = ConstantFinder.Split(qualifier.TrimEnd('.'));
        var beside = finder.ConstantsAfter(qualifier).Select(constant => qualifier + constant.Name);
        var elsewhere = finder.TypesAfter(outer)
            .Select(type => $"{outer}{type.Name}.")
            .Where(type => finder.ConstantsAfter(type).Any(constant => constant.Name == member))
            .Select(type => type + member);
        return elsewhere.Concat(beside);
    }

    /// <summary>The names in braces of both texts.</summary>
    private static IEnumerable<(ExpressionSyntax Text, ConstantReference Reference)> MentionsIn(
        AttributeSyntax attribute, Diagnostic diagnostic) =>
        from part in FixProperties.Parts
        from reference in ConstantReader.NamesIn(diagnostic.Text(FixProperties.Text(part)))
        where reference.IsBraced
        select (AttributeArguments.Text(attribute, part)!, reference);
}
