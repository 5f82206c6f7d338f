using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>The library's calls, in <see cref="BigInteger"/> and in words, on arguments that are ready.</summary>
internal static class LibraryCalls
{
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

        report.AtMost("`TryEvaluate` allocates nothing", 0, bytes, Figures.Size);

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
