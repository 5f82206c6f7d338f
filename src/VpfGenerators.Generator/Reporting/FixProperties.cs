using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VpfGenerators.Generator.Reporting;

/// <summary>The keys under which a diagnostic tells a code fix what to do.</summary>
internal static class FixProperties
{
    // What the generator saw: the source of the attribute and of the method's head, and the values of the texts.
    public const string Attribute = nameof(Attribute);
    public const string Head = nameof(Head);

    public static IReadOnlyList<TextPart> Parts { get; } = [TextPart.Main, TextPart.Second, TextPart.Weight];

    public static string Text(TextPart part) => $"Text {part}";

    // How many of the method's first parameters are arguments of the system, and how many should be.
    public const string ArgumentsFound = nameof(ArgumentsFound);
    public const string ArgumentsNeeded = nameof(ArgumentsNeeded);

    // The name of a parameter that the text does not use.
    public const string UnusedParameter = nameof(UnusedParameter);

    // A name in braces that is no integer constant.
    public const string UnusableConstant = nameof(UnusableConstant);

    // The values for the option of that name, numbered from 0.
    public static string Unknowns(int fix) => $"Unknowns {fix}";

    // Edits to the value of a text. The fixes, and the splices of each, are numbered from 0.
    public static string Title(int fix) => $"Title {fix}";

    public static string Part(int fix) => $"Part {fix}";

    public static string Start(int fix, int splice) => $"Start {fix} {splice}";

    public static string Length(int fix, int splice) => $"Length {fix} {splice}";

    public static string Replacement(int fix, int splice) => $"Replacement {fix} {splice}";

    /// <summary>The value for <see cref="Head"/>.</summary>
    public static string HeadOf(MethodDeclarationSyntax method) => method.Identifier.Text + method.ParameterList;
}
