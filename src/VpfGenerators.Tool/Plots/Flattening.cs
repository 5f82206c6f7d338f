using VpfGenerators.Arithmetic;

namespace VpfGenerators.Tool.Plots;

/// <summary>
/// Gives points of one plane in space two affine coordinates, in which three that are far apart form an equilateral
/// triangle with sides of 1. So a thin cone looks as wide as any. Only the last step is rounded.
/// </summary>
/// <example>The three unit vectors become (0, 0), (1, 0) and (1/2, −√3/2), where y grows downwards.</example>
internal static class Flattening
{
    private static readonly double TriangleHeight = Math.Sqrt(3) / 2;
    private static readonly Comparer<Rational> BySize = Comparer<Rational>.Create((a, b) => (a + -b).Sign);

    /// <param name="points">At least one. They may all lie on one line.</param>
    public static List<Point> Of(List<Rational[]> points)
    {
        // The triangle's base goes from the point farthest from 0 to the point farthest from that.
        var origin = points[IndexOfLongest(points)];
        var offsets = points.ConvertAll(point => Subtract(point, Rational.One, origin));
        var side = offsets[IndexOfLongest(offsets)];

        // Its apex is the point farthest from the base, and a shear moves it over the middle.
        var heights = offsets.ConvertAll(offset => Subtract(offset, Along(offset, side), side));
        var apex = IndexOfLongest(heights);
        var shear = 0.5 - Rounded(Along(offsets[apex], side));

        var flat = new List<Point>();
        for (var i = 0; i < points.Count; i++)
        {
            var along = Rounded(Along(offsets[i], side));
            var height = Rounded(Along(heights[i], heights[apex]));
            flat.Add(new(along + (shear * height), -height * TriangleHeight));
        }

        return flat;
    }

    private static Rational Dot(Rational[] a, Rational[] b) => a.Zip(b, (x, y) => x * y).Aggregate((x, y) => x + y);

    /// <summary>a − factor · b.</summary>
    private static Rational[] Subtract(Rational[] a, Rational factor, Rational[] b) =>
        [.. a.Zip(b, (x, y) => x + -(factor * y))];

    /// <summary>The t for which t · axis is nearest to the vector, or 0 if the axis is zero.</summary>
    private static Rational Along(Rational[] vector, Rational[] axis)
    {
        var squaredLength = Dot(axis, axis);
        return squaredLength.Sign == 0 ? Rational.Zero : Dot(vector, axis) / squaredLength;
    }

    private static int IndexOfLongest(List<Rational[]> vectors) =>
        vectors.Index().MaxBy(vector => Dot(vector.Item, vector.Item), BySize).Index;

    private static double Rounded(Rational value) => Scale.Ratio(value.Numerator, value.Denominator);
}
