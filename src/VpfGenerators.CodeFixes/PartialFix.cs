using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace VpfGenerators.CodeFixes;

/// <summary>Makes a marked method, and every type around it, partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(PartialFix))]
[Shared]
public sealed class PartialFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("VPF004");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(async (all, document, diagnostics) =>
        await FixAsync(document, diagnostics, all.CancellationToken).ConfigureAwait(false));

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            var members = await UnfinishedAsync(context.Document, diagnostic, context.CancellationToken)
                .ConfigureAwait(false);
            if (members.Count > 0)
            {
                Task<Document> Fix(CancellationToken token) => FixAsync(context.Document, [diagnostic], token);
                context.RegisterCodeFix(CodeAction.Create(Title(members[0]), Fix, nameof(PartialFix)), diagnostic);
            }
        }
    }

    private static string Title(MemberDeclarationSyntax member) => member switch
    {
        MethodDeclarationSyntax { Body: null, ExpressionBody: null } method =>
            $"Make '{method.Identifier.Text}' partial",
        MethodDeclarationSyntax method => $"Make '{method.Identifier.Text}' partial and remove its body",
        _ => $"Make '{((TypeDeclarationSyntax)member).Identifier.Text}' partial",
    };

    /// <summary>The declarations to change, innermost first. There are none where 'partial' would not help.</summary>
    private static async Task<List<MemberDeclarationSyntax>> UnfinishedAsync(
        Document document, Diagnostic diagnostic, CancellationToken cancellation)
    {
        var marked = await MarkedSyntax.FindAsync(document, diagnostic, cancellation).ConfigureAwait(false);
        if (marked is not { Method: var method } || method.Identifier.Span != diagnostic.Location.SourceSpan)
        {
            return [];
        }

        List<MemberDeclarationSyntax> members = [method, .. method.Ancestors().OfType<TypeDeclarationSyntax>()];
        return members.Exists(static member => member.Modifiers.Any(SyntaxKind.FileKeyword))
            ? []
            : members.FindAll(IsUnfinished);
    }

    private static async Task<Document> FixAsync(
        Document document, IEnumerable<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        var members = new HashSet<MemberDeclarationSyntax>();
        foreach (var diagnostic in diagnostics)
        {
            members.UnionWith(await UnfinishedAsync(document, diagnostic, cancellation).ConfigureAwait(false));
        }

        var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
        return document.WithSyntaxRoot(root!.ReplaceNodes(members, static (_, member) => MakePartial(member)));
    }

    private static bool IsUnfinished(MemberDeclarationSyntax member) =>
        !member.Modifiers.Any(SyntaxKind.PartialKeyword) || LacksAccessibility(member);

    private static bool LacksAccessibility(MemberDeclarationSyntax member) =>
        member is MethodDeclarationSyntax
        && !member.Modifiers.Any(static modifier => SyntaxFacts.IsAccessibilityModifier(modifier.Kind()));

    private static MemberDeclarationSyntax MakePartial(MemberDeclarationSyntax member)
    {
        var keywords = member.Modifiers.Select(static modifier => modifier.Kind())
            .Where(static kind => kind is not (SyntaxKind.PartialKeyword or SyntaxKind.ExternKeyword))
            .Append(SyntaxKind.PartialKeyword)
            .ToList();
        if (member is MethodDeclarationSyntax method)
        {
            keywords.Remove(SyntaxKind.AbstractKeyword);
            if (LacksAccessibility(method))
            {
                var isInInterface = method.Parent is InterfaceDeclarationSyntax;
                keywords.Insert(0, isInInterface ? SyntaxKind.PublicKeyword : SyntaxKind.PrivateKeyword);
            }

            member = WithoutBody(method);
        }

        // The indentation and comments before the old first word go before the new one.
        var first = member.AttributeLists.Count == 0
            ? member.GetFirstToken()
            : member.AttributeLists.Last().GetLastToken().GetNextToken();
        var modifiers = keywords.Select((kind, i) =>
            Token(i == 0 ? first.LeadingTrivia : default, kind, TriviaList(Space)));
        return member.ReplaceToken(first, first.WithLeadingTrivia()).WithModifiers(TokenList(modifiers));
    }

    private static MethodDeclarationSyntax WithoutBody(MethodDeclarationSyntax method)
    {
        var semicolon = Token(default, SyntaxKind.SemicolonToken, method.GetTrailingTrivia());
        var head = method.WithBody(null).WithExpressionBody(null).WithSemicolonToken(default);
        return head.WithoutTrailingTrivia().WithSemicolonToken(semicolon);
    }
}
