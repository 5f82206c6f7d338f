using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Arithmetic;
using VpfGenerators.Generator.Model;

namespace VpfGenerators.Generator.Reading;

/// <summary>A marked method with the syntax that its diagnostics point into.</summary>
/// <param name="Method">All that the generated code depends on.</param>
/// <param name="Attribute">Our attribute.</param>
/// <param name="ErrorLocation">Where <see cref="MarkedMethod.Error"/> lies.</param>
internal sealed record MethodSite(MarkedMethod Method, AttributeSyntax Attribute, Location? ErrorLocation)
{
    /// <summary>What spells the matrix, the constraints or the vertices.</summary>
    public ValueList<StringPiece> Text { get; init; } = ValueList<StringPiece>.Empty;

    /// <summary>What spells the right-hand side, or what a question is of.</summary>
    public ValueList<StringPiece> SecondText { get; init; } = ValueList<StringPiece>.Empty;

    /// <summary>What spells the option Weight.</summary>
    public ValueList<StringPiece> Weight { get; init; } = ValueList<StringPiece>.Empty;

    public ValueList<StringPiece> PiecesOf(TextPart part) => part switch
    {
        TextPart.Main => Text,
        TextPart.Second => SecondText,
        _ => Weight,
    };
}
