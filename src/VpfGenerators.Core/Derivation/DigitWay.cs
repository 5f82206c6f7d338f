using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;
using VpfGenerators.SmallRanges;

namespace VpfGenerators.Derivation;

/// <summary>
/// Counts a system in which arguments bound a number whose digits are unknowns. It sweeps the system without those
/// bounds, from the highest digit down, and a call ranks the bounds in the graph. It also sums a linear weight.
/// </summary>
/// <example>
/// "sum(10^i * d[i] for i in 0..17) ≤ n; sum(d[0..17]) % 7 = 0" has a graph with seven nodes for each digit.
/// </example>
internal sealed class DigitWay : Way
{
    /// <summary>Up to this many numbers, a table of all counts may be the better formula.</summary>
    private const int FewNumbers = 1 << 16;

    /// <summary>The most values of the other arguments that a graph tells apart, and its most edges.</summary>
    private const int MostCells = 1 << 16, MostEdges = 400_000;

    public override bool Applies(SystemFacts facts, Goal goal) =>
        goal == Goal.Calls
        && facts.Weight is null or { Degree: 1, Denominator.IsOne: true }
        && facts.System is { ParameterCount: > 0, UnknownCount: > 1 }
        && facts.System.Forms().Any(form => DigitSystem.MayHoldNumber(form, facts.System.UnknownCount));

    public override long HeadStart(SystemFacts facts) =>
        facts.System.Forms().Max(form => Vectors.Height(form.Entries)) <= FewNumbers
            ? HeadStartForPrograms(facts)
            : 0;

    /// <summary>The sweep's own estimate would count the number's values, which no state holds.</summary>
    public override BigInteger? Estimate(SystemFacts facts) => facts.Digits is null ? null : base.HeadStart(facts);

    public override Formula? Run(SystemFacts facts, Planner planner)
    {
        var (digits, budget) = (facts.Digits, planner.Budget);
        if (digits is null
            || ClampedSystem.Of(digits.Rest, digits.Ranges) is not { } clamped
            || clamped.CellCount > MostCells)
        {
            return null;
        }

        if (SweptEdges.PathsOf(clamped.System, clamped.Ranges, budget) is not { } swept)
        {
            return null;
        }

        var arity = facts.System.ParameterCount;
        if (swept.Graph is not { EdgeCount: <= MostEdges } graph)
        {
            return swept.Graph is null ? Piecewise.Zero(arity) : null;
        }

        var bounds = new ArgumentValues(digits.Whole, planner).Solve(digits.Bounds);
        var axes = clamped.Axes
            .Select(axis => ArgumentValues.FormulaOf(axis.Sum.Drop(digits.Rest.Space.Sought), budget));
        var layers = clamped.Ranges.Take(clamped.Axes.Count + digits.Places.Length).ToList();
        var edges = Enumerable.Range(PathGraph.End, graph.NodeCount - PathGraph.End).Select(graph.EdgesOf).ToList();
        BigInteger[][] data =
        [
            [.. layers.Select(range => range.Low!.Value)],
            [.. layers.Select(range => range.High!.Value)],
            digits.Places,
            digits.Weight is null ? [] : [.. new BigInteger[clamped.Axes.Count], .. digits.Weight.Entries],
            [.. edges.Select(list => (BigInteger)list.Count)],
            [
                .. edges.SelectMany(list => list)
                    .SelectMany(edge => new BigInteger[] { edge.First, edge.Last, edge.Target }),
            ],
        ];
        return new DigitRank(arity, [bounds.Least, bounds.Most, .. axes], data)
        {
            IsNonnegative = facts.Weight is null,
        };
    }
}
