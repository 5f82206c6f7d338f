using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// A function that needs numbers for all its operands. It becomes a <see cref="TableFunction"/> with an entry for each
/// combination of their values.
/// </summary>
internal abstract record NumberFunction : PendingFunction
{
    /// <summary>The most entries of such a table: those of two short operands.</summary>
    public const int MostCombinations = ShortFunction.MostValues * ShortFunction.MostValues;

    /// <summary>A result with more bits is past the limit on the digits of a number, and is not worked out.</summary>
    private const int MostBits = 3400;

    private static readonly BigInteger TooLarge = BigInteger.One << MostBits;

    /// <summary>The result, or null where the function has none or it is far too large.</summary>
    public abstract BigInteger? ResultOf(IReadOnlyList<BigInteger> operands);

    public override BigInteger Evaluate(IReadOnlyList<BigInteger> operands) => ResultOf(operands)!.Value;

    public override Extent RangeOf(IReadOnlyList<Extent> operands) => Extent.Everything;

    /// <summary>Starts with 1, and takes one step for each of 1, 2, …, count. The steps must make it grow.</summary>
    protected static BigInteger? Grow(BigInteger count, Func<BigInteger, int, BigInteger> step)
    {
        var result = BigInteger.One;
        for (var i = 1; i <= count; i++)
        {
            result = step(result, i);
            if (BigInteger.Abs(result) >= TooLarge)
            {
                return null;
            }
        }

        return result;
    }
}

/// <summary>The greatest common divisor, which is never negative. That of 0 and 0 is 0.</summary>
internal sealed record GcdFunction : NumberFunction
{
    public override BigInteger? ResultOf(IReadOnlyList<BigInteger> operands) => Integers.Gcd(operands[0], operands[1]);
}

/// <summary>The least common multiple, which is never negative. That of 0 and any number is 0.</summary>
internal sealed record LcmFunction : NumberFunction
{
    public override BigInteger? ResultOf(IReadOnlyList<BigInteger> operands) =>
        operands[0].IsZero ? BigInteger.Zero : BigInteger.Abs(Integers.Lcm(operands[0], operands[1]));
}

/// <summary>k! for k ≥ 0.</summary>
internal sealed record FactorialFunction : NumberFunction
{
    public override BigInteger? ResultOf(IReadOnlyList<BigInteger> operands) =>
        operands[0].Sign < 0 ? null : Grow(operands[0], (product, factor) => product * factor);
}

/// <summary>The first operand to the power of the second, which must not be negative. 0⁰ is 1.</summary>
internal sealed record PowerFunction : NumberFunction
{
    public override BigInteger? ResultOf(IReadOnlyList<BigInteger> operands)
    {
        var (basis, exponent) = (operands[0], operands[1]);
        if (exponent.Sign <= 0)
        {
            return exponent.IsZero ? BigInteger.One : null;
        }

        return BigInteger.Abs(basis) > 1 ? Grow(exponent, (power, _) => power * basis)
            : exponent.IsEven ? BigInteger.Abs(basis)
            : basis;
    }
}

/// <summary>C(n, k), which is 0 outside 0 ≤ k ≤ n.</summary>
/// <param name="IsInWeight">Whether it may become a <see cref="BinomialPolynomial"/> where n is long.</param>
internal sealed record BinomialFunction(bool IsInWeight) : NumberFunction
{
    public override BigInteger? ResultOf(IReadOnlyList<BigInteger> operands)
    {
        var (n, k) = (operands[0], operands[1]);
        return k.Sign < 0 || k > n
            ? BigInteger.Zero
            : Grow(BigInteger.Min(k, n - k), (binomial, i) => binomial * (n - i + 1) / i);
    }
}
