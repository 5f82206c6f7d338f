namespace VpfGenerators.Benchmarks.Sections;

/// <summary>A batch of the paper's example beside a loop over the scalar method.</summary>
internal static class Batches
{
    public static void Measure(Session session, Report report)
    {
        var paper = Subject.Named("paper");
        var members = $$"""
            {{paper.DeclarationAndSweep("long")}}
            {{paper.Attribute()}}
            public static partial void Batch({{paper.Parameters("ReadOnlySpan<long>")}}, Span<long> counts);

            public static void RunBatch(long[][] columns, long[] results) => Batch(columns[0], columns[1], results);
            """;
        var sample = new ChamberSample(paper, 6);

        report.Table("arguments", "scalar loop", "batch", "speed-up");
        var speedup = Compare("across chambers", sample.AcrossChambers());
        Compare("in one chamber", sample.InOneChamber());
        report.Goal("3× faster across chambers", Figures.Ratio(speedup), speedup >= 3);

        double Compare(string name, Arguments arguments)
        {
            var build = UserProject.WithGenerator.Build(members);
            var loop = build.Sweeping<long>(paper.Method, arguments);
            var batch = Sweep.Of(build.Method<Action<long[][], long[]>>("RunBatch"), arguments);
            Agreement.Require("the batch", arguments, loop.Results, batch.Results);

            var (scalar, vector) = Timing.Of(loop, batch);
            report.Row(
                name, Figures.Time(scalar), Figures.Time(vector), Figures.Ratio(scalar.Seconds / vector.Seconds));
            return scalar.Seconds / vector.Seconds;
        }
    }
}
