using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>
/// The unexpanded form: the terms that the elimination leaves, each with the cone of arguments where it counts.
/// </summary>
internal sealed class TermSum(int arity, TermData terms, SimplexBound bound, int basisCount) : Formula(arity)
{
    private readonly Lazy<TermTable> _table = new(() => terms.IsMerged ? new Denumerant(terms) : new ConeSum(terms));

    /// <summary>Those of a sum that differ only in their moments count as one.</summary>
    private readonly int _termCount = terms.Cones.Sum(cone => cone.Terms.Length) / (terms.Weight?.Moments.Length ?? 1);

    public TermData Terms { get; } = terms;

    public TermTable Table => _table.Value;

    /// <summary>Whether some basis was split into several signed terms.</summary>
    public bool IsDecomposed => _termCount > basisCount;

    public override bool IsUnexpanded => true;

    public override long Size { get; } = terms.Cones
        .SelectMany(cone => cone.Terms)
        .Sum(term => (term.Factors.Length + 1L) * (term.PeriodicWaves.Length + 1));

    public override string Summary
    {
        get
        {
            var sum = $"an unexpanded sum over {Plural.Of(basisCount, "basis", "bases")}";
            if (IsDecomposed)
            {
                return $"{sum}, decomposed into {Plural.Of(_termCount, "signed term")}";
            }

            return _termCount < basisCount ? $"{sum}, merged into one term" : sum;
        }
    }

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure) => termSum(this);

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation) =>
        Table.Count(TermCall.Begin(cancellation).With(arguments));

    protected override Bounds BoundsOfForm(BigInteger radius) =>
        Bounds.Within(bound.Within(radius) * (Terms.Weight?.Within(radius) ?? BigInteger.One));
}

/// <summary>
/// The count is at most side^dimension / 2^shift, the volume of a simplex with a unit cube for each solution.
/// </summary>
/// <example>x + y ≤ n has at most (n + 2)²/2 solutions with x, y ≥ 0.</example>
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

    /// <summary>The bound where no argument exceeds a radius in size.</summary>
    public BigInteger Within(BigInteger radius) => BigInteger.Pow(Side.Reach(radius), Dimension) >> Shift;
}
