namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>A side of a comparison, or a member of the list on that side.</summary>
/// <param name="Values">One value, or any number for a slice.</param>
/// <param name="Range">Where it was written.</param>
internal sealed record Operand(IReadOnlyList<LinearExpression> Values, TextRange Range)
{
    /// <summary>Set if it is a name, an element or a slice and nothing else, so that it may belong to a list.</summary>
    public string? BareName { get; init; }

    /// <summary>Whether it depends on an unknown.</summary>
    public bool HasUnknown { get; init; }

    /// <summary>Set, in place of values, for what follows "in".</summary>
    public IntervalSet? Set { get; init; }
}

/// <summary>A value and where it was written.</summary>
internal sealed record Located(LinearExpression Value, TextRange Range);
