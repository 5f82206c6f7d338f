using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Tool.Plots;

/// <summary>
/// Draws the chambers of a count with two parameters. They are clipped exactly, and only their corners are rounded to
/// pixels. A corner (x, y) / q is held as the vector (x, y, q).
/// </summary>
/// <example>For the matrix "1 2 1 0; 1 1 0 1" it shades three wedges, between the walls a = b and a = 2b.</example>
internal static class ChamberPlot
{
    // All lengths are in pixels.
    private const double Height = 480, RightMargin = 96;
    private const double LabelAbove = 12, LabelGap = 6;

    /// <summary>A point this near to a side of the frame is on it.</summary>
    private const double Tolerance = 1;

    public static void Draw(Canvas canvas, Piecewise formula, bool isHomogeneous, WorkBudget budget)
    {
        var chambers = formula.Chambers.Select(chamber => Region(formula, chamber, isHomogeneous, budget)).ToList();
        var (x, y) = PlaneView.Of(chambers);
        var corners = chambers.ConvertAll(chamber => VisibleCorners(chamber, x, y, budget));

        var axes = new Axes(canvas, x, y, Height, RightMargin);
        var regions = corners.ConvertAll(list => new Polygon(Places(axes, list)));
        foreach (var (i, region) in regions.Index())
        {
            canvas.Shade(region.Corners, i);
        }

        axes.Draw(canvas.Lettering.Name(0), canvas.Lettering.Name(1));

        // Two neighbours both have the wall between them.
        var walls = chambers.SelectMany((chamber, i) => Walls(chamber, corners[i], axes));
        foreach (var (equation, ends) in walls.DistinctBy(wall => (wall.Equation, Point.Mean(wall.Ends))))
        {
            canvas.Line(ends, Canvas.WallWidth);
            LabelWall(canvas, axes.Frame, canvas.Lettering.Condition(equation), ends);
        }

        ChamberLabels.Draw(canvas, formula, regions, budget);
    }

    /// <summary>
    /// A chamber within the formula's equations. In a homogeneous system a constant only leaves a wall to a neighbour,
    /// so it is dropped: a − b − 1 ≥ 0 is drawn as a ≥ b.
    /// </summary>
    public static Polyhedron Region(Piecewise formula, Chamber chamber, bool isHomogeneous, WorkBudget budget)
    {
        var equations = formula.Lattice.Where(condition => condition.IsEquation);
        var bothSides = equations.SelectMany(equation => new[] { equation.Form, -equation.Form });
        var inequalities = chamber.Inequalities.Concat(bothSides);
        if (isHomogeneous)
        {
            inequalities = inequalities.Select(form => form.WithConstant(0));
        }

        return Polyhedron.Of(inequalities, formula.Arity, budget);
    }

    private static List<BigInteger[]> VisibleCorners(Polyhedron chamber, Scale x, Scale y, WorkBudget budget)
    {
        AffineForm[] frame = [new([1, 0, -x.Low]), new([-1, 0, x.High]), new([0, 1, -y.Low]), new([0, -1, y.High])];
        var visible = chamber.Intersect(frame, budget);
        return [.. visible.Cone.Rays.Select(ray => ray.Direction)];
    }

    private static List<Point> Places(Axes axes, List<BigInteger[]> corners) =>
        corners.ConvertAll(corner => axes.At(corner[0], corner[1], corner[2]));

    /// <summary>The inequalities that are tight at two visible corners, with the places of those.</summary>
    private static IEnumerable<Wall> Walls(Polyhedron chamber, List<BigInteger[]> corners, Axes axes)
    {
        foreach (var form in chamber.Inequalities)
        {
            var ends = corners.FindAll(corner => Vectors.Dot(form.Entries, corner).IsZero);
            if (ends.Count == 2)
            {
                yield return new(Congruence.Reduced(form, BigInteger.Zero), Places(axes, ends));
            }
        }
    }

    /// <summary>Names a wall where it leaves the frame at the top or the right, unless it runs along an axis.</summary>
    private static void LabelWall(Canvas canvas, Box frame, string equation, List<Point> ends)
    {
        var middle = Point.Mean(ends);
        if (middle.X <= frame.Left + Tolerance || middle.Y >= frame.Bottom - Tolerance)
        {
            return;
        }

        foreach (var end in ends)
        {
            if (end.Y < frame.Top + Tolerance)
            {
                canvas.TryLabel(equation, end - new Point(0, LabelAbove));
            }
            else if (end.X > frame.Right - Tolerance)
            {
                canvas.TryLabel(equation, end + new Point(LabelGap + (Lettering.Width(equation) / 2), 0));
            }
        }
    }

    private sealed record Wall(Congruence Equation, List<Point> Ends);
}
