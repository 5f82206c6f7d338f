namespace VpfGenerators.Extremes;

/// <summary>For some arguments the objective has no best value, because it can be improved for ever.</summary>
internal sealed class UnboundedObjectiveException(BigInteger[] direction) : Exception("The objective is unbounded.")
{
    /// <summary>One entry per unknown: a vector that improves a solution each time that it is added.</summary>
    public BigInteger[] Direction { get; } = direction;

    /// <summary>Set where it was too hard to tell whether there is a solution to start from.</summary>
    public bool MayBeEmpty { get; init; }
}
