namespace VpfGenerators.Tool.Plots;

/// <summary>What the plots over one parameter share: a frame, and a dot for each argument.</summary>
internal static class Dots
{
    private const int MostDots = 400, MostLargeDots = 120;

    // All lengths are in pixels.
    private const double Height = 380, RightMargin = 48;
    private const double LargeDot = 2.5, SmallDot = 1.5, NoteGap = 6;

    public static Axes Frame(Canvas canvas, Scale x, Scale y) => new(canvas, x, y, Height, RightMargin);

    /// <summary>Every argument of a range, or evenly spread ones where those are too many.</summary>
    public static IEnumerable<BigInteger> Arguments(Scale range)
    {
        var steps = (int)BigInteger.Min(range.Span, MostDots - 1);
        return Enumerable.Range(0, steps + 1).Select(step => range.Low + (range.Span * step / steps));
    }

    /// <summary>Draws the dots for the <see cref="Arguments"/> of a range, and says so if those skip some.</summary>
    public static void Draw(Canvas canvas, List<Point> dots, Scale range)
    {
        dots.ForEach(dot => canvas.Dot(dot, dots.Count > MostLargeDots ? SmallDot : LargeDot));
        if (range.Span >= MostDots)
        {
            canvas.Note($"The dots are {dots.Count} evenly spread arguments.");
            canvas.Bottom += NoteGap;
        }
    }
}
