using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>Says which integer a local is, by values without denominators. Equal definitions share a local.</summary>
internal abstract record Definition
{
    /// <summary>The values that it depends on.</summary>
    public abstract IEnumerable<LinearExpression> Inputs { get; }
}

/// <summary>A function, such as a floor or a maximum, of some values.</summary>
internal sealed record CallOf(ValueFunction Function, ValueList<LinearExpression> Operands) : Definition
{
    /// <summary>For a <see cref="PendingFunction"/>: the error if it cannot be split. Equality ignores it.</summary>
    public Fault? IfLong { get; init; }

    public override IEnumerable<LinearExpression> Inputs => Operands;

    public bool Equals(CallOf? other) =>
        other is not null && Function == other.Function && Operands.Equals(other.Operands);

    public override int GetHashCode() => (Function, Operands).GetHashCode();
}

/// <summary>
/// A name that "exists" hides. It has no value of its own, and nothing uses it once its block is bound.
/// </summary>
/// <param name="Number">Keeps it apart from all others.</param>
internal sealed record HiddenName(int Number) : Definition
{
    public override IEnumerable<LinearExpression> Inputs => [];
}

/// <summary>condition ? then : otherwise.</summary>
internal sealed record ChoiceOf(Condition Condition, LinearExpression Then, LinearExpression Otherwise) : Definition
{
    public override IEnumerable<LinearExpression> Inputs => [.. Condition.Values, Then, Otherwise];
}

/// <summary>
/// A product of two or more values that are no constants. Outside a weight, at most one of them holds an unknown.
/// </summary>
internal sealed record ProductOf(ValueList<LinearExpression> Factors) : Definition
{
    public override IEnumerable<LinearExpression> Inputs => Factors.Distinct();
}

/// <summary>1 over a value of the arguments. It is no integer, so only a floor can take it, which removes it.</summary>
internal sealed record ReciprocalOf(LinearExpression Divisor) : Definition
{
    public override IEnumerable<LinearExpression> Inputs => [Divisor];
}
