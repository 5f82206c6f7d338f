using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// C(n, k) for a long n and a short k, which for each k is a polynomial in n ≥ 0. It has no linear cases, so only a
/// weight may hold it, and the planner takes it out of that before any way starts.
/// </summary>
/// <param name="MostChosen">No solution has a greater k.</param>
internal sealed record BinomialPolynomial(int MostChosen) : ValueFunction
{
    /// <summary>The greatest k, which is the degree of its polynomial.</summary>
    public const int HighestDegree = 64;

    public override BigInteger Evaluate(IReadOnlyList<BigInteger> operands)
    {
        var (n, k) = (operands[0], operands[1]);
        return k.Sign < 0 || k > n || k > MostChosen ? BigInteger.Zero : Integers.Binomial(n, (int)k);
    }

    public override Extent RangeOf(IReadOnlyList<Extent> operands) => new(BigInteger.Zero, null);

    public override List<Predicate> Cases(AffineForm result, IReadOnlyList<AffineForm> operands, WorkBudget budget) =>
        throw new InvalidOperationException("A binomial of a long value was left in a system.");
}
