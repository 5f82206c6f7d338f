using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VpfGenerators.Generator.Reading;

/// <summary>Checks that another file can supply a method's body.</summary>
internal static class PartialMethod
{
    public static MethodDeclarationSyntax Require(SyntaxNode target, IMethodSymbol method, AttributeSyntax attribute)
    {
        if (target is not MethodDeclarationSyntax { ExplicitInterfaceSpecifier: null } syntax
            || syntax.Parent is not TypeDeclarationSyntax
            || method.ContainingType.TypeKind is not (TypeKind.Class or TypeKind.Struct or TypeKind.Interface))
        {
            throw new DeclarationException(
                FaultKind.NotPartial,
                "Only an ordinary method of a class, struct or interface can be partial. " +
                "Move the attribute to such a method, and call that from here.",
                attribute.GetLocation());
        }

        if ((FileLocalType(syntax) ?? MethodObstacle(method, syntax) ?? ClosedType(syntax)) is { } obstacle)
        {
            throw new DeclarationException(FaultKind.NotPartial, obstacle, syntax.Identifier.GetLocation());
        }

        return syntax;
    }

    /// <summary>The containing types, innermost first.</summary>
    public static IEnumerable<TypeDeclarationSyntax> TypesAround(MethodDeclarationSyntax method) =>
        method.Ancestors().OfType<TypeDeclarationSyntax>();

    private static string? MethodObstacle(IMethodSymbol method, MethodDeclarationSyntax syntax)
    {
        var name = syntax.Identifier.Text;
        var hasBody = syntax.Body is not null || syntax.ExpressionBody is not null;
        if (!syntax.Modifiers.Any(SyntaxKind.PartialKeyword))
        {
            return $"'{name}' is not partial, so its body cannot be generated. " +
                $"Write 'partial' before its return type{(hasBody ? ", and ';' in place of its body" : "")}.";
        }

        if (hasBody || method.IsExtern || (method.PartialImplementationPart is { } part && !IsGenerated(part)))
        {
            return $"'{name}' is already implemented. " +
                "Remove that implementation, and keep only the declaration that ends in ';'.";
        }

        foreach (var modifier in syntax.Modifiers)
        {
            if (SyntaxFacts.IsAccessibilityModifier(modifier.Kind()))
            {
                return null;
            }
        }

        return method.ReturnsVoid
            ? null
            : $"'{name}' is partial and returns a value, so C# wants its accessibility. " +
                "Write 'private' or 'public' before it.";
    }

    /// <summary>The analyzer sees the generator's files, which lie in a folder named after its assembly.</summary>
    private static bool IsGenerated(IMethodSymbol implementation)
    {
        var folders = implementation.Locations[0].SourceTree!.FilePath.Split('/', '\\');
        return folders is [.., var assembly, _, _] && assembly == typeof(PartialMethod).Assembly.GetName().Name;
    }

    private static string? FileLocalType(MethodDeclarationSyntax method) =>
        FindType(method, static type => type.Modifiers.Any(SyntaxKind.FileKeyword)) is { } name
            ? $"'{name}' is a file-local type, which a generated file cannot add to. " +
                "Write 'internal' in place of 'file'."
            : null;

    private static string? ClosedType(MethodDeclarationSyntax method) =>
        FindType(method, static type => !type.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } name
            ? $"'{name}' is not partial, so the body of '{method.Identifier.Text}' cannot be added to it. " +
                "Write 'partial' on every type that contains the method."
            : null;

    private static string? FindType(MethodDeclarationSyntax method, Func<TypeDeclarationSyntax, bool> matches) =>
        TypesAround(method).FirstOrDefault(matches)?.Identifier.Text;
}
