using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// A function of integers that is not linear, such as a maximum. All that the stages need to know about it is here.
/// The binder, a system and a sweep each hold only "this function of these operands".
/// </summary>
internal abstract record ValueFunction
{
    public abstract BigInteger Evaluate(IReadOnlyList<BigInteger> operands);

    /// <summary>Holds every value that the function has while each operand stays within its range.</summary>
    public abstract Extent RangeOf(IReadOnlyList<Extent> operands);

    /// <summary>
    /// Linear conditions that tie a result to the operands. For any operands, just one of them holds, and for just
    /// one result.
    /// </summary>
    public abstract List<Predicate> Cases(AffineForm result, IReadOnlyList<AffineForm> operands, WorkBudget budget);

    /// <summary>The local that is this function of some forms.</summary>
    public virtual Local Of(IEnumerable<AffineForm> operands) => new FunctionCall(this, new(operands));
}
