using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Projection;

/// <summary>
/// The points at which a linear form lies in a range: an inequality, two opposite ones, or an equation.
/// </summary>
/// <example>2x − 4y ≥ 1 and 2y − x + 5 ≥ 0 are the one strip 1 ≤ x − 2y ≤ 5.</example>
/// <param name="Direction">A form with coprime coefficients and the constant 0.</param>
/// <param name="Range">Its values.</param>
internal sealed record Strip(AffineForm Direction, Extent Range)
{
    public bool IsEquation => Range.Only is not null;

    /// <summary>
    /// The strips of some inequalities, none of which may be constant. The first coefficient of each direction is
    /// positive, so that parallel inequalities meet in one strip.
    /// </summary>
    public static List<Strip> AllOf(IEnumerable<AffineForm> inequalities)
    {
        var parallels = inequalities.Select(Of).GroupBy(strip => strip.Direction, strip => strip.Range);
        return [.. parallels.Select(ranges => new Strip(ranges.Key, ranges.Aggregate((a, b) => a.Intersect(b))))];
    }

    /// <summary>The same points, with the direction and the range negated.</summary>
    public Strip Reversed() => new(-Direction, BigInteger.MinusOne * Range);

    public IEnumerable<AffineForm> Inequalities()
    {
        if (Range.Low is { } low)
        {
            yield return Direction - low;
        }

        if (Range.High is { } high)
        {
            yield return -Direction + high;
        }
    }

    public IEnumerable<Comparison> Comparisons() => Range.Only is { } only
        ? [new(Direction - only, Relation.Zero)]
        : Inequalities().Select(form => new Comparison(form, Relation.NonNegative));

    /// <summary>The strips below and above this one.</summary>
    public IEnumerable<Strip> Outside()
    {
        if (Range.Low is { } low)
        {
            yield return new(Direction, new(null, low - 1));
        }

        if (Range.High is { } high)
        {
            yield return new(Direction, new(high + 1, null));
        }
    }

    private static Strip Of(AffineForm inequality)
    {
        var tight = inequality.Tighten();
        var strip = new Strip(tight.WithConstant(0), new(-tight.Constant, null));
        return tight[tight.Leading].Sign > 0 ? strip : strip.Reversed();
    }
}
