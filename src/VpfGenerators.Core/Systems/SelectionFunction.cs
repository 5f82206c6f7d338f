using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// The first operand, the selector, picks one of the others, which is then divided and rounded down. This is what a
/// <see cref="ShortFunction"/> becomes once it is split by value.
/// </summary>
/// <example>For k in 1..3, k·x selects by k among x, 2x and 3x, and ⌊x/k⌋ among ⌊x/1⌋, ⌊x/2⌋ and ⌊x/3⌋.</example>
/// <param name="Alternatives">One for each operand after the selector, by rising values.</param>
internal sealed record SelectionFunction(ValueList<Alternative> Alternatives) : ValueFunction
{
    /// <summary>The first alternative whose value is at least the selector, or else the last.</summary>
    public int IndexAt(BigInteger selector) =>
        Math.Min(Alternatives.TakeWhile(alternative => alternative.Value < selector).Count(), Alternatives.Count - 1);

    /// <summary>The first and the last alternative that a selector within a range can pick.</summary>
    public (int First, int Last) IndicesWithin(Extent selector) => (
        selector.Low is { } low ? IndexAt(low) : 0,
        selector.High is { } high ? IndexAt(high) : Alternatives.Count - 1);

    public override BigInteger Evaluate(IReadOnlyList<BigInteger> operands)
    {
        var index = IndexAt(operands[0]);
        return Integers.FloorDivide(operands[index + 1], Alternatives[index].Divisor);
    }

    public override Extent RangeOf(IReadOnlyList<Extent> operands)
    {
        var (first, last) = IndicesWithin(operands[0]);
        return Enumerable.Range(first, Math.Max(last - first, 0) + 1)
            .Select(index => operands[index + 1].FloorDivide(Alternatives[index].Divisor))
            .Aggregate((hull, range) => hull.Hull(range));
    }

    public override List<Predicate> Cases(AffineForm result, IReadOnlyList<AffineForm> operands, WorkBudget budget)
    {
        var cases = new List<Predicate>();
        for (var i = 0; i < Alternatives.Count; i++)
        {
            var (value, divisor) = Alternatives[i];
            List<AffineForm> bounds = [.. new FloorFunction(divisor).Bounds(result, operands[i + 1])];
            bounds.AddRange(i > 0 ? [operands[0] - (Alternatives[i - 1].Value + 1)] : []);
            bounds.AddRange(i < Alternatives.Count - 1 ? [-operands[0] + value] : []);
            budget.Keep(WorkBudget.BigBytes * result.Arity * bounds.Count);
            cases.Add(new AllOf(new(bounds.Select(bound => new Comparison(bound, Relation.NonNegative)))));
        }

        return cases;
    }
}

/// <summary>
/// The value of the selector for which an operand is meant, and the positive divisor of that operand.
/// </summary>
internal sealed record Alternative(BigInteger Value, BigInteger Divisor);
