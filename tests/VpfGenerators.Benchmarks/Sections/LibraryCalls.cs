using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>The library's calls, in <see cref="BigInteger"/> and in words, on arguments that are ready.</summary>
internal static class LibraryCalls
{
    private const string SeenBefore = "two prices, as arguments seen before";

    /// <summary>Each with the exponent of its arguments' size, at which its counts fit a <c>long</c>.</summary>
    private static readonly (string Name, int Exponent)[] Problems =
        [("paper", 6), ("coins-uk-8", 4), ("kostant-a3", 5)];

    public static void Measure(Session session, Report report)
    {
        var bytes = new List<(string Problem, double Figure)>();
        report.Table("problem", "`Evaluate`", "`TryEvaluate`", "allocated");
        foreach (var (name, exponent) in Problems.Where(problem => session.Wants(problem.Name)))
        {
            var subject = Subject.Named(name);
            var sample = new ChamberSample(subject, exponent);
            Compare(name, name, sample.InOneChamber());
            if (subject.Expanded.Chambers.Count > 1)
            {
                Compare(name + ", across chambers", name, sample.AcrossChambers());
            }
        }

        var ratios = new List<(string Problem, double Figure)>();
        if (session.Wants(SeenBefore))
        {
            var (exact, inWords, written) = TimeSeenBefore();
            bytes.Add((SeenBefore, Math.Round(inWords.Bytes)));
            ratios.Add((SeenBefore, inWords.Seconds / written.Seconds));
            report.Row("two prices, in the text", Figures.None, Figures.Time(written), Figures.Size(written.Bytes));
            report.Row(SeenBefore, Figures.Time(exact), Figures.Time(inWords), Figures.Size(inWords.Bytes));
        }

        report.AtMost("`TryEvaluate` allocates nothing", 0, bytes, Figures.Size);
        report.AtMost("a value seen before takes at most 2× the time of one in the text", 2, ratios, Figures.Ratio);
        void Compare(string row, string name, Arguments arguments)
        {
            var (exact, inWords) = Time(KnownProblem.Named(name), arguments);
            bytes.Add((row, Math.Round(inWords.Bytes)));
            report.Row(row, Figures.Time(exact), Figures.Time(inWords), Figures.Size(inWords.Bytes));
        }
    }

    private static (Cost Exact, Cost InWords) Time(KnownProblem problem, Arguments arguments)
    {
        var matrix = problem.Statements.First(statement => statement.Notation == "matrix").Text;
        var function = CountingFunction.FromMatrix(matrix);
        var points = arguments.Points.ToArray();
        long[] words = [.. points.SelectMany(point => point).Select(entry => (long)entry)];

        var exact = SweepOf(function.Evaluate, points, arguments);
        var inWords = Sweep.Of<long>((_, results) => TryAll(function, words, results), arguments);
        Agreement.Require("TryEvaluate", arguments, exact.Results, inWords.Results.Select(n => (BigInteger)n));
        return Timing.Of(exact, inWords);
    }

    /// <summary>The function has seen a hundred other prices, so that its table is not empty.</summary>
    private static (Cost Exact, Cost InWords, Cost Written) TimeSeenBefore()
    {
        const int Others = 100, Calls = 1024, MostBudget = 1_000_000;
        var open = CountingFunction.FromConstraints("x, y >= 0; p*x + q*y <= budget", "p", "q", "budget");
        var written = CountingFunction.FromConstraints("x, y >= 0; 3x + 5y <= budget", "budget");
        for (var price = 1; price <= Others; price++)
        {
            open.Evaluate(price, 1, MostBudget);
        }

        var random = new Random(Calls);
        long[] budgets = [.. Enumerable.Range(0, Calls).Select(_ => random.NextInt64(MostBudget))];
        long[][] points = [.. budgets.Select(budget => (long[])[3, 5, budget])];
        long[] words = [.. points.SelectMany(point => point)];
        var arguments = new Arguments(points);

        var exact = SweepOf(open.Evaluate, [.. arguments.Points], arguments);
        var inWords = Sweep.Of<long>((_, results) => TryAll(open, words, results), arguments);
        var direct = Sweep.Of<long>((_, results) => TryAll(written, budgets, results), arguments);
        Agreement.Require(SeenBefore, arguments, direct.Results, inWords.Results);
        var (seen, inText) = Timing.Of(inWords, direct);
        return (Timing.Of(exact, direct).Item1, seen, inText);
    }

    public static Sweep<BigInteger> SweepOf(
        Func<BigInteger[], BigInteger> evaluate, BigInteger[][] points, Arguments arguments)
    {
        void Loop(long[][] columns, BigInteger[] results)
        {
            for (var i = 0; i < results.Length; i++)
            {
                results[i] = evaluate(points[i]);
            }
        }

        return Sweep.Of<BigInteger>(Loop, arguments);
    }

    private static void TryAll(CountingFunction function, long[] words, long[] results)
    {
        var arity = function.Parameters.Count;
        for (var i = 0; i < results.Length; i++)
        {
            function.TryEvaluate(words.AsSpan(i * arity, arity), out results[i]);
        }
    }
}
