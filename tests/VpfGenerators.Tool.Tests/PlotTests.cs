using System.Xml.Linq;
using VpfGenerators.Tests;
using VpfGenerators.Tool.Plots;
using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public class PlotTests
{
    [Fact]
    public void The_picture_in_the_manual_is_current()
    {
        using var folder = new Folder();

        Assert.Empty(Run.Print("plot", Run.Example, "-o", folder.PathOf("chambers.svg")));
        Assert.Equal(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "chambers.svg")),
            File.ReadAllText(folder.PathOf("chambers.svg")));
    }

    [Theory]
    [InlineData("b²/2 + 3b/2 + 1", 9, 1)]
    [InlineData("a²/4 + a + (7 + (−1)a)/8", 1, 7)]
    [InlineData("if b ≤ a ≤ 2b", 9, 6)]
    public void A_formula_stands_in_the_region_of_its_points(string text, int a, int b)
    {
        var svg = Plot(Run.Example);

        // The two ticks with one label span a box whose upper right corner is the point (label, label).
        Box Ticks(string label) => Box.Around([.. All(svg, "text").Where(tick => tick.Value == label).Select(Place)]);
        var (zero, eight) = (Ticks("0"), Ticks("8"));
        var point = new Point(
            zero.Right + ((eight.Right - zero.Right) * a / 8), zero.Top + ((eight.Top - zero.Top) * b / 8));

        var region = Assert.Single(Regions(svg), region => region.Contains(point));
        Assert.True(region.Contains(Place(Assert.Single(All(svg, "text"), label => label.Value == text))));
    }

    [Theory]
    [InlineData(3, Run.Example)]
    [InlineData(5, "1 1 2 3 3 0; 0 1 1 1 2 1")]
    [InlineData(1, "1 1e400; 0 1")]
    [InlineData(7, "1 1 1 0 0 0; -1 0 0 1 1 0; 0 -1 0 -1 0 1")]
    [InlineData(4, "1 1 1 1; 1 0 -1 0; 0 1 0 -1")]
    [InlineData(1, "1 5 10 25")]
    public void Each_chamber_is_shaded_once(int chambers, params string[] system)
    {
        var regions = Regions(Plot(system));

        Assert.Equal(chambers, regions.Count);
        Assert.All(regions, region => Assert.Single(regions, other => other.Contains(region.Centre)));
    }

    [Fact]
    public void One_parameter_gives_a_dot_at_each_count()
    {
        var dots =
            All(Plot("x + y = n; 1 <= x, y <= 6", "--params", "n", "--range", "1,13"), "circle")
                .Select(dot => (double)dot.Attribute("cy")!)
                .ToList();

        var heights = dots.Select(y => Math.Round(6 * (dots[0] - y) / (dots[0] - dots.Min()), 2));
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 5, 4, 3, 2, 1, 0], heights);
    }

    [Fact]
    public void An_unexpanded_sum_is_drawn_where_it_has_solutions()
    {
        var svg = Plot("100000007 100000037 100000039");

        Assert.Contains("an unexpanded sum", svg.Value);
        Assert.True(All(svg, "circle").DistinctBy(dot => (double)dot.Attribute("cy")!).Count() > 1);
    }

    [Fact]
    public void Everything_stays_within_the_picture()
    {
        var random = new Random(6);
        for (var i = 0; i < 60; i++)
        {
            var parameters = new[] { "a", "b", "c" }[..random.Next(1, i % 2 == 0 ? 3 : 4)];
            var system = i % 2 == 0
                ? new RandomSystem(i, SystemKinds.Coins, unknowns: 2, parameters, conditions: 1).Constraints
                : new RandomSystem(i, SystemKinds.Matrix, unknowns: random.Next(1, 5), parameters).Text.Text;
            var svg = Plot(system, "--params", string.Join(',', parameters));
            var (width, height) = ((double)svg.Attribute("width")!, (double)svg.Attribute("height")!);
            var picture = new Polygon(new Box(0, 0, width, height).Corners);

            var places = Regions(svg).SelectMany(region => region.Corners).Concat(All(svg, "text").Select(Place));
            Assert.True(places.All(picture.Contains), system);
        }
    }

    [Fact]
    public void Names_stay_text()
    {
        string[] names = ["<script>", "]]>&amp;\""];
        var svg = Plot(Run.Example, "--params", string.Join(',', names));

        Assert.Empty(All(svg, "script"));
        Assert.Subset(All(svg, "text").Select(text => text.Value).ToHashSet(), names.ToHashSet());
    }

    [Fact]
    public void No_file_is_harmed()
    {
        using var folder = new Folder();
        var (system, picture) = (folder.Write("system.txt", Run.Example), folder.Write("old.svg", "<svg/>"));

        Run.Of("plot", "--file", system, "-o", system).AssertFails("VPF008", "is not an SVG");
        Run.Of("plot", "1 -1", "-o", picture).AssertFails("VPF002", "infinitely many");
        Run.Of("plot", "1 2", "-o", folder.PathOf("new.png")).AssertFails("VPF008", "another format");
        Run.Of("plot", "1 2", "-o", folder.PathOf("missing/new.svg")).AssertFails("VPF008", "does not exist");
        Assert.Equal([Run.Example, "<svg/>"], [File.ReadAllText(system), File.ReadAllText(picture)]);
    }

    private static XElement Plot(params string[] system) => XElement.Parse(Run.Print(["plot", .. system]));

    private static IEnumerable<XElement> All(XElement svg, string name) => svg.Descendants(svg.Name.Namespace + name);

    private static Point Place(XElement text) => new((double)text.Attribute("x")!, (double)text.Attribute("y")!);

    private static List<Polygon> Regions(XElement svg) =>
    [
        .. from polygon in All(svg, "polygon")
           let corners = polygon.Attribute("points")!.Value.Split(' ')
               .Select(pair => Array.ConvertAll(pair.Split(','), double.Parse))
           select new Polygon(corners.Select(pair => new Point(pair[0], pair[1]))),
    ];
}
