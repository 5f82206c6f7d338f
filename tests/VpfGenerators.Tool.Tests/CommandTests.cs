using System.Text.RegularExpressions;
using VpfGenerators.Tool.Reporting;
using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public partial class CommandTests
{
    [Theory]
    [InlineData("tool.md")]
    [InlineData("arguments.md")]
    [InlineData("VpfGenerators.Tool.md")]
    public void The_examples_in_the_manual_print_what_it_shows(string name)
    {
        var page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", name));
        var examples = ManualExample().Matches(page);

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            var run = Run.Of([.. Word().Matches(example.Groups[1].Value).Select(word => word.Value.Trim('"'))]);
            Assert.Equal(example.Groups[2].Value, run.Errors + run.Output);
        });
    }

    [Theory]
    [InlineData("3", "-1 -2", "--at", "-5")]
    [InlineData("1", "--at=-5,4", "-1 -2; 1 1")]
    [InlineData("1", "-1", "--at", "-5")]
    [InlineData("7", "-h <= x <= h", "--params", "h", "--at", "3")]
    [InlineData("4", "@in >= x >= 0", "--params", "in", "--at", "3")]
    [InlineData("3", "--vertices", "-1; 1", "--at", "1")]
    [InlineData("11", "[1 2 1 0; 1 1 0 1]", "--at", "5 4")]
    [InlineData("11\n6", Run.Example, "--at", "5,4; 1e40,2")]
    [InlineData("11", "x + 2y <= a; x + y <= b; x, y >= 0", "--params", "b", "--params", "a", "--at", "4,5")]
    [InlineData("15", Run.Example, "--rhs", "5 4", "--interior", "--at", "2")]
    [InlineData("4", "--positive", "1 5 10 25", "--modulus", "7", "--at", "100")]
    [InlineData("6", "0 <= x <= 5")]
    public void Counts_are_printed(string count, params string[] arguments) =>
        Assert.Equal(count, Run.Print(["count", .. arguments]));

    [Theory]
    [InlineData("VPF005", "takes 2 arguments", "count", Run.Example, "--at", "5")]
    [InlineData("VPF005", "with --at", "count", Run.Example)]
    [InlineData("VPF005", "unless --params lists it", "count", "0 <= i < n", "--at", "5")]
    [InlineData("VPF002", "unless --params lists it", "formula", "0 <= i < n")]
    [InlineData("VPF005", "2 rows and 1 name", "formula", Run.Example, "--params", "n")]
    [InlineData("VPF008", "'1.5' is not an integer", "count", "1 2", "--at", "1.5")]
    [InlineData("VPF008", "without arithmetic, as in 5,4 or 1e20", "count", "1 2", "--at", "2^70")]
    [InlineData("VPF010", "Write one such as 1..6", "count", "x in Z")]
    [InlineData("VPF011", "thousands", "count", Run.Example, "--at", "1,000")]
    [InlineData("VPF008", "no system", "formula")]
    [InlineData("VPF008", "more than one system", "formula", "1 2", "--vertices", "0; 1")]
    [InlineData("VPF008", "either --vertices or", "formula", "--vertices", "0; 1", "--rhs", "1")]
    [InlineData("VPF008", "--positive is for", "formula", "0 <= x <= 1", "--positive")]
    [InlineData("VPF008", "--interior is for", "formula", "1 2", "--interior")]
    [InlineData("VPF008", "--type is for", "formula", "1 2", "--type", "int")]
    [InlineData("VPF008", "modulus cannot be 1", "formula", "1 2", "--modulus", "1")]
    [InlineData("VPF008", "--modulus takes an integer", "formula", "1 2", "--modulus", "x")]
    [InlineData("VPF008", "no option '--fromat'", "formula", "--fromat", "json", "1 2")]
    [InlineData("VPF008", "no option '--fast'", "formula", "--fast")]
    [InlineData("VPF008", "in quotes", "formula", "1", "2")]
    [InlineData("VPF008", "no command", "cuont")]
    [InlineData("VPF005", "exactly one parameter", "series", Run.Example)]
    [InlineData("VPF007", "is unlikely to be enough", "series", "0 <= x <= n; x <= 1e15", "--params", "n")]
    [InlineData("VPF005", "one, two or three", "plot", "1; 1; 1; 1")]
    [InlineData("VPF005", "homogeneous", "plot", "1 0; 0 1; 1 1", "--positive")]
    [InlineData("VPF005", "opposite arguments", "plot", "a <= x <= b + c", "--params", "a,b,c")]
    [InlineData("VPF008", "two rising integers", "plot", "1 2", "--range", "5,5")]
    public void Errors_name_their_cause(string id, string reason, params string[] arguments) =>
        Run.Of(arguments).AssertFails(id, reason);

    [Theory]
    [InlineData("  1 1 y\n      ^", "1 2 1\n1 1 y")]
    [InlineData("  5 4/0\n    ^^^", Run.Example, "--rhs", "5 4/0")]
    [InlineData("  0 <= 数 <= 5 ? 1\n               ^", "0 <= 数\t<= 5 ? 1")]
    public void Carets_stand_under_the_fault(string excerpt, params string[] system) =>
        Assert.EndsWith("\n" + excerpt, Run.Of(["formula", .. system]).Errors);

    [Fact]
    public void A_path_in_place_of_a_system_is_sent_to_the_file_option()
    {
        using var folder = new Folder();

        var path = folder.Write("m.mat", Run.Example);
        Run.Of("count", path, "--at", "5,4").AssertFails("VPF001", "put --file before it");
        Assert.DoesNotContain("--file", Run.Of("count", folder.PathOf("absent.mat"), "--at", "5,4").Errors);
    }

    [Fact]
    public void A_long_line_is_cut_around_the_fault()
    {
        var ones = string.Concat(Enumerable.Repeat("1 ", 500));
        var lines = Run.Of("formula", ones + "x " + ones).Errors.Split('\n');

        Assert.InRange(lines[1].Length, 50, 110);
        Assert.Equal(lines[1].IndexOf('x'), lines[2].IndexOf('^'));
    }

    [Fact]
    public void Warnings_do_not_fail()
    {
        var run = Run.Of("count", "m <= x < m", "--params", "m,n", "--at", "1,1");

        Assert.Equal((0, "0"), (run.ExitCode, run.Output));
        Assert.Matches("^warning VPF014: .*\nwarning VPF015: .*--params", run.Errors);
    }

    [Fact]
    public void Cancelling_stops_a_derivation()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        var rows =
            Enumerable.Range(0, 16).Select(row => string.Join(
                ' ', Enumerable.Range(0, 64).Select(cell => cell / 8 == row || cell % 8 == row - 8 ? 1 : 0)));

        var run = Run.With([], ["formula", string.Join(';', rows), "--work-limit", "4"], cancellation.Token);
        Assert.Equal(new Run(130, "", "Stopped."), run);
    }

    [Theory]
    [InlineData(40, "\r25% of the work limit: the elimination…\r                                       \r")]
    [InlineData(null, "")]
    public void Progress_is_shown_only_on_a_terminal_and_wiped(int? width, string expected)
    {
        using var errors = new StringWriter();
        var progress = new ProgressLine(new(Stream.Null, TextWriter.Null, errors, width), delay: TimeSpan.Zero);

        progress.Show(new("the elimination reached 1,200 terms", 0.25));
        progress.Wipe();

        Assert.Equal(expected, errors.ToString());
    }

    [GeneratedRegex(@"^\$ vpf (.*)\n([^$`]*)\n(?=[$`])", RegexOptions.Multiline)]
    private static partial Regex ManualExample();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
