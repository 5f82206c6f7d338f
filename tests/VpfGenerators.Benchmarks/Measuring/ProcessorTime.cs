using System.Globalization;

namespace VpfGenerators.Benchmarks.Measuring;

/// <summary>Times that other work on the machine does not lengthen, for what takes longer than a time slice.</summary>
internal static class ProcessorTime
{
    /// <summary>The shell reports milliseconds, where GNU time has only hundredths of a second.</summary>
    private const string TimingScript = "LC_ALL=C; TIMEFORMAT='%3U %3S'; time \"$@\"";

    private const int LeastRuns = 4;

    /// <summary>Time for the JIT to pass through its tiers.</summary>
    private const double LeastSeconds = 4;

    /// <summary>The fastest of some runs in this process, with its garbage collection.</summary>
    public static Cost Of(Action action)
    {
        List<double> runs = [];
        while (runs.Count < LeastRuns || runs.Sum() < LeastSeconds)
        {
            var start = Environment.CpuUsage.TotalTime;
            action();
            runs.Add((Environment.CpuUsage.TotalTime - start).TotalSeconds);
        }

        return new(runs.Min(), Bytes: 0);
    }

    /// <summary>One run of a program.</summary>
    public static Execution Of(string[] command, string input, TimeSpan cap)
    {
        var execution = Execution.Of(["bash", "-c", TimingScript, "bash", .. command], input, cap);
        if (!execution.Succeeded)
        {
            return execution;
        }

        var parts = execution.Errors.Trim().Split('\n')[^1].Split(' ');
        var seconds = parts.Sum(part => double.Parse(part, CultureInfo.InvariantCulture));
        return execution with { Seconds = seconds };
    }
}
