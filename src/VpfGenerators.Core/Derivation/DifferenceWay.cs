using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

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

    /// <summary>
    /// The edges of a clique treat its members alike, so only the other conjuncts can tell some of them apart.
    /// </summary>
    protected static bool AreInterchangeable(List<int> members, SystemFacts facts, WorkBudget budget)
    {
        var group = new SymmetricGroup(members);
        var others = facts.System with { Body = new AllOf(new(facts.Differences.Others)) };
        if (facts.Weight is null)
        {
            return group.Keeps(others, budget);
        }

        var (system, weight) = new Summation(others, facts.Weight).WithLocalsNamed(VariableKind.Argument, budget);
        return group.Keeps(system, budget) && group.Keeps(weight, budget);
    }

    /// <summary>What adds up to the formula, or null if the way does not suit the graph.</summary>
    protected abstract List<Summand>? SummandsOf(SystemFacts facts, Planner planner);
}
