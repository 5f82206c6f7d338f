using VpfGenerators.Arithmetic;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Sums beside <c>iscc</c> and hand-written polynomials, and volumes beside Normaliz.</summary>
internal static class Questions
{
    /// <summary>Below this, a peer's time is too much that of starting a process.</summary>
    private const double Threshold = 0.1;

    private const int CheckedArgument = 23;
    private const int CallCount = 1 << 15;
    private const int LargestArgument = 1000;

    /// <summary>A loop of a nanosecond can take twice as long from one build to the next.</summary>
    private const int Rounds = 3;

    private static readonly (WeightedProblem Problem, string Baseline)[] Contests =
    [
        (WeightedProblem.Flops, nameof(HandWritten.Flops)),
        (WeightedProblem.Tetrahedron, nameof(HandWritten.Tetrahedron)),
    ];

    public static void MeasureSums(Session session, Report report)
    {
        report.Table("problem", "derivation", "`iscc`", "speed-up");
        List<(string Name, double Speedup)> all = [], slow = [];
        foreach (var problem in WeightedProblem.All.Where(problem => session.Wants(problem.Name)))
        {
            var iscc = session.Barvinok.Sum(problem, CheckedArgument, problem.Derive().Evaluate(CheckedArgument));
            var ours = ProcessorTime.Of(() => problem.Derive());
            report.Row(problem.Name, Figures.Time(ours), Figures.Time(iscc), Figures.Speedup(iscc, ours));
            all.Add((problem.Name, iscc.Seconds / ours.Seconds));
            if (iscc.Seconds > Threshold)
            {
                slow.Add(all[^1]);
            }
        }

        report.AtLeast("10× faster than `iscc` wherever it needs over 0.1 s", 10, slow, Figures.Ratio);
        report.AtLeast("never slower than `iscc`", 1, all, Figures.Ratio);
    }

    public static void MeasureCalls(Session session, Report report)
    {
        var random = new Random(1);
        var points = Enumerable.Range(0, CallCount).Select(_ => new long[] { random.Next(LargestArgument + 1) });
        var arguments = new Arguments([.. points]);

        report.Table("problem", "by hand", "generated", "ratio");
        List<(string, double)> ratios = [];
        foreach (var (problem, baseline) in Contests.Where(contest => session.Wants(contest.Problem.Name)))
        {
            var rounds = Enumerable.Range(0, Rounds).Select(_ => TimeCalls(problem, baseline, arguments)).ToList();
            var (theirs, ours) = (rounds.Min(round => round.ByHand.Seconds), rounds.Min(round => round.Ours.Seconds));
            report.Row(problem.Name, Figures.Time(theirs), Figures.Time(ours), Figures.Ratio(ours / theirs));
            ratios.Add((problem.Name, ours / theirs));
        }

        report.AtMost("at most 1.2× the time of the hand-written polynomial", 1.2, ratios, Figures.Ratio);
    }

    public static void MeasureVolumes(Session session, Report report)
    {
        report.Table("problem", "volume", "Normaliz", "ratio");
        List<(string, double)> ratios = [];
        foreach (var election in Election.All.Where(election => session.Wants(election.Name)))
        {
            var volume = election.Derive();
            var share = Rational.Of(volume.Numerator * Integers.Factorial(volume.Degree), volume.Denominator);
            var normaliz = session.Normaliz.Multiplicity(election, share);
            var ours = ProcessorTime.Of(() => election.Derive());
            var ratio = ours.Seconds / normaliz.Seconds;
            var comparison = normaliz.Succeeded ? Figures.Ratio(ratio) : Figures.None;
            report.Row(election.Name, Figures.Time(ours), Figures.Time(normaliz), comparison);
            ratios.Add((election.Name, ratio));
        }

        report.AtMost("at most 2× the time of Normaliz", 2, ratios, Figures.Ratio);
    }

    private static (Cost ByHand, Cost Ours) TimeCalls(WeightedProblem problem, string baseline, Arguments arguments)
    {
        var method = $"{nameof(HandWritten)}.{baseline}";
        var declaration = $"{problem.Attribute}\npublic static partial long Sum(long n);\n";
        var members = declaration + Sweep.Source("Sum", 1) + Sweep.Source(method, 1);
        var build = UserProject.WithGenerator.Build(members, HandWrittenCalls.Baselines);
        var byHand = build.Sweeping<long>(method, arguments);
        var generated = build.Sweeping<long>("Sum", arguments);
        Agreement.Require(problem.Name, arguments, byHand.Results, generated.Results);
        return Timing.Of(byHand, generated);
    }
}
