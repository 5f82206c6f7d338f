namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Calls that return <c>long</c>, beside barvinok's formula as C.</summary>
internal static class CallsBesideC
{
    private const int LargestExponent = 6;

    /// <summary>
    /// How many of the timed calls are also checked against barvinok's formula in <see cref="BigInteger"/>.
    /// </summary>
    private const int ExactCalls = 128;

    public static void Measure(Session session, Report report)
    {
        var subjects = session.Subjects("ordinary");
        var build = UserProject.WithGenerator.Build(
            string.Concat(subjects.Select(subject => subject.DeclarationAndSweep("long"))));

        report.Table("problem", "chambers", "arguments to", "barvinok's C", "generated", "speed-up", "the C overflows");
        List<(Subject Subject, double Speedup)> results = [];
        foreach (var subject in subjects)
        {
            if (Compare(subject, build, session.Barvinok.Formula(subject), report) is { } speedup)
            {
                results.Add((subject, speedup));
            }
        }

        var real = results.FindAll(result => !result.Subject.IsCornerCase);
        report.GeometricMean("3× faster in geometric mean", 3, real.Select(result => result.Speedup));
        report.AtMost("nowhere more than 1.25× slower", 1.25, real.Select(Slowdown), Figures.Ratio);
        if (real.Count < results.Count)
        {
            report.GeometricMean("3× faster, with the corner cases", 3, results.Select(result => result.Speedup));
            report.AtMost(
                "nowhere more than 1.25× slower, with the corner cases", 1.25, results.Select(Slowdown), Figures.Ratio);
        }

        static (string, double) Slowdown((Subject Subject, double Speedup) result) =>
            (result.Subject.Name, 1 / result.Speedup);
    }

    /// <summary>
    /// Times both sides in the largest box in which the C is right or, if there is none, in which the counts fit.
    /// </summary>
    /// <returns>The speed-up, if the C is right.</returns>
    private static double? Compare(Subject subject, Build build, string? expression, Report report)
    {
        var c = expression is not null && CFormula.Fits(expression) ? new CFormula(subject, expression) : null;
        Func<BigInteger[], BigInteger> exact =
            expression is null ? subject.Expanded.Evaluate : new BigIntegerFormula(expression, subject.Arity).Evaluate;
        List<Box> tried = [];
        foreach (var box in Boxes(subject, build))
        {
            var (arguments, counts) = (box.Arguments, box.Generated.Results);
            Agreement.Require(subject.Name, arguments, arguments.Points.Take(ExactCalls).Select(exact),
                counts.Select(BigInteger.CreateChecked));
            if (c?.Sweeping(arguments) is { } inC)
            {
                var difference = inC.Results.AsSpan().CommonPrefixLength(counts);
                if (difference == counts.Length)
                {
                    var (theirs, ours) = Timing.Of(inC, box.Generated);
                    var speedup = theirs.Seconds / ours.Seconds;
                    var overflow = tried is [.., var last] ? $"by {Figures.PowerOfTen(last.Sample.Exponent)}" : "";
                    Row(box, Figures.Time(theirs), ours, Figures.Ratio(speedup), overflow);
                    return speedup;
                }

                var point = arguments.Points.ElementAt(difference);
                Agreement.Require(subject.Name, point, exact(point), counts[difference]);
            }

            tried.Add(box);
            if (c is null)
            {
                break;
            }
        }

        var alone = Timing.Of(tried[0].Generated);
        Row(tried[0], expression is null ? "no formula" : Figures.None, alone, Figures.None, expression is null
            ? ""
            : "at any size");
        return null;

        void Row(Box box, string theirs, Cost ours, string speedup, string overflow) => report.Row(
            subject.Name + (subject.IsCornerCase ? " †" : ""), $"{box.Sample.ChambersMet}",
            Figures.PowerOfTen(box.Sample.Exponent),
            theirs, Figures.Time(ours), speedup, overflow);
    }

    /// <summary>The boxes in which every count fits a <c>long</c>, from the largest down.</summary>
    private static IEnumerable<Box> Boxes(Subject subject, Build build)
    {
        for (var exponent = LargestExponent; exponent >= 1; exponent--)
        {
            if (new ChamberSample(subject, exponent) is { IsDense: true } sample
                && sample.AcrossChambers() is var arguments
                && arguments.Points.DistinctBy(point => string.Join(",", point))
                    .All(point => subject.Expanded.Evaluate(point) <= long.MaxValue))
            {
                yield return new(sample, arguments, build.Sweeping<long>(subject.Method, arguments));
            }
        }
    }

    private sealed record Box(ChamberSample Sample, Arguments Arguments, Sweep<long> Generated);
}
