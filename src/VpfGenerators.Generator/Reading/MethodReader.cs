using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.CSharp.Open;
using VpfGenerators.Generator.Model;
using Platform = VpfGenerators.CSharp.Platform;

namespace VpfGenerators.Generator.Reading;

/// <summary>
/// Turns a marked method into plain values. This runs after every edit, so it only scans the text for names.
/// </summary>
internal static class MethodReader
{
    /// <summary>
    /// Null where the attribute is not ours, where the compiler rejects its target or a duplicate method, or where an
    /// earlier attribute speaks for the method.
    /// </summary>
    public static MethodSite? Read(AttributeSyntax attribute, SemanticModel model, CancellationToken cancellation)
    {
        if (attribute.Parent?.Parent is not { } target || SymbolOf(target, model, cancellation) is not { } method)
        {
            return null;
        }

        var attributes = method.GetAttributes().Where(AttributeNames.IsOurs).ToList();
        if (attributes.FirstOrDefault()?.ApplicationSyntaxReference?.GetSyntax(cancellation) != attribute)
        {
            return null;
        }

        Declaration? declaration = null;
        try
        {
            var syntax = PartialMethod.Require(target, method, attribute);
            if (IsDuplicate(method))
            {
                return null;
            }

            RequireLanguageVersion(attribute);
            var constants = new ConstantReader(model, attribute, cancellation);
            declaration = DeclarationReader.Read(method, syntax, constants.FindPrivate(attributes[0]));
            RequireOne(attributes, cancellation);
            var platform = PlatformOf(model.Compilation, attribute);
            var reader = new AttributeReader(attributes[0], attribute, constants);
            var request = reader.Read(new SignatureReader(method, syntax, model.Compilation), platform);
            return new(new(declaration, request, null), attribute, null)
            {
                Text = PiecesOf(TextPart.Main),
                SecondText = PiecesOf(TextPart.Second),
                Weight = PiecesOf(TextPart.Weight),
            };
        }
        catch (DeclarationException exception)
        {
            return new(new(declaration, null, exception.Fault), attribute, exception.Location);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new(new(declaration, null, InternalError.From(exception)), attribute, attribute.GetLocation());
        }

        ValueList<StringPiece> PiecesOf(TextPart part)
        {
            var argument = AttributeArguments.Text(attribute, part);
            return new(StringPiece.Of(argument, model, cancellation));
        }
    }

    private static IMethodSymbol? SymbolOf(SyntaxNode target, SemanticModel model, CancellationToken cancellation) =>
        target is LambdaExpressionSyntax
            ? model.GetSymbolInfo(target, cancellation).Symbol as IMethodSymbol
            : model.GetDeclaredSymbol(target, cancellation) as IMethodSymbol;

    /// <summary>
    /// A method that was just copied would get its original's file name, and Roslyn would then drop every file.
    /// </summary>
    private static bool IsDuplicate(IMethodSymbol method)
    {
        foreach (var member in method.ContainingType.GetMembers(method.Name))
        {
            if (SymbolEqualityComparer.Default.Equals(member, method))
            {
                break;
            }

            if (member.ToDisplayString() == method.ToDisplayString())
            {
                return true;
            }
        }

        return false;
    }

    private static void RequireLanguageVersion(AttributeSyntax attribute)
    {
        var version = ((CSharpParseOptions)attribute.SyntaxTree.Options).LanguageVersion;
        if (version < LanguageVersion.CSharp9)
        {
            throw new DeclarationException(
                FaultKind.InvalidOption,
                $"The generated code is C# 9, but the project uses C# {version.ToDisplayString()}. " +
                "Put <LangVersion>9</LangVersion> or later in the project file.",
                attribute.GetLocation());
        }
    }

    private static void RequireOne(List<AttributeData> attributes, CancellationToken cancellation)
    {
        if (attributes.Count > 1)
        {
            throw new DeclarationException(
                FaultKind.InvalidOption,
                $"The method has both {AttributeNames.Bracketed(attributes[0])} " +
                $"and {AttributeNames.Bracketed(attributes[1])}, " +
                "but can have only one body. Remove one, or give each a method of its own.",
                attributes[1].ApplicationSyntaxReference!.GetSyntax(cancellation).GetLocation());
        }
    }

    private static Platform PlatformOf(Compilation compilation, AttributeSyntax attribute)
    {
        if (!Offers(compilation, "System.Numerics.BigInteger"))
        {
            throw new DeclarationException(
                FaultKind.InvalidOption,
                "The generated code needs BigInteger for very large arguments, " +
                "but the project does not reference it. " +
                "Put <Reference Include=\"System.Numerics\" /> in the project file.",
                attribute.GetLocation());
        }

        // Only the framework's own UInt128 will do, not a polyfill. Vector512 came with .NET 8.
        var framework = compilation.ObjectType.ContainingAssembly;
        var uint128 = framework.GetTypeByMetadataName("System.UInt128");
        return new(
            HasInt128: uint128 is { DeclaredAccessibility: Accessibility.Public },
            HasVectors: Offers(compilation, "System.Runtime.Intrinsics.Vector512"),
            RuntimeNamespace: "VpfGenerators.Runtime_" + Names.Fingerprint(compilation.AssemblyName ?? ""))
        {
            HasLibrary = HasLibrary(compilation),
        };
    }

    /// <summary>
    /// The global namespace leaves out references with an alias, which generated code could not name.
    /// </summary>
    private static bool HasLibrary(Compilation compilation) => compilation.GlobalNamespace
        .GetMembers(LibraryEmitter.Namespace)
        .OfType<INamespaceSymbol>()
        .Any(static space => !space.GetTypeMembers(LibraryEmitter.EntryClass).IsEmpty);

    private static bool Offers(Compilation compilation, string metadataName)
    {
        foreach (var type in compilation.GetTypesByMetadataName(metadataName))
        {
            if (type.DeclaredAccessibility == Accessibility.Public)
            {
                return true;
            }
        }

        return false;
    }
}
