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
    [InlineData("a.csv", ",x1,x2,x3,x4\n0,1,2,1,0\n1,1,1,0,1\n")]
    [InlineData("a.csv", ",0,1,2,3\n0,1,2,1,0\n1,1,1,0,1\n")]
    [InlineData("a.csv", "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\r\n\"1\",1,2,1,0\r\n\"2\",1,1,0,1\r\n")]
    [InlineData("a.csv", ";w;x;y;z\nfirst row;1;2;1;0\nsecond;1;1;0;1\n")]
    [InlineData("a.tsv", "\tw\tx\ty\tz\n0\t1\t2\t1\t0\n1\t1\t1\t0\t1\n")]
    [InlineData("a.csv", "Table 1\n\"w, \"\"net\"\"\",\"x\nin kg\",y (m),z\n1,2,1,0\n1,1,0,1\n")]
    public void The_example_is_read_as_it_was_saved(string name, string text)
    {
        using var folder = new Folder();
        var run = Run.Of("count", "--file", folder.Write(name, text), "--params", "a,b", "--at", "5,4");

        Assert.Equal(new(0, "11", ""), run);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_byte_order_mark_tells_the_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var bytes = encoding.GetBytes("0 <= i < j < größe\r\n");
        string[] command = ["count", "--file", "-", "--params", "größe", "--at", "5"];

        Assert.Equal("10", Run.With([.. encoding.Preamble, .. bytes], command).Output);
    }

    [Theory]
    [InlineData("# größer\n1 5 # süß\n")]
    [InlineData("Größe,Maß\n1,5\n")]
    [InlineData("x + 5y = n # größer\nx, y >= 0\n")]
    public void A_byte_that_is_not_utf8_is_harmless_in_a_comment_or_a_heading(string text) => Assert.Equal(
        new(0, "3", ""), Run.With(Encoding.Latin1.GetBytes(text), ["count", "-f", "-", "--at", "n=10"]));

    [Theory]
    [InlineData("iso-8859-1", "0 <= größe <= 3\n", "not UTF-8")]
    [InlineData("iso-8859-1", "1\u00A05\n2 3\n", "not UTF-8")]
    [InlineData("iso-8859-1", "\u00961,\u00962\n2,3\n", "not UTF-8")]
    [InlineData("utf-16", "1 5\n", "UTF-16 without a byte order mark")]
    public void Anywhere_else_it_is_named_as_the_cause(string encoding, string text, string cause)
    {
        var run = Run.With(Encoding.GetEncoding(encoding).GetBytes(text), ["formula", "-f", "-"]);

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Errors);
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
    [InlineData("a.csv", "1,\"1,500\"\n", "VPF011", "thousands")]
    [InlineData("a.csv", "1,2\n#DIV/0!,1\n", "VPF001", "error value")]
    [InlineData("a.csv", "1,,2\n", "VPF001", "missing")]
    [InlineData("a.mat", "2 4\n1 2 1 0\n1 1 0\n", "VPF001", "entry 4 of row 2")]
    [InlineData("a.lat", "1 3\n1 2 3\n", "VPF008", "states a lattice")]
    [InlineData("a.xlsx", "PK\u0003\u0004\0\0[Content_Types].xml", "VPF008", "not a text file")]
    [InlineData("a.txt", "", "VPF001", "no rows")]
    public void What_could_be_misread_is_refused(string name, string text, string id, string reason)
    {
        using var folder = new Folder();

        Run.Of("formula", "--file", folder.Write(name, text)).AssertFails(id, reason);
    }

    [Theory]
    [InlineData("a.tsv", "1\t2,5\t5\n", "1,3", "decimal comma")]
    [InlineData("a.tsv", "2,5\n3,5\n", "1,1", "decimal comma")]
    [InlineData("a.txt", "1,5 2,5\n", "1,1", "decimal comma")]
    [InlineData("a.csv", "1,1 500\n", "1,3", "one number or several")]
    [InlineData("a.csv", "1 500\n", "1,1", "one number or several")]
    [InlineData("a.csv", "1;1\u00A0500\n", "1,3", "one number or several")]
    [InlineData("a.txt", "2\t1 100\n", "1,3", "one number or several")]
    [InlineData("a.tsv", "2\t1.000\n", "1,3", "thousands separator")]
    [InlineData("a.csv", "1 1/2, 0\n", "1,1", "several numbers in one cell")]
    [InlineData("a.tsv", "1\t\t1\n\t1\t1\n", "1,3", "row 1: the cell in column 2 is empty")]
    [InlineData("a.txt", "1\t\t1\n1\t1\n", "1,3", "row 1: the cell in column 2 is empty")]
    [InlineData("a.txt", "1\t\n\t1\n", "1,3", "row 1: the cell in column 2 is empty")]
    [InlineData("a.csv", "1;;2\n", "1,3", "row 1: the cell in column 2 is empty")]
    [InlineData("a.csv", "x,y,z\n1,2,\n3,4,\n", "2,5", "row 1: the cell in column 3 is empty")]
    [InlineData("a.csv", ",x,y\n3,1,2\n7,3,4\n", "2,1", "numbers the rows")]
    [InlineData("a.csv", "id,x,y\n1,1,2\n2,3,4\n", "2,1", "numbers the rows")]
    [InlineData("a.csv", "Unnamed: 0,x,y\n0,1,2\n1,3,4\n", "2,1", "numbers the rows")]
    [InlineData("a.csv", "x,y,rhs\n1,2,10\n", "1,5", "right-hand side")]
    [InlineData("a.csv", "#,x,y\n1,1,2\n2,3,4\n", "2,1", "numbers the rows")]
    [InlineData("a.txt", "\"V1\" \"V2\"\n\"1\" 5 2\n\"2\" 3 4\n", "2,2", "numbers the rows")]
    [InlineData("a.txt", "   x  y\n0  5  2\n1  3  4\n", "2,1", "numbers the rows")]
    [InlineData("a.csv", "0,1,2\n1,5,10\n", "1,1", "numbers the columns")]
    [InlineData("a.csv", "1,1.23457E+11\n", "1,3", "rounded")]
    [InlineData("a.txt", "1\t1.2E+15\n", "1,3", "rounded")]
    [InlineData("a.csv", "1,0.333333333\n", "1,3", "exact fraction")]
    [InlineData("a.csv", "NA,NA\n1,2\n", "1,1", "not an integer")]
    [InlineData("a.csv", "1,2\n\"3,4\n", "2,1", "quotes")]
    public void A_doubtful_cell_is_an_error_at_that_cell(string name, string text, string place, string reason)
    {
        using var folder = new Folder();
        var run = Run.Of("formula", "--file", folder.Write(name, text));

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains($"{name}({place}): error ", run.Errors);
        Assert.Contains(reason, run.Errors);
    }

    [Theory]
    [InlineData("a.txt", "1 100\n", "1 100")]
    [InlineData("a.txt", "0 1 2\n1 1 1\n", "0 1 2; 1 1 1")]
    [InlineData("a.txt", "\t5\t\t2\t\n\t3\t\t4\t\n", "5 2; 3 4")]
    [InlineData("a.txt", "1,2; 3,4\n", "1 2; 3 4")]
    [InlineData("a.txt", "1 1\t0 0\n0 1\t1 1\n", "1 1 0 0; 0 1 1 1")]
    [InlineData("a.txt", "1.000000e+00 1.000000e+03 1E+3\n", "1 1000 1000")]
    [InlineData("a.csv", "1, 100, 2\n", "1 100 2")]
    [InlineData("a.csv", "1,0;2,0\n3,0;4,0\n", "1 2; 3 4")]
    [InlineData("a.csv", "x,y,z\n0,1,2\n1,5,10\n", "0 1 2; 1 5 10")]
    [InlineData("a.tsv", "\t1\t2\t\n\t3\t4\t\n", "1 2; 3 4")]
    public void A_plain_table_is_read_quietly(string name, string text, string matrix)
    {
        using var folder = new Folder();

        Assert.Equal(new(0, Run.Print("formula", matrix), ""), Run.Of("formula", "--file", folder.Write(name, text)));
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
    public void A_quote_that_stays_open_is_refused_at_once()
    {
        var text = "\"" + string.Concat(Enumerable.Repeat("word\n", 100_000)) + "1,2\n";

        Run.With(Encoding.UTF8.GetBytes(text), ["formula", "-f", "-"]).AssertFails("VPF001", "quotes");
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
