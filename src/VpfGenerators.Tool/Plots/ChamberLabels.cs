using VpfGenerators.Faults;
using VpfGenerators.Formulas;

namespace VpfGenerators.Tool.Plots;

/// <summary>Writes each chamber's formula into its region if all of them fit, and otherwise numbers the regions and adds a legend.</summary>
internal static class ChamberLabels
{
    private const double Padding = 14;
    private const double GridStep = 6;
    private const int MostLines = 5;

    /// <summary>There is one region for each chamber.</summary>
    public static void Draw(Canvas canvas, Piecewise formula, List<Polygon> regions, WorkBudget budget)
    {
        var blocks = regions.Select((region, i) => Fit(canvas, formula.Chambers[i], region)).TakeWhile(block => block is not null).ToList();
        if (blocks.Count < regions.Count)
        {
            Number(canvas, regions, budget);
            Legend(canvas, formula);
            return;
        }

        foreach (var (centre, count, condition) in blocks.OfType<Block>())
        {
            List<string> lines = [.. count, .. condition];
            for (var i = 0; i < lines.Count; i++)
            {
                canvas.Text(lines[i], centre + new Point(0, (i - ((lines.Count - 1) / 2.0)) * Lettering.LineHeight), isFaint: i >= count.Count);
            }
        }

        Zeros(canvas, formula);
    }

    /// <summary>Puts each number on its region or, where that place is taken, as near as possible with a line to it.</summary>
    public static void Number(Canvas canvas, List<Polygon> regions, WorkBudget budget)
    {
        var badges = new List<(Point At, int Chamber)>();
        foreach (var (chamber, region) in regions.Index().Where(region => region.Item.Corners.Count > 0))
        {
            budget.Spend(20_000L * canvas.Taken.Count);
            var at = Spiral(region.Centre)
                .Where(point => point.X is > Canvas.Margin and < Canvas.Width - Canvas.Margin)
                .Where(point => point.Y > 2 * Canvas.Margin && point.Y < canvas.Bottom - Canvas.Margin)
                .FirstOrDefault(point => !canvas.Taken.Exists(Canvas.BadgeBox(point, chamber).Overlaps), region.Centre);
            canvas.Taken.Add(Canvas.BadgeBox(at, chamber));
            badges.Add((at, chamber));
            if (at != region.Centre && !region.Contains(at))
            {
                canvas.Line([region.Centre, at], 0.7);
                canvas.Dot(region.Centre, 2);
            }
        }

        badges.ForEach(badge => canvas.Badge(badge.At, badge.Chamber));
    }

    public static void Legend(Canvas canvas, Piecewise formula)
    {
        var left = Canvas.Margin + Canvas.BadgeBox(default, formula.Chambers.Count).Width + 10;
        var width = Canvas.Width - Canvas.Margin - left;
        foreach (var (i, chamber) in formula.Chambers.Index())
        {
            canvas.Badge(new((Canvas.Margin + left - 10) / 2, canvas.Bottom + (Lettering.LineHeight / 2)), i);
            canvas.Paragraph(Lettering.Wrap($"{canvas.Lettering.Brief(chamber.QuasiPolynomial)} {Condition(canvas, chamber)}", width), left);
            canvas.Bottom += 8;
        }

        Zeros(canvas, formula);
    }

    private static void Zeros(Canvas canvas, Piecewise formula) => canvas.Note(
        formula.IsZero ? "The count is always 0."
        : formula.Lattice.Count == 0 ? "The count is 0 outside the shaded regions."
        : $"The count is 0 outside the shaded regions, and unless {canvas.Lettering.Region(formula.Lattice, [])}.");

    private static string Condition(Canvas canvas, Chamber chamber) =>
        (chamber.Inequalities.Count == 0 ? "" : "if ") + canvas.Lettering.Region(chamber.Inequalities);

    /// <summary>The widest wrapping that fits, in the middle of the places where it does.</summary>
    private static Block? Fit(Canvas canvas, Chamber chamber, Polygon region)
    {
        var text = canvas.Lettering.Brief(chamber.QuasiPolynomial);
        for (var width = 400.0; width >= 100 && region.Corners.Count > 2; width *= 0.8)
        {
            var (count, condition) = (Lettering.Wrap(text, width), Lettering.Wrap(Condition(canvas, chamber), width));
            var size = new Point(count.Concat(condition).Max(Lettering.Width), (count.Count + condition.Count) * Lettering.LineHeight);
            var places = Grid(Box.Around(region.Corners))
                .Where(point => Box.Around(point, size.X + Padding, size.Y + Padding) is var box
                    && box.Corners.All(region.Contains) && !canvas.Taken.Exists(box.Overlaps))
                .ToList();
            if (count.Count <= MostLines && places.Count > 0)
            {
                var middle = Point.Mean(places);
                return new(places.MinBy(place => (place - middle).Length), count, condition);
            }
        }

        return null;
    }

    private static IEnumerable<Point> Grid(Box box) =>
        from column in Enumerable.Range(0, (int)(box.Width / GridStep))
        from row in Enumerable.Range(0, (int)(box.Height / GridStep))
        select new Point(box.Left + (column * GridStep), box.Top + (row * GridStep));

    /// <summary>Points by rising distance, evenly spread by the golden angle.</summary>
    private static IEnumerable<Point> Spiral(Point centre) =>
        Enumerable.Range(0, 2000).Select(i => centre + (6 * Math.Sqrt(i) * new Point(Math.Cos(2.4 * i), Math.Sin(2.4 * i))));

    private sealed record Block(Point Centre, List<string> Count, List<string> Condition);
}
