namespace VpfGenerators.Systems;

/// <summary>The system has infinitely many solutions wherever it has one.</summary>
internal sealed class UnboundedException(BigInteger[] direction) : Exception("The system is unbounded.")
{
    /// <summary>One entry per unknown: a vector that can be added to a solution any number of times.</summary>
    public BigInteger[] Direction { get; } = direction;

    /// <summary>Set where it was too hard to tell whether the system has a solution at all.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>The same for a system that has only the first unknowns, from which the others follow.</summary>
    public UnboundedException InFirst(int unknownCount) =>
        new([.. Direction.Take(unknownCount)]) { MayBeEmpty = MayBeEmpty };
}
