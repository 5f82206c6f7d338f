using Microsoft.CodeAnalysis;

namespace VpfGenerators.Generator.Reading;

/// <summary>An error in the C# of a marked method, as opposed to one in its problem's text.</summary>
internal sealed class DeclarationException(FaultKind kind, string message, Location location) : Exception(message)
{
    public Fault Fault { get; } = new(kind, message);

    public Location Location { get; } = location;
}
