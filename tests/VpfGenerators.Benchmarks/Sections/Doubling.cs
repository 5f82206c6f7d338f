using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>
/// Looks for cliffs. It doubles the size of each family, and reports a step at which the derivation, the code or the
/// call grows far more than at the step before.
/// </summary>
internal static class Doubling
{
    private const int Seed = 1;

    /// <summary>A step is a cliff if its factor of growth is this many times that of the step before.</summary>
    private const double FarMore = 8;

    /// <summary>The library plans its calls only after the first sixteen.</summary>
    private const int CallRuns = 20;

    /// <summary>Nobody notices a figure below its floor, so it counts as the floor.</summary>
    private static readonly Figure[] Measures =
    [
        new("the derivation", Floor: 0.1, run => run.Charged, Figures.Time),
        new("the code", Floor: 2e4, run => run.CodeBytes, Figures.Size),
        new("the call", Floor: 1e-4, run => run.CallSeconds, Figures.Time),
    ];

    public static void Measure(Session session, Report report)
    {
        report.Table("family", "sizes", "derivation", "code", "call");
        List<string> cliffs = [];
        foreach (var family in GrowingFamily.All(Seed).Where(family => session.Wants(family.Name)))
        {
            var runs = family.Sizes.Select(size => Run(family, size)).ToList();
            var cells = Measures.Select(figure => string.Join(", ", runs.Select(figure.TextOf)));
            report.Row([family.Name, string.Join(", ", family.Sizes), .. cells]);
            cliffs.AddRange(Measures.SelectMany(figure => CliffsOf(family, figure, runs)));
        }

        var found = cliffs.Count == 0 ? "none does" : string.Join("; ", cliffs);
        report.Goal($"no step grows {FarMore}× more than the one before", found, cliffs.Count == 0);
    }

    private static IEnumerable<string> CliffsOf(GrowingFamily family, Figure figure, List<Measurement> runs)
    {
        var values = runs.ConvertAll(run => Math.Max(figure.Of(run), figure.Floor));
        for (var step = 2; step < values.Count; step++)
        {
            var growth = values[step] / values[step - 1];
            var earlierGrowth = Math.Max(values[step - 1] / values[step - 2], 1);
            if (growth > FarMore * earlierGrowth)
            {
                yield return $"{figure.Name} of {family.Name} at {family.Sizes[step]} ({Figures.Ratio(growth)})";
            }
        }
    }

    /// <summary>The derivation is measured by its charge, which is the same on every machine.</summary>
    private static Measurement Run(GrowingFamily family, int size)
    {
        var (text, argument) = family.Member(size);
        var budget = new WorkBudget();
        try
        {
            var system = ProblemReader.Read(new(Notation.Constraints, text, new(["n"])), budget).System;
            var formula = Planner.Derive(system, budget);
            var charged = budget.Spent * Charges.SecondsPerUnit;
            return new(charged, CodeBytesOf(formula, budget), CallSecondsOf(text, argument));
        }
        catch (FaultException exception) when (exception.Fault.Kind == FaultKind.WorkLimit)
        {
            return new(double.PositiveInfinity, double.NaN, double.NaN);
        }
    }

    private static int CodeBytesOf(Formula formula, WorkBudget budget)
    {
        var signature = new Signature(MethodShape.Count, new([new Argument("n", IntegerType.Long)]), IntegerType.Big);
        var platform = new Platform(HasInt128: true, HasVectors: false, "Runtime");
        var method = MethodEmitter.Emit(signature, formula, platform, "Formula", budget, isSum: false);
        var code = new CodeWriter([]);
        code.Lines(method.Body);
        method.Helper?.WriteTo(code, isNested: true);
        return code.ToString().Length;
    }

    /// <summary>The fastest of some calls of the library.</summary>
    private static double CallSecondsOf(string text, long argument)
    {
        var function = CountingFunction.FromConstraints(text, "n");
        double TimeCall(int run)
        {
            var start = TimeProvider.System.GetTimestamp();
            function.Evaluate(argument);
            return TimeProvider.System.GetElapsedTime(start).TotalSeconds;
        }

        return Enumerable.Range(0, CallRuns).Min(TimeCall);
    }

    /// <summary>A system that reached the work limit has an infinite charge, and no other figure.</summary>
    private sealed record Measurement(double Charged, double CodeBytes, double CallSeconds);

    private sealed record Figure(string Name, double Floor, Func<Measurement, double> Of, Func<double, string> Format)
    {
        public string TextOf(Measurement run) => double.IsFinite(Of(run)) ? Format(Of(run)) : "refused";
    }
}
