using System.Xml.Linq;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Plots;

/// <summary>
/// An SVG picture under the system as its heading. It brings its own background, so it is legible on any page,
/// and turns dark where the viewer prefers that.
/// </summary>
internal sealed class Canvas
{
    public const double Width = 800;
    public const double Margin = 24;

    private const string Paper = "#ffffff", Ink = "#1f2328", Faint = "#59636e";

    private const string DarkStyle =
        "@media (prefers-color-scheme: dark) { .paper { fill: #151b23 } .ink { fill: #f0f6fc } .faint { fill: #c4cbd4 } .line { stroke: #d1d7e0 } }";

    private const string Fonts = "'Segoe UI', 'Helvetica Neue', Arial, 'DejaVu Sans', sans-serif";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart. They are laid on thinly, so the ink stays legible.</summary>
    private static readonly string[] Shades = ["#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00"];

    private readonly List<XElement> _elements = [];
    private readonly string _title;

    public Canvas(CountingRequest request)
    {
        Lettering = new(request.Parameters);
        var system = string.Join(request.Problem is VertexProblem ? ", " : "; ", request.Problem.Describe(request.Parameters));
        _title = "The number of integer points in " + system.Replace(" of; ", " of ");
        var heading = Lettering.Wrap(_title, Width - (2 * Margin) - Lettering.Width(" …"));
        Paragraph(heading.Count <= 3 ? heading : [heading[0], heading[1], heading[2] + " …"], Margin, isFaint: true);
    }

    public Lettering Lettering { get; }

    /// <summary>Where the next row of the picture starts.</summary>
    public double Bottom { get; set; } = Margin / 2;

    /// <summary>What labels must keep clear of.</summary>
    public List<Box> Taken { get; } = [];

    /// <summary>Shades a polygon in the colour of a chamber. A segment or a point gets a thick stroke.</summary>
    public void Shade(IReadOnlyList<Point> corners, int chamber) => Add(
        "polygon",
        ("points", Points(corners)),
        ("fill", Shades[chamber % Shades.Length]),
        ("stroke", corners.Count > 2 ? null : Shades[chamber % Shades.Length]),
        ("stroke-width", corners.Count > 2 ? null : 10),
        ("stroke-linecap", corners.Count > 2 ? null : "round"),
        ("opacity", corners.Count > 2 ? 0.35 : 0.7));

    public void Line(IEnumerable<Point> points, double width = 1) =>
        Add("polyline", ("class", "line"), ("points", Points(points)), ("fill", "none"), ("stroke", Ink), ("stroke-width", width));

    public void Dot(Point centre, double radius) => Add("circle", ("class", "ink"), ("cx", centre.X), ("cy", centre.Y), ("r", radius), ("fill", Ink));

    /// <summary>A chamber's number in a ring.</summary>
    public void Badge(Point centre, int chamber)
    {
        var box = BadgeBox(centre, chamber);
        Add("rect", ("class", "paper"), ("x", box.Left), ("y", box.Top), ("width", box.Width), ("height", box.Height), ("rx", box.Height / 2),
            ("fill", Paper), ("stroke", Shades[chamber % Shades.Length]), ("stroke-width", 2));
        Text($"{chamber + 1}", centre);
    }

    public static Box BadgeBox(Point centre, int chamber) => Box.Around(centre, 12 + Lettering.Width($"{chamber + 1}"), 21);

    /// <summary>One line of text, whose "start", "middle" or "end" is at the given point.</summary>
    public void Text(string text, Point at, string anchor = "middle", bool isFaint = false) =>
        Add("text", ("class", isFaint ? "faint" : "ink"), ("x", at.X), ("y", at.Y + (0.35 * Lettering.Size)),
            ("text-anchor", anchor), ("fill", isFaint ? Faint : Ink))
            .Add(Lettering.Runs(text, Svg));

    /// <summary>Writes a text around a point, unless it would leave the picture or touch another label.</summary>
    public void TryLabel(string text, Point centre, bool isFaint = false)
    {
        var box = Box.Around(centre, Lettering.Width(text) + 6, Lettering.LineHeight - 4);
        if (box.Left >= 0 && box.Right <= Width && !Taken.Exists(box.Overlaps))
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
            "svg", ("xmlns", Svg), ("width", Width), ("height", height), ("viewBox", $"0 0 {Width} {height}"), ("role", "img"),
            ("font-family", Fonts), ("font-size", Lettering.Size), ("stroke-linejoin", "round"));
        XElement[] rows =
        [
            new(Svg + "title", _title),
            new(Svg + "style", DarkStyle),
            Element("rect", ("class", "paper"), ("width", Width), ("height", height), ("rx", 8), ("fill", Paper)),
            .. _elements,
        ];
        root.Add(rows.SelectMany(row => new object[] { "\n  ", row }), "\n");
        return root.ToString(SaveOptions.DisableFormatting).ReplaceLineEndings("\n");
    }

    private static string Points(IEnumerable<Point> points) => string.Join(" ", points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) => new(
        Svg + name,
        from attribute in attributes
        where attribute.Value is not null
        select new XAttribute(attribute.Name, attribute.Value is double number ? $"{number:0.##}" : attribute.Value));

    private XElement Add(string name, params (string Name, object? Value)[] attributes)
    {
        _elements.Add(Element(name, attributes));
        return _elements[^1];
    }
}
