using System.Text;
using System.Text.RegularExpressions;
using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public partial class FromTests
{
    /// <summary>The triangle x, y ≥ 0 and x + y ≤ 2 in each format.</summary>
    public static TheoryData<string, string> Triangles => new()
    {
        { "isl", "{ [x1, x2] : x1, x2 >= 0 and x1 + x2 <= 2 }" },
        { "polylib", "3 4\n1 1 0 0\n1 0 1 0\n1 -1 -1 2\n" },
        { "latte", "1 3\n2 -1 -1\nnonnegative 2 1 2\n" },
        { "latte-vertices", "3 3\n1 0 0\n1 2 0\n1 0 2\n" },
        { "cdd", "V-representation\nbegin\n3 3 integer\n1 0 0\n1 2 0\n1 0 2\nend\n" },
        { "normaliz", "amb_space 2\nconstraints 1\n1 1 <= 2\nnonnegative\n" },
        { "4ti2", "1 2\n1 1\n" },
    };

    [Theory]
    [MemberData(nameof(Triangles))]
    public void Every_command_takes_every_format(string format, string text)
    {
        using var folder = new Folder();
        var path = folder.Write("p.mat", text);
        folder.Write("p.rel", "1 1\n<\n");
        folder.Write("p.rhs", "1 1\n2\n");
        folder.Write("p.sign", "1 2\n1 1\n");
        string Print(params string[] words) => Run.Print([.. words, "--from", format, "-f", path]);

        Assert.Equal("6", Print("count"));
        Assert.Equal("6", Run.Print("count", "--from", format, path));
        Assert.Contains("2t² + 3t + 1", Print("formula", "--by-remainder"));
        Assert.Equal("15", Print("count", "--at", "2"));
        Assert.Equal("3", Print("count", "--at", "k=2", "--params", "k", "--interior"));
        Assert.Equal("0", Print("count", "--interior"));
        Assert.Equal("4", Print("sum", "--of", "x1"));
        Assert.Equal("2/3", Print("mean", "--of", "x2"));
        Assert.Equal("1/3", Print("probability", "--of", "x1 > x2"));
        Assert.Equal("-2", Print("minimum", "--of", "x1 - x2"));
        Assert.Equal("6 at x1 = 0, x2 = 2", Print("maximum", "--of", "x1 + 3x2", "--solution"));
        Assert.Equal("2", Print("volume"));
        Assert.Equal("(1 + 3z)/(1 − z)³\nh* = (1, 3, 0)", Print("series"));
        Assert.Contains("2t² + 3t + 1", Print("formula", "--params", "t"));
        Assert.Contains("long Count()", Print("formula", "--format", "csharp"));
        Assert.EndsWith("0,1\n1,6", Print("table", "--at", "0..1", "--format", "csv"));
        Assert.Equal("x1,x2\n0,0\n0,1\n0,2\n1,0\n1,1\n2,0", Print("list", "--format", "csv"));
        Assert.Matches(@"^x1,x2\n[012],[012]$", Print("sample", "--seed", "1", "--format", "csv"));
        Assert.Contains("</svg>", Print("plot"));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-8859-1")]
    public void A_format_is_recognised_whatever_encoding_its_comments_have(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = encoding.GetBytes("# größer\r\n2 4\r\n1 1 0 0\r\n1 -1 1 0\r\n\r\n0 3\r\nN\r\n");
        var run = Run.With([.. encoding.GetPreamble(), .. text], ["count", "-f", "-", "--at", "N=4"]);

        Assert.Equal(new(0, "5", ""), run);
    }

    [Theory]
    [InlineData("p")]
    [InlineData("p.mat")]
    [InlineData("p.RHS")]
    public void A_project_is_found_by_any_of_its_names_and_an_error_names_its_file(string name)
    {
        using var folder = new Folder();
        folder.Write("p.mat", "1 2\n1 2\n");
        folder.Write("p.RHS", "1 1\n4\n");
        string[] command = ["count", "--from", "4ti2", "-f", folder.PathOf(name)];

        Run.Of(command).AssertFails("VPF002", "add a .sign file");
        var signs = folder.Write("p.sign", "1 2\n1 x\n");
        Run.Of(command).AssertFails("VPF001", $"{signs}(2,3): ");
        folder.Write("p.sign", "1 2\n1 1\n");
        Assert.Equal("3", Run.Print(command));
        folder.Write("p.lat", "1 2\n2 -1\n");
        Assert.Equal("3", Run.Print(command));
        File.Delete(folder.PathOf("p.mat"));
        Run.Of(command).AssertFails("VPF008", "states a lattice");
    }

    [Fact]
    public void An_unsupported_keyword_is_shown_on_its_line() =>
        Run.With("amb_space 2\r\ntoric_ideal 1\r\n1 1\r\n"u8.ToArray(), ["count", "-f", "-"])
            .AssertFails("VPF001", "stdin(2,1): error VPF001: 'toric_ideal' is not supported");

    [Fact]
    public void A_polytope_with_a_grading_has_the_series_that_its_goal_asks_for()
    {
        const string Segment = "amb_space 1 vertices 2 0 1 2 1 total_degree";

        Assert.Equal(("3", "2"), (Run.Print("count", Segment), Run.Print("volume", Segment)));
        Assert.Equal(new(0, "1 + z + z²", ""), Run.Of("series", Segment));
        Assert.StartsWith("(1 + z)/(1 − z)²", Run.Print("series", Segment + " EhrhartSeries"));
    }

    [Theory]
    [InlineData("VPF008", "for a plain table", "--from", "latte", "--vertices", "1 2 1 1")]
    [InlineData("VPF008", "--positive is for a matrix", "--from", "4ti2", "1 2 1 1", "--positive")]
    [InlineData("VPF008", "Only one fixed polytope", "[n] -> { [0:n] }", "--interior", "--at", "2")]
    [InlineData("VPF008", "latte-vertices", "--from", "lattice", "1 2")]
    [InlineData("VPF008", "Cannot read 'absent.mat'", "--from", "4ti2", "absent")]
    [InlineData("VPF005", "1 parameter and 2 names", "amb_space 1 total_degree", "--params", "a,b")]
    [InlineData("VPF005", "Give n with --at", "amb_space 1 total_degree")]
    [InlineData("VPF002", "If they are points", "--from", "latte", "1 2 1 1")]
    public void A_wrong_use_is_explained(string id, string reason, params string[] words) =>
        Run.Of(["count", .. words]).AssertFails(id, reason);

    /// <summary>In the manual, "$ cat name" shows a file that the later commands read.</summary>
    [Fact]
    public void The_examples_in_the_manual_print_what_it_shows()
    {
        using var folder = new Folder();
        var page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "formats.md"));
        var examples = Example().Matches(page);

        Assert.Contains(examples, example => example.Groups[1].Value == "vpf");
        foreach (var groups in examples.Select(example => example.Groups))
        {
            var words = Word().Matches(groups[2].Value).Select(word => word.Value.Trim('"')).ToArray();
            if (groups[1].Value == "cat")
            {
                folder.Write(words.Single(), groups[3].Value);
                continue;
            }

            string Placed(string word, int i) => i > 0 && words[i - 1] == "-f" ? folder.PathOf(word) : word;
            var run = Run.Of([.. words.Select(Placed)]);
            var printed = (run.Errors + run.Output).Replace(folder.PathOf("") + Path.DirectorySeparatorChar, "");
            Assert.Equal(groups[3].Value, printed);
        }
    }

    [GeneratedRegex(@"^\$ (vpf|cat) ([^\n]*)\n(.*?)\n(?=\$ |```)", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
