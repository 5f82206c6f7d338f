namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Warm derivations of problems with small ranges, and a call on a table beside a plain look-up.</summary>
internal static class SmallRangeSystems
{
    private const string TableProblem = "dice-pool-12";
    private const int CallCount = 1 << 15;

    public static void Measure(Session session, Report report)
    {
        report.Table("problem", "derivation", "allocated");
        List<(string Name, Cost Cost)> costs = [];
        foreach (var subject in session.Subjects("small"))
        {
            Agreement.Require("the derived formula", subject, subject.Derive().Evaluate);
            var cost = Timing.Of(new Workload(() => subject.Derive()));
            report.Row(subject.Name, Figures.Time(cost), Figures.Size(cost.Bytes));
            costs.Add((subject.Name, cost));
        }

        var ratios = session.Wants(TableProblem) ? new[] { (TableProblem, MeasureCall(report)) } : [];
        var times = costs.Select(row => (row.Name, row.Cost.Seconds));
        var sizes = costs.Select(row => (row.Name, row.Cost.Bytes));
        report.AtMost("each derives within a second", 1, times, Figures.Time);
        report.AtMost("and allocates at most 500 MB", 5e8, sizes, Figures.Size);
        report.AtMost("a call on a table takes at most 3× a look-up", 3, ratios, Figures.Ratio);
    }

    private static double MeasureCall(Report report)
    {
        const int DiceCount = 12;
        var subject = Subject.Named(TableProblem);
        var formula = subject.Derive();
        var values = Enumerable.Range(0, DiceCount + 1).Select(successes => formula.Evaluate([successes]));
        var lookUp = $$"""
            private static readonly long[] Values = { {{string.Join(", ", values)}} };
            public static long LookUp(long k) => Values[k];

            """;
        var members = subject.DeclarationAndSweep("long") + lookUp + Sweep.Source("LookUp", 1);
        var build = UserProject.WithGenerator.Build(members);

        var random = new Random(1);
        var points = Enumerable.Range(0, CallCount).Select(_ => new long[] { random.Next(DiceCount + 1) });
        var arguments = new Arguments([.. points]);
        var byHand = build.Sweeping<long>("LookUp", arguments);
        var generated = build.Sweeping<long>(subject.Method, arguments);
        Agreement.Require(subject.Name, arguments, byHand.Results, generated.Results);

        var (theirs, ours) = Timing.Of(byHand, generated);
        var ratio = ours.Seconds / theirs.Seconds;
        report.Table("a call", "an array look-up", "generated", "ratio");
        report.Row(subject.Name, Figures.Time(theirs), Figures.Time(ours), Figures.Ratio(ratio));
        return ratio;
    }
}
