namespace VpfGenerators.Benchmarks.Sections;

/// <summary>The arguments on which a problem's calls are timed, with the loops that were checked on them.</summary>
internal sealed record CallBox(ChamberSample Sample, Arguments Arguments, Sweep<long> Calls)
{
    private const int LargestExponent = 6;

    /// <summary>
    /// How many of the timed calls are also checked against barvinok's formula in <see cref="BigInteger"/>.
    /// </summary>
    private const int ExactCalls = 128;

    /// <summary>barvinok's formula as C, if it is right here.</summary>
    public CFormula? InC { get; private init; }

    public bool HasFormula { get; private init; }

    /// <summary>Where the C goes wrong although the counts fit, in words.</summary>
    public string Overflow { get; private init; } = "";

    /// <summary>The largest box in which the C is right or, if there is none, in which the counts fit.</summary>
    public static CallBox Largest(Subject subject, Build build, Barvinok barvinok)
    {
        var expression = barvinok.Formula(subject);
        var c = expression is not null && CFormula.Fits(expression) ? new CFormula(subject, expression) : null;
        Func<BigInteger[], BigInteger> exact =
            expression is null ? subject.Expanded.Evaluate : new BigIntegerFormula(expression, subject.Arity).Evaluate;
        List<CallBox> tried = [];
        foreach (var box in FromTheLargest(subject, build))
        {
            var (arguments, counts) = (box.Arguments, box.Calls.Results);
            var expected = arguments.Points.Take(ExactCalls).Select(exact);
            Agreement.Require(subject.Name, arguments, expected, counts.Select(BigInteger.CreateChecked));
            tried.Add(box);
            if (c?.Sweeping(arguments) is not { } inC)
            {
                break;
            }

            var difference = inC.Results.AsSpan().CommonPrefixLength(counts);
            if (difference == counts.Length)
            {
                var overflow = tried is [.., var last, _] ? $"by {Figures.PowerOfTen(last.Sample.Exponent)}" : "";
                return box with { InC = c, HasFormula = true, Overflow = overflow };
            }

            var point = arguments.Points.ElementAt(difference);
            Agreement.Require(subject.Name, point, exact(point), counts[difference]);
        }

        return expression is null ? tried[0] : tried[0] with { HasFormula = true, Overflow = "at any size" };
    }

    /// <summary>The boxes in which every count fits a <c>long</c>.</summary>
    private static IEnumerable<CallBox> FromTheLargest(Subject subject, Build build)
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
}
