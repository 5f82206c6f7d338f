namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Calls whose counts exceed 64 bits, beside barvinok's formula in <see cref="BigInteger"/>.</summary>
internal static class WideCalls
{
    private const int LargestExponent = 18;
    private const int MostCalls = 2048;

    /// <summary>
    /// The characters of barvinok's formula that one sweep passes through, at most, which keeps the longest formulas to
    /// few calls.
    /// </summary>
    private const int SweepLength = 10_000_000;

    public static void Measure(Session session, Report report)
    {
        var subjects = session.Subjects("ordinary").FindAll(subject => !subject.IsCornerCase);
        var build = UserProject.WithGenerator.Build(string.Concat(
            from subject in subjects
            from type in (string[])[nameof(Int128), nameof(BigInteger)]
            select subject.DeclarationAndSweep(type, subject.Method + type)));

        report.Table("problem", "returns", "arguments to", "barvinok's formula", "generated", "speed-up", "allocated");
        List<double> speedups = [];
        foreach (var subject in subjects)
        {
            var expression = session.Barvinok.Formula(subject);
            var formula = expression is null ? null : new BigIntegerFormula(expression, subject.Arity);
            var calls = Math.Clamp(SweepLength / (expression?.Length ?? 1), 16, MostCalls);
            var sizes = CountSizes(subject);
            Compare<Int128>(sizes.FindAll(size => size.Median > long.MaxValue && size.Largest <= Int128.MaxValue / 4));
            Compare<BigInteger>(sizes.FindAll(size => size.Median > Int128.MaxValue));

            // Takes the middle one of the boxes whose counts need the type.
            void Compare<T>(List<CountSize> boxes)
                where T : IBinaryInteger<T>
            {
                if (boxes.Count == 0)
                {
                    return;
                }

                var exponent = boxes[(boxes.Count - 1) / 2].Exponent;
                var arguments = new ChamberSample(subject, exponent).AcrossChambers(calls);
                var generated = build.Sweeping<T>(subject.Method + typeof(T).Name, arguments);
                var ported = formula?.Sweeping(arguments);
                var expected = ported?.Results ?? arguments.Points.Select(subject.Expanded.Evaluate);
                Agreement.Require(
                    subject.Name, arguments, expected, generated.Results.Select(BigInteger.CreateChecked));

                var costs = Timing.Of(ported is null ? [generated] : [generated, ported]);
                string[] comparison = ["no formula", Figures.Time(costs[0]), Figures.None];
                if (costs is [var ours, var theirs])
                {
                    speedups.Add(theirs.Seconds / ours.Seconds);
                    comparison = [Figures.Time(theirs), Figures.Time(ours), Figures.Ratio(speedups[^1])];
                }

                report.Row(
                    [subject.Name, $"`{typeof(T).Name}`", Figures.PowerOfTen(exponent), .. comparison,
                        Figures.Size(costs[0].Bytes)]);
            }
        }

        report.GeometricMean("10× faster in geometric mean", 10, speedups);
    }

    private static List<CountSize> CountSizes(Subject subject) =>
    [
        .. from exponent in Enumerable.Range(1, LargestExponent)
           let sample = new ChamberSample(subject, exponent, draws: 4000)
           where sample.IsDense
           let counts = sample.AcrossChambers(128).Points.Select(subject.Expanded.Evaluate).Order().ToList()
           select new CountSize(exponent, counts[counts.Count / 2], counts[^1]),
    ];

    /// <summary>How large the counts are where the arguments go up to 10^exponent.</summary>
    private sealed record CountSize(int Exponent, BigInteger Median, BigInteger Largest);
}
