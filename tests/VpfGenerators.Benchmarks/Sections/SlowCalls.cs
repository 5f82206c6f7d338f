namespace VpfGenerators.Benchmarks.Sections;

/// <summary>
/// The calls that take microseconds or more, in generated code and in the library. The two must agree.
/// </summary>
internal sealed class SlowCalls(Report report)
{
    private const long Huge = 1_000_000_000_000_000_000;

    /// <summary>A first call is repeated on a fresh copy until so many seconds are spent, at most so often.</summary>
    private const int FirstCallSeconds = 2, MostFirstCalls = 5;

    private Build _build = null!;

    public static void Measure(Session session, Report report) => new SlowCalls(report).Measure(session);

    private static List<Contest> Contests() =>
    [
        Count<long>(SlowCall.Tables("4×4 tables", limit: 75)),
        Count<BigInteger>(SlowCall.Tables("4×4 tables, large", limit: 100_000)),
        Count<long>(SlowCall.Known("Kostant A5", "kostant-a5", Roots)),
        Count<long>(SlowCall.Known("cuww5", "knapsack-cuww5", random => [random.Next(45_000_000, 100_000_000)])),
        Count<BigInteger>(SlowCall.Digits("300 digits", 300)),
        Draw(SlowCall.Months("draw 12 months, 100 in all, up to 20", total: 100, cap: 20)),
        Draw(SlowCall.Months("draw 12 months, 1,200 in all, up to 200", total: 1200, cap: 200)),
        Draw(SlowCall.Months("draw 12 months, 100,000 in all, up to 20,000", total: 100_000, cap: 20_000)),
        Draw(SlowCall.Tables("draw 4×4 tables", limit: 75)),
        Draw(SlowCall.Tables("draw 4×4 tables, large", limit: 100_000)),
        Overflow(SlowCall.Parts("overflow, parts up to 100", largest: 100, Huge)),
        First(SlowCall.Parts("first call, parts up to 300 at 300", largest: 300, n: 300)),
    ];

    private static long[] Roots(Random random) =>
        [random.Next(20, 50), .. Enumerable.Range(0, 4).Select(_ => (long)random.Next(-10, 50))];

    private static Contest Count<T>(SlowCall call)
        where T : IBinaryInteger<T> => new(
        call,
        method => Marked(call, method, typeof(T).Name) + Sweep.Source(method, call.Parameters.Length, typeof(T).Name),
        (section, method) => section.CompareCounts<T>(call, method));

    /// <summary>A sweep starts from one seed, and keeps each solution.</summary>
    private static Contest Draw(SlowCall call) => new(
        call,
        method => $$"""
            [RandomSolution("{{call.Text}}")]
            public static partial long[] {{method}}({{call.Declared}}, Random random);

            public static void Sweep{{method}}(long[][] columns, long[][] results)
            {
                var random = new Random(1);
                for (var i = 0; i < results.Length; i++)
                {
                    results[i] = {{method}}(
                        {{string.Join(", ", call.Parameters.Select((_, k) => $"columns[{k}][i]"))}}, random);
                }
            }

            """,
        (section, method) => section.CompareDraws(call, method));

    private static Contest Overflow(SlowCall call) =>
        new(call, method => Marked(call, method, "long"), (section, method) => section.CompareOverflows(call, method));

    private static Contest First(SlowCall call) =>
        new(call, method => Marked(call, method, "long"), (section, method) => section.CompareFirstCalls(call, method));

    private static string Marked(SlowCall call, string method, string type) =>
        $"{call.CountAttribute()}\npublic static partial {type} {method}({call.Declared});\n";

    /// <summary>The least processor time of an action that is prepared anew for each run.</summary>
    private static Cost FirstCall(Func<Action> prepare)
    {
        List<double> runs = [];
        while (runs.Count < MostFirstCalls && runs.Sum() < FirstCallSeconds)
        {
            var action = prepare();
            var start = Environment.CpuUsage.TotalTime;
            action();
            runs.Add((Environment.CpuUsage.TotalTime - start).TotalSeconds);
        }

        return new(runs.Min(), Bytes: double.NaN);
    }

    private static Action Throwing(Func<long, long> count) => () =>
    {
        try
        {
            throw new BenchmarkException($"A count that should overflow gave {count(Huge)}.");
        }
        catch (OverflowException)
        {
            // That is the answer.
        }
    };

    private static Sweep<BigInteger> SweepOf(Func<BigInteger[], BigInteger> evaluate, Arguments arguments) =>
        LibraryCalls.SweepOf(evaluate, [.. arguments.Points], arguments);

    private void Measure(Session session)
    {
        var contests = Contests().FindAll(contest => session.Wants(contest.Call.Name));
        var members = string.Concat(contests.Select((contest, i) => contest.Members("Method" + i)));
        _build = UserProject.WithGenerator.Build(members, runAnalyzers: false).Successful();
        report.Table("call", "time", "allocated");
        foreach (var (i, contest) in contests.Index())
        {
            contest.Compare(this, "Method" + i);
        }
    }

    private void CompareCounts<T>(SlowCall call, string method)
        where T : IBinaryInteger<T>
    {
        var generated = _build.Sweeping<T>(method, call.Arguments);
        var library = SweepOf(call.Derive().Evaluate, call.Arguments);
        var counts = generated.Results.Select(BigInteger.CreateChecked);
        Agreement.Require(call.Name, call.Arguments, library.Results, counts);

        var (ofGenerated, ofLibrary) = Timing.Of(generated, library);
        Row(call.Name, ofGenerated);
        Row(call.Name + ", library", ofLibrary);
    }

    private void CompareDraws(SlowCall call, string method)
    {
        var generated = _build.Sweeping<long[]>(method, call.Arguments);
        var (function, random) = (call.Derive(), new Random(1));
        var expected = call.Arguments.Points.Select(point => function.SolutionsAt(point).Draw(random));
        static string Text(long[] draw) => string.Join(" ", draw);
        Agreement.Require(call.Name, call.Arguments, expected.Select(Text), generated.Results.Select(Text));
        Row(call.Name, Timing.Of(generated));
    }

    private void CompareOverflows(SlowCall call, string method)
    {
        Action Fresh() => Throwing(_build.Reloaded().Method<Func<long, long>>(method));
        Row(call.Name + ", first call", FirstCall(Fresh));
        Row(call.Name, Timing.Of(new Workload(Fresh())));

        var function = call.Derive();
        long[] point = [Huge];
        Agreement.Require(call.Name, [Huge], false, function.TryEvaluate(point, out _));
        Row(call.Name + ", library", Timing.Of(new Workload(() => function.TryEvaluate(point, out _))));
    }

    private void CompareFirstCalls(SlowCall call, string method)
    {
        var n = call.Arguments.Columns[0][0];
        HashSet<BigInteger> answers = [];
        Action Asking<T>(Func<long, T> count)
            where T : IBinaryInteger<T> => () => answers.Add(BigInteger.CreateChecked(count(n)));
        Action Evaluating(CountingFunction function) => Asking(argument => function.Evaluate(argument));

        var generated = FirstCall(() => Asking(_build.Reloaded().Method<Func<long, long>>(method)));
        var library = FirstCall(() => Evaluating(call.Derive()));
        Agreement.Require("the number of answers", [n], 1, answers.Count);
        Row(call.Name, generated);
        Row(call.Name + ", library", library);
    }

    private void Row(string name, Cost cost) =>
        report.Row(name, Figures.Time(cost), double.IsNaN(cost.Bytes) ? Figures.None : Figures.Size(cost.Bytes));

    /// <param name="Call">What is timed.</param>
    /// <param name="Members">From the name of a method to its source, with all that times it.</param>
    /// <param name="Compare">Adds the rows, given that name.</param>
    private sealed record Contest(SlowCall Call, Func<string, string> Members, Action<SlowCalls, string> Compare);
}
