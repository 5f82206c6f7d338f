using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Plots;

/// <summary>
/// Draws the chambers of a homogeneous system in three parameters. They are cones, and are shown where a plane cuts
/// them all, so together they must hold no line.
/// </summary>
/// <example>The cone a, b, c ≥ 0 meets the plane a + b + c = 1 in a triangle, with a corner for each axis.</example>
internal static class SectionPlot
{
    // All lengths are in pixels.
    private const double MostWidth = 600, MostHeight = 520;
    private const double RoomAbove = 36, RoomBelow = 40;
    private const double CornerRadius = 2.5, LabelGap = 6;

    /// <summary>Corners that are at most this far apart count as one.</summary>
    private const double Tolerance = 1;

    /// <summary>A flattened section is scaled as if it had at least this size, since it may be a point.</summary>
    private const double LeastFlatWidth = 1, LeastFlatHeight = 0.5;

    /// <summary>How many directions are tried for a label, and to how many decimals they are compared.</summary>
    private const int Directions = 72, GapDecimals = 6;

    /// <summary>A little less than √2, the distance of unit vectors at a right angle.</summary>
    private const double LeastGap = 1.37;

    /// <summary>The distance of opposite unit vectors.</summary>
    private const double WidestGap = 2;

    public static void Draw(Canvas canvas, Piecewise formula, WorkBudget budget)
    {
        var cones = formula.Chambers
            .Select(chamber => ChamberPlot.Region(formula, chamber, isHomogeneous: true, budget).Cone)
            .ToList();
        var edges = cones.ConvertAll(Edges);
        var rays = edges.SelectMany(list => list).DistinctBy(Name).ToList();
        var normal = Normal(rays, budget);
        if (cones.Exists(cone => cone.Lines.Count > 0) || !CutsAll(normal, rays))
        {
            throw new FaultException(
                FaultKind.WrongParameterCount,
                "No plane cuts all the chambers, since there are solutions for opposite arguments. " +
                "Bound the parameters, as in 'a, b, c >= 0'.");
        }

        if (rays.Count == 0)
        {
            ChamberLabels.Legend(canvas, formula);
            return;
        }

        var cuts = rays.ConvertAll(ray => Cut(ray, normal));
        var places = Place(canvas, Flattening.Of(cuts));
        var placeOf = rays.Select(Name).Zip(places).ToDictionary();
        var regions = edges.ConvertAll(list => new Polygon(list.Select(ray => placeOf[Name(ray)])));
        DrawRegions(canvas, regions);
        LabelRays(canvas, placeOf);
        canvas.Note(
            $"The cross-section {canvas.Lettering.Form(new([.. normal, 0]))} = 1, stretched. " +
            $"A corner is labelled with a point ({string.Join(", ", canvas.Lettering.Names)}) on its ray.");
        canvas.Bottom += Canvas.ParagraphGap;
        ChamberLabels.Draw(canvas, formula, regions, budget);
    }

    /// <summary>A chamber's directions, which are the rays (a, b, c, 0). The other ray stands for its apex.</summary>
    private static List<BigInteger[]> Edges(Cone cone)
    {
        var directions = cone.Rays.Select(ray => ray.Direction).Where(direction => direction[3].IsZero);
        return [.. directions.Select(direction => Vectors.Primitive(direction[..3]))];
    }

    private static string Name(BigInteger[] ray) => Prose.Tuple(ray).Replace('-', '−');

    /// <summary>
    /// (1, 1, 1) where that will do. Otherwise the sum of the facets' normals, which is positive on every ray if the
    /// cone of the rays holds no line.
    /// </summary>
    private static BigInteger[] Normal(List<BigInteger[]> rays, WorkBudget budget)
    {
        BigInteger[] diagonal = [1, 1, 1];
        if (CutsAll(diagonal, rays))
        {
            return diagonal;
        }

        var sum = new BigInteger[3];
        foreach (var facet in ConvexHull.Of(rays, budget).Facets)
        {
            sum = Vectors.Combine(1, sum, 1, facet);
        }

        return Vectors.Primitive(sum);
    }

    private static bool CutsAll(BigInteger[] normal, List<BigInteger[]> rays) =>
        rays.TrueForAll(ray => Vectors.Dot(normal, ray).Sign > 0);

    /// <summary>Where a ray meets the plane normal · x = 1.</summary>
    private static Rational[] Cut(BigInteger[] ray, BigInteger[] normal)
    {
        var height = Vectors.Dot(normal, ray);
        return Array.ConvertAll(ray, entry => Rational.Of(entry, height));
    }

    /// <summary>Scales the points into the next row of the picture.</summary>
    private static List<Point> Place(Canvas canvas, List<Point> points)
    {
        var box = Box.Around(points);
        var factorForWidth = MostWidth / Math.Max(box.Width, LeastFlatWidth);
        var factorForHeight = MostHeight / Math.Max(box.Height, LeastFlatHeight);
        var factor = Math.Min(factorForWidth, factorForHeight);
        var corner = new Point((Canvas.Width - (factor * box.Width)) / 2, canvas.Bottom + RoomAbove);
        canvas.Bottom = corner.Y + (factor * box.Height) + RoomBelow;
        return points.ConvertAll(point => corner + (factor * (point - new Point(box.Left, box.Top))));
    }

    /// <summary>The outlines come last, so that no shade covers them.</summary>
    private static void DrawRegions(Canvas canvas, List<Polygon> regions)
    {
        var visible = regions.Index().Where(region => region.Item.Corners.Count > 0).ToList();
        foreach (var (chamber, region) in visible)
        {
            canvas.Shade(region.Corners, chamber);
        }

        foreach (var (_, region) in visible)
        {
            canvas.Line([.. region.Corners, region.Corners[0]], Canvas.WallWidth);
        }
    }

    /// <summary>Labels the corners on the outline, from the outside, where no wall crosses the text.</summary>
    private static void LabelRays(Canvas canvas, Dictionary<string, Point> places)
    {
        var middle = Point.Mean(places.Values);
        foreach (var (name, place) in places.OrderByDescending(pair => (pair.Value - middle).Length))
        {
            if (Outward(place, places.Values) is not { } outward)
            {
                continue;
            }

            var halfWidth = Math.Abs(outward.X) * Lettering.Width(name) / 2;
            var halfHeight = Math.Abs(outward.Y) * Lettering.Size / 2;
            var distance = LabelGap + halfWidth + halfHeight;
            canvas.Dot(place, CornerRadius);
            canvas.TryLabel(name, place + (distance * outward));
        }
    }

    /// <summary>
    /// The unit vector that points farthest away from all other corners. Null for an inner corner, where none is about
    /// a right angle from them all.
    /// </summary>
    private static Point? Outward(Point corner, IEnumerable<Point> corners)
    {
        var offsets = corners.Select(other => other - corner).Where(offset => offset.Length > Tolerance);
        var towardsOthers = offsets.Select(offset => 1 / offset.Length * offset).ToList();
        double Gap(Point direction) =>
            towardsOthers.Select(other => (other - direction).Length).DefaultIfEmpty(WidestGap).Min();

        var angles = Enumerable.Range(0, Directions).Select(step => step * Math.Tau / Directions);
        var directions = angles.Select(angle => new Point(Math.Sin(angle), Math.Cos(angle)));
        var best = directions.MaxBy(direction => Math.Round(Gap(direction), GapDecimals));
        return Gap(best) > LeastGap ? best : null;
    }
}
