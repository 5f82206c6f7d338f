using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Derives the research problems under the default work limit, in the library and the compiler.</summary>
internal static class Reach
{
    /// <summary>What the release needs for the 6×6 tables, with room to spare.</summary>
    private const int WorkLimitOfRelease = 64;

    public static void Measure(Session session, Report report)
    {
        report.Table("problem", "CPU time", "wall time", "memory", "compiler", "its memory");
        var rows = ResearchProblems.All.Where(problem => session.Wants(problem.Name)).Select(Row).ToList();
        if (rows.Find(row => row.Name == ResearchProblems.Birkhoff6.Name) is { Library: var ours })
        {
            var released = ColdDerivation.Of(ResearchProblems.Birkhoff6, Release.Library, WorkLimitOfRelease);
            var speedup = released.CpuSeconds / ours.CpuSeconds;
            report.Paragraph(
                $"With a raised work limit the release takes {Figures.Time(released.CpuSeconds)} of CPU time and " +
                $"{Figures.Size(released.PeakBytes)} for birkhoff-6, which is {Figures.Ratio(speedup)} as long.");
            report.Goal("birkhoff-6 is 5× faster than in the release", Figures.Ratio(speedup), speedup >= 5);
            report.Goal("and takes at most 1 GB", Figures.Size(ours.PeakBytes), ours.PeakBytes <= 1e9);
        }

        var compiles = rows.Select(row => (row.Name, row.Build.CompilerSeconds));
        report.AtMost("at most 20 s in the compiler", 20, compiles, Figures.Time);
        report.AtMost("at most 2 GB there", 2e9, rows.Select(row => (row.Name, row.Build.PeakBytes)), Figures.Size);

        Measurement Row(KnownProblem problem)
        {
            var library = ColdDerivation.Of(problem, typeof(CountingFunction).Assembly.Location);
            var build = BuildOf(new(problem));
            report.Row(
                problem.Name, Figures.Time(library.CpuSeconds), Figures.Time(library.Seconds),
                Figures.Size(library.PeakBytes), Figures.Time(build.CompilerSeconds), Figures.Size(build.PeakBytes));
            return new(problem.Name, library, build);
        }
    }

    private static Build BuildOf(Subject subject)
    {
        var build = UserProject.WithGenerator.Build(subject.Declaration(nameof(BigInteger))).Successful();
        var count = build.Method<Func<long, BigInteger>>(subject.Method);
        Agreement.Require("the generated method", subject, point => count((long)point[0]));
        return build;
    }

    private sealed record Measurement(string Name, ColdDerivation Library, Build Build);
}
