using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Generator.Reporting;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace VpfGenerators.CodeFixes;

/// <summary>Gives a method one argument for each row of its matrix, or the one argument of a dilation.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ParameterFix))]
[Shared]
public sealed class ParameterFix : MarkedMethodFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("VPF005");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    private protected override Task RegisterAsync(CodeFixContext context, Diagnostic diagnostic, MarkedSyntax marked)
    {
        if (diagnostic.Properties.ContainsKey(FixProperties.ArgumentsNeeded))
        {
            context.RegisterCodeFix(Action(context.Document, marked.Method.ParameterList, diagnostic), diagnostic);
        }

        return Task.CompletedTask;
    }

    private static CodeAction Action(Document document, ParameterListSyntax list, Diagnostic diagnostic)
    {
        var found = diagnostic.Number(FixProperties.ArgumentsFound);
        var needed = diagnostic.Number(FixProperties.ArgumentsNeeded);
        Task<Document> Fix(CancellationToken cancellation)
        {
            var root = list.SyntaxTree.GetRoot(cancellation).ReplaceNode(list, Resize(list, found, needed));
            return Task.FromResult(document.WithSyntaxRoot(root));
        }

        var arguments = needed == 1 ? "one argument" : $"{needed} arguments, one for each row";
        return CodeAction.Create($"Give the method {arguments}", Fix, nameof(ParameterFix));
    }

    /// <summary>
    /// Changes the number of leading arguments, and keeps the count, index or solution that may follow them.
    /// </summary>
    private static ParameterListSyntax Resize(ParameterListSyntax list, int found, int needed)
    {
        var parameters = list.Parameters;
        for (var i = found - 1; i >= needed; i--)
        {
            parameters = parameters.RemoveAt(i);
        }

        // A new argument copies the one before it, even its default value, after which C# allows no required parameter.
        var model = found > 0 ? parameters[Math.Min(found, needed) - 1] : null;
        var type = model?.Type!.WithoutTrivia() ?? ParseTypeName("long");
        var taken = parameters.Select(static parameter => parameter.Identifier.ValueText);
        var names = Names(needed).Except(taken).Take(needed - found);
        var added = names.Select(name =>
            Parameter(Identifier(name)).WithType(type.WithTrailingTrivia(Space)).WithDefault(model?.Default));
        return list.WithParameters(parameters.InsertRange(Math.Min(found, needed), added));
    }

    /// <summary>n for a single argument, a, b, c, … for several, and b1, b2, … when letters run out.</summary>
    private static IEnumerable<string> Names(int needed)
    {
        var letters = needed switch
        {
            1 => "n",
            < 26 => "abcdefghijklmnopqrstuvwxyz",
            _ => "",
        };
        var numbered = Enumerable.Range(1, 2 * needed).Select(static number => $"b{number}");
        return letters.Select(static letter => letter.ToString()).Concat(numbered);
    }
}
