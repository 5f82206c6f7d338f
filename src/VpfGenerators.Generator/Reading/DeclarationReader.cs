using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Arithmetic;
using VpfGenerators.Generator.Model;

namespace VpfGenerators.Generator.Reading;

/// <summary>
/// Restates a partial method and its containing types for a file that has none of the user's usings. It takes
/// any signature, since a wrong one needs a body too.
/// </summary>
internal static class DeclarationReader
{
    /// <summary>Keeps a generated file's name within what file systems allow, at three bytes a character.</summary>
    private const int LongestFileStem = 72;

    public static readonly SymbolDisplayFormat Qualified = SymbolDisplayFormat.FullyQualifiedFormat
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    /// <param name="method">Partial, and not yet implemented.</param>
    /// <param name="syntax">Its declaration.</param>
    /// <param name="constants">The private constants that its texts use.</param>
    public static Declaration Read(IMethodSymbol method, MethodDeclarationSyntax syntax, List<IFieldSymbol> constants)
    {
        var types = new List<string>();
        var isVariant = false;
        foreach (var type in PartialMethod.TypesAround(syntax))
        {
            types.Insert(0, Reopen(type));
            for (var i = 0; i < type.Arity; i++)
            {
                isVariant |= !type.TypeParameterList!.Parameters[i].VarianceKeyword.IsKind(SyntaxKind.None);
            }
        }

        var space = NamespaceOf(method.ContainingNamespace);
        var header = Header(method, syntax);
        var fingerprint = Names.Fingerprint($"{space} {string.Join(" ", types)} {header}");
        var stem = $"{method.ContainingType.Name}.{method.Name}";
        var fileName = $"{stem.Substring(0, Math.Min(stem.Length, LongestFileStem))}.{fingerprint}.g.cs";
        return new(fileName, $"{method.Name}_{fingerprint}", space, new ValueList<string>(types), header)
        {
            Comment = CommentReader.Read(method, syntax),
            HasMethodImpl = method.HasAttribute("System.Runtime.CompilerServices", "MethodImplAttribute"),
            HasGeneratedCode = method.HasAttribute("System.CodeDom.Compiler", "GeneratedCodeAttribute"),
            HasExcludeFromCodeCoverage =
                method.HasAttribute("System.Diagnostics.CodeAnalysis", "ExcludeFromCodeCoverageAttribute"),
            PrivateConstants = new(constants.Select(FullName)),
            UsesDiscouraged = Discouraged.IsInSignature(method) || constants.Exists(Discouraged.IsMarked),
            IsObsolete = Discouraged.IsObsolete(method),
            IsInVariantInterface = isVariant,
        };
    }

    private static string FullName(IFieldSymbol field) =>
        $"{field.ContainingType.ToDisplayString(Qualified)}.{Names.Escape(field.Name)}";

    private static string? NamespaceOf(INamespaceSymbol space)
    {
        if (space.IsGlobalNamespace)
        {
            return null;
        }

        var name = Names.Escape(space.Name);
        return NamespaceOf(space.ContainingNamespace) is { } outer ? $"{outer}.{name}" : name;
    }

    /// <summary>Attributes, constraints, bases and most modifiers belong to the user's part alone.</summary>
    private static string Reopen(TypeDeclarationSyntax type)
    {
        var text = new StringBuilder(type.Modifiers.Any(SyntaxKind.UnsafeKeyword) ? "unsafe partial " : "partial ");
        text.Append(type.Keyword.Text).Append(type.IsKind(SyntaxKind.RecordStructDeclaration) ? " struct " : " ");
        return text.Append(type.Identifier.Text).Append(TypeParameters(type.TypeParameterList)).ToString();
    }

    private static string TypeParameters(TypeParameterListSyntax? list)
    {
        if (list is null)
        {
            return "";
        }

        var parameters = new List<string>();
        foreach (var parameter in list.Parameters)
        {
            parameters.Add($"{parameter.VarianceKeyword.Text} {parameter.Identifier.Text}".TrimStart());
        }

        return $"<{string.Join(", ", parameters)}>";
    }

    /// <summary>Default values and attributes belong to the user's part alone.</summary>
    private static string Header(IMethodSymbol method, MethodDeclarationSyntax syntax)
    {
        if (method.IsVararg)
        {
            const string Message = "Each argument needs a name. Remove '__arglist'.";
            throw new DeclarationException(FaultKind.WrongSignature, Message, syntax.ParameterList.GetLocation());
        }

        var text = new StringBuilder();
        AppendModifiers(text, syntax.Modifiers);
        text.Append(method.RefKind == RefKind.None ? "" : "ref ");
        text.Append(method.ReturnsByRefReadonly ? "readonly " : "");
        text.Append(TypeName(method.ReturnType, syntax.ReturnType)).Append(' ');
        text.Append(syntax.Identifier.Text).Append(TypeParameters(syntax.TypeParameterList)).Append('(');
        foreach (var parameter in method.Parameters)
        {
            var parameterSyntax = syntax.ParameterList.Parameters[parameter.Ordinal];
            AppendModifiers(text.Append(parameter.Ordinal == 0 ? "" : ", "), parameterSyntax.Modifiers);
            text.Append(TypeName(parameter.Type, parameterSyntax)).Append(' ').Append(Names.Escape(parameter.Name));
        }

        return text.Append(')').Append(syntax.ConstraintClauses.Count == 0 ? "" : Constraints(method)).ToString();
    }

    private static void AppendModifiers(StringBuilder text, SyntaxTokenList modifiers)
    {
        foreach (var modifier in modifiers)
        {
            text.Append(modifier.Text).Append(' ');
        }
    }

    /// <summary>Both parts of a generic method must state its constraints.</summary>
    private static string Constraints(IMethodSymbol method)
    {
        var format = Qualified.AddGenericsOptions(SymbolDisplayGenericsOptions.IncludeTypeConstraints);
        var text = method.ToDisplayString(format);
        var start = text.IndexOf(" where ", StringComparison.Ordinal);
        return start < 0 ? "" : text.Substring(start);
    }

    private static string TypeName(ITypeSymbol type, SyntaxNode syntax)
    {
        if (type.UnresolvedPart() is not { } unresolved)
        {
            return type.ToDisplayString(Qualified);
        }

        var advice = unresolved.Name switch
        {
            "BigInteger" => "Add 'using System.Numerics;'",
            "IEnumerable" => "Add 'using System.Collections.Generic;'",
            "Random" => "Add 'using System;'",
            "Int128" or "UInt128" => "Add 'using System;', or use BigInteger where the target is older than .NET 7",
            "Span" or "ReadOnlySpan" =>
                "Add 'using System;', and on .NET Framework or .NET Standard 2.0 the package System.Memory",
            _ => "Use an integer type such as long",
        };
        var message = $"The type '{unresolved.Shown()}' is not known here. {advice}.";
        throw new DeclarationException(FaultKind.WrongSignature, message, syntax.GetLocation());
    }
}
