using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Deriving problems with loaded dice, cards and tables, and drawing from loaded dice.</summary>
internal static class WeightedOdds
{
    private const string Exploding = "exploding-ten-keep-five";
    private const int Dice = 10, Total = 35;

    public static void Measure(Session session, Report report)
    {
        report.Table("problem", "question", "derivation");
        List<(string Name, double Seconds)> times = [];
        foreach (var problem in KnownOdds.All.Where(problem => session.Wants(problem.Name)))
        {
            var valueAt = Derive(problem);
            foreach (var (at, value) in problem.Values)
            {
                Agreement.Require(problem.Name, [.. at], value, valueAt([.. at]));
            }

            // A problem for the library is derived at its call, so each time includes the last known value.
            var cost = ProcessorTime.Of(() => Derive(problem)([.. problem.Values[^1].At]));
            report.Row(problem.Name, problem.Question.ToLowerInvariant(), Figures.Time(cost));
            times.Add((problem.Name, cost.Seconds));
        }

        List<(string, double)> ratios = session.Wants("draw") ? [("draw", CompareDraws(report))] : [];
        report.AtMost("each derives in under a second", 1, times, Figures.Time);
        var exploding = times.Where(time => time.Name == Exploding);
        report.AtMost("exploding dice derive for all targets in under 0.12 s", 0.12, exploding, Figures.Time);
        report.AtMost("a weighted draw takes at most 2× a uniform one", 2, ratios, Figures.Ratio);
    }

    private static Func<BigInteger[], string> Derive(KnownOdds problem)
    {
        var (text, of, parameters) = (problem.Constraints, problem.Of!, problem.Parameters);
        if (problem.Question == "Probability")
        {
            var ratio = problem.Weight is { } weight
                ? RatioFunction.FromProbability(text, of, parameters, weight)
                : RatioFunction.FromProbability(text, of, parameters);
            return point => KnownOdds.Spelt(ratio.EvaluateExactly(point));
        }

        if (problem.Question == "Maximum")
        {
            var best = ExtremeFunction.FromMaximum(text, of, parameters);
            return point => $"{best.Evaluate(point)}";
        }

        var total = problem.Question == "Sum"
            ? CountingFunction.FromSum(text, of, parameters)
            : CountingFunction.FromConstraints(text, parameters);
        return point => $"{total.Evaluate(point)}";
    }

    /// <summary>Both dice have six faces, so that the random indices are about as long.</summary>
    private static double CompareDraws(Report report)
    {
        static string Declaration(string name, string faces) => $"""
            [RandomSolution("d[1..{Dice}] in {faces}; sum(d[1..{Dice}]) = total")]
            public static partial int[] {name}(int total, Random random);

            """;
        var build = UserProject.WithGenerator.Build(
            Declaration("Uniform", "1..6") + Declaration("Loaded", "die(2, 3, 3, 4, 4, 5)"));
        Workload Drawing(string name)
        {
            var (draw, random) = (build.Method<Func<int, Random, int[]>>(name), new Random(1));
            Agreement.Require($"the total of a {name} roll", [Total], Total, draw(Total, random).Sum());
            return new(() => draw(Total, random));
        }

        var (uniform, loaded) = Timing.Of(Drawing("Uniform"), Drawing("Loaded"));
        report.Paragraph(
            $"A draw of {Dice} dice with the total {Total} takes {Figures.Time(loaded)} for `die(2, 3, 3, 4, 4, 5)`, " +
            $"and {Figures.Time(uniform)} for `1..6`.");
        return loaded.Seconds / uniform.Seconds;
    }
}
