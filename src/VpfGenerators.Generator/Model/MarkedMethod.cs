using VpfGenerators.CSharp;
using VpfGenerators.Syntax;

namespace VpfGenerators.Generator.Model;

/// <summary>
/// A method with one of our attributes. It compares by value and holds no position, so it stays equal when the
/// method moves or its surroundings change.
/// </summary>
/// <param name="Declaration">How to declare the implementing part, or null if there cannot be one.</param>
/// <param name="Request">What to implement, or null if there is an error.</param>
/// <param name="Error">What is wrong with the declaration or the attribute.</param>
internal sealed record MarkedMethod(Declaration? Declaration, Request? Request, Fault? Error);

/// <summary>What an attribute and a signature ask for.</summary>
/// <param name="Text">The problem.</param>
/// <param name="WorkLimit">The multiple of the default work limit.</param>
/// <param name="Signature">
/// The method's shape. An array solution has a single element until the unknowns are known.
/// </param>
/// <param name="SolutionNames">The names in Unknowns or in the tuple, with "" for an element that has none.</param>
/// <param name="Platform">What the generated code may use.</param>
internal sealed record Request(
    ProblemText Text, int WorkLimit, Signature Signature, ValueList<string> SolutionNames, Platform Platform);

/// <summary>The C# around a method's body.</summary>
/// <param name="FileName">The hint name: legal, and unique even where case is ignored.</param>
/// <param name="HelperName">A name for the helper class that nothing else has.</param>
/// <param name="Namespace">Null for the global one.</param>
/// <param name="Types">The first lines of the containing types, outermost first.</param>
/// <param name="Header">The method up to its opening brace.</param>
internal sealed record Declaration(
    string FileName, string HelperName, string? Namespace, ValueList<string> Types, string Header)
{
    /// <summary>Null if the user wrote no doc comment.</summary>
    public UserComment? Comment { get; init; }

    public bool HasMethodImpl { get; init; }

    public bool HasGeneratedCode { get; init; }

    public bool HasExcludeFromCodeCoverage { get; init; }

    /// <summary>The full names of the private constants that the texts have in braces.</summary>
    public ValueList<string> PrivateConstants { get; init; } = ValueList<string>.Empty;

    /// <summary>Whether the code names something of the user's that is obsolete or experimental.</summary>
    public bool UsesDiscouraged { get; init; }

    /// <summary>Whether the method or a type around it is obsolete, which lets it use whatever else is.</summary>
    public bool IsObsolete { get; init; }

    /// <summary>No class may be nested in an interface with an <c>in</c> or <c>out</c> type parameter.</summary>
    public bool IsInVariantInterface { get; init; }
}

/// <summary>The user's doc comment. One on the implementing part hides it, and must therefore repeat it.</summary>
/// <param name="OpenLines">
/// Its lines, which end inside <c>remarks</c> so that ours can follow. Null if it cannot be repeated in another file.
/// </param>
internal sealed record UserComment(ValueList<string>? OpenLines);
