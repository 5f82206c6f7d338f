using System.Diagnostics.CodeAnalysis;
using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>
/// A formula in some floors, remainders and products of the arguments, and in the arguments themselves. A call computes
/// those values in turn, and gives 0 if it comes to a divisor that is not positive. Their forms are in what the inner
/// formula takes: the values first, of which each uses only earlier ones, and then the arguments.
/// </summary>
/// <example>1 ≤ x ≤ ⌊n/5⌋ + ⌊n/k⌋ has g(⌊n/5⌋, ⌊n/k⌋, n, k) solutions for k ≥ 1, where g = max(u + v, 0).</example>
internal sealed class Floored : Formula
{
    [SetsRequiredMembers]
    public Floored(IReadOnlyList<ComputedValue> values, Formula inner)
        : base(inner.Arity - values.Count) => (Values, Inner, IsNonnegative) = (values, inner, inner.IsNonnegative);

    public IReadOnlyList<ComputedValue> Values { get; }

    public Formula Inner { get; }

    /// <summary>For each divisor that is no constant, the wall beyond which the formula is 0.</summary>
    public IEnumerable<AffineForm> Domain => DomainOf(Values);

    public bool HasOnlyFloorsByConstants => Values.All(value => value is (ComputedKind.Floor, _, { IsConstant: true }));

    public override IEnumerable<Formula> Parts => [Inner];

    public override long Size => Inner.Size + Values.Count;

    public override string Summary
    {
        get
        {
            var kinds = Values.GroupBy(value => value.Kind).OrderBy(kind => kind.Key);
            var counts = kinds.Select(kind => Plural.Of(kind.Count(), kind.Key.ToString().ToLowerInvariant()));
            return $"{Inner.Summary}, in {string.Join(" and ", counts)} of the arguments";
        }
    }

    /// <summary>The ranges of divisors and remainders, as forms that are not negative in any inner call.</summary>
    public static IEnumerable<AffineForm> FactsOf(IReadOnlyList<ComputedValue> values)
    {
        var ranges =
            from i in Enumerable.Range(0, values.Count)
            where values[i].Kind == ComputedKind.Remainder
            let remainder = AffineForm.Variable(values[i].Right.Arity, i)
            from bound in new[] { remainder, values[i].Right - remainder - 1 }
            select bound;
        return DomainOf(values).Concat(ranges);
    }

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure) => floored(this);

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        var point = Vectors.Concat(new BigInteger[Values.Count], arguments);
        for (var i = 0; i < Values.Count; i++)
        {
            if (Values[i].Evaluate(point) is not { } value)
            {
                return BigInteger.Zero;
            }

            point[i] = value;
        }

        return Inner.Evaluate(point, cancellation);
    }

    protected override Bounds BoundsOfForm(BigInteger radius)
    {
        var sizes = new ComputedSizes(this, radius);
        var bounds = Inner.BoundsWithin(sizes.InnerRadius);
        if (Inner.Expanded is not { } expanded)
        {
            return bounds;
        }

        var magnitudes = expanded.Chambers.Select(chamber => sizes.SizeOf(chamber.QuasiPolynomial));
        return bounds.Intersect(Bounds.Within(magnitudes.DefaultIfEmpty().Max()));
    }

    private static IEnumerable<AffineForm> DomainOf(IEnumerable<ComputedValue> values) => values
        .Where(value => value.Kind == ComputedKind.Floor && !value.Right.IsConstant)
        .Select(floor => floor.Right - 1)
        .Distinct();
}
