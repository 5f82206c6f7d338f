using System.Text.RegularExpressions;
using VpfGenerators.Arithmetic;

namespace VpfGenerators.Benchmarks.Peers;

/// <summary>
/// Has Normaliz compute the Hilbert series of a problem with one parameter, which is the grading, and checks its
/// coefficients.
/// </summary>
internal sealed partial class Normaliz(Installation installation)
{
    /// <summary>The series is expanded no further than this to be checked.</summary>
    private const int LargestDegree = 1_000_000;

    [GeneratedRegex(
        @"Hilbert series:\n(?<numerator>.*)\ndenominator with \d+ factors:\n" +
        @"(?:\s*(?<degree>\d+): ?(?<power>\d+))*(?:\s*shift = (?<shift>-?\d+))?")]
    private static partial Regex Series { get; }

    public Execution Derive(Subject subject)
    {
        var path = Path.Combine(Checkout.Scratch("normaliz"), subject.Name);
        File.WriteAllText($"{path}.in", Input(subject));
        var execution = installation.Time("normaliz", [path]);
        if (execution.Succeeded)
        {
            var series = Series.Match(File.ReadAllText($"{path}.out"));
            if (!series.Success)
            {
                throw new BenchmarkException($"{path}.out holds no Hilbert series.");
            }

            foreach (var (arguments, count) in subject.Values.Where(value => value.Arguments[0] <= LargestDegree))
            {
                Agreement.Require(
                    $"Normaliz for {subject.Name}", arguments, count, Coefficient(series, (int)arguments[0]));
            }
        }

        return execution;
    }

    /// <summary>How long one thread takes for the share of all profiles that an election has, and no series.</summary>
    public Execution Multiplicity(Election election, Rational expected)
    {
        var path = Path.Combine(Checkout.Scratch("normaliz"), election.Name);
        var rows = election.Leads.Select(lead => string.Join(" ", lead));
        string[] input =
        [
            $"amb_space {election.Rankings.Count}", $"inequalities {election.Leads.Length}", .. rows,
            "nonnegative", "total_degree", "Multiplicity",
        ];
        File.WriteAllLines($"{path}.in", input);
        var execution = installation.TimeProcessor("normaliz", ["-x=1", path]);
        if (execution.Succeeded)
        {
            var line = File.ReadLines($"{path}.out")
                .First(line => line.StartsWith("multiplicity =", StringComparison.Ordinal));
            Agreement.Require($"Normaliz for {election.Name}", [], $"multiplicity = {expected}", line);
        }

        return execution;
    }

    /// <summary>
    /// How long one thread takes to count the lattice points, the file that it read, and their number.
    /// </summary>
    public (Execution Execution, string Path, string? Points) CountPoints(PolytopeFile polytope)
    {
        var path = Path.Combine(Checkout.Scratch("normaliz"), polytope.Name);
        File.WriteAllText($"{path}.in", polytope.Text + "LatticePoints\n");
        var execution = installation.Time("normaliz", ["-x=1", path]);
        var lines = execution.Succeeded ? File.ReadLines($"{path}.out") : null;
        var line = lines?.First(each => each.Contains("lattice points in polytope", StringComparison.Ordinal));
        return (execution, $"{path}.in", line?.Split(' ')[0]);
    }

    /// <summary>
    /// A cone where no constraint has a constant, since Normaliz is faster on those, and a polyhedron otherwise.
    /// </summary>
    private static string Input(Subject subject)
    {
        var dimension = subject.UnknownCount + 1;
        var isCone = subject.Constraints.All(constraint => constraint.Form.Constant.IsZero);
        var blocks =
            from constraint in subject.Constraints
            group string.Join(" ", constraint.Form.Entries[..(isCone ? dimension : dimension + 1)])
            by constraint.IsEquation into rows
            select $"{(isCone ? "" : "inhom_")}{(rows.Key ? "equations" : "inequalities")} " +
                $"{rows.Count()}\n{string.Join("\n", rows)}\n";
        return $"amb_space {dimension}\n{string.Concat(blocks)}" +
            $"grading\nunit_vector {dimension}\nHilbertSeries\nNoGradingDenom\n";
    }

    /// <summary>The coefficient of tⁿ in t^shift · numerator / ∏ (1 − t^degree)^power.</summary>
    private static BigInteger Coefficient(Match series, int n)
    {
        n -= Numbers("shift").SingleOrDefault();
        if (n < 0)
        {
            return BigInteger.Zero;
        }

        var coefficients = Array.ConvertAll(
            series.Groups["numerator"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            text => BigInteger.Parse(text, null));
        Array.Resize(ref coefficients, n + 1);
        foreach (var degree in Numbers("degree").Zip(Numbers("power"), Enumerable.Repeat)
            .SelectMany(factors => factors))
        {
            for (var i = degree; i <= n; i++)
            {
                coefficients[i] += coefficients[i - degree];
            }
        }

        return coefficients[n];

        IEnumerable<int> Numbers(string group) =>
            series.Groups[group].Captures.Select(capture => int.Parse(capture.ValueSpan, null));
    }
}
