using VpfGenerators.Syntax.Constraints.Trees;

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

    /// <summary>The members of that set, as they were written.</summary>
    public IReadOnlyList<SetMember>? Members { get; init; }

    /// <summary>Set if that set is a die.</summary>
    public BoundDie? Die { get; init; }

    /// <summary>For a slice: those of its indices that take several values.</summary>
    public IReadOnlyList<SliceRange> Ranges { get; init; } = [];
}

/// <summary>The 1..3 of x[1..3], and how many values it has.</summary>
internal sealed record SliceRange(RangeSyntax Syntax, BigInteger Count);

/// <summary>A value and where it was written.</summary>
internal sealed record Located(LinearExpression Value, TextRange Range);
