using System.Xml.Linq;
using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

/// <summary>Weights, decimals, and the tables and plots of other questions than the count.</summary>
public class OddsTests
{
    private const string Range = "1 <= x <= n";

    [Theory]
    [InlineData("n,mean\n0,none\n1,1\n2,3/2", "--mean", "x")]
    [InlineData("n,mean\n0,none\n1,1\n2,1.66667", "--mean", "x", "--weight", "x", "--decimal")]
    [InlineData("n,probability\n0,none\n1,0\n2,0.5", "--probability", "x > 1", "--decimal")]
    [InlineData("n,minimum\n0,none\n1,-1\n2,-2", "--minimum", "-x")]
    [InlineData("n,maximum\n0,none\n1,3\n2,6", "--maximum", "3x")]
    [InlineData("n,sum\n0,0\n1,0.25\n2,0.75", "--of", "1/4 x", "--decimal")]
    public void A_table_answers_any_question(string table, params string[] words) =>
        Assert.Equal(table, Run.Print(["table", Range, "--at", "n=0..2", "--format", "csv", .. words]));

    [Theory]
    [InlineData("1/6", "0.166667")]
    [InlineData("-7/2", "-3.5")]
    [InlineData("12", "12")]
    [InlineData("9999999/10000000", "1.00000")]
    [InlineData("1/999", "0.00100100")]
    [InlineData("100000000/3", "33333333.3")]
    [InlineData("1/6000000", "1.66667e-7")]
    [InlineData("1/10^400", "1e-400")]
    public void A_decimal_has_six_digits_unless_it_is_exact(string fraction, string rounded) =>
        Assert.Equal(rounded, Run.Print("sum", "x = 1", "--of", $"{fraction} * x", "--decimal"));

    [Theory]
    [InlineData("0.5", "volume", "1 <= x <= y <= n", "--params", "n", "--decimal")]
    [InlineData("5/6", "probability", Range, "--of", "x > 1", "--weight", "x", "--at", "n=3")]
    [InlineData("x\n2\n3\n3", "list", "x in die(3, 2, 3)")]
    public void A_command_gives_its_answer(string answer, params string[] words) =>
        Assert.Equal(answer, Run.Print(words));

    [Theory]
    [InlineData("VPF008", "different questions", "table", Range, "--mean", "x", "--of", "x", "--at", "n=1")]
    [InlineData("VPF008", "--weight is for a mean", "table", Range, "--weight", "x", "--at", "n=1")]
    [InlineData("VPF010", "\n  2 - x\n  ^^^^^", "mean", Range, "--of", "x", "--weight", "2 - x", "--at", "n=3")]
    [InlineData("VPF005", "over one parameter", "plot", "x in 1..6", "--mean", "x")]
    [InlineData("VPF014", "Give others", "plot", Range, "--mean", "x", "--params", "n", "--range", "-9,0")]
    public void A_faulty_question_gets_its_error(string id, string reason, params string[] words) =>
        Run.Of(words).AssertFails(id, reason);

    [Fact]
    public void A_plot_of_odds_shows_where_they_change()
    {
        var picture = XElement.Parse(Run.Print("plot", "s = 3d6", "--probability", "s >= t", "--params", "t"));
        var heights = picture.Elements().Where(element => element.Name.LocalName == "circle")
            .Select(dot => (double)dot.Attribute("cy")!)
            .ToList();
        Assert.Equal(17, heights.Count);

        // Half of the rolls reach 11, which is the ninth argument from 3 on.
        Assert.Equal((heights[0] + heights[^1]) / 2, heights[8], tolerance: 0.1);
        Assert.Contains(picture.Elements(), element => element.Value == "0.5");
    }
}
