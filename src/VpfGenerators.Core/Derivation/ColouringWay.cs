using VpfGenerators.Formulas;
using VpfGenerators.Reductions;

namespace VpfGenerators.Derivation;

/// <summary>
/// Counts the unknowns that have only edges and a range of their own, by a <see cref="Colouring"/>. That gives a
/// polynomial in the sizes of their ranges, the palettes, for each system that is left of the other unknowns.
/// </summary>
/// <example>23 different birthdays have 365 · 364 ⋯ 343 solutions.</example>
internal sealed class ColouringWay : DifferenceWay
{
    /// <summary>A wider frontier may have millions of partitions.</summary>
    private const int WidestAmongFewColours = 11;

    public override BigInteger? Estimate(SystemFacts facts)
    {
        var width = facts.Colouring.Width;
        if (width == 0)
        {
            return null;
        }

        return IsNarrow(width, facts) ? base.Estimate(facts) : LongerThanQuickSweep;
    }

    protected override List<Summand>? SummandsOf(SystemFacts facts, Planner planner)
    {
        var colouring = facts.Colouring;
        if (colouring.Width == 0)
        {
            return null;
        }

        var polynomials = new PalettePolynomials(colouring.Palettes, facts.System.ParameterCount, planner);
        Summand SummandOf(ColouredRest rest) =>
            new(BigInteger.One, [polynomials.ValueOf(rest.Terms), planner.Sum(rest.System, facts.Weight)]);

        return colouring.Run().ConvertAll(SummandOf);
    }

    /// <summary>
    /// Whether a colouring is likely to beat a sweep. The one has a case for each partition of the frontier, and the
    /// other a state for each of its colourings.
    /// </summary>
    private static bool IsNarrow(int width, SystemFacts facts)
    {
        if (facts.ShortUnknowns is not { AreAll: true } unknowns)
        {
            return true;
        }

        var colours = unknowns.Ranges.Select(range => range!.Value.Size).OrderBy(size => size).ToList();
        var usual = colours[colours.Count / 2];
        return usual >= width || (width <= WidestAmongFewColours && usual * usual >= 2 * width);
    }
}
