namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Warm derivations, from the text to the formula, beside <c>iscc</c> and Normaliz.</summary>
internal static class Derivations
{
    /// <summary>Below this, a peer's time is too much that of starting a process.</summary>
    private const double Threshold = 0.1;

    /// <summary>An engine has too many methods to pass through the JIT's tiers in the warm-up of one problem.</summary>
    private const int WarmUpProblems = 8;

    public static void Measure(Session session, Report report)
    {
        var subjects = session.Subjects("ordinary").FindAll(subject => !subject.IsCornerCase);
        subjects.ForEach(subject => Agreement.Require("the derived formula", subject, subject.Derive().Evaluate));
        foreach (var subject in subjects.Take(WarmUpProblems))
        {
            Timing.Of(new Workload(() => subject.Derive()));
        }

        report.Table("problem", "derivation", "`iscc`", "speed-up", "Normaliz", "speed-up");
        List<(string, double)> overIscc = [], overNormaliz = [];
        foreach (var subject in subjects)
        {
            var ours = Timing.Of(new Workload(() => subject.Derive()));
            var iscc = session.Barvinok.Derive(subject);
            var normaliz = subject.Arity == 1 ? session.Normaliz.Derive(subject) : null;
            report.Row(
                subject.Name, Figures.Time(ours), Figures.Time(iscc), Speedup(iscc, overIscc), Figures.Time(normaliz),
                Speedup(normaliz, overNormaliz));

            string Speedup(Execution? peer, List<(string, double)> speedups)
            {
                if (peer is not { ExitCode: 0 or null, Seconds: > Threshold })
                {
                    return Figures.None;
                }

                speedups.Add((subject.Name, peer.Seconds / ours.Seconds));
                return Figures.Speedup(peer, ours);
            }
        }

        report.AtLeast("10× faster than `iscc` wherever it needs over 0.1 s", 10, overIscc, Figures.Ratio);
        report.AtLeast("faster than Normaliz wherever it needs over 0.1 s", 1, overNormaliz, Figures.Ratio);
    }
}
