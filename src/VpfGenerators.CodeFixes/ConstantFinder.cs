using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Generator.Reading;

namespace VpfGenerators.CodeFixes;

/// <summary>Lists what the braces in an attribute's text can hold.</summary>
internal sealed class ConstantFinder(SemanticModel model, AttributeSyntax attribute, CancellationToken cancellation)
{
    private readonly ConstantReader _reader = new(model, attribute, cancellation);

    /// <summary>Splits Games.Board.Size into "Games.Board." and "Size". A plain name has an empty qualifier.</summary>
    public static (string Qualifier, string Member) Split(string name)
    {
        var start = name.LastIndexOf('.') + 1;
        return (name.Substring(0, start), name.Substring(start));
    }

    public bool Exists(string name) => _reader.Find(name).Symbol is not null;

    /// <summary>The integer constants that may follow a qualifier.</summary>
    public IEnumerable<IFieldSymbol> ConstantsAfter(string qualifier) =>
        SymbolsAfter(qualifier).OfType<IFieldSymbol>().Where(ConstantReader.IsInteger);

    /// <summary>The types in the user's source that may follow a qualifier, and that have such constants.</summary>
    public IEnumerable<INamedTypeSymbol> TypesAfter(string qualifier) => SymbolsAfter(qualifier)
        .OfType<INamedTypeSymbol>()
        .Where(static type => type is { Arity: 0, DeclaringSyntaxReferences.IsEmpty: false })
        .Where(type => MembersOf(type).OfType<IFieldSymbol>().Any(ConstantReader.IsInteger));

    private IEnumerable<ISymbol> SymbolsAfter(string qualifier)
    {
        if (qualifier.Length == 0)
        {
            return model.LookupSymbols(attribute.SpanStart);
        }

        var name = SyntaxFactory.ParseTypeName(qualifier.TrimEnd('.'));
        var found =
            model.GetSpeculativeSymbolInfo(attribute.SpanStart, name, SpeculativeBindingOption.BindAsTypeOrNamespace);
        return found.Symbol is INamespaceOrTypeSymbol container ? MembersOf(container) : [];
    }

    private IEnumerable<ISymbol> MembersOf(INamespaceOrTypeSymbol container) =>
        model.LookupStaticMembers(attribute.SpanStart, container).AsEnumerable();
}
