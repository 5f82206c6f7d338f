using System.Text;
using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public class FileTests
{
    [Theory]
    [InlineData("a.txt", "# The example, with a = 5\r\n1 2 1 0\r\n\r\n% second row\r\n1 1 0 1 // <- b\r\n\u001A")]
    [InlineData("a.txt", "1 2 1 0\r1 1 0 1")]
    [InlineData("a.txt", "1,2,1,0;1,1,0,1")]
    [InlineData("a.txt", "1 2 1 0;\n1 1 0 1;\n")]
    [InlineData("a.txt", "A = [1 2 1 0\n     1 1 0 1];\n")]
    [InlineData("a.txt", "```text\n1 2 1 0\n1 1 0 1\n```\n")]
    [InlineData("a.txt", "1;2;1;0\n1;1;0;1\n")]
    [InlineData("a.txt", "2 4\n1 2 1 0\n1 1 0 1\n")]
    [InlineData("a.mat", "2 4\n1 2 1\n0 1 1 0 1 \n")]
    [InlineData("a.mat", "1 2 1 0\n1 1 0 1\n")]
    [InlineData("a.tsv", "x1\tx2\tx3\tx4\n1\t2\t1\t0\n1\t1\t0\t1\n")]
    [InlineData("a.csv", "\"1\",\"2\",\"1\",\"0\"\n\"1\",\"1\",\"0\",\"1\"\n")]
    [InlineData("a.CSV", "The example,,,,,\n,,,,,\n,1,2,1,0,\n,1,1,0,1,\n,,,,,\n")]
    [InlineData("a.csv", "sep=;\n1,0;2,0;1,0;0,0\n1,0;1,0;0,0;1,0\n")]
    [InlineData("a.txt", "# größer\nx + 2y <= a\nx + y <= b\nx, y >= 0\n")]
    [InlineData("a.csv", "x + 2y <= a,\nx + y <= b,\n\"x, y >= 0\",\n")]
    public void The_example_is_read_as_it_was_saved(string name, string text)
    {
        using var folder = new Folder();

        Assert.Equal("11", Run.Print("count", "--file", folder.Write(name, text), "--params", "a,b", "--at", "5,4"));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-8859-1")]
    public void Standard_input_is_read_in_any_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var bytes = encoding.GetBytes("0 <= i < j < größe\r\n");
        string[] command = ["count", "--file", "-", "--params", "größe", "--at", "5"];

        Assert.Equal("10", Run.With([.. encoding.Preamble, .. bytes], command).Output);
        Assert.Equal("10", Run.With(bytes, command).Output);
    }

    [Theory]
    [InlineData("a.csv", "x;y\n0;0\n4;0\n3;1\n0;2,5\n")]
    [InlineData("a.mat", "4 2\n0 0\n4 0\n3 1\n0 5/2\n")]
    public void Vertices_may_come_from_a_file(string name, string text)
    {
        using var folder = new Folder();

        Assert.Equal("33", Run.Print("count", "--vertices", "--file", folder.Write(name, text), "--at", "2"));
    }

    [Theory]
    [InlineData("a.txt", "1;5;10\n", "VPF011", "*.csv")]
    [InlineData("a.txt", "0,0;1,0\n0,1;1,1\n", "VPF011", "*.csv")]
    [InlineData("a.txt", "2 2\n1 0\n0 1\n", "VPF011", "size line")]
    [InlineData("a.csv", "1;1.500\n", "VPF011", "thousands")]
    [InlineData("a.csv", "1,\"1,500\"\n", "VPF001", "is not an integer")]
    [InlineData("a.csv", "1,2\n#DIV/0!,1\n", "VPF001", "error value")]
    [InlineData("a.csv", "1,,2\n", "VPF001", "missing")]
    [InlineData("a.mat", "2 4\n1 2 1 0\n1 1 0\n", "VPF001", "7 follow")]
    [InlineData("a.xlsx", "PK\u0003\u0004\0\0[Content_Types].xml", "VPF008", "not a text file")]
    [InlineData("a.txt", "", "VPF001", "no rows")]
    public void What_could_be_misread_is_refused(string name, string text, string id, string reason)
    {
        using var folder = new Folder();

        Run.Of("formula", "--file", folder.Write(name, text)).AssertFails(id, reason);
    }

    [Theory]
    [InlineData("a.tsv", "1,5\t2,5\n", "1 5 2 5", "'1,5' as two entries")]
    [InlineData("a.txt", "1,5 2,5\n", "1 5 2 5", "'1,5' as two entries")]
    [InlineData("a.csv", "1 100,2\n", "1 100 2", "'1 100' as several entries")]
    [InlineData("a.tsv", "2\t1 100\n", "2 1 100", "'1 100' as several entries")]
    [InlineData("a.txt", "5\t\t2\r\n\t3\t4\r\n", "5 2; 3 4", "empty cell in column 1")]
    [InlineData("a.tsv", "1\t2\t\n3\t4\t\n", "1 2; 3 4", "empty cell in column 3")]
    [InlineData("a.csv", ",x,y\n0,1,2\n1,3,4\n", "0 1 2; 1 3 4", "numbers the rows")]
    [InlineData("a.csv", "\"\",\"V1\"\r\n\"1\",5\r\n\"2\",3\r\n", "1 5; 2 3", "numbers the rows")]
    [InlineData("a.csv", "0,1,2\n1,5,10\n", "0 1 2; 1 5 10", "numbers the columns")]
    [InlineData("a.csv", "1.23457E+11\n", "123457000000", "as exact")]
    public void A_doubtful_cell_keeps_its_meaning_and_gets_a_note(string name, string text, string matrix, string note)
    {
        using var folder = new Folder();
        var run = Run.Of("formula", "--file", folder.Write(name, text));

        Assert.Equal(Run.Print("formula", matrix), run.Output);
        Assert.Contains(note, run.Errors);
    }

    [Theory]
    [InlineData("a.txt", "1 100\n")]
    [InlineData("a.txt", "0 1 2\n1 1 1\n")]
    [InlineData("a.txt", "\t5\t\t2\t\n\t3\t\t4\t\n")]
    [InlineData("a.txt", "5\t\t2\n30\t4\n")]
    [InlineData("a.txt", "1,2; 3,4\n")]
    [InlineData("a.csv", "1, 100, 2\n")]
    [InlineData("a.csv", "1,0;2,0\n3,0;4,0\n")]
    [InlineData("a.tsv", "\t1\t2\n\t3\t4\n")]
    public void A_plain_table_gets_no_note(string name, string text)
    {
        using var folder = new Folder();
        var run = Run.Of("formula", "--file", folder.Write(name, text));

        Assert.Equal((0, ""), (run.ExitCode, run.Errors));
    }

    [Fact]
    public void An_error_shows_the_line_as_it_is_in_the_file()
    {
        using var folder = new Folder();
        var path = folder.Write("a.csv", "# coins\r\n\"1\";\"2\"\r\n\"3\";\"2,5\"\r\n");
        var lines = Run.Of("formula", "--file", path).Errors.Split('\n');

        Assert.StartsWith($"{path}(3,6): error VPF001: ", lines[0]);
        Assert.Equal(["  \"3\";\"2,5\"", "       ^^^"], lines[1..]);
    }

    [Fact]
    public void A_skipped_heading_is_told()
    {
        var run = Run.With("penny,nickel\n1,5\n"u8.ToArray(), ["formula", "-f", "-"]);
        Assert.Equal("stdin: skipped the heading 'penny,nickel'.", run.Errors);
    }

    [Fact]
    public void Unreadable_and_endless_input_is_refused()
    {
        using var folder = new Folder();

        Run.Of("formula", "--file", folder.PathOf("missing")).AssertFails("VPF008", "no such file");
        Run.Of("formula", "--file", folder.PathOf("")).AssertFails("VPF008", "folder");
        var run = Run.With([.. Enumerable.Repeat((byte)'1', 5_000_000)], ["formula", "--file", "-"]);
        run.AssertFails("VPF006", "1,000,000 characters");
    }
}
