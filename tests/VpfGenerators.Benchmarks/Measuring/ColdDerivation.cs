using System.Diagnostics;
using System.Text.Json;
using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Measuring;

/// <summary>One derivation by the library, in a process of its own that does nothing else.</summary>
/// <param name="CpuSeconds">Of all threads, with the JIT and the garbage collector.</param>
/// <param name="Seconds">By the wall clock.</param>
/// <param name="PeakBytes">The peak of the process's resident set.</param>
/// <param name="Counts">At the arguments of the problem's known values.</param>
internal sealed record ColdDerivation(double CpuSeconds, double Seconds, long PeakBytes, string[] Counts)
{
    /// <summary>The first argument with which the benchmark starts itself as that process.</summary>
    public const string Command = "--derive-alone";

    /// <summary>Derives a problem's constraints, and checks its known values.</summary>
    public static ColdDerivation Of(KnownProblem problem)
    {
        var self = typeof(ColdDerivation).Assembly.Location;
        string[][] points = [.. problem.Values.Select(value => Array.ConvertAll(value.Arguments, entry => $"{entry}"))];
        var order = new Order(problem.Constraints!, problem.Parameters, points);
        var execution = Execution.Of(["dotnet", self, Command], JsonSerializer.Serialize(order));
        if (!execution.Succeeded)
        {
            throw new BenchmarkException($"Deriving {problem.Name} failed.\n{execution.Errors}");
        }

        var result = JsonSerializer.Deserialize<ColdDerivation>(execution.Output)!;
        foreach (var ((arguments, expected), count) in problem.Values.Zip(result.Counts))
        {
            Agreement.Require($"the library for {problem.Name}", arguments, $"{expected}", count);
        }

        return result;
    }

    /// <summary>What that process does.</summary>
    public static void Serve()
    {
        var order = JsonSerializer.Deserialize<Order>(Console.In.ReadToEnd())!;
        var (start, clock) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        var function = CountingFunction.FromConstraints(order.Constraints, order.Parameters);
        var (cpuTime, wallTime) = (Environment.CpuUsage.TotalTime - start, clock.Elapsed);

        var points = order.Points.Select(point => Array.ConvertAll(point, BigInteger.Parse));
        string[] counts = [.. points.Select(point => $"{function.Evaluate(point)}")];
        using var process = Process.GetCurrentProcess();
        var result = new ColdDerivation(cpuTime.TotalSeconds, wallTime.TotalSeconds, process.PeakWorkingSet64, counts);
        Console.WriteLine(JsonSerializer.Serialize(result));
    }

    private sealed record Order(string Constraints, string[] Parameters, string[][] Points);
}
