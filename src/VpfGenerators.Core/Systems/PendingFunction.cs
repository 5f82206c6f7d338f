using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// A function that has linear cases only once the values of its operands are known. While a text is read, each is
/// replaced by a function that has them, so no later stage needs to know it.
/// </summary>
internal abstract record PendingFunction : ValueFunction
{
    public override List<Predicate> Cases(AffineForm result, IReadOnlyList<AffineForm> operands, WorkBudget budget) =>
        throw new InvalidOperationException($"A {GetType().Name} has cases only once it is split by value.");
}

/// <summary>An element that is chosen by indices, where the ranges must show that those never leave the list.</summary>
/// <param name="Lookup">Gives the element. It takes the operands after the indices.</param>
/// <param name="Allowed">For each of the first operands, the intervals in which it must lie.</param>
internal sealed record CheckedLookup(ValueFunction Lookup, ValueList<ValueList<Bounds>> Allowed) : PendingFunction
{
    public override BigInteger Evaluate(IReadOnlyList<BigInteger> operands) =>
        Lookup.Evaluate([.. operands.Skip(Allowed.Count)]);

    public override Extent RangeOf(IReadOnlyList<Extent> operands) => Lookup.RangeOf([.. operands.Skip(Allowed.Count)]);
}
