using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>⌊operand / divisor⌋ for a positive divisor.</summary>
internal sealed record FloorFunction(BigInteger Divisor) : ValueFunction
{
    public override BigInteger Evaluate(IReadOnlyList<BigInteger> operands) =>
        Integers.FloorDivide(operands[0], Divisor);

    public override Extent RangeOf(IReadOnlyList<Extent> operands) => operands[0].FloorDivide(Divisor);

    public override List<Predicate> Cases(AffineForm result, IReadOnlyList<AffineForm> operands, WorkBudget budget)
    {
        var bounds = Bounds(result, operands[0]).Select(bound => new Comparison(bound, Relation.NonNegative));
        return [new AllOf(new(bounds))];
    }

    /// <summary>A floor has a single case, so the later stages keep it whole and have a type for it.</summary>
    public override Local Of(IEnumerable<AffineForm> operands) => new Quotient(operands.Single(), Divisor);

    /// <summary>0 ≤ dividend − divisor·result ≤ divisor − 1, as two forms that must not be negative.</summary>
    public AffineForm[] Bounds(AffineForm result, AffineForm dividend)
    {
        var remainder = dividend.Plus(-Divisor, result);
        return [remainder, -remainder + (Divisor - 1)];
    }
}
