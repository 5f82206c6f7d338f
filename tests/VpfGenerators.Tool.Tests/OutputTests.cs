using VpfGenerators.Tool.Files;
using VpfGenerators.Tool.Reporting;
using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public class OutputTests
{
    private const string OldPicture = "<svg xmlns=\"http://www.w3.org/2000/svg\"><title>old</title></svg>\n";

    private static readonly string NewPicture = Run.Print("plot", "1 2") + "\n";

    [Theory]
    [InlineData("Program.cs", "Console.WriteLine();\n")]
    [InlineData("notes.svg", "Not a picture.")]
    [InlineData("a.csproj", "<Project><svg/></Project>")]
    [InlineData("Icon.razor", "<svg></svg>\n@code { int size; }")]
    [InlineData("page.html", "<svg></svg><p>Text</p>")]
    [InlineData("data", "\0\u0001\u0002")]
    public void A_file_that_is_no_picture_is_refused_before_the_work(string name, string text)
    {
        using var folder = new Folder();
        var path = folder.Write(name, text);

        Run.Of("plot", "1 2", "-o", path).AssertFails("VPF008", "is not an SVG");

        // The derivation would find this system infinite.
        Run.Of("plot", "1 -1", "-o", path).AssertFails("VPF008", "is not an SVG");
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("")]
    [InlineData(OldPicture)]
    [InlineData("\uFEFF<?xml version=\"1.0\" encoding=\"windows-1252\"?>\n<!-- Saved by an editor -->\n<svg/>")]
    [InlineData("<!DOCTYPE svg PUBLIC \"-//W3C//DTD SVG 1.1//EN\" \"svg11.dtd\" [<!ENTITY e \"x\">]><svg id=\"&e;\"/>")]
    public void A_picture_or_an_empty_file_is_replaced(string text)
    {
        using var folder = new Folder();
        var path = folder.Write("picture", text);

        Assert.Equal(new Run(0, "", ""), Run.Of("plot", "1 2", "-o", path));
        Assert.Equal(NewPicture, File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.PathOf("")));
    }

    [Fact]
    public void Nothing_is_left_of_a_longer_picture()
    {
        using var folder = new Folder();
        var path = folder.Write("old.svg", $"<svg>{new string(' ', 2 * NewPicture.Length)}</svg>");

        Run.Print("plot", "1 2", "-o", path);
        Assert.Equal(NewPicture, File.ReadAllText(path));
    }

    [Fact]
    public void A_file_that_appears_during_the_work_is_kept()
    {
        using var folder = new Folder();
        PictureFile.Check(folder.PathOf("a.svg"));
        var path = folder.Write("a.svg", "notes");

        Assert.Throws<CountingException>(() => PictureFile.Write(path, NewPicture));
        Assert.Equal("notes", File.ReadAllText(path));
    }

    [LinuxTheory]
    [InlineData("ln -s in.txt out.svg; vpf plot -f in.txt -o out.svg", "is not an SVG")]
    [InlineData("ln -s . here; vpf plot -f in.txt -o here/in.txt", "is not an SVG")]
    [InlineData("ln in.txt out.svg; vpf plot -f in.txt -o out.svg", "is not an SVG")]
    [InlineData("mkdir -p a/b; ln -s a/b c; ln -s ../../in.txt a/b/p; vpf plot '1 2' -o c/p", "is not an SVG")]
    [InlineData("vpf plot -f - -o in.txt < in.txt", "is not an SVG")]
    [InlineData("ln -s loop loop; vpf plot -f in.txt -o loop", "symbolic links")]
    public void No_link_leads_a_picture_onto_the_input(string script, string reason)
    {
        using var folder = new Folder();
        var input = folder.Write("in.txt", "1 2");

        Shell.Execute(folder, script).AssertFails("VPF008", reason);
        Assert.Equal("1 2", File.ReadAllText(input));
    }

    [LinuxTheory]
    [InlineData("vpf plot '1 2' -o /dev/stdout | cat")]
    [InlineData("vpf plot '1 2' -o /dev/fd/3 3>&1 | cat")]
    [InlineData("echo log > log; vpf plot '1 2' -o /dev/stdout >> log; tail -n +2 log")]
    [InlineData("mkfifo pipe; cat pipe & vpf plot '1 2' -o pipe; wait")]
    [InlineData("vpf plot '1 2' -o /dev/null && test -c /dev/null && vpf plot '1 2'")]
    [InlineData("ln -s new.svg link; vpf plot '1 2' -o link && test -L link && cat new.svg")]
    [InlineData("chmod 640 old.svg; vpf plot '1 2' -o old.svg && test $(stat -c %a old.svg) = 640 && cat old.svg")]
    [InlineData("mkdir -p a/b; ln -s a/b c; ln -s ../../old.svg a/b/p; vpf plot '1 2' -o c/p; cat old.svg")]
    public void Pipes_devices_and_links_get_the_picture(string script)
    {
        using var folder = new Folder();
        folder.Write("old.svg", OldPicture);

        Assert.Equal(new Run(0, NewPicture.TrimEnd('\n'), ""), Shell.Execute(folder, script));
    }

    [LinuxTheory]
    [InlineData(OldPicture)]
    [InlineData("")]
    public void A_failed_write_leaves_the_file_as_it_was(string text)
    {
        using var folder = new Folder();
        var path = folder.Write("old.svg", text);

        // Files may hold one block. The runtime starts under that limit only if it maps its code without a file.
        var limit = "trap '' XFSZ; ulimit -f 1; export DOTNET_EnableWriteXorExecute=0";
        Shell.Execute(folder, $"{limit}; vpf plot '1 2' -o old.svg").AssertFails("VPF008", "Cannot write 'old.svg'");
        Assert.Equal(text, File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.PathOf("")));
    }

    [LinuxTheory]
    [InlineData("vpf count '1 2' --at 5 > /dev/full", "to standard output")]
    [InlineData("vpf --help > /dev/full", "to standard output")]
    [InlineData("vpf plot '1 2' -o /dev/full", "'/dev/full'")]
    public void A_full_disk_is_no_bug_of_the_tool(string script, string destination)
    {
        using var folder = new Folder();
        var error = $"error VPF008: Cannot write {destination}: No space left on device.";

        Assert.Equal(new Run(1, "", error), Shell.Execute(folder, script));
    }

    [LinuxTheory]
    [InlineData("vpf count '0 <= x < 0' 2> /dev/full", 0, "0")]
    [InlineData("vpf count 'x >= 0' 2> /dev/full", 1, "")]
    [InlineData("vpf cuont 2> /dev/full", 2, "")]
    [InlineData("vpf count '1 2' --at 5 > /dev/full 2>&1", 1, "")]
    [InlineData("exec 3>&1; { vpf count '1 2' --at 5; echo $? >&3; } | true", 0, "0")]
    public void Lost_messages_and_a_closed_pipe_keep_the_exit_code(string script, int exitCode, string output)
    {
        using var folder = new Folder();

        Assert.Equal(new Run(exitCode, output, ""), Shell.Execute(folder, script));
    }

    [Theory]
    [InlineData(true, false, "utf-16")]
    [InlineData(true, true, "utf-8")]
    [InlineData(false, false, "utf-8")]
    public void Only_a_Windows_console_gets_UTF_16(bool isWindows, bool isRedirected, string name)
    {
        var encoding = Terminal.EncodingFor(isWindows, isRedirected);

        Assert.Equal(name, encoding.WebName);
        Assert.Empty(encoding.GetPreamble());
    }
}
