using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public class ExtremeCommandTests
{
    private static readonly string[] Boxes = ["6a + 9b + 20c = n; a, b, c >= 0", "--params", "n", "--of", "a + b + c"];

    [Fact]
    public void Each_point_gets_its_value_or_none()
    {
        Assert.Equal("none\n4\n52", Run.Print(["minimum", .. Boxes, "--at", "43", "--at", "44", "--at", "1001"]));
        Assert.Equal("10", Run.Print(["maximum", .. Boxes, "--at", "60"]));
    }

    [Fact]
    public void A_solution_follows_on_request() => Assert.Equal(
        "4 at a = 1, b = 2, c = 1\nnone", Run.Print(["minimum", .. Boxes, "--solution", "--at", "44", "--at", "43"]));

    [Fact]
    public void Decimal_prices_give_a_fraction() => Assert.Equal(
        "897/100 at a = 2, b = 1",
        Run.Print("minimum", "3a + 5b >= 11; a, b >= 0", "--of", "2.49a + 3.99b", "--solution"));

    [Fact]
    public void A_solution_beyond_a_word_is_refused() =>
        Run.Of(["minimum", .. Boxes, "--solution", "--at", "1" + new string('0', 30)]).AssertFails("VPF008", "64 bits");

    [Fact]
    public void An_unbounded_objective_is_an_error() =>
        Run.Of("maximum", "x >= 0", "--of", "2x").AssertFails("VPF002", "has no maximum");
}
