namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>A side of a comparison, or a member of the list on that side.</summary>
internal sealed record Operand(LinearExpression Value, TextRange Range)
{
    /// <summary>Set if it is a name and nothing else, so that it may belong to a list.</summary>
    public string? BareName { get; init; }

    /// <summary>Whether it depends on an unknown.</summary>
    public bool HasUnknown { get; init; }
}
