using VpfGenerators.Derivation;

namespace VpfGenerators.Tests;

internal static class FormChoices
{
    /// <summary>Those that end in a closed form.</summary>
    public static FormChoice[] All { get; } = [.. Enum.GetValues<FormChoice>().Except([FormChoice.Deferred])];
}
