namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Counts with a tile size as an argument, beside the formulas of <see cref="HandWritten"/>.</summary>
internal static class TileCalls
{
    private const int Calls = 4096, LongestLength = 1_000_000, LargestTile = 8192;

    private static readonly (string Name, string Method, string Text)[] Contests =
    [
        ("chunked-attention", nameof(HandWritten.PairsInChunks), "0 <= j <= i < n; floor(i/tile) = floor(j/tile)"),
        ("triangular-tiles", nameof(HandWritten.TriangularTiles), "0 <= ti*tile < n; 0 <= tj <= ti"),
    ];

    public static void Measure(Session session, Report report)
    {
        var random = new Random(1);
        long[] Point() => [random.Next(1, LongestLength), random.Next(1, LargestTile)];
        var arguments = new Arguments([.. Enumerable.Range(0, Calls).Select(_ => Point())]);

        report.Table("problem", "by hand", "generated", "ratio", "allocated");
        List<(string Name, double Ratio, double Bytes)> results = [];
        foreach (var (name, method, text) in Contests.Where(contest => session.Wants(contest.Name)))
        {
            var baseline = $"{nameof(HandWritten)}.{method}";
            var members = $"""
                [VpfGenerators.CountSolutions("{text}")]
                public static partial long {method}(long n, long tile);
                {Sweep.Source(method, arity: 2)}
                {Sweep.Source(baseline, arity: 2)}
                """;
            var build = UserProject.WithGenerator.Build(members, HandWrittenCalls.Baselines);
            var byHand = build.Sweeping<long>(baseline, arguments);
            var generated = build.Sweeping<long>(method, arguments);
            Agreement.Require(name, arguments, byHand.Results, generated.Results);

            var (theirs, ours) = Timing.Of(byHand, generated);
            var ratio = ours.Seconds / theirs.Seconds;
            report.Row(name, Figures.Time(theirs), Figures.Time(ours), Figures.Ratio(ratio), Figures.Size(ours.Bytes));
            results.Add((name, ratio, ours.Bytes));
        }

        HandWrittenCalls.ReportGoals(report, mostRatio: 2, results);
    }
}
