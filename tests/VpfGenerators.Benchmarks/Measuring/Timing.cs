using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace VpfGenerators.Benchmarks.Measuring;

/// <summary>An action that makes a number of calls.</summary>
internal record Workload(Action Run, long Calls = 1);

/// <summary>The time of one call, and the bytes that it allocates.</summary>
internal readonly record struct Cost(double Seconds, double Bytes);

/// <summary>
/// Times workloads with BenchmarkDotNet, in this process because they are built while it runs. They take turns, so that
/// a disturbance does not meet one alone, and the fastest iteration of each counts.
/// </summary>
public class Timing
{
    private const int Turns = 3;
    private const int IterationsPerTurn = 4;
    private const double IterationSeconds = 0.015;

    /// <summary>Time for the JIT to pass through its tiers.</summary>
    private const double WarmUpSeconds = 0.6;

    /// <summary>A workload that takes longer than this gets one iteration a turn.</summary>
    private const double SlowSeconds = 0.1;

    private static Action s_iteration = () => { };

    private readonly Action _iteration = s_iteration;

    [Benchmark]
    public void Iterate() => _iteration();

    internal static Cost Of(Workload workload) => Of([workload])[0];

    internal static (Cost First, Cost Second) Of(Workload first, Workload second)
    {
        var costs = Of([first, second]);
        return (costs[0], costs[1]);
    }

    internal static Cost[] Of(Workload[] workloads)
    {
        var estimates = Array.ConvertAll(workloads, WarmUp);
        var turns = Enumerable.Range(0, Turns).Select(_ => workloads.Zip(estimates, TakeTurn).ToArray()).ToList();
        return [.. workloads.Select(
            (_, i) => new Cost(turns.Min(turn => turn[i].Seconds), turns.Min(turn => turn[i].Bytes)))];
    }

    /// <returns>The seconds of the last run.</returns>
    private static double WarmUp(Workload workload)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var start = clock.Elapsed.TotalSeconds;
            workload.Run();
            var end = clock.Elapsed.TotalSeconds;
            if (end >= WarmUpSeconds)
            {
                return end - start;
            }
        }
    }

    private static Cost TakeTurn(Workload workload, double estimate)
    {
        var runs = (int)Math.Ceiling(IterationSeconds / Math.Max(estimate, 1e-8));
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithInvocationCount(runs).WithUnrollFactor(1).WithEvaluateOverhead(false).WithGcForce(false)
            .WithWarmupCount(0).WithIterationCount(estimate > SlowSeconds ? 1 : IterationsPerTurn);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Checkout.Scratch("BenchmarkDotNet")).WithOptions(ConfigOptions.DisableLogFile);

        s_iteration = workload.Run;
        var summary = BenchmarkRunner.Run<Timing>(config);
        if (summary.Reports is not [{ ResultStatistics: { } nanoseconds } report])
        {
            throw new BenchmarkException(
                $"BenchmarkDotNet measured nothing. {summary.ValidationErrors.FirstOrDefault()?.Message}");
        }

        var bytes = (double)report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)!;
        return new(nanoseconds.Min / 1e9 / workload.Calls, bytes / workload.Calls);
    }
}
