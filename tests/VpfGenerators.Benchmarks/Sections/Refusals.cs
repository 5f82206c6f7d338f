namespace VpfGenerators.Benchmarks.Sections;

/// <summary>What it costs to learn that a system is too large.</summary>
internal static class Refusals
{
    public static void Measure(Session session, Report report)
    {
        var subject = Families.Tables(8);
        var build = UserProject.WithGenerator.Build(subject.Declaration(nameof(BigInteger)));
        if (build.WorkLimitError is not { } error)
        {
            build.Successful();
            throw new BenchmarkException($"{subject.Name} builds, so this section needs a larger problem.");
        }

        report.Paragraph($"> {error}");
        report.Paragraph($"That build takes {Figures.Time(build.Seconds)} and {Figures.Size(build.PeakBytes)}.");
        report.Goal("the build ends in the error within about 20 s", Figures.Time(build.Seconds), build.Seconds <= 20);
        report.Goal("and within 2 GB", Figures.Size(build.PeakBytes), build.PeakBytes <= 2e9);
    }
}
