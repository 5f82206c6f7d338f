using Microsoft.CodeAnalysis;
using VpfGenerators.CSharp;

namespace VpfGenerators.Generator.Reading;

/// <summary>Recognizes the types that the generator knows.</summary>
internal static class Symbols
{
    /// <summary>
    /// Whether this is the top-level type of that namespace and metadata name, with any type arguments.
    /// </summary>
    public static bool Is(this ITypeSymbol type, string space, string metadataName) =>
        type is INamedTypeSymbol { TypeKind: not TypeKind.Error, ContainingType: null }
        && type.MetadataName == metadataName
        && type.ContainingNamespace.ToDisplayString() == space;

    public static bool HasAttribute(this ISymbol symbol, string space, string name) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Is(space, name) == true);

    /// <summary>The T of a type such as <c>Span&lt;T&gt;</c>, or null for any other type than the named one.</summary>
    public static ITypeSymbol? ElementOf(this ITypeSymbol type, string space, string name) =>
        type.Is(space, name + "`1") ? ((INamedTypeSymbol)type).TypeArguments[0] : null;

    public static IntegerType? AsInteger(this ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_SByte => IntegerType.SByte,
        SpecialType.System_Byte => IntegerType.Byte,
        SpecialType.System_Int16 => IntegerType.Short,
        SpecialType.System_UInt16 => IntegerType.UShort,
        SpecialType.System_Int32 => IntegerType.Int,
        SpecialType.System_UInt32 => IntegerType.UInt,
        SpecialType.System_Int64 => IntegerType.Long,
        SpecialType.System_UInt64 => IntegerType.ULong,
        SpecialType.System_IntPtr when type.IsNativeIntegerType => IntegerType.NInt,
        SpecialType.System_UIntPtr when type.IsNativeIntegerType => IntegerType.NUInt,
        _ when type.Is("System", "Int128") => IntegerType.Int128,
        _ when type.Is("System", "UInt128") => IntegerType.UInt128,
        _ when type.Is("System.Numerics", "BigInteger") => IntegerType.Big,
        _ => null,
    };

    /// <summary>The first part of a type that the compiler cannot find, if there is one.</summary>
    public static ITypeSymbol? UnresolvedPart(this ITypeSymbol type)
    {
        switch (type)
        {
            case IErrorTypeSymbol:
                return type;
            case IArrayTypeSymbol array:
                return array.ElementType.UnresolvedPart();
            case INamedTypeSymbol { IsGenericType: true } generic:
                foreach (var argument in generic.TypeArguments)
                {
                    if (argument.UnresolvedPart() is { } part)
                    {
                        return part;
                    }
                }

                break;
        }

        return null;
    }

    /// <summary>The type as a message shows it.</summary>
    public static string Shown(this ITypeSymbol type) =>
        type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
}
