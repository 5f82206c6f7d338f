namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Calls beside the formulas of <see cref="HandWritten"/>.</summary>
internal static class HandWrittenCalls
{
    /// <summary>
    /// A loop of a nanosecond can take twice as long from one build to the next, so each contestant's best of several
    /// counts.
    /// </summary>
    private const int Rounds = 4;

    /// <summary>
    /// The exponents are the largest at which neither the counts nor the baselines overflow, and at most 6. The first
    /// baseline has the branches that generated code has.
    /// </summary>
    private static readonly (string Problem, int Exponent, (string Method, string Style)[] Baselines)[] Contests =
    [
        ("paper", 6,
            [(nameof(HandWritten.PaperByCases), "three cases"), (nameof(HandWritten.PaperByClamping), "clamped")]),
        ("coins-us-4", 6, [(nameof(HandWritten.FourCoins), "one floor")]),
        ("birkhoff-3", 4, [(nameof(HandWritten.Birkhoff3), "one square")]),
    ];

    /// <summary>The text of <see cref="HandWritten"/>, for a user's project.</summary>
    public static string Baselines =>
        $"global using {typeof(HandWritten).Namespace};\n" +
        $"{File.ReadAllText(Checkout.Source("Problems/HandWritten.cs"))}";

    public static void Measure(Session session, Report report)
    {
        report.Table("problem", "by hand", "its time", "generated", "ratio", "allocated");
        List<(string Name, double Ratio, double Bytes)> results = [];
        foreach (var (problem, exponent, baselines) in Contests.Where(contest => session.Wants(contest.Problem)))
        {
            var subject = Subject.Named(problem);
            var sample = new ChamberSample(subject, exponent);
            (string Name, Arguments Arguments)[] spreads = sample.ChambersMet > 1
                ? [($"{problem}, across chambers", sample.AcrossChambers()),
                    ($"{problem}, in one chamber", sample.InOneChamber())]
                : [(problem, sample.AcrossChambers())];
            foreach (var (name, arguments) in spreads)
            {
                var methods = Array.ConvertAll(baselines, baseline => $"{nameof(HandWritten)}.{baseline.Method}");
                var rounds = Enumerable.Range(0, Rounds).Select(_ => Time(subject, methods, arguments)).ToList();
                Cost[] costs =
                    [.. rounds[0].Select((_, i) => rounds.Select(round => round[i]).MinBy(cost => cost.Seconds))];
                foreach (var (baseline, cost) in baselines.Zip(costs))
                {
                    var ratio = costs[^1].Seconds / cost.Seconds;
                    report.Row(
                        name, baseline.Style, Figures.Time(cost), Figures.Time(costs[^1]), Figures.Ratio(ratio),
                        Figures.Size(costs[^1].Bytes));
                }

                results.Add((name, costs[^1].Seconds / costs[0].Seconds, costs[^1].Bytes));
            }
        }

        ReportGoals(report, mostRatio: 1.2, results);
    }

    public static void ReportGoals(
        Report report, double mostRatio, List<(string Name, double Ratio, double Bytes)> results)
    {
        report.AtMost(
            FormattableString.Invariant($"at most {mostRatio}× the time of the same formula by hand"), mostRatio,
            results.Select(result => (result.Name, result.Ratio)), Figures.Ratio);

        // BenchmarkDotNet counts the bytes of the whole process, which come to a small fraction for each call.
        report.AtMost("no allocation", 0.1, results.Select(result => (result.Name, result.Bytes)), Figures.Size);
    }

    /// <summary>
    /// The costs of the baselines and then of the generated method. Each has a fresh build, because the JIT fits the
    /// code to the first calls that it sees.
    /// </summary>
    private static Cost[] Time(Subject subject, string[] baselines, Arguments arguments)
    {
        var members = subject.DeclarationAndSweep("long") +
            string.Concat(baselines.Select(method => Sweep.Source(method, subject.Arity)));
        var build = UserProject.WithGenerator.Build(members, Baselines);
        var generated = build.Sweeping<long>(subject.Method, arguments);
        var byHand = Array.ConvertAll(baselines, method => build.Sweeping<long>(method, arguments));
        Array.ForEach(byHand, sweep => Agreement.Require(subject.Name, arguments, sweep.Results, generated.Results));
        return Timing.Of([.. byHand, generated]);
    }
}
