using Microsoft.CodeAnalysis;

namespace VpfGenerators.Generator.Reading;

/// <summary>Finds what is <c>[Obsolete]</c> or <c>[Experimental]</c>, and so is reported where it is used.</summary>
internal static class Discouraged
{
    public static bool IsObsolete(ISymbol symbol) =>
        WithContainers(symbol).Any(static each => each.HasAttribute("System", "ObsoleteAttribute"));

    /// <summary>Whether the symbol, or a type or an assembly that holds it, has either attribute.</summary>
    public static bool IsMarked(ISymbol symbol) => IsObsolete(symbol) || WithContainers(symbol)
        .Any(static each => each.HasAttribute("System.Diagnostics.CodeAnalysis", "ExperimentalAttribute"));

    /// <summary>Whether generated code may meet such a symbol when it handles the method's types.</summary>
    public static bool IsInSignature(IMethodSymbol method) =>
        IsIn(method.ReturnType) || method.Parameters.Any(static parameter => IsIn(parameter.Type));

    private static bool IsIn(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => IsIn(array.ElementType),
        INamedTypeSymbol named => IsMarked(named) || IsInArguments(named) || IsInMembers(named),
        _ => false,
    };

    private static bool IsInArguments(INamedTypeSymbol? type) =>
        type is not null && (type.TypeArguments.Any(IsIn) || IsInArguments(type.ContainingType));

    /// <summary>Only of a solution's type are members used. Spans have obsolete ones, which are not.</summary>
    private static bool IsInMembers(INamedTypeSymbol? type) =>
        type is { Name: not ("Span" or "ReadOnlySpan") }
        && RecordReader.MayBeRecord(type)
        && (type.GetMembers().Any(IsMarked) || IsInMembers(type.BaseType));

    private static IEnumerable<ISymbol> WithContainers(ISymbol symbol)
    {
        for (var each = symbol; each is not null; each = each.ContainingSymbol)
        {
            yield return each;
        }
    }
}
