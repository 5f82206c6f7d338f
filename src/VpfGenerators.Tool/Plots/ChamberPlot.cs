using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Tool.Plots;

/// <summary>The chambers in the plane of two parameters. They are clipped exactly, and only their corners are rounded to pixels.</summary>
internal static class ChamberPlot
{
    /// <summary>The least length that an unbounded side gets.</summary>
    private const int LeastReach = 8;

    public static void Draw(Canvas canvas, Piecewise formula, bool isHomogeneous, WorkBudget budget)
    {
        var chambers = formula.Chambers.Select(chamber => Region(formula, chamber, isHomogeneous, budget)).ToList();
        var (x, y) = View(chambers);
        AffineForm[] frame = [new([1, 0, -x.Low]), new([-1, 0, x.High]), new([0, 1, -y.Low]), new([0, -1, y.High])];
        var corners = chambers.ConvertAll(chamber => chamber.Intersect(frame, budget).Cone.Rays.Select(ray => ray.Direction).ToList());

        var axes = new Axes(canvas, x, y, height: 480, rightMargin: 96);
        Point At(BigInteger[] corner) => axes.At(corner[0], corner[1], corner[2]);
        var regions = corners.ConvertAll(list => new Polygon(list.Select(At)));
        foreach (var (i, region) in regions.Index())
        {
            canvas.Shade(region.Corners, i);
        }

        axes.Draw(canvas.Lettering.Name(0), canvas.Lettering.Name(1));
        var walls = chambers.SelectMany((chamber, i) => chamber.Inequalities.Select(form => (
            Equation: Congruence.Reduced(form, BigInteger.Zero),
            Ends: corners[i].FindAll(corner => Vectors.Dot(form.Entries, corner).IsZero).ConvertAll(At))));
        foreach (var (equation, ends) in walls.Where(wall => wall.Ends.Count == 2).DistinctBy(wall => (wall.Equation, Point.Mean(wall.Ends))))
        {
            canvas.Line(ends, 1.5);
            LabelWall(canvas, axes.Frame, canvas.Lettering.Condition(equation), ends);
        }

        ChamberLabels.Draw(canvas, formula, regions, budget);
    }

    /// <summary>A chamber within the formula's equations. In a homogeneous system a constant only leaves a wall to a neighbour.</summary>
    public static Polyhedron Region(Piecewise formula, Chamber chamber, bool isHomogeneous, WorkBudget budget)
    {
        var equations = formula.Lattice.Where(condition => condition.IsEquation).SelectMany(equation => new[] { equation.Form, -equation.Form });
        return Polyhedron.Of(
            chamber.Inequalities.Concat(equations).Select(form => isHomogeneous ? form.WithConstant(0) : form), formula.Arity, budget);
    }

    /// <summary>A view that holds every vertex, reaches out along unbounded chambers, and shows their mean slope as its diagonal.</summary>
    private static (Scale X, Scale Y) View(List<Polyhedron> chambers)
    {
        var rays = chambers.SelectMany(chamber => chamber.Cone.Rays).Select(ray => ray.Direction).ToList();
        var vertices = rays.Where(ray => !ray[2].IsZero).DefaultIfEmpty([0, 0, 1]).ToList();
        var lines = chambers.SelectMany(chamber => chamber.Cone.Lines).SelectMany(line => new[] { line, Vectors.Scale(line, -1) });
        var directions = rays.Where(ray => ray[2].IsZero).Concat(lines).DistinctBy(direction => (direction[0], direction[1])).ToList();

        BigInteger Low(int axis) => vertices.Min(vertex => Integers.FloorDivide(vertex![axis], vertex[2]));
        BigInteger High(int axis) => -vertices.Min(vertex => Integers.FloorDivide(-vertex![axis], vertex[2]));
        BigInteger[] reach = [BigInteger.Max(LeastReach, High(0) - Low(0)), BigInteger.Max(LeastReach, High(1) - Low(1))];
        if (directions.FindAll(direction => !direction[0].IsZero && !direction[1].IsZero) is [_, ..] slanted)
        {
            var logSlope =
                slanted.Average(direction => BigInteger.Log(BigInteger.Abs(direction[1]), 2) - BigInteger.Log(BigInteger.Abs(direction[0]), 2));
            reach = [BigInteger.Max(reach[0], TimesPowerOfTwo(reach[1], -logSlope)), BigInteger.Max(reach[1], TimesPowerOfTwo(reach[0], logSlope))];
        }

        Scale Axis(int axis)
        {
            BigInteger Beyond(int sign) => directions.Exists(direction => direction[axis].Sign == sign) ? reach[axis] : 0;
            var (low, high) = (Low(axis) - Beyond(-1), High(axis) + Beyond(1));

            // The origin is shown if it is near, and a bounded side gets some room.
            low = low.Sign > 0 && low <= high - low ? 0 : low;
            var room = 1 + ((high - low) / 20);
            return new(low.IsZero || Beyond(-1) > 0 ? low : low - room, Beyond(1) > 0 ? high : high + room);
        }

        return (Axis(0), Axis(1));
    }

    /// <summary>value · 2^exponent, about, and rounded up.</summary>
    private static BigInteger TimesPowerOfTwo(BigInteger value, double exponent)
    {
        var whole = (int)Math.Floor(exponent);
        var scaled = value * (int)Math.Round(1024 * Math.Pow(2, exponent - whole));
        return -(-scaled << (whole - 10));
    }

    /// <summary>Names a wall where it leaves the frame at the top or the right, unless it runs along the frame.</summary>
    private static void LabelWall(Canvas canvas, Box frame, string equation, List<Point> ends)
    {
        var middle = Point.Mean(ends);
        foreach (var end in middle.X > frame.Left + 1 && middle.Y < frame.Bottom - 1 ? ends : [])
        {
            if (end.Y < frame.Top + 1)
            {
                canvas.TryLabel(equation, end - new Point(0, 12));
            }
            else if (end.X > frame.Right - 1)
            {
                canvas.TryLabel(equation, end + new Point(6 + (Lettering.Width(equation) / 2), 0));
            }
        }
    }
}
