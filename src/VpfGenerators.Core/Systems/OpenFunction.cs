using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// A function that has no linear cases, because an argument is a factor or a divisor in it. A system with one cannot
/// be counted as it is. The folder Divisors turns it into systems that can.
/// </summary>
internal abstract record OpenFunction : ValueFunction
{
    public override BigInteger Evaluate(IReadOnlyList<BigInteger> operands) => throw NotExpanded();

    public override Extent RangeOf(IReadOnlyList<Extent> operands) => Extent.Everything;

    public override List<Predicate> Cases(AffineForm result, IReadOnlyList<AffineForm> operands, WorkBudget budget) =>
        throw NotExpanded();

    private InvalidOperationException NotExpanded() => new($"A {GetType().Name} was left in a system.");
}

/// <summary>The product of the operands.</summary>
internal sealed record ArgumentProduct : OpenFunction;

/// <summary>⌊first operand / second operand⌋ for a divisor of either sign, and 0 for a divisor of 0.</summary>
internal sealed record ArgumentDivision : OpenFunction;

/// <summary>
/// An "exists" that cannot be projected yet: 1 if its block has a solution, and otherwise 0. The operands are the
/// arguments of the block. It occurs only in comparisons that hold no other variable.
/// </summary>
internal sealed record ExistsFunction(ConstraintSystem Block) : OpenFunction;
