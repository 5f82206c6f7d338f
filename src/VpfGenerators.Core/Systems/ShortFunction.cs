using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// A function that is linear, or a floor, only where some of its operands are numbers. Those must have few values.
/// While a text is read, each such function becomes a <see cref="SelectionFunction"/> with an alternative for each
/// value, so no later stage needs to know it.
/// </summary>
internal abstract record ShortFunction : PendingFunction
{
    /// <summary>The most values, or combinations of values, by which anything is split.</summary>
    public const int MostValues = 256;

    /// <summary>Each entry has the positions of operands that are enough to split by. The cheapest is taken.</summary>
    public abstract IEnumerable<int[]> Splits { get; }

    /// <summary>The result where the operands of one split are constant forms, or null if it has none there.</summary>
    public abstract Quotient? ResultOf(IReadOnlyList<AffineForm> operands);

    public override BigInteger Evaluate(IReadOnlyList<BigInteger> operands) =>
        ResultOf([.. operands.Select(operand => AffineForm.Of(0, operand))])!.Evaluate([]);
}

/// <summary>The product of two operands, of which one must be short.</summary>
internal sealed record ProductFunction : ShortFunction
{
    public override IEnumerable<int[]> Splits => [[0], [1]];

    public override Quotient ResultOf(IReadOnlyList<AffineForm> operands)
    {
        var (number, other) = operands[0].IsConstant ? (operands[0], operands[1]) : (operands[1], operands[0]);
        return new(number.Constant * other, BigInteger.One);
    }

    public override Extent RangeOf(IReadOnlyList<Extent> operands)
    {
        if (operands is not [({ } a, { } b), ({ } c, { } d)])
        {
            return Extent.Everything;
        }

        var product = new Bounds(a, b) * new Bounds(c, d);
        return new(product.Least, product.Greatest);
    }
}

/// <summary>⌊dividend / divisor⌋ for a short divisor that is never 0.</summary>
/// <param name="IsForRemainder">Whether the divisor is a modulus, and so must be positive.</param>
internal sealed record DivisionFunction(bool IsForRemainder) : ShortFunction
{
    public override IEnumerable<int[]> Splits => [[1]];

    public override Quotient? ResultOf(IReadOnlyList<AffineForm> operands)
    {
        var divisor = operands[1].Constant;
        var isAllowed = IsForRemainder ? divisor.Sign > 0 : !divisor.IsZero;
        return isAllowed ? new(divisor.Sign * operands[0], BigInteger.Abs(divisor)) : null;
    }

    /// <summary>A positive divisor moves the dividend towards 0.</summary>
    public override Extent RangeOf(IReadOnlyList<Extent> operands) =>
        operands[1].Low > 0 ? operands[0].Hull(Extent.Exactly(0)) : Extent.Everything;
}
