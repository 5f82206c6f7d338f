namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Calls and batches that give <c>long</c>, beside barvinok's formula as C.</summary>
internal static class CallsBesideC
{
    public static void Measure(Session session, Report report)
    {
        var subjects = session.Subjects("ordinary");
        var calls = string.Concat(subjects.Select(subject => subject.DeclarationAndSweep("long")));
        var batches = string.Concat(subjects.Select(subject => subject.BatchAndSweep()));
        var build = UserProject.WithGenerator.Build(calls + batches);

        report.Table(
            "problem", "chambers", "arguments to", "barvinok's C", "call", "speed-up", "batch", "speed-up",
            "the C overflows");
        var results = new List<Result>();
        foreach (var subject in subjects)
        {
            results.Add(Compare(subject, CallBox.Largest(subject, build, session.Barvinok), build, report));
        }

        var real = results.FindAll(result => result is { Subject.IsCornerCase: false, OfCall: not null });
        report.GeometricMean("calls no slower than the C", 1, real.Select(result => result.OfCall!.Value), "for calls");
        report.GeometricMean("batches 4× the C", 4, real.Select(result => result.OfBatch!.Value), "for batches");
        report.AtLeast(
            "no call slower than the C", 1, real.Select(result => (result.Subject.Name, result.OfCall!.Value)),
            Figures.Ratio);
    }

    private static Result Compare(Subject subject, CallBox box, Build build, Report report)
    {
        var batch = build.Sweeping<long>(subject.Batch, box.Arguments);
        Agreement.Require("the batch", box.Arguments, box.Calls.Results, batch.Results);

        var costs = Timing.Of([box.Calls, batch, .. box.InC is { } sweep ? [sweep] : Array.Empty<Workload>()]);
        var (ofCall, ofBatch) = (costs[0], costs[1]);
        Cost? inC = box.InC is null ? null : costs[2];
        var result = new Result(subject, inC?.Seconds / ofCall.Seconds, inC?.Seconds / ofBatch.Seconds);

        static string Speedup(double? ratio) => ratio is null ? Figures.None : Figures.Ratio(ratio.Value);
        report.Row(
            subject.Name + (subject.IsCornerCase ? " †" : ""),
            $"{box.Sample.ChambersMet}",
            Figures.PowerOfTen(box.Sample.Exponent),
            inC is { } cost ? Figures.Time(cost) : box.HasFormula ? Figures.None : "no formula",
            Figures.Time(ofCall),
            Speedup(result.OfCall),
            Figures.Time(ofBatch),
            Speedup(result.OfBatch),
            box.Overflow);
        return result;
    }

    /// <summary>The speed-ups over the C, where that is right.</summary>
    private sealed record Result(Subject Subject, double? OfCall, double? OfBatch);
}
