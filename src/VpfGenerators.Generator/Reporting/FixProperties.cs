namespace VpfGenerators.Generator.Reporting;

/// <summary>The keys under which a diagnostic tells a code fix what to do.</summary>
internal static class FixProperties
{
    // An edit to the value of the attribute's text.
    public const string Title = nameof(Title);
    public const string Start = nameof(Start);
    public const string Length = nameof(Length);
    public const string Replacement = nameof(Replacement);
    public const string InRightHandSide = nameof(InRightHandSide);

    // How many of the method's first parameters are arguments of the system, and how many should be.
    public const string ArgumentsFound = nameof(ArgumentsFound);
    public const string ArgumentsNeeded = nameof(ArgumentsNeeded);
}
