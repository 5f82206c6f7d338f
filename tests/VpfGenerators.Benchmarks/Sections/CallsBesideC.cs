namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Calls and batches that give <c>long</c>, beside barvinok's formula as C, in two kinds of loop.</summary>
internal static class CallsBesideC
{
    public static void Measure(Session session, Report report)
    {
        var subjects = session.Subjects("ordinary");
        var calls = string.Concat(subjects.Select(subject => subject.DeclarationAndSweep("long")));
        var nested = string.Concat(subjects.Select(subject => Sweep.SourceOfNested(subject.Method, subject.Arity)));
        var batches = string.Concat(subjects.Select(subject => subject.BatchAndSweep()));
        var build = UserProject.WithGenerator.Build(calls + nested + batches);
        var boxes = subjects.ConvertAll(subject => (subject, CallBox.Largest(subject, build, session.Barvinok)));

        string[] times = ["barvinok's C", "call", "speed-up", "batch", "speed-up"];
        report.Table(["across chambers", "chambers", "arguments to", .. times, "the C overflows"]);
        var results = new List<Result>();
        foreach (var (subject, box) in boxes)
        {
            var result = Compare(subject, box, box.Arguments, box.Calls, box.InC?.Sweeping(box.Arguments), build);
            string[] sample = [$"{box.Sample.ChambersMet}", Figures.PowerOfTen(box.Sample.Exponent)];
            report.Row([NameOf(subject), .. sample, .. result.Cells, box.Overflow]);
            results.Add(result);
        }

        report.Table(["in nested loops", .. times]);
        foreach (var (subject, box) in boxes)
        {
            var arguments = box.Sample.InLoops();
            var loops = build.Sweeping<long>(subject.Method + Sweep.Nested, arguments);
            var result = Compare(subject, box, arguments, loops, box.InC?.Nesting(arguments), build);
            report.Row([NameOf(subject), .. result.Cells]);
            results.Add(result with { Way = " in loops" });
        }

        var real = results.FindAll(result => result is { Subject.IsCornerCase: false, OfCall: not null });
        report.GeometricMean("calls 2.5× the C", 2.5, real.Select(result => result.OfCall!.Value), "for calls");
        report.GeometricMean("batches 4× the C", 4, real.Select(result => result.OfBatch!.Value), "for batches");
        var ofCalls = real.Select(result => (result.Subject.Name + result.Way, result.OfCall!.Value));
        report.AtLeast("no call slower than the C", 1, ofCalls, Figures.Ratio);
    }

    private static string NameOf(Subject subject) => subject.Name + (subject.IsCornerCase ? " †" : "");

    private static Result Compare(
        Subject subject, CallBox box, Arguments arguments, Sweep<long> calls, Sweep<long>? inC, Build build)
    {
        var batch = build.Sweeping<long>(subject.Batch, arguments);
        Agreement.Require("the batch", arguments, calls.Results, batch.Results);
        Agreement.Require("the C", arguments, calls.Results, inC?.Results ?? []);

        var costs = Timing.Of(inC is null ? [calls, batch] : [calls, batch, inC]);
        var (ofCall, ofBatch) = (costs[0], costs[1]);
        Cost? ofC = inC is null ? null : costs[2];
        var (callGain, batchGain) = (ofC?.Seconds / ofCall.Seconds, ofC?.Seconds / ofBatch.Seconds);

        static string Speedup(double? ratio) => ratio is null ? Figures.None : Figures.Ratio(ratio.Value);
        var timeOfC = ofC is { } cost ? Figures.Time(cost) : box.HasFormula ? Figures.None : "no formula";
        string[] cells = [timeOfC, Figures.Time(ofCall), Speedup(callGain), Figures.Time(ofBatch), Speedup(batchGain)];
        return new(subject, callGain, batchGain, cells);
    }

    /// <summary>The speed-ups over the C, where that is right, and the times as the table shows them.</summary>
    private sealed record Result(Subject Subject, double? OfCall, double? OfBatch, string[] Cells, string Way = "");
}
