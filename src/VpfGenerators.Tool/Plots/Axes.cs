using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Plots;

/// <summary>A frame with a scale along its bottom and its left side.</summary>
internal sealed class Axes
{
    private const int MostSteps = 10;
    private const int LongestLabel = 24;

    private readonly Canvas _canvas;
    private readonly Scale _x, _y;

    /// <summary>Takes the next row of the picture, and leaves room to the right of the frame for labels.</summary>
    public Axes(Canvas canvas, Scale x, Scale y, double height, double rightMargin)
    {
        (_canvas, _x, _y) = (canvas, x, y);
        var left = Canvas.Margin + 10 + y.Ticks(MostSteps).Max(tick => Lettering.Width(Label(tick)));
        Frame = new(left, canvas.Bottom + 36, Canvas.Width - rightMargin, canvas.Bottom + 36 + height);
        canvas.Bottom = Frame.Bottom + 52;
    }

    public Box Frame { get; }

    /// <summary>The place of (x, y) / denominator.</summary>
    public Point At(BigInteger x, BigInteger y, BigInteger denominator) =>
        new(Frame.Left + (Frame.Width * _x.Share(x, denominator)), Frame.Bottom - (Frame.Height * _y.Share(y, denominator)));

    public Point At(BigInteger x, BigInteger y) => At(x, y, BigInteger.One);

    public void Draw(string xName, string yName)
    {
        _canvas.Line([new(Frame.Left, Frame.Top - 8), new(Frame.Left, Frame.Bottom), new(Frame.Right + 8, Frame.Bottom)]);
        var widest = Math.Max(Lettering.Width(Label(_x.Low)), Lettering.Width(Label(_x.High)));
        foreach (var tick in _x.Ticks(Math.Clamp((int)(Frame.Width / (widest + 20)), 3, MostSteps)))
        {
            var at = At(tick, _y.Low);
            _canvas.Line([at, at + new Point(0, 5)]);
            _canvas.TryLabel(Label(tick), at + new Point(0, 17), isFaint: true);
        }

        foreach (var tick in _y.Ticks(MostSteps))
        {
            var at = At(_x.Low, tick);
            _canvas.Line([at, at - new Point(5, 0)]);
            _canvas.Text(Label(tick), at - new Point(9, 0), "end", isFaint: true);
        }

        _canvas.Text(xName, new(Frame.Right + 8, Frame.Bottom + 37), "end");
        _canvas.TryLabel(yName, new(Math.Max(Frame.Left, 8 + (Lettering.Width(yName) / 2)), Frame.Top - 21));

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

    private static string Label(BigInteger tick) => Prose.Shorten(Scale.Label(tick), LongestLabel);

    private void Rule(Point from, Point to)
    {
        _canvas.Line([from, to], 0.4);
        _canvas.Taken.Add(Box.Around([from, to]));
    }
}
