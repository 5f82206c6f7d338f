using System.Diagnostics;

namespace VpfGenerators.Tool.Tests.Harness;

/// <summary>Runs the tool as a process under sh, for what only real streams, links and limits show.</summary>
internal static class Shell
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>Runs a script, in which <c>vpf</c> is a command, with the folder as its working directory.</summary>
    public static Run Execute(Folder folder, string script)
    {
        var start = new ProcessStartInfo("sh", ["-c", "vpf() { \"$VPF_HOST\" \"$VPF_TOOL\" \"$@\"; }\n" + script])
        {
            WorkingDirectory = folder.PathOf(""),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["VPF_HOST"] = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                ["VPF_TOOL"] = Path.Combine(AppContext.BaseDirectory, "VpfGenerators.Tool.dll"),
            },
        };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"The script hangs: {script}");
        }

        return new(process.ExitCode, output.Result.TrimEnd('\n'), errors.Result.TrimEnd('\n'));
    }
}

/// <summary>A theory that needs sh, /dev/full and links.</summary>
internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
