using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>
/// Puts unknowns in rising order that all differ, and that nothing else tells apart. For m of them that leaves one in
/// m! solutions, and one case in place of a case for each set partition.
/// </summary>
/// <example>distinct(x, y, z); x + y + z = n; x, y, z ≥ 1 has 6 times the solutions of 1 ≤ x &lt; y &lt; z.</example>
internal sealed class DistinctOrderWay : DifferenceWay
{
    protected override List<Summand>? SummandsOf(SystemFacts facts, Planner planner)
    {
        var graph = facts.Differences;
        var groups = graph.Cliques().Where(clique => AreInterchangeable(clique, facts, planner.Budget)).ToList();
        if (groups.Count == 0)
        {
            return null;
        }

        var ordered = new HashSet<int>(groups.SelectMany(group => group));
        List<Predicate> conjuncts = [.. graph.Others, .. graph.EdgesAmong(unknown => !ordered.Contains(unknown))];
        var arrangements = BigInteger.One;
        foreach (var group in groups)
        {
            conjuncts.RemoveAll(conjunct => FollowsFromOrder(conjunct, group, facts.System.Space));
            var steps = group.Skip(1).Zip(group, graph.Difference);
            conjuncts.AddRange(steps.Select(step => new Comparison(step - 1, Relation.NonNegative)));
            arrangements *= Integers.Factorial(group.Count);
        }

        var rising = facts.System with { Body = new AllOf(new(conjuncts)) };
        return [new(arrangements, [planner.Sum(rising, facts.Weight)])];
    }

    /// <summary>A lower bound of all members is needed only for the first, and an upper one for the last.</summary>
    private static bool FollowsFromOrder(Predicate conjunct, List<int> group, Space space) =>
        conjunct is Comparison { Relation: Relation.NonNegative, Form: var form }
        && !space.Involves(form, VariableKind.Local)
        && form.Support.Where(column => group.BinarySearch(column) >= 0).ToList() is [var member]
        && member != (form[member].Sign > 0 ? group[0] : group[^1]);
}
