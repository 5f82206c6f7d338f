using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VpfGenerators.Generator.Reading;

/// <summary>A marked method with the syntax that its diagnostics point into.</summary>
/// <param name="Method">All that the generated code depends on.</param>
/// <param name="Attribute">Our attribute.</param>
/// <param name="ErrorLocation">Where <see cref="MarkedMethod.Error"/> lies.</param>
internal sealed record MethodSite(MarkedMethod Method, AttributeSyntax Attribute, Location? ErrorLocation);
