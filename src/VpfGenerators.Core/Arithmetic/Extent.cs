namespace VpfGenerators.Arithmetic;

/// <summary>
/// The integers between two ends, of which either may be missing. The operators bound sums and multiples.
/// </summary>
/// <example>−2 · [1, ∞) + [0, 3] is (−∞, 1].</example>
internal readonly record struct Extent(BigInteger? Low, BigInteger? High)
{
    public static Extent Everything => default;

    public bool IsEmpty => Low > High;

    /// <summary>The number of integers, or null if they are infinitely many.</summary>
    public BigInteger? Size => High - Low + 1;

    /// <summary>The only integer, if there is exactly one.</summary>
    public BigInteger? Only => Low == High ? Low : null;

    public static Extent operator +(Extent a, Extent b) => new(a.Low + b.Low, a.High + b.High);

    public static Extent operator +(Extent a, BigInteger shift) => new(a.Low + shift, a.High + shift);

    /// <summary>The factor must not be 0.</summary>
    public static Extent operator *(BigInteger factor, Extent a) =>
        factor.Sign > 0 ? new(factor * a.Low, factor * a.High) : new(factor * a.High, factor * a.Low);

    public static Extent Exactly(BigInteger value) => new(value, value);

    /// <summary>The x with factor · x ≥ least. The factor must not be 0.</summary>
    public static Extent Solving(BigInteger factor, BigInteger least) => factor.Sign > 0
        ? new(Integers.CeilingDivide(least, factor), null)
        : new(null, Integers.FloorDivide(-least, -factor));

    public bool Contains(BigInteger value) => !(value < Low) && !(value > High);

    public Extent Intersect(Extent other) => new(
        Low is null || other.Low > Low ? other.Low : Low,
        High is null || other.High < High ? other.High : High);

    /// <summary>The least extent that holds both.</summary>
    public Extent Hull(Extent other) => new(
        other.Low is null || other.Low < Low ? other.Low : Low,
        other.High is null || other.High > High ? other.High : High);

    /// <summary>The extent of ⌊x / divisor⌋, for a positive divisor.</summary>
    public Extent FloorDivide(BigInteger divisor) => new(
        Low is { } low ? Integers.FloorDivide(low, divisor) : null,
        High is { } high ? Integers.FloorDivide(high, divisor) : null);
}
