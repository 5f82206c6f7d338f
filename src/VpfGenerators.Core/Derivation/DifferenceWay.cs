using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>
/// What the ways for many conditions x ≠ y have in common. Each such condition is an edge of a graph.
/// </summary>
internal abstract class DifferenceWay : Way
{
    /// <summary>Fewer edges make at most 32 cases, which the elimination takes one by one.</summary>
    protected const int FewestEdges = 6;

    /// <summary>An estimate that lets a quick sweep go first.</summary>
    protected const long LongerThanQuickSweep = SystemFacts.QuickSweep + 1;

    public override bool Applies(SystemFacts facts, Goal goal) =>
        facts.Conjuncts.Count(conjunct => IsEdge(conjunct, facts)) >= FewestEdges;

    /// <summary>The elimination doubles with each edge, so only a sweep is worth waiting for.</summary>
    public override BigInteger? Estimate(SystemFacts facts) => facts.IsQuickToSweep ? LongerThanQuickSweep : 0;

    public sealed override Formula? Run(SystemFacts facts, Planner planner)
    {
        try
        {
            return SummandsOf(facts, planner) is { } summands
                ? planner.Algebra.Add(facts.System.ParameterCount, summands, isCount: facts.Weight is null)
                : null;
        }
        catch (UnboundedException)
        {
            // A part may be endless where the whole is not. If the whole is, the elimination has the right direction.
            return null;
        }
    }

    protected static bool IsEdge(Predicate predicate, SystemFacts facts) =>
        DifferenceGraph.EdgeOf(predicate, facts.System.Space) is not null;

    /// <summary>What adds up to the formula, or null if the way does not suit the graph.</summary>
    protected abstract List<Summand>? SummandsOf(SystemFacts facts, Planner planner);
}
