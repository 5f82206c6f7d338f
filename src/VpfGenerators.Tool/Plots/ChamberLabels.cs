using VpfGenerators.Formulas;

namespace VpfGenerators.Tool.Plots;

/// <summary>
/// Writes each chamber's formula into its region if all of them fit, and otherwise numbers the regions and adds a
/// legend.
/// </summary>
internal static class ChamberLabels
{
    // All lengths are in pixels.
    private const double Padding = 14;
    private const double GridStep = 6;
    private const double LegendGap = 10;
    private const double PointerWidth = 0.7, PointerRadius = 2;

    /// <summary>A formula is wrapped to ever narrower widths until it fits, and to at most so many lines.</summary>
    private const double WidestBlock = 400, NarrowestBlock = 100, Narrowing = 0.8;
    private const int MostLines = 5;

    /// <summary>The i-th place for a badge is SpiralStep · √i from the centre, at i times the golden angle.</summary>
    private const double SpiralStep = 6, GoldenAngle = 2.4;
    private const int SpiralPlaces = 2000;

    /// <summary>The work of testing all of the spiral against one box.</summary>
    private const long PricePerTakenBox = 10L * SpiralPlaces;

    /// <summary>There is one region for each chamber.</summary>
    public static void Draw(Canvas canvas, Piecewise formula, List<Polygon> regions, WorkBudget budget)
    {
        var blocks = FitAll(canvas, formula, regions);
        if (blocks is null)
        {
            Number(canvas, regions, budget);
            Legend(canvas, formula);
            return;
        }

        foreach (var block in blocks)
        {
            Write(canvas, block);
        }

        NoteZeros(canvas, formula);
    }

    /// <summary>Puts each number on its region or, where that is taken, nearby with a line to it.</summary>
    public static void Number(Canvas canvas, List<Polygon> regions, WorkBudget budget)
    {
        var badges = new List<(Point At, int Chamber)>();
        foreach (var (chamber, region) in regions.Index().Where(region => region.Item.Corners.Count > 0))
        {
            budget.Spend(PricePerTakenBox * canvas.Taken.Count);
            var at = FreePlace(canvas, region.Centre, chamber);
            canvas.Taken.Add(Canvas.BadgeBox(at, chamber));
            badges.Add((at, chamber));
            if (at != region.Centre && !region.Contains(at))
            {
                canvas.Line([region.Centre, at], PointerWidth);
                canvas.Dot(region.Centre, PointerRadius);
            }
        }

        // The badges come last, so that no line crosses them.
        foreach (var (at, chamber) in badges)
        {
            canvas.Badge(at, chamber);
        }
    }

    /// <summary>Lists each chamber's number, formula and condition below the picture.</summary>
    public static void Legend(Canvas canvas, Piecewise formula)
    {
        var widestBadge = Canvas.BadgeBox(default, formula.Chambers.Count).Width;
        var left = Canvas.Margin + widestBadge + LegendGap;
        var width = Canvas.Width - Canvas.Margin - left;
        var badgeCentre = (Canvas.Margin + left - LegendGap) / 2;
        foreach (var (i, chamber) in formula.Chambers.Index())
        {
            var text = $"{canvas.Lettering.Brief(chamber.QuasiPolynomial)} {Condition(canvas, chamber)}";
            canvas.Badge(new(badgeCentre, canvas.Bottom + (Lettering.LineHeight / 2)), i);
            canvas.Paragraph(Lettering.Wrap(text, width), left);
            canvas.Bottom += Canvas.ParagraphGap;
        }

        NoteZeros(canvas, formula);
    }

    private static void NoteZeros(Canvas canvas, Piecewise formula)
    {
        if (formula.IsZero)
        {
            canvas.Note("The count is always 0.");
            return;
        }

        var lattice = formula.Lattice;
        var offLattice = lattice.Count == 0 ? "" : $", and unless {canvas.Lettering.Region(lattice, [])}";
        canvas.Note($"The count is 0 outside the shaded regions{offLattice}.");
    }

    private static string Condition(Canvas canvas, Chamber chamber)
    {
        var region = canvas.Lettering.Region(chamber.Inequalities);
        return chamber.Inequalities.Count == 0 ? region : $"if {region}";
    }

    private static void Write(Canvas canvas, Block block)
    {
        List<string> lines = [.. block.Count, .. block.Condition];
        var middleLine = (lines.Count - 1) / 2.0;
        foreach (var (i, line) in lines.Index())
        {
            var offset = new Point(0, (i - middleLine) * Lettering.LineHeight);
            canvas.Text(line, block.Centre + offset, isFaint: i >= block.Count.Count);
        }
    }

    /// <summary>A block for each region, or null as soon as one has no room.</summary>
    private static List<Block>? FitAll(Canvas canvas, Piecewise formula, List<Polygon> regions)
    {
        var blocks = new List<Block>();
        foreach (var (i, region) in regions.Index())
        {
            var block = Fit(canvas, formula.Chambers[i], region);
            if (block is null)
            {
                return null;
            }

            blocks.Add(block);
        }

        return blocks;
    }

    /// <summary>The widest wrapping that fits, in the middle of the places where it does.</summary>
    private static Block? Fit(Canvas canvas, Chamber chamber, Polygon region)
    {
        if (region.Corners.Count <= 2)
        {
            return null;
        }

        var text = canvas.Lettering.Brief(chamber.QuasiPolynomial);
        for (var width = WidestBlock; width >= NarrowestBlock; width *= Narrowing)
        {
            var count = Lettering.Wrap(text, width);
            var condition = Lettering.Wrap(Condition(canvas, chamber), width);
            var places = PlacesFor(canvas, [.. count, .. condition], region);
            if (count.Count <= MostLines && places.Count > 0)
            {
                var middle = Point.Mean(places);
                var centre = places.MinBy(place => (place - middle).Length);
                return new(centre, count, condition);
            }
        }

        return null;
    }

    /// <summary>The points of a grid around which the lines lie within the region and cover nothing.</summary>
    private static List<Point> PlacesFor(Canvas canvas, List<string> lines, Polygon region)
    {
        var width = lines.Max(Lettering.Width) + Padding;
        var height = (lines.Count * Lettering.LineHeight) + Padding;
        var places = new List<Point>();
        foreach (var point in Grid(Box.Around(region.Corners)))
        {
            var box = Box.Around(point, width, height);
            if (box.Corners.All(region.Contains) && canvas.IsFree(box))
            {
                places.Add(point);
            }
        }

        return places;
    }

    /// <summary>The nearest place where a badge covers nothing, or the wanted one if there is none.</summary>
    private static Point FreePlace(Canvas canvas, Point wanted, int chamber)
    {
        foreach (var point in Spiral(wanted))
        {
            var isWithinSides = point.X is > Canvas.Margin and < Canvas.Width - Canvas.Margin;
            var isWithinHeight = point.Y > 2 * Canvas.Margin && point.Y < canvas.Bottom - Canvas.Margin;
            if (isWithinSides && isWithinHeight && canvas.IsFree(Canvas.BadgeBox(point, chamber)))
            {
                return point;
            }
        }

        return wanted;
    }

    private static IEnumerable<Point> Grid(Box box) =>
        from column in Enumerable.Range(0, (int)(box.Width / GridStep))
        from row in Enumerable.Range(0, (int)(box.Height / GridStep))
        select new Point(box.Left + (column * GridStep), box.Top + (row * GridStep));

    /// <summary>Points by rising distance, evenly spread like the seeds of a sunflower.</summary>
    private static IEnumerable<Point> Spiral(Point centre)
    {
        for (var i = 0; i < SpiralPlaces; i++)
        {
            var direction = new Point(Math.Cos(GoldenAngle * i), Math.Sin(GoldenAngle * i));
            yield return centre + (SpiralStep * Math.Sqrt(i) * direction);
        }
    }

    /// <summary>The lines of a chamber's count, above those of its condition.</summary>
    private sealed record Block(Point Centre, List<string> Count, List<string> Condition);
}
