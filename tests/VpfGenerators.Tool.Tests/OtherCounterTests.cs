using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public class OtherCounterTests
{
    private const string Matrix = "2 4\n1 2 1 0\n1 1 0 1\n";

    /// <summary>To LattE, x, y ≥ 0 and x + y ≤ 7.</summary>
    private const string Triangle = "3 3\n7 -1 -1\n0 1 0\n0 0 1\n";

    [Theory]
    [InlineData("square", "4 3\n1 -1 0\n1 0 -1\n0 1 0\n0 0 1\n")]
    [InlineData("p.txt", "3 3\n2 1 1\n0 1 0\n0 0 1\n", "--at", "1,1,1")]
    [InlineData("wide.latte", Matrix, "--at", "1,0")]
    [InlineData("segment.in", "2 3\n1 1 0 # x >= 0\n1 -1 7\n", "--at", "1,1")]
    [InlineData("segment", "2 2\n0 1\n5 -1\n")]
    [InlineData("points", "3 3\n1 0 0\n2 1 0\n2 0 1\n", "--vertices", "--at", "1")]
    public void A_size_line_of_several_programs_is_refused(string name, string text, params string[] options)
    {
        using var folder = new Folder();

        Run.Of(["count", "-f", folder.Write(name, text), .. options])
            .AssertFails("VPF011", "--from latte, --from latte-vertices, --from polylib or --from 4ti2");
    }

    [Theory]
    [InlineData("a.mat", Triangle)]
    [InlineData("a.txt", Triangle, "--rhs", "7 0 0")]
    [InlineData("a.txt", "7 -1 -1\n0 1 0\n0 0 1\n")]
    [InlineData("a.txt", Matrix)]
    [InlineData("a.txt", "3 3\n1 0 0\n1 2 0\n1 0 2\n", "--vertices")]
    [InlineData("a.txt", Triangle, "--vertices")]
    [InlineData("a.txt", "0 <= linearity <= 3\n")]
    public void A_plain_meaning_is_read_quietly(string name, string text, params string[] options)
    {
        using var folder = new Folder();
        var run = Run.Of(["formula", "-f", folder.Write(name, text), .. options]);

        Assert.Equal((0, ""), (run.ExitCode, run.Errors));
    }

    [Theory]
    [InlineData("amb_space auto\ncone\n[[2,3]]\n", "6", "1")]
    [InlineData("amb_space 2\nsigns 0 0\ninhom_equations 2\n1 1 0\n1 -1 -2\n", null, "1")]
    [InlineData("amb_space 2\ncone 2\n1 0\n0 1\ngrading\n2 2\n", "3", "4")]
    [InlineData("amb_space 2\ncone 2\n1 0\n0 1\ngrading\n2 2\nNoGradingDenom\n", "6", "4")]
    [InlineData("amb_space 2\nparallel_threads 1\ntotal_degree\nnonnegative\n", "2", "3")]
    [InlineData("amb_space 1\nconstraints 2 symbolic\n(1/2)x[1] <= 2;\nx[1] >= 0;\n", null, "5")]
    [InlineData("amb_space 1\nmonoid 2\n2\n3\ngrading\n1\n", "6", "1")]
    [InlineData("amb_space 1\ninhom_inequalities 1\n1 2\ntotal_degree\n", "-2", "1")]
    [InlineData("2 4\n1 1 0 0\n1 -1 1 0\n0 3\nN\nP 1 is the result\n", "4", "5")]
    [InlineData("P := [n] -> { [i, j] : 0 <= i < j < n };\ns := card P;\n", "5", "10")]
    [InlineData("{ [1, 2]; [3, 4] }", null, "2")]
    public void A_recognised_file_gives_the_count_of_its_own_program(string text, string? at, string count)
    {
        using var folder = new Folder();
        string[] point = at is null ? [] : ["--at", at];

        Assert.Equal(new(0, count, ""), Run.Of(["count", "-f", folder.Write("p.in", text), .. point]));
        Assert.Equal(new(0, count, ""), Run.Of(["count", text, .. point]));
    }

    [Theory]
    [InlineData("count", "amb_space 2 nonnegative total_degree polynomial x[1]^2;", "VPF001", "weight of a sum")]
    [InlineData("count", "begin 3 3 real 5 -1.666666667E+00 -1 0 1 0 0 0 1 end", "VPF011", "rounded")]
    [InlineData("series", "amb_space 1 inhom_inequalities 1 1 2 total_degree", "VPF011", "negative degrees")]
    [InlineData("series", "amb_space 1 vertices 1 2 1 total_degree EhrhartSeries HilbertSeries", "VPF011", "Keep")]
    public void A_difference_from_that_program_is_an_error(string command, string text, string id, string reason) =>
        Run.Of(command, text).AssertFails(id, reason);

    [Fact]
    public void A_faulty_file_under_a_size_line_gets_a_hint() =>
        Run.With("2 4\n1 1 0 0\n1 -1 1\n0 3\n"u8.ToArray(), ["count", "-f", "-"]).AssertFails("VPF001", "with --from");

    [Theory]
    [InlineData("p.mat", "p.mat")]
    [InlineData("p.mat", "p")]
    [InlineData("p.mat", "p.rel")]
    [InlineData("p", "p")]
    public void A_project_is_read_with_all_its_files(string matrix, string path)
    {
        using var folder = new Folder();
        folder.Write(matrix, "1 2\n2 3\n");
        folder.Write("p.rel", "1 1\n<\n");
        folder.Write("p.sign", "1 2\n1 1\n");

        Assert.Equal(new(0, "7", ""), Run.Of("count", "-f", folder.PathOf(path), "--at", "6"));
        Run.Of("count", "-f", folder.PathOf(path), "--rhs", "6").AssertFails("VPF008", "for a plain table");
    }

    [Fact]
    public void The_files_of_another_project_change_nothing()
    {
        using var folder = new Folder();
        folder.Write("q.rel", "1 2\n< <\n");

        Assert.Equal(new(0, "11", ""), Run.Of("count", "-f", folder.Write("p.mat", Matrix), "--at", "a=5,b=4"));
    }
}
