using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public class OtherCounterTests
{
    private const string Matrix = "2 4\n1 2 1 0\n1 1 0 1\n";

    /// <summary>To LattE, x, y ≥ 0 and x + y ≤ 7.</summary>
    private const string Triangle = "3 3\n7 -1 -1\n0 1 0\n0 0 1\n";

    [Theory]
    [InlineData("triangle", Triangle, "7,0,0", "LattE file, add --from latte.")]
    [InlineData("wide.latte", Matrix, "1,0", "--from latte or --from latte-vertices")]
    [InlineData("segment.in", "2 3\n1 1 0 # x >= 0\n1 -1 7\n", "1,1", "--from polylib")]
    public void A_table_of_constraints_stays_a_matrix_and_gets_a_note(string name, string text, string at, string note)
    {
        using var folder = new Folder();
        var run = Run.Of("count", "-f", folder.Write(name, text), "--at", at);

        Assert.Equal((0, "1"), (run.ExitCode, run.Output));
        Assert.Contains("read as a size line and a", run.Errors);
        Assert.Contains(note, run.Errors);
    }

    [Theory]
    [InlineData("a.mat", Triangle)]
    [InlineData("a.txt", Triangle, "--rhs", "7 0 0")]
    [InlineData("a.txt", "7 -1 -1\n0 1 0\n0 0 1\n")]
    [InlineData("a.txt", Matrix)]
    [InlineData("a.txt", "3 3\n1 0 0\n1 2 0\n1 0 2\n", "--vertices")]
    [InlineData("a.txt", Triangle, "--vertices")]
    [InlineData("a.txt", "0 <= linearity <= 3\n")]
    public void A_plain_meaning_gets_no_note(string name, string text, params string[] options)
    {
        using var folder = new Folder();
        var run = Run.Of(["formula", "-f", folder.Write(name, text), .. options]);

        Assert.Equal((0, ""), (run.ExitCode, run.Errors));
    }

    [Fact]
    public void Vertices_that_may_have_denominators_get_a_note()
    {
        var points = "3 3\n1 0 0\n2 1 0\n2 0 1\n"u8.ToArray();
        var run = Run.With(points, ["count", "--vertices", "-f", "-", "--at", "1"]);

        Assert.Equal("3", run.Output);
        Assert.StartsWith("stdin: read as a size line and 3 × 3 coordinates", run.Errors);
    }

    [Fact]
    public void A_table_that_another_format_would_read_too_stays_a_matrix()
    {
        var run = Run.With("amb_space auto\ncone\n[[1, 0], [1, 3]]\n"u8.ToArray(), ["count", "-f", "-", "--at", "2,8"]);

        Assert.Equal((0, "1"), (run.ExitCode, run.Output));
        Assert.Contains("add --from normaliz", run.Errors);
    }

    [Fact]
    public void A_faulty_file_under_a_size_line_gets_a_hint() =>
        Run.With("2 4\n1 1 0 0\n1 -1 1\n0 3\n"u8.ToArray(), ["count", "-f", "-"]).AssertFails("VPF001", "with --from");

    [Theory]
    [InlineData("p.rel", "1 2\n< =\n", true)]
    [InlineData("p.rel", "1 2\n= =\n", false)]
    [InlineData("p.rel", "< <\n", true)]
    [InlineData("p.sign", "1 4\n1 1 0 1\n", true)]
    [InlineData("p.sign", "1 4\r\n1 1 1 1\r\n", false)]
    [InlineData("p.sign", "\0\u0001\0\0\u0002", true)]
    [InlineData("p.lb", "1 4\n0 0 -2 0\n", true)]
    [InlineData("p.lb", "1 4\n0 0 * 0\n", true)]
    [InlineData("p.lb", "1 4\n0 0 0 0\n", false)]
    [InlineData("p.ub", "1 4\n* 1 * *\n", true)]
    [InlineData("p.ub", "1 4\n* * * *\n", false)]
    [InlineData("p.rhs", "1 2\n6 4\n", true)]
    [InlineData("p.rhs", "1 2\n5 4\n", false)]
    [InlineData("q.rel", "1 2\n< <\n", false)]
    public void A_file_beside_a_matrix_is_named_if_it_states_another_system(string name, string text, bool isNamed)
    {
        using var folder = new Folder();
        var path = folder.Write("p.mat", Matrix);
        folder.Write(name, text);
        var run = Run.Of("count", "-f", path, "--at", "5,4");

        Assert.Equal((0, "11"), (run.ExitCode, run.Output));
        if (isNamed)
        {
            Assert.StartsWith($"{path}: read as A in A x = b with x ≥ 0, without {name}.", run.Errors);
            Assert.EndsWith("add --from 4ti2.", run.Errors);
        }
        else
        {
            Assert.Empty(run.Errors);
        }
    }

    [Fact]
    public void The_note_comes_before_an_error_that_it_explains()
    {
        using var folder = new Folder();
        folder.Write("p.ub", "1 3\n4 4 4\n");
        folder.Write("p.rhs", "1 1\n2\n");

        Run.Of("formula", "-f", folder.Write("p", "1 3\n2 -1 1\n")).AssertFails("VPF002", "without p.ub and p.rhs.");
    }
}
