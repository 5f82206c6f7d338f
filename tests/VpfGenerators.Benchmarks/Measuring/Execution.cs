using System.ComponentModel;
using System.Diagnostics;

namespace VpfGenerators.Benchmarks.Measuring;

/// <summary>One run of another program.</summary>
/// <param name="Seconds">By the wall clock, from start to exit, or else the cap.</param>
/// <param name="ExitCode">Null if the program was stopped at its cap.</param>
/// <param name="Output">Its standard output.</param>
/// <param name="Errors">Its standard error.</param>
internal sealed record Execution(double Seconds, int? ExitCode, string Output, string Errors)
{
    public bool Succeeded => ExitCode == 0;

    public bool WasStopped => ExitCode is null;

    public static Execution Of(string[] command, string input = "", TimeSpan? cap = null)
    {
        var clock = Stopwatch.StartNew();
        using var process = Start(command);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        _ = Task.Run(() =>
        {
            using var writer = process.StandardInput;
            writer.Write(input);
        });

        if (cap is { } limit && !process.WaitForExit(limit))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new(limit.TotalSeconds, null, "", "");
        }

        process.WaitForExit();
        return new(clock.Elapsed.TotalSeconds, process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>Runs a program that must succeed, and gives its output.</summary>
    public static string Require(params string[] command)
    {
        var execution = Of(command);
        return execution.Succeeded
            ? execution.Output.Trim()
            : throw new BenchmarkException(
                $"`{string.Join(" ", command)}` failed.\n{execution.Output}{execution.Errors}");
    }

    /// <summary>The fastest of as many runs as begin within a second, and at most ten.</summary>
    public static Execution Fastest(Func<Execution> run)
    {
        List<Execution> runs = [run()];
        while (runs[^1].Succeeded && runs.Count < 10 && runs.Sum(execution => execution.Seconds) < 1)
        {
            runs.Add(run());
        }

        return runs.MinBy(execution => execution.Seconds)!;
    }

    private static Process Start(string[] command)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception exception)
        {
            throw new BenchmarkException($"The benchmark needs `{command[0]}`. {exception.Message}");
        }
    }
}
