using System.Diagnostics.CodeAnalysis;
using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Formulas;

/// <summary>
/// A formula in some floors of the arguments, and in the arguments themselves. A call computes the floors in turn.
/// Their dividends are forms in what the inner formula takes: the floors first, of which each uses only earlier ones,
/// and then the arguments.
/// </summary>
/// <example>1 ≤ x ≤ ⌊n/5⌋ + ⌊n/25⌋ has g(⌊n/5⌋, ⌊n/25⌋, n) solutions, where g(u, v, n) = max(u + v, 0).</example>
internal sealed class Floored : Formula
{
    [SetsRequiredMembers]
    public Floored(IReadOnlyList<Quotient> floors, Formula inner)
        : base(inner.Arity - floors.Count) => (Floors, Inner, IsNonnegative) = (floors, inner, inner.IsNonnegative);

    public IReadOnlyList<Quotient> Floors { get; }

    public Formula Inner { get; }

    public override IEnumerable<Formula> Parts => [Inner];

    public override long Size => Inner.Size + Floors.Count;

    public override string Summary => $"{Inner.Summary}, in {Plural.Of(Floors.Count, "floor")} of the arguments";

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial) => floored(this);

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        var point = Vectors.Concat(new BigInteger[Floors.Count], arguments);
        for (var i = 0; i < Floors.Count; i++)
        {
            point[i] = Floors[i].Evaluate(point);
        }

        return Inner.Evaluate(point, cancellation);
    }

    /// <summary>The largest size of an argument of the inner formula, at arguments within the radius.</summary>
    public BigInteger InnerRadius(BigInteger radius)
    {
        BigInteger[] sizes = [.. new BigInteger[Floors.Count], .. Enumerable.Repeat(radius, Arity), BigInteger.One];
        for (var i = 0; i < Floors.Count; i++)
        {
            var dividend = Vectors.Dot(Array.ConvertAll(Floors[i].Dividend.Entries, BigInteger.Abs), sizes);
            sizes[i] = (dividend / Floors[i].Divisor) + 1;
        }

        return sizes.Max();
    }

    protected override Bounds BoundsOfForm(BigInteger radius) => Inner.BoundsWithin(InnerRadius(radius));
}
