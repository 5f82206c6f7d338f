using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Warm derivations by the library, beside the same by its last release.</summary>
internal static class ReleasedDerivations
{
    public static void Measure(Session session, Report report)
    {
        var ratios = new List<(string Problem, double Figure)>();
        var problems = KnownProblem.All
            .Where(problem => problem.Size is "ordinary" or "large" && session.Wants(problem.Name))
            .ToList();
        foreach (var problem in problems.Take(Derivations.WarmUpProblems))
        {
            Timing.Of(Deriving(ReleasedLibrary.Function, problem), Deriving(typeof(CountingFunction), problem));
        }

        foreach (var problem in problems)
        {
            var (before, now) = Timing.Of(
                Deriving(ReleasedLibrary.Function, problem), Deriving(typeof(CountingFunction), problem));
            ratios.Add((problem.Name, now.Seconds / before.Seconds));
            Console.Error.WriteLine($"{problem.Name}: {Figures.Time(now)}, released {Figures.Time(before)}");
        }

        ratios.Sort((a, b) => a.Figure.CompareTo(b.Figure));
        string Entry(int i) => $"{Figures.Ratio(ratios[i].Figure)} for `{ratios[i].Problem}`";
        report.Paragraph(
            $"The {ratios.Count} ordinary and large problems take from {Entry(0)} to {Entry(ratios.Count - 1)} " +
            $"of the time of release 0.1.0. The median is {Figures.Ratio(ratios[ratios.Count / 2].Figure)}.");
        report.AtMost("no derivation a tenth slower than the release's", 1.1, ratios, Figures.Ratio);
    }

    /// <summary>Calls the factory for the problem's notation, which both versions have with the same options.</summary>
    private static Workload Deriving(Type function, KnownProblem problem)
    {
        var (notation, text) = problem.Statements.First();
        var factory = function.GetMethods().Single(method =>
            method.Name.Equals("From" + notation, StringComparison.OrdinalIgnoreCase)
            && method.GetParameters() is [var first, var second, _, ..]
            && first.ParameterType == typeof(string)
            && second.IsOptional);
        var options = factory.GetParameters().Skip(1)
            .Select(option => option.Name == "parameters" ? problem.Parameters : option.DefaultValue);
        object?[] arguments = [text, .. options];
        return new(() => factory.Invoke(null, arguments));
    }
}
