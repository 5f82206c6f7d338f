using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Derives the research problems under the default work limit, in the library and the compiler.</summary>
internal static class Reach
{
    public static void Measure(Session session, Report report)
    {
        report.Table("problem", "CPU time", "wall time", "memory", "compiler", "its memory");
        var rows = ResearchProblems.All.Where(problem => session.Wants(problem.Name)).Select(Row).ToList();
        if (rows.Find(row => row.Name == ResearchProblems.Birkhoff6.Name) is { Library: var ours })
        {
            report.Goal("birkhoff-6 takes at most 1 GB", Figures.Size(ours.PeakBytes), ours.PeakBytes <= 1e9);
        }

        var compiles = rows.Select(row => (row.Name, row.Build.CompilerSeconds));
        report.AtMost("at most 20 s in the compiler", 20, compiles, Figures.Time);
        report.AtMost("at most 2 GB there", 2e9, rows.Select(row => (row.Name, row.Build.PeakBytes)), Figures.Size);

        Measurement Row(KnownProblem problem)
        {
            var library = ColdDerivation.Of(problem);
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
