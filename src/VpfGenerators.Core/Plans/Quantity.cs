using VpfGenerators.Arithmetic;
using VpfGenerators.Ordering;
using VpfGenerators.Systems;

namespace VpfGenerators.Plans;

/// <summary>
/// An exact integer that a walk through solutions computes from the variables it knows: the limit of an unknown, or a
/// local. Its forms are in the system's space.
/// </summary>
internal abstract record Quantity
{
    public static Quantity Of(Quotient quotient) => new FloorQuantity(quotient.Dividend, quotient.Divisor);

    public static Quantity Of(Limit limit) => limit.Candidates is [var only]
        ? Of(only)
        : new ExtremeQuantity([.. limit.Candidates.Select(Of)], limit.IsGreatest);

    /// <summary>The one way to take a quantity apart.</summary>
    public abstract T Match<T>(Func<FloorQuantity, T> floor, Func<ExtremeQuantity, T> extreme);
}

/// <summary>⌊dividend / divisor⌋ for a positive divisor, which is often 1. The dividend may be negative.</summary>
internal sealed record FloorQuantity(AffineForm Dividend, BigInteger Divisor) : Quantity
{
    public override T Match<T>(Func<FloorQuantity, T> floor, Func<ExtremeQuantity, T> extreme) => floor(this);
}

/// <summary>The greatest or the least of several quantities.</summary>
internal sealed record ExtremeQuantity(IReadOnlyList<Quantity> Candidates, bool IsGreatest) : Quantity
{
    public override T Match<T>(Func<FloorQuantity, T> floor, Func<ExtremeQuantity, T> extreme) => extreme(this);
}
