using System.Xml.Linq;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Vertices;

namespace VpfGenerators.Tool.Plots;

/// <summary>
/// An SVG picture under the system as its heading. It brings its own background, so it is legible on any page,
/// and turns dark where the viewer prefers that.
/// </summary>
internal sealed class Canvas
{
    public const double Width = 800;
    public const double Margin = 24;

    /// <summary>The width of a wall between chambers, and the room between two paragraphs.</summary>
    public const double WallWidth = 1.5, ParagraphGap = 8;

    private const int MostHeadingLines = 3;
    private const double CornerRadius = 8;
    private const double AreaOpacity = 0.35, StrokeOpacity = 0.7, ThickStroke = 10;
    private const double BadgePadding = 12, BadgeHeight = 21, BadgeStroke = 2;
    private const double LabelPadding = 6, LabelHeight = Lettering.LineHeight - 4;

    /// <summary>How far the baseline is below the middle of a line.</summary>
    private const double BaselineDrop = 0.35 * Lettering.Size;

    private const string Paper = "#ffffff", Ink = "#1f2328", Faint = "#59636e";

    private const string DarkStyle =
        "@media (prefers-color-scheme: dark) { .paper { fill: #151b23 } " +
        ".ink { fill: #f0f6fc } .faint { fill: #c4cbd4 } .line { stroke: #d1d7e0 } }";

    private const string Fonts = "'Segoe UI', 'Helvetica Neue', Arial, 'DejaVu Sans', sans-serif";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>
    /// Okabe and Ito's colours, which colour-blind readers can tell apart. They are laid on thinly, so the ink stays
    /// legible.
    /// </summary>
    private static readonly string[] Shades =
        ["#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00"];

    private readonly List<XElement> _elements = [];
    private readonly string _title;

    public Canvas(CountingRequest request)
    {
        Lettering = new(request.Parameters);
        var separator = request.Sample is VertexProblem ? ", " : "; ";
        var system = string.Join(separator, request.Sample.Describe(request.Parameters));
        _title = Subject(request) + system.Replace(" of; ", " of ");
        var heading = Lettering.Wrap(_title, Width - (2 * Margin) - Lettering.Width(" …"));
        if (heading.Count > MostHeadingLines)
        {
            heading = heading[..MostHeadingLines];
            heading[^1] += " …";
        }

        Paragraph(heading, Margin, isFaint: true);
    }

    public Lettering Lettering { get; }

    /// <summary>Where the next row of the picture starts.</summary>
    public double Bottom { get; set; } = Margin / 2;

    /// <summary>What labels must keep clear of.</summary>
    public List<Box> Taken { get; } = [];

    /// <summary>Shades a polygon in the colour of a chamber. A segment or a point gets a thick stroke.</summary>
    public void Shade(IReadOnlyList<Point> corners, int chamber)
    {
        var shade = ShadeOf(chamber);
        if (corners.Count > 2)
        {
            Add("polygon", ("points", Points(corners)), ("fill", shade), ("opacity", AreaOpacity));
            return;
        }

        Add(
            "polygon", ("points", Points(corners)), ("fill", shade),
            ("stroke", shade), ("stroke-width", ThickStroke), ("stroke-linecap", "round"), ("opacity", StrokeOpacity));
    }

    public void Line(IEnumerable<Point> points, double width = 1) => Add(
        "polyline", ("class", "line"), ("points", Points(points)),
        ("fill", "none"), ("stroke", Ink), ("stroke-width", width));

    public void Dot(Point centre, double radius) =>
        Add("circle", ("class", "ink"), ("cx", centre.X), ("cy", centre.Y), ("r", radius), ("fill", Ink));

    /// <summary>A chamber's number in a ring.</summary>
    public void Badge(Point centre, int chamber)
    {
        var box = BadgeBox(centre, chamber);
        Add(
            "rect", ("class", "paper"),
            ("x", box.Left), ("y", box.Top), ("width", box.Width), ("height", box.Height), ("rx", box.Height / 2),
            ("fill", Paper), ("stroke", ShadeOf(chamber)), ("stroke-width", BadgeStroke));
        Text($"{chamber + 1}", centre);
    }

    public static Box BadgeBox(Point centre, int chamber) =>
        Box.Around(centre, BadgePadding + Lettering.Width($"{chamber + 1}"), BadgeHeight);

    /// <summary>Whether a box touches nothing that is taken.</summary>
    public bool IsFree(Box box) => !Taken.Exists(box.Overlaps);

    /// <summary>One line of text, whose "start", "middle" or "end" is at the given point.</summary>
    public void Text(string text, Point at, string anchor = "middle", bool isFaint = false)
    {
        var (style, colour) = isFaint ? ("faint", Faint) : ("ink", Ink);
        var baseline = at.Y + BaselineDrop;
        var element =
            Add("text", ("class", style), ("x", at.X), ("y", baseline), ("text-anchor", anchor), ("fill", colour));
        element.Add(Lettering.Runs(text, Svg));
    }

    /// <summary>Writes a text around a point, unless it would leave the picture or touch another label.</summary>
    public void TryLabel(string text, Point centre, bool isFaint = false)
    {
        var box = Box.Around(centre, Lettering.Width(text) + LabelPadding, LabelHeight);
        if (box.Left >= 0 && box.Right <= Width && IsFree(box))
        {
            Taken.Add(box);
            Text(text, centre, isFaint: isFaint);
        }
    }

    /// <summary>Adds lines below all that has been drawn.</summary>
    public void Paragraph(IEnumerable<string> lines, double left, bool isFaint = false)
    {
        foreach (var line in lines)
        {
            Text(line, new(left, Bottom + (Lettering.LineHeight / 2)), "start", isFaint);
            Bottom += Lettering.LineHeight;
        }
    }

    public void Note(string text) => Paragraph(Lettering.Wrap(text, Width - (2 * Margin)), Margin, isFaint: true);

    public string ToSvg()
    {
        var height = Math.Ceiling(Bottom + (Margin / 2));
        var root = Element(
            "svg", ("xmlns", Svg), ("width", Width), ("height", height), ("viewBox", $"0 0 {Width} {height}"),
            ("role", "img"), ("font-family", Fonts), ("font-size", Lettering.Size), ("stroke-linejoin", "round"));
        var background = Element(
            "rect", ("class", "paper"), ("width", Width), ("height", height), ("rx", CornerRadius), ("fill", Paper));
        XElement[] rows =
        [
            new(Svg + "title", _title),
            new(Svg + "style", DarkStyle),
            background,
            .. _elements,
        ];

        // Automatic indentation would also put spaces between the runs of a text.
        root.Add(rows.SelectMany(row => new object[] { "\n  ", row }), "\n");
        return root.ToString(SaveOptions.DisableFormatting).ReplaceLineEndings("\n");
    }

    /// <summary>The words of the heading that come before the system.</summary>
    private static string Subject(CountingRequest request)
    {
        if (request.Sample.Second is not { } second)
        {
            return "The number of integer points in ";
        }

        var question = request.Text.Question == Question.Mean ? "mean" : "probability";
        var weights = second.Weighting is { Lines: var lines } ? $", with the weights {string.Join(" ", lines)}," : "";
        return $"The {question} of {string.Join("; ", second.Lines)}{weights} over ";
    }

    private static string ShadeOf(int chamber) => Shades[chamber % Shades.Length];

    private static string Points(IEnumerable<Point> points) =>
        string.Join(" ", points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));

    private static XElement Element(string name, params (string Name, object Value)[] attributes)
    {
        var element = new XElement(Svg + name);
        foreach (var (attribute, value) in attributes)
        {
            var rounded = value is double number ? $"{number:0.##}" : value;
            element.Add(new XAttribute(attribute, rounded));
        }

        return element;
    }

    private XElement Add(string name, params (string Name, object Value)[] attributes)
    {
        var element = Element(name, attributes);
        _elements.Add(element);
        return element;
    }
}
