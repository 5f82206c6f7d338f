using VpfGenerators.Tool.Commands;

namespace VpfGenerators.Tool.Tests.Harness;

/// <summary>One run of <c>vpf</c> within the test's process.</summary>
internal sealed record Run(int ExitCode, string Output, string Errors)
{
    public const string Example = "1 2 1 0; 1 1 0 1";

    public static Run Of(params string[] arguments) => With([], arguments);

    public static Run With(byte[] input, string[] arguments, CancellationToken cancellation = default)
    {
        using StringWriter output = new() { NewLine = "\n" }, errors = new() { NewLine = "\n" };
        var running = Vpf.RunAsync(arguments, new(new MemoryStream(input), output, errors, Width: null), cancellation);
        var exitCode = running.GetAwaiter().GetResult();
        return new(exitCode, output.ToString().TrimEnd('\n'), errors.ToString().TrimEnd('\n'));
    }

    /// <summary>The output of a run that must succeed.</summary>
    public static string Print(params string[] arguments)
    {
        var run = Of(arguments);
        Assert.True(run.ExitCode == 0, $"vpf {string.Join(' ', arguments)}\n{run.Errors}");
        return run.Output;
    }

    public void AssertFails(string id, string reason)
    {
        Assert.NotEqual(0, ExitCode);
        Assert.Empty(Output);
        Assert.Contains($"error {id}: ", Errors);
        Assert.Contains(reason, Errors);
        Assert.DoesNotContain("   at ", Errors);
    }
}
