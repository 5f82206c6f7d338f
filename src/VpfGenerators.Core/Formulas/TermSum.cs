using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>The unexpanded form: the terms that the elimination leaves, packed for a <see cref="TermTable"/>.</summary>
internal sealed class TermSum(int arity, string packed, SimplexBound bound, int basisCount, int termCount) : Formula(arity)
{
    private readonly Lazy<TermTable> _table = new(() => new TermTable(packed));

    public string Packed { get; } = packed;

    /// <summary>Whether some basis was split into several signed terms.</summary>
    public bool IsDecomposed => termCount > basisCount;

    public override long Size => Packed.Length;

    public override string Summary => $"an unexpanded sum over {Plural.Of(basisCount, "basis", "bases")}" + (
        IsDecomposed ? $", decomposed into {Plural.Of(termCount, "signed term")}"
        : termCount < basisCount ? ", merged into one term"
        : "");

    public override BigInteger Evaluate(BigInteger[] arguments) => _table.Value.Count(arguments);

    public override BigInteger Bound(BigInteger radius) => BigInteger.Pow(bound.Side.Reach(radius), bound.Dimension) >> bound.Shift;
}

/// <summary>The count is at most side^dimension / 2^shift, the volume of a simplex that holds a unit cube for each solution.</summary>
internal sealed record SimplexBound(AffineForm Side, int Dimension, int Shift)
{
    /// <summary>The bound on the x ≥ 0 with w·x ≤ total: (total + Σ w)ⁿ / (n! Π w).</summary>
    public static SimplexBound Of(AffineForm total, BigInteger[] weights)
    {
        var divisor = BigInteger.One;
        for (var i = 0; i < weights.Length; i++)
        {
            total += weights[i];
            divisor *= weights[i] * (i + 1);
        }

        return new(total, weights.Length, Integers.BitLength(divisor) - 1);
    }
}
