namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Whether the work limit stands for a time: the charge of each shape, beside its CPU time.</summary>
internal static class Charges
{
    public const double SecondsPerUnit = 1e-9;

    private const int Seed = 1;

    /// <summary>An eighth of the default limit, at which a shape is stopped.</summary>
    private const long MostUnits = 2_000_000_000;

    /// <summary>This much goes into compiling the engine and reading the text, and is left out of a ratio.</summary>
    private const double FreeSeconds = 0.5;

    private const double WorstRatio = 4;
    private const int RowCount = 10;

    /// <summary>Ends a shape whose work is hardly charged at all, which then fails by its ratio.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public static void Measure(Session session, Report report)
    {
        var shapes = new Shapes(Seed).All().FindAll(shape => session.Wants(shape.Name));
        var worstFirst = shapes.Select(Run).OrderByDescending(run => run.Ratio).ToList();

        report.Table("shape", "charged", "CPU time", "ratio");
        foreach (var run in worstFirst.Take(RowCount))
        {
            report.Row(run.Name, Figures.Time(run.Charged), Figures.Time(run.Seconds), Figures.Ratio(run.Ratio));
        }

        var goal = $"none of {shapes.Count} shapes takes over {WorstRatio}× its charge";
        report.AtMost(goal, WorstRatio, worstFirst.Select(run => (run.Name, run.Ratio)), Figures.Ratio);
        if (worstFirst.Find(run => run.Ratio > WorstRatio) is { } worst)
        {
            throw new BenchmarkException($"{worst.Name} does work that the limit does not count.");
        }
    }

    private static Measurement Run(Shape shape)
    {
        GC.Collect();
        using var patience = new CancellationTokenSource(Patience);
        var budget = new WorkBudget(cancellation: patience.Token);
        var start = Environment.CpuUsage.TotalTime;
        try
        {
            budget.Attempt(MostUnits, () => shape.Derive(budget));
        }
        catch (OperationCanceledException)
        {
            Console.Error.WriteLine($"{shape.Name} was stopped.");
        }

        var time = Environment.CpuUsage.TotalTime - start;
        return new(shape.Name, budget.Spent * SecondsPerUnit, time.TotalSeconds);
    }

    /// <summary>Both figures are in seconds.</summary>
    private sealed record Measurement(string Name, double Charged, double Seconds)
    {
        public double Ratio => Math.Max(Seconds - FreeSeconds, 0) / Charged;
    }
}
