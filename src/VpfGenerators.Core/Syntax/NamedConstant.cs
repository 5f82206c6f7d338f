namespace VpfGenerators.Syntax;

/// <summary>What a name of a text means in the C# around that text.</summary>
/// <param name="Name">Such as Total or Board.Size.</param>
/// <param name="Value">Null unless it is an integer constant.</param>
internal sealed record NamedConstant(string Name, BigInteger? Value)
{
    /// <summary>If there is no value, the sentences that say why and what to write.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Whether the text has it in braces. Other names are looked up only to warn of missing braces.</summary>
    public bool IsBraced { get; init; }
}
