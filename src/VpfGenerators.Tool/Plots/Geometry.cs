namespace VpfGenerators.Tool.Plots;

/// <summary>A place in the picture, in pixels from the top left corner.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y);

    public static Point Mean(IReadOnlyCollection<Point> points) =>
        1.0 / points.Count * points.Aggregate((a, b) => a + b);

    /// <summary>Positive if the other vector points to the right of this one, as seen in the picture.</summary>
    public double Cross(Point other) => (X * other.Y) - (Y * other.X);
}

internal readonly record struct Box(double Left, double Top, double Right, double Bottom)
{
    public double Width => Right - Left;

    public double Height => Bottom - Top;

    public Point[] Corners => [new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom)];

    public static Box Around(Point centre, double width, double height) =>
        new(centre.X - (width / 2), centre.Y - (height / 2), centre.X + (width / 2), centre.Y + (height / 2));

    public static Box Around(IReadOnlyCollection<Point> points) => new(
        Left: points.Min(point => point.X),
        Top: points.Min(point => point.Y),
        Right: points.Max(point => point.X),
        Bottom: points.Max(point => point.Y));

    public bool Overlaps(Box other) =>
        Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;
}

/// <summary>A convex polygon, which may be a segment, a point or empty.</summary>
internal sealed class Polygon
{
    /// <param name="corners">In any order.</param>
    public Polygon(IEnumerable<Point> corners)
    {
        Corners = [.. corners.Distinct()];
        Centre = Corners.Count == 0 ? default : Point.Mean(Corners);
        Corners.Sort((a, b) => Angle(a).CompareTo(Angle(b)));
    }

    /// <summary>Clockwise, as seen in the picture.</summary>
    public List<Point> Corners { get; }

    public Point Centre { get; }

    /// <summary>Whether a point is strictly inside, which is to the right of every side.</summary>
    public bool Contains(Point point)
    {
        if (Corners.Count <= 2)
        {
            return false;
        }

        for (var i = 0; i < Corners.Count; i++)
        {
            var side = Corners[(i + 1) % Corners.Count] - Corners[i];
            var isToTheRight = side.Cross(point - Corners[i]) > 0;
            if (!isToTheRight)
            {
                return false;
            }
        }

        return true;
    }

    private double Angle(Point corner) => Math.Atan2(corner.Y - Centre.Y, corner.X - Centre.X);
}
