using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Plots;

/// <summary>The chambers of a homogeneous system in three parameters: cones, drawn where a plane cuts them all.</summary>
internal static class SectionPlot
{
    private const double MostWidth = 600;
    private const double MostHeight = 520;

    public static void Draw(Canvas canvas, Piecewise formula, WorkBudget budget)
    {
        var cones = formula.Chambers.Select(chamber => ChamberPlot.Region(formula, chamber, isHomogeneous: true, budget).Cone).ToList();
        var edges =
            cones.ConvertAll(cone => cone.Rays.Where(ray => ray.Direction[3].IsZero).Select(ray => Vectors.Primitive(ray.Direction[..3])).ToList());
        var rays = edges.SelectMany(list => list).DistinctBy(Name).ToList();
        var normal = rays.TrueForAll(ray => (ray[0] + ray[1] + ray[2]).Sign > 0) ? [1, 1, 1] : InnerNormal(rays, budget);
        if (cones.Exists(cone => cone.Lines.Count > 0) || rays.Exists(ray => Vectors.Dot(normal, ray).Sign <= 0))
        {
            throw new FaultException(
                FaultKind.WrongParameterCount,
                "No plane cuts all the chambers, since there are solutions for opposite arguments. Bound the parameters, as in 'a, b, c >= 0'.");
        }

        if (rays.Count == 0)
        {
            ChamberLabels.Legend(canvas, formula);
            return;
        }

        var places = Place(canvas, Flatten(rays.ConvertAll(ray => Cut(ray, normal))));
        var placeOf = rays.Select(Name).Zip(places).ToDictionary();
        var regions = edges.ConvertAll(list => new Polygon(list.Select(ray => placeOf[Name(ray)])));
        var drawn = regions.Index().Where(region => region.Item.Corners.Count > 0).ToList();
        drawn.ForEach(region => canvas.Shade(region.Item.Corners, region.Index));
        drawn.ForEach(region => canvas.Line([.. region.Item.Corners, region.Item.Corners[0]], 1.5));
        LabelRays(canvas, placeOf);
        canvas.Note(
            $"The cross-section {canvas.Lettering.Form(new([.. normal, 0]))} = 1, stretched. " +
            $"A corner is labelled with a point ({string.Join(", ", canvas.Lettering.Names)}) on its ray.");
        canvas.Bottom += 8;
        ChamberLabels.Draw(canvas, formula, regions, budget);
    }

    private static string Name(BigInteger[] ray) => Prose.Tuple(ray).Replace('-', '−');

    /// <summary>The sum of the facets' normals, which is positive on every ray if the cone of the rays holds no line.</summary>
    private static BigInteger[] InnerNormal(List<BigInteger[]> rays, WorkBudget budget) =>
        Vectors.Primitive(ConvexHull.Of(rays, budget).Facets.Aggregate(new BigInteger[3], (sum, facet) => Vectors.Combine(1, sum, 1, facet)));

    private static Rational[] Cut(BigInteger[] ray, BigInteger[] normal) =>
        Array.ConvertAll(ray, entry => Rational.Of(entry, Vectors.Dot(normal, ray)));

    /// <summary>Affine coordinates in which three points far apart form an equilateral triangle, so that a flat cone looks as wide as any.</summary>
    private static List<Point> Flatten(List<Rational[]> points)
    {
        static Rational Dot(Rational[] a, Rational[] b) => a.Zip(b, (x, y) => x * y).Aggregate((x, y) => x + y);
        static Rational[] Less(Rational[] a, Rational factor, Rational[] b) => [.. a.Zip(b, (x, y) => x + -(factor * y))];
        static Rational Along(Rational[] a, Rational[] axis) => Dot(axis, axis).Sign == 0 ? Rational.Zero : Dot(a, axis) / Dot(axis, axis);
        static double Real(Rational value) => Scale.Ratio(value.Numerator, value.Denominator);
        static int Longest(List<Rational[]> vectors) =>
            vectors.Index().MaxBy(vector => Dot(vector.Item, vector.Item), Comparer<Rational>.Create((a, b) => (a + -b).Sign)).Index;

        var origin = points[Longest(points)];
        var offsets = points.ConvertAll(point => Less(point, Rational.One, origin));
        var side = offsets[Longest(offsets)];
        var heights = offsets.ConvertAll(offset => Less(offset, Along(offset, side), side));
        var apex = Longest(heights);
        var shear = 0.5 - Real(Along(offsets[apex], side));
        return
        [
            .. from i in Enumerable.Range(0, points.Count)
               let height = Real(Along(heights[i], heights[apex]))
               select new Point(Real(Along(offsets[i], side)) + (shear * height), -height * Math.Sqrt(0.75)),
        ];
    }

    /// <summary>Scales the points into the next row of the picture.</summary>
    private static List<Point> Place(Canvas canvas, List<Point> points)
    {
        var box = Box.Around(points);
        var factor = Math.Min(MostWidth / Math.Max(box.Width, 1), MostHeight / Math.Max(box.Height, 0.5));
        var corner = new Point((Canvas.Width - (factor * box.Width)) / 2, canvas.Bottom + 36);
        canvas.Bottom = corner.Y + (factor * box.Height) + 40;
        return points.ConvertAll(point => corner + (factor * (point - new Point(box.Left, box.Top))));
    }

    /// <summary>Labels the corners on the outline, from the outside, where no wall crosses the text.</summary>
    private static void LabelRays(Canvas canvas, Dictionary<string, Point> places)
    {
        var middle = Point.Mean(places.Values);
        foreach (var (name, place) in places.OrderByDescending(pair => (pair.Value - middle).Length))
        {
            var sides =
                places.Values.Where(other => (other - place).Length > 1).Select(other => 1 / (other - place).Length * (other - place)).ToList();
            var outward = Enumerable.Range(0, 72)
                .Select(step => new Point(Math.Sin(step * Math.PI / 36), Math.Cos(step * Math.PI / 36)))
                .Select(direction => (Direction: direction, Gap: sides.Select(side => (side - direction).Length).DefaultIfEmpty(2).Min()))
                .MaxBy(candidate => Math.Round(candidate.Gap, 6));

            // Unit vectors at a right angle are √2 apart.
            if (outward.Gap > 1.37)
            {
                var (x, y) = outward.Direction;
                var distance = 6 + (Math.Abs(x) * Lettering.Width(name) / 2) + (Math.Abs(y) * Lettering.Size / 2);
                canvas.Dot(place, 2.5);
                canvas.TryLabel(name, place + (distance * outward.Direction));
            }
        }
    }
}
