using System.Text.Json.Nodes;
using VpfGenerators.Tool.Tests.Harness;
using VpfGenerators.Tool.Tests.ReadingBack;

namespace VpfGenerators.Tool.Tests;

/// <summary>The commands that print rows: <c>table</c>, <c>list</c> and <c>sample</c>.</summary>
public class RowTests
{
    private const string Pairs = "0 <= i < j < n";

    [Fact]
    public void A_table_has_the_counts_of_three_dice()
    {
        int[] faces = [1, 2, 3, 4, 5, 6];
        var totals = from a in faces from b in faces from c in faces select a + b + c;
        var rows = totals.CountBy(total => total).Select(pair => $"{pair.Key},{pair.Value}");

        Assert.Equal(
            ["t,count", .. rows],
            Run.Print("table", "dice(3, 6) = t", "--params", "t", "--at", "3..18", "--format", "csv").Split('\n'));
    }

    /// <summary>These 262,144 tables have no formula within the limit, and would take many minutes.</summary>
    [LinuxTheory]
    [InlineData("csv", "0,0,0,0,0,0,0,0,0,0,0,0,1")]
    [InlineData("json", """["0","0","0","0","0","0","0","0","0","0","0","0","1"]""")]
    public void A_table_without_a_formula_prints_as_it_goes(string format, string firstRow)
    {
        const string Tables = "x[1..6, 1..6] >= 0; sum(x[i, 1..6]) = r[i] for i in 1..6; " +
            "sum(x[1..6, j]) = c[j] for j in 1..6";
        using var folder = new Folder();
        var table = $"vpf table '{Tables}' --params 'r[1..6],c[1..6]' --at 0..3,0..3,0..3,0..3,0,0," +
            $"0..3,0..3,0..3,0..3,0..3,0 --format {format}";

        Assert.Equal(new Run(0, firstRow, ""), Shell.Execute(folder, $"{table} | head -n 2 | tail -n 1"));
    }

    [Theory]
    [InlineData("text")]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_table_that_fails_at_its_first_point_prints_no_header(string format) =>
        Run.Of("table", "x >= n", "--at", "n=0..3", "--format", format).AssertFails("VPF002", "x");

    [Fact]
    public void Columns_widen_only_after_a_thousand_rows()
    {
        var lines = Run.Print("table", "0 <= x < n", "--at", "n=0..1001").Split('\n');

        Assert.Equal(["  n  count", "  0      0"], lines[..2]);
        Assert.Equal(["999    999", "1000   1000", "1001   1001"], lines[^3..]);
    }

    [Fact]
    public void Columns_are_aligned_under_wide_letters_too() => Assert.Equal(
        ["数量   sum", "  -1     0", "   2   3/2", " 100  2525"],
        Run.Print("table", "0 <= x <= 数量", "--params", "数量", "--of", "1/2 x", "--at", "-1; 2; 100").Split('\n'));

    [Fact]
    public void A_long_list_has_every_solution_in_order()
    {
        var pairs = from i in Enumerable.Range(0, 120) from j in Enumerable.Range(i + 1, 119 - i) select $"{i},{j}";
        string[] command = ["list", Pairs, "--params", "n", "--at", "120", "--format"];
        var json = JsonNode.Parse(Run.Print([.. command, "json"]))!;

        Assert.Equal(["i,j", .. pairs], Run.Print([.. command, "csv"]).Split('\n'));
        Assert.Equal(pairs, JsonFormula.Items(json, "rows").Select(row => $"{row[0]},{row[1]}"));
    }

    [Theory]
    [InlineData("i  j\n1  2\n1  3", "--at", "4", "--start", "3", "--count", "2")]
    [InlineData("i  j", "--at", "4", "--start", "1e30")]
    [InlineData("i  j", "--at", "1")]
    public void A_list_may_be_a_part_or_empty(string output, params string[] options) =>
        Assert.Equal(new Run(0, output, ""), Run.Of(["list", Pairs, "--params", "n", .. options]));

    [Fact]
    public void A_seed_gives_the_draws_of_the_library()
    {
        var (pairs, random) = (CountingFunction.FromConstraints(Pairs, "n").SolutionsAt(99), new Random(1));
        var draws = Enumerable.Range(0, 4).Select(_ => string.Join(',', pairs.Draw(random))).ToList();

        Assert.Equal(
            ["i,j", .. draws],
            Run.Print("sample", Pairs, "--params", "n", "--at", "99", "--seed", "1", "--count", "4", "--format", "csv")
                .Split('\n'));
    }

    [Theory]
    [InlineData("VPF014", "no solution at (1)", "sample", "--at", "1")]
    [InlineData("VPF008", "takes one point", "list", "--at", "3..4")]
    [InlineData("VPF008", "0 or more", "sample", "--at", "3", "--count", "-1")]
    [InlineData("VPF008", "from 0 up", "list", "--at", "3", "--start", "-1")]
    [InlineData("VPF008", "beyond 64 bits", "sample", "--at", "1e40", "--seed", "1")]
    [InlineData("VPF005", "with --at", "table")]
    public void Errors_name_their_cause(string id, string reason, params string[] arguments) =>
        Run.Of([.. arguments, Pairs, "--params", "n"]).AssertFails(id, reason);

    [LinuxTheory]
    [InlineData("exec 3>&1; { vpf list '0 <= x <= 1e18' --format csv; echo $? >&3; } | head -n 2", 0, "x\n0\n0")]
    [InlineData("vpf list '0 < x <= 20000' | tail -n 1", 0, "20000")]
    [InlineData("{ dd oflag=nonblock count=0 status=none; vpf list '0 < x <= 50000'; } | tail -n 1", 0, "50000")]
    [InlineData("{ dd oflag=nonblock count=0 status=none; vpf list '0 < x <= 1e18'; } | head -n 1", 0, "   x")]
    [InlineData("{ echo a; vpf list '0 < x <= 20000'; echo b; } > out; wc -l < out; tail -n 1 out", 0, "20003\nb")]
    [InlineData("vpf list '0 <= x <= 1e18' > /dev/full 2> /dev/null", 1, "")]
    public void A_list_ends_when_its_output_is_lost_and_not_before(string script, int exitCode, string output)
    {
        using var folder = new Folder();

        // The exit code may be printed before or after what head passes on.
        var run = Shell.Execute(folder, script);
        Assert.Equal((exitCode, ""), (run.ExitCode, run.Errors));
        Assert.Equal(output.Split('\n').Order(), run.Output.Split('\n').Order());
    }

    [Fact]
    public void Cancelling_stops_a_list()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        var run = Run.With([], ["list", "0 <= x <= 1e18"], cancellation.Token);

        Assert.Equal((130, "Stopped."), (run.ExitCode, run.Errors));
    }
}
