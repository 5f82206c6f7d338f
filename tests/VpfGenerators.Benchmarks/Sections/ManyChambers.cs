namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Calls and batches with five or more chambers, across the chambers and within one.</summary>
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

        report.Table("problem", "call", "batch");
        foreach (var subject in subjects)
        {
            var box = CallBox.Largest(subject, build, session.Barvinok);
            Row(subject.Name, subject, box.Arguments);
            Row("… in one chamber", subject, box.Sample.InOneChamber());
        }

        void Row(string name, Subject subject, Arguments arguments)
        {
            var call = build.Sweeping<long>(subject.Method, arguments);
            var batch = build.Sweeping<long>(subject.Batch, arguments);
            Agreement.Require("the batch", arguments, call.Results, batch.Results);

            var (ofCall, ofBatch) = Timing.Of(call, batch);
            report.Row(name, Figures.Time(ofCall), Figures.Time(ofBatch));
        }
    }
}
