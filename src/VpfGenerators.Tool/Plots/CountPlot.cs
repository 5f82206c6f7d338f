using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Plots;

/// <summary>The counts for one parameter, as dots over its chambers.</summary>
/// <example>For the sum of two dice, the dots rise from 1 at n = 2 to 6 at n = 7, and fall again.</example>
internal static class CountPlot
{
    /// <summary>An unbounded side shows at least so many arguments, and so many periods.</summary>
    private const int LeastReach = 20, LeastPeriods = 4;

    /// <summary>The powers of ten that are searched for the solutions of a formula without chambers.</summary>
    private const int FirstExponent = 2, LastExponent = 18;

    /// <summary>The vertical axis goes beyond the highest count by this part of it.</summary>
    private const int HeadroomDivisor = 8;

    // All lengths are in pixels.
    private const double BadgesBelowTop = 16;

    /// <param name="canvas">Where to draw.</param>
    /// <param name="formula">The count. Chambers are drawn only if it has them.</param>
    /// <param name="range">The arguments, or null for a range that shows every chamber.</param>
    /// <param name="budget">Polled between counts.</param>
    public static void Draw(Canvas canvas, Formula formula, Scale? range, WorkBudget budget)
    {
        var piecewise = InReadingOrder(formula);
        var x = range ?? View(formula, budget);
        var counts = Sample(formula, x, budget);
        var highest = counts.Max(dot => dot.Count);
        var y = new Scale(0, highest + (highest / HeadroomDivisor) + 1);
        var axes = Dots.Frame(canvas, x, y);

        var bands = piecewise?.Chambers.Select(chamber => Band(Interval.Of(chamber.Cell), x, axes)).ToList() ?? [];
        foreach (var (i, band) in bands.Index().Where(band => band.Item.Corners.Count > 0))
        {
            canvas.Shade(band.Corners, i);
        }

        axes.Draw(canvas.Lettering.Name(0), "count");
        Dots.Draw(canvas, counts.ConvertAll(dot => axes.At(dot.Argument, dot.Count)), x);
        if (piecewise is null)
        {
            canvas.Note($"The count is {formula.Summary}.");
            return;
        }

        // Each band is flattened to a segment near the top, in whose middle its number goes.
        var top = axes.Frame.Top + BadgesBelowTop;
        var segments = bands.ConvertAll(band => new Polygon(band.Corners.Select(corner => corner with { Y = top })));
        ChamberLabels.Number(canvas, segments, budget);
        ChamberLabels.Legend(canvas, piecewise);
    }

    /// <summary>A range of arguments that shows what a formula does.</summary>
    public static Scale View(Formula formula, WorkBudget budget) =>
        formula.Expanded is { } piecewise ? AllChambers(piecewise) : FirstSolutions(formula, budget);

    /// <summary>The formula with its chambers in the order in which they are printed, or null if it has none.</summary>
    private static Piecewise? InReadingOrder(Formula formula) =>
        formula.Expanded is { } expanded
            ? new Piecewise(1, expanded.Lattice, ReadingOrder.Of(expanded)) { IsNonnegative = expanded.IsNonnegative }
            : null;

    /// <summary>Every end of a chamber, and on an unbounded side enough for some periods.</summary>
    private static Scale AllChambers(Piecewise formula)
    {
        var breaks = Interval.Breaks(formula).DefaultIfEmpty().ToList();
        var (first, last) = (breaks.Min(), breaks.Max());
        var reachForPeriods = BigInteger.Max(LeastReach, LeastPeriods * LongestPeriod(formula));
        var reach = BigInteger.Max(reachForPeriods, (last - first) / 2);

        var intervals = formula.Chambers.Select(chamber => Interval.Of(chamber.Cell)).ToList();
        var isOpenBelow = intervals.Exists(interval => interval.Low is null);
        var isOpenAbove = intervals.Exists(interval => interval.High is null);
        var low = isOpenBelow ? first - reach : first;
        var high = isOpenAbove ? last + reach : last + 1;
        low = Scale.LowWithOrigin(low, high);
        return new(low.IsZero ? 0 : low - 1, high);
    }

    private static BigInteger LongestPeriod(Piecewise formula)
    {
        var waves = formula.Chambers.SelectMany(chamber => chamber.QuasiPolynomial.Waves);
        var periods = waves.SelectMany(wave => wave.Residues).Select(residue => residue.PeriodIn(0));
        var moduli = formula.Lattice.Select(condition => condition.Modulus);
        return periods.Concat(moduli).Append(0).Max();
    }

    /// <summary>From 0 to the first power of ten, from 100 on, just below which there are solutions.</summary>
    private static Scale FirstSolutions(Formula formula, WorkBudget budget)
    {
        for (var exponent = FirstExponent; exponent <= LastExponent; exponent++)
        {
            var high = BigInteger.Pow(10, exponent);
            var counts = Sample(formula, new(high - LeastReach, high), budget);
            if (counts.Exists(dot => !dot.Count.IsZero))
            {
                return new(0, high);
            }
        }

        return new(0, BigInteger.Pow(10, FirstExponent));
    }

    /// <summary>The counts at every argument of a range, or at evenly spread ones where those are too many.</summary>
    private static List<(BigInteger Argument, BigInteger Count)> Sample(Formula formula, Scale range, WorkBudget budget)
    {
        var counts = new List<(BigInteger, BigInteger)>();
        foreach (var argument in Dots.Arguments(range))
        {
            budget.Spend(0);
            counts.Add((argument, formula.Evaluate([argument])));
        }

        return counts;
    }

    /// <summary>A chamber reaches half a step beyond its integers, so that neighbours meet.</summary>
    private static Polygon Band(Interval interval, Scale x, Axes axes)
    {
        var twiceLow = BigInteger.Max(2 * x.Low, (2 * (interval.Low ?? x.Low)) - 1);
        var twiceHigh = BigInteger.Min(2 * x.High, (2 * (interval.High ?? x.High)) + 1);
        if (twiceLow >= twiceHigh)
        {
            return new([]);
        }

        var left = axes.At(twiceLow, 0, denominator: 2).X;
        var right = axes.At(twiceHigh, 0, denominator: 2).X;
        var band = axes.Frame with { Left = left, Right = right };
        return new(band.Corners);
    }
}
