namespace VpfGenerators.Benchmarks.Sections;

/// <summary>The methods that give solutions: the n-th one, all of them, and a random one.</summary>
internal static class SolutionCalls
{
    private const string Pairs = "\"0 <= i < j < n\"";
    private const int Dice = 20;
    private const int Total = 30;
    private const int CheckedDraws = 1000;

    public static void Measure(Session session, Report report)
    {
        (string Name, Func<Report, Goal> Compare)[] contests =
        [
            ("pairs-at", At), ("pairs-all", All), ("dice-draw", DrawDice), ("tables-draw", DrawTables),
            ("graph-draw", DrawFromGraph),
        ];
        report.Table("method", "a call", "beside", "its time");
        var goals = contests.Where(contest => session.Wants(contest.Name)).Select(contest => contest.Compare(report))
            .ToList();
        goals.ForEach(goal => report.Goal(goal.Text, goal.Measured, goal.IsMet));
    }

    private static Goal At(Report report)
    {
        const long N = 1_000_000_000;
        var build = UserProject.WithGenerator.Build($"""
            [CountSolutions({Pairs})] public static partial long Count(long n);
            [NthSolution({Pairs})] public static partial (long i, long j) At(long n, long index);
            {Sweep.Source("Count", 1)}
            {Sweep.Source("At", 2, "(long, long)")}
            """);
        var random = new Random(1);
        var arguments = new Arguments(
            [.. Enumerable.Range(0, ChamberSample.ManyCalls)
                .Select(_ => (long[])[N, random.NextInt64(N * (N - 1) / 2)])]);
        var (counts, pairs) =
            (build.Sweeping<long>("Count", arguments), build.Sweeping<(long I, long J)>("At", arguments));
        Agreement.Require("the count of pairs", [N], N * (N - 1) / 2, counts.Results[0]);
        Agreement.Require("the index of At", arguments, arguments.Columns[1], pairs.Results.Select(IndexOf));

        var (count, at) = Timing.Of(counts, pairs);
        report.Row("`At`, the pairs at n = 10⁹", Figures.Time(at), "one count", Figures.Time(count));
        return new("`At` takes at most 100× one count", Figures.Ratio(at.Seconds / count.Seconds),
            at.Seconds <= 100 * count.Seconds);

        static long IndexOf((long I, long J) pair) =>
            pair is var (i, j) && i >= 0 && i < j && j < N ? (i * ((2 * N) - i - 1) / 2) + (j - i - 1) : -1;
    }

    private static Goal All(Report report)
    {
        const long N = 1000;

        // Each iterator has a loop of its own, in which the JIT can see through the interface.
        static string Checksum(string name, string iterator) => $$"""
            public static long {{name}}(long n)
            {
                long sum = 0;
                foreach (var (i, j) in {{iterator}}(n))
                {
                    sum += sum + (i ^ j);
                }

                return sum;
            }

            """;
        var build = UserProject.WithGenerator.Build(
            $"[Solutions({Pairs})] public static partial IEnumerable<(long i, long j)> All(long n);\n" +
            Checksum("Generated", "All") + Checksum("ByHand", "HandWritten.Pairs"),
            HandWrittenCalls.Baselines);
        var all = build.Method<Func<long, IEnumerable<(long, long)>>>("All");
        Agreement.Require("whether All lists the pairs", [N], true, all(N).SequenceEqual(HandWritten.Pairs(N)));

        var (byHand, generated) = Timing.Of(Listing("ByHand"), Listing("Generated"));
        report.Row("`All`, for each pair at n = 1,000", Figures.Time(generated), "a hand-written iterator",
            Figures.Time(byHand));
        var ratio = generated.Seconds / byHand.Seconds;
        return new("`All` takes at most 2× a hand-written iterator", Figures.Ratio(ratio), ratio <= 2);

        Workload Listing(string name)
        {
            var checksum = build.Method<Func<long, long>>(name);
            return new(() => checksum(N), N * (N - 1) / 2);
        }
    }

    /// <summary>Rejection needs 1/p trials on average. Its trials are timed, and p is counted exactly.</summary>
    private static Goal DrawDice(Report report)
    {
        var draw = UserProject.WithGenerator.Build($"""
            [RandomSolution("d1 + ... + d{Dice} = total; 1 <= d1, ..., d{Dice} <= 6")]
            public static partial long[] Draw(long total, Random random);
            """).Method<Func<long, Random, long[]>>("Draw");
        var random = new Random(1);
        for (var i = 0; i < CheckedDraws; i++)
        {
            var roll = draw(Total, random);
            var isValid = roll.Length == Dice && roll.Sum() == Total && roll.All(die => die is >= 1 and <= 6);
            Agreement.Require("whether a roll is valid", [Total], true, isValid);
        }

        var dice = new long[Dice];
        var (trial, drawing) = Timing.Of(
            new Workload(() => HandWritten.TryRoll(dice, Total, random)), new Workload(() => draw(Total, random)));
        var trials = Math.Pow(6, Dice) / (double)Families.Sums(Dice, 5)[Total - Dice];
        var rejection = trials * trial.Seconds;
        report.Row(
            $"`Draw`, {Dice} dice with the total {Total}", Figures.Time(drawing),
            $"rejection: {trials / 1e6:0} million trials of {Figures.Time(trial)}", Figures.Time(rejection));
        return new("`Draw` is over 1,000× faster than rejection", Figures.Ratio(rejection / drawing.Seconds),
            rejection > 1000 * drawing.Seconds);
    }

    private static Goal DrawTables(Report report)
    {
        long[] margins = [3000, 5000, 4000, 2500, 6000, 3500];
        var tables = Families.Tables(3);
        var build = UserProject.WithGenerator.Build($"""
            {tables.Attribute().Replace("VectorPartition", "RandomSolution")}
            public static partial long[] Table({tables.Parameters()}, Random random);

            public static long[] Draw(Random random) => Table({string.Join(", ", margins)}, random);
            """);
        var draw = build.Method<Func<Random, long[]>>("Draw");
        var random = new Random(1);
        for (var i = 0; i < CheckedDraws; i++)
        {
            var cells = draw(random);
            var rows = cells.Chunk(3).ToList();
            long[] sums =
                [.. rows.Select(row => row.Sum()), .. rows.Select((_, column) => rows.Sum(row => row[column]))];
            Agreement.Require(
                "whether a table is valid", [.. margins], true, cells.Min() >= 0 && sums.SequenceEqual(margins));
        }

        var drawing = Timing.Of(new Workload(() => draw(random)));
        report.Row(
            "`Draw`, 3×3 tables with margins of 2,500 to 6,000", Figures.Time(drawing), Figures.None, Figures.None);
        return new(
            "3×3 tables with margins in the thousands can be drawn",
            $"{CheckedDraws:#,0} valid tables, after a build of {Figures.Time(build.Seconds)}", true);
    }

    /// <summary>A draw cannot be quicker than its random index, so that stands beside it.</summary>
    private static Goal DrawFromGraph(Report report)
    {
        const int Side = 5, Margin = 3;
        const long TableCount = 153_040;
        var lines = Enumerable.Range(1, Side).ToList();
        var sums = lines.SelectMany(i => new[] { lines.Select(j => $"x{i}_{j}"), lines.Select(j => $"x{j}_{i}") });
        var signs = lines.Select(i => $"x{i}_1, ..., x{i}_{Side} >= 0");
        var text = string.Join("; ", signs.Concat(sums.Select(cells => $"{string.Join(" + ", cells)} = {Margin}")));
        var build = UserProject.WithGenerator.Build($"""
            [RandomSolution("{text}")] public static partial void Fill(Random random, Span<int> cells);
            [RandomSolution("0 <= x < {TableCount}")] public static partial long Index(Random random);

            public static void Draw(Random random, int[] cells) => Fill(random, cells);
            """);
        var (draw, index) = (build.Method<Action<Random, int[]>>("Draw"), build.Method<Func<Random, long>>("Index"));
        var (random, table) = (new Random(1), new int[Side * Side]);
        for (var i = 0; i < CheckedDraws; i++)
        {
            draw(random, table);
            var rows = table.Chunk(Side).ToList();
            var margins = rows.SelectMany((row, column) => new[] { row.Sum(), rows.Sum(other => other[column]) });
            var isValid = table.Min() >= 0 && margins.All(margin => margin == Margin);
            Agreement.Require("whether a table is valid", [Margin], true, isValid);
        }

        var (indexing, drawing) = Timing.Of(new Workload(() => index(random)), new Workload(() => draw(random, table)));
        report.Row(
            $"`Draw` into a span, {Side}×{Side} tables with margins of {Margin}, from a graph", Figures.Time(drawing),
            "its random index", Figures.Time(indexing));
        return new(
            $"{Side}×{Side} tables with small margins can be drawn",
            $"{CheckedDraws:#,0} valid tables, after a build of {Figures.Time(build.Seconds)}", true);
    }

    private sealed record Goal(string Text, string Measured, bool IsMet);
}
