using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Plots;

/// <summary>A frame with a scale along its bottom and its left side.</summary>
internal sealed class Axes
{
    private const int FewestSteps = 3, MostSteps = 10;
    private const int LongestLabel = 24;

    // All lengths are in pixels.
    private const double RoomAbove = 36, RoomBelow = 52, RoomForTicks = 10;
    private const double Overshoot = 8, TickLength = 5, GapBetweenLabels = 20;
    private const double LabelsBelow = 17, LabelsLeft = 9, NameBelow = 37, NameAbove = 21, NameMargin = 8;
    private const double RuleWidth = 0.4;

    private readonly Canvas _canvas;
    private readonly Scale _x, _y;

    /// <summary>Takes the next row of the picture, and leaves room to the right of the frame for labels.</summary>
    public Axes(Canvas canvas, Scale x, Scale y, double height, double rightMargin)
    {
        (_canvas, _x, _y) = (canvas, x, y);
        var widestLabel = y.Ticks(MostSteps).Max(tick => Lettering.Width(Label(y, tick)));
        var left = Canvas.Margin + RoomForTicks + widestLabel;
        var top = canvas.Bottom + RoomAbove;
        Frame = new(left, top, Canvas.Width - rightMargin, top + height);
        canvas.Bottom = Frame.Bottom + RoomBelow;
    }

    public Box Frame { get; }

    /// <summary>The place of (x, y) / denominator.</summary>
    public Point At(BigInteger x, BigInteger y, BigInteger denominator) => new(
        Frame.Left + (Frame.Width * _x.Share(x, denominator)),
        Frame.Bottom - (Frame.Height * _y.Share(y, denominator)));

    public Point At(BigInteger x, BigInteger y) => At(x, y, BigInteger.One);

    public void Draw(string xName, string yName)
    {
        var topEnd = new Point(Frame.Left, Frame.Top - Overshoot);
        var rightEnd = new Point(Frame.Right + Overshoot, Frame.Bottom);
        _canvas.Line([topEnd, new(Frame.Left, Frame.Bottom), rightEnd]);
        DrawBottomTicks();
        DrawLeftTicks();

        // The vertical axis's name is centred above it, unless it would then leave the picture.
        var nameCentre = Math.Max(Frame.Left, NameMargin + (Lettering.Width(yName) / 2));
        _canvas.Text(xName, rightEnd + new Point(0, NameBelow), "end");
        _canvas.TryLabel(yName, new(nameCentre, Frame.Top - NameAbove));

        // Where the origin is inside the frame, thin lines through it are the axes proper.
        if (_x.Low < 0 && _x.High > 0)
        {
            Rule(At(0, _y.High), At(0, _y.Low));
        }

        if (_y.Low < 0 && _y.High > 0)
        {
            Rule(At(_x.Low, 0), At(_x.High, 0));
        }
    }

    private static string Label(Scale scale, BigInteger tick) => Prose.Shorten(scale.LabelOf(tick), LongestLabel);

    private void DrawBottomTicks()
    {
        var widestLabel = Math.Max(Lettering.Width(Label(_x, _x.Low)), Lettering.Width(Label(_x, _x.High)));
        var labelsThatFit = (int)(Frame.Width / (widestLabel + GapBetweenLabels));
        foreach (var tick in _x.Ticks(Math.Clamp(labelsThatFit, FewestSteps, MostSteps)))
        {
            var at = At(tick, _y.Low);
            _canvas.Line([at, at + new Point(0, TickLength)]);
            _canvas.TryLabel(Label(_x, tick), at + new Point(0, LabelsBelow), isFaint: true);
        }
    }

    private void DrawLeftTicks()
    {
        foreach (var tick in _y.Ticks(MostSteps))
        {
            var at = At(_x.Low, tick);
            _canvas.Line([at, at - new Point(TickLength, 0)]);
            _canvas.Text(Label(_y, tick), at - new Point(LabelsLeft, 0), "end", isFaint: true);
        }
    }

    private void Rule(Point from, Point to)
    {
        _canvas.Line([from, to], RuleWidth);
        _canvas.Taken.Add(Box.Around([from, to]));
    }
}
