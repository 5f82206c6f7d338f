namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Calls and batches with five or more chambers, beside a loop over the release's method.</summary>
internal static class ManyChambers
{
    private static readonly string[] Problems =
        ["kostant-a3", "kostant-g2", "kostant-b3", "kostant-a4", "contingency-3x3"];

    public static void Measure(Session session, Report report)
    {
        List<Subject> subjects = [.. Problems.Where(session.Wants).Select(Subject.Named)];
        var calls = string.Concat(subjects.Select(subject => subject.DeclarationAndSweep("long")));
        var batches = string.Concat(subjects.Select(subject => subject.BatchAndSweep()));
        var build = UserProject.WithGenerator.Build(calls + batches);
        var released = UserProject.WithReleasedGenerator.Build(calls);

        report.Table("problem", "released call", "call", "speed-up", "batch", "speed-up");
        var speedups = new List<(double OfCall, double OfBatch)>();
        foreach (var subject in subjects)
        {
            var box = CallBox.Largest(subject, build, session.Barvinok);
            speedups.Add(Compare(subject.Name, subject, box.Arguments));
            Compare("… in one chamber", subject, box.Sample.InOneChamber());
        }

        report.GeometricMean("calls 1.4×", 1.4, speedups.Select(row => row.OfCall), "for calls across chambers");
        report.GeometricMean("batches 2×", 2, speedups.Select(row => row.OfBatch), "for batches");

        (double OfCall, double OfBatch) Compare(string row, Subject subject, Arguments arguments)
        {
            var before = released.Sweeping<long>(subject.Method, arguments);
            var call = build.Sweeping<long>(subject.Method, arguments);
            var batch = build.Sweeping<long>(subject.Batch, arguments);
            Agreement.Require("the call", arguments, before.Results, call.Results);
            Agreement.Require("the batch", arguments, before.Results, batch.Results);

            var costs = Timing.Of([before, call, batch]);
            var (ofCall, ofBatch) = (costs[0].Seconds / costs[1].Seconds, costs[0].Seconds / costs[2].Seconds);
            report.Row(
                row,
                Figures.Time(costs[0]),
                Figures.Time(costs[1]),
                Figures.Ratio(ofCall),
                Figures.Time(costs[2]),
                Figures.Ratio(ofBatch));
            return (ofCall, ofBatch);
        }
    }
}
