using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;

namespace VpfGenerators.Tool.Plots;

/// <summary>The counts for one parameter, as dots over its chambers.</summary>
internal static class CountPlot
{
    private const int MostDots = 400;
    private const int LeastReach = 20;

    /// <param name="canvas">Where to draw.</param>
    /// <param name="formula">The count. Chambers are drawn only if it has them.</param>
    /// <param name="range">The arguments, or null for a range that shows every chamber.</param>
    /// <param name="budget">Polled between counts.</param>
    public static void Draw(Canvas canvas, Formula formula, Scale? range, WorkBudget budget)
    {
        var piecewise = formula is Piecewise expanded ? new Piecewise(1, expanded.Lattice, ReadingOrder.Of(expanded)) : null;
        var x = range ?? (piecewise is null ? FirstSolutions(formula, budget) : View(piecewise));
        var counts = Sample(formula, x, budget);
        var axes = new Axes(canvas, x, new(0, (counts.Max(dot => dot.Count) * 9 / 8) + 1), height: 380, rightMargin: 48);

        var bands = piecewise?.Chambers.Select(chamber => Band(Interval.Of(chamber.Cell), x, axes)).ToList() ?? [];
        foreach (var (i, band) in bands.Index().Where(band => band.Item.Corners.Count > 0))
        {
            canvas.Shade(band.Corners, i);
        }

        axes.Draw(canvas.Lettering.Name(0), "count");
        foreach (var (argument, count) in counts)
        {
            canvas.Dot(axes.At(argument, count), counts.Count > 120 ? 1.5 : 2.5);
        }

        if (counts.Count <= x.Span)
        {
            canvas.Note($"The dots are {counts.Count} evenly spread arguments.");
            canvas.Bottom += 6;
        }

        if (piecewise is null)
        {
            canvas.Note($"The count is {formula.Summary}.");
            return;
        }

        var tops = bands.ConvertAll(band => new Polygon(band.Corners.Select(corner => corner with { Y = axes.Frame.Top + 16 })));
        ChamberLabels.Number(canvas, tops, budget);
        ChamberLabels.Legend(canvas, piecewise);
    }

    /// <summary>Every end of a chamber, and on an unbounded side enough for some periods.</summary>
    private static Scale View(Piecewise formula)
    {
        var intervals = formula.Chambers.Select(chamber => Interval.Of(chamber.Cell)).ToList();
        var ends = intervals.SelectMany(interval => interval.Ends)
            .Concat(formula.Lattice.Where(condition => condition.IsEquation).Select(equation => -equation.Form.Constant / equation.Form[0]))
            .DefaultIfEmpty()
            .ToList();
        var period = formula.Chambers.SelectMany(chamber => chamber.QuasiPolynomial.Waves).SelectMany(wave => wave.Residues)
            .Select(residue => residue.PeriodIn(0))
            .Concat(formula.Lattice.Select(condition => condition.Modulus))
            .Append(0)
            .Max();
        var reach = BigInteger.Max(BigInteger.Max(LeastReach, 4 * period), (ends.Max() - ends.Min()) / 2);
        var low = ends.Min() - (intervals.Exists(interval => interval.Low is null) ? reach : 0);
        var high = ends.Max() + (intervals.Exists(interval => interval.High is null) ? reach : 1);
        return new(low.IsZero ? 0 : low.Sign > 0 && low <= high - low ? 0 : low - 1, high);
    }

    /// <summary>From 0 to the first power of ten, from 100 on, just below which there are solutions.</summary>
    private static Scale FirstSolutions(Formula formula, WorkBudget budget) => Enumerable.Range(2, 17)
        .Select(exponent => BigInteger.Pow(10, exponent))
        .Where(high => Sample(formula, new(high - LeastReach, high), budget).Exists(dot => !dot.Count.IsZero))
        .Select(high => new Scale(0, high))
        .FirstOrDefault(new Scale(0, 100));

    private static List<(BigInteger Argument, BigInteger Count)> Sample(Formula formula, Scale range, WorkBudget budget)
    {
        var steps = (int)BigInteger.Min(range.Span, MostDots - 1);
        var counts = new List<(BigInteger, BigInteger)>();
        for (var i = 0; i <= steps; i++)
        {
            budget.Spend(0);
            var argument = range.Low + (range.Span * i / steps);
            counts.Add((argument, formula.Evaluate([argument])));
        }

        return counts;
    }

    /// <summary>A chamber reaches half a step beyond its integers, so that neighbours meet.</summary>
    private static Polygon Band(Interval interval, Scale x, Axes axes)
    {
        var low = BigInteger.Max(2 * x.Low, (2 * (interval.Low ?? x.Low)) - 1);
        var high = BigInteger.Min(2 * x.High, (2 * (interval.High ?? x.High)) + 1);
        return new(low >= high ? [] : (axes.Frame with { Left = axes.At(low, 0, 2).X, Right = axes.At(high, 0, 2).X }).Corners);
    }
}
