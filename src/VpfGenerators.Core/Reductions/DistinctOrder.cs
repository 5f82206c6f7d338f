using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Reductions;

/// <summary>
/// Puts unknowns in rising order that all differ, and that nothing else tells apart. For m of them that leaves one in
/// m! solutions, and one case in place of a case for each set partition.
/// </summary>
/// <example>distinct(x, y, z); x + y + z = n; x, y, z ≥ 1 has 6 times the solutions of 1 ≤ x &lt; y &lt; z.</example>
/// <param name="System">The system with the orders in place of those edges.</param>
/// <param name="Multiple">How many solutions each of its own stands for.</param>
internal sealed record DistinctOrder(ConstraintSystem System, BigInteger Multiple)
{
    private const long FormPrice = 500, EntryPrice = 40;

    /// <summary>Null if the graph has no such group.</summary>
    public static DistinctOrder? Of(DifferenceGraph graph, Weight? weight, WorkBudget budget)
    {
        var groups = Cliques(graph).Where(clique => IsSymmetric(clique, graph, weight, budget)).ToList();
        var ordered = new HashSet<int>(groups.SelectMany(group => group));
        List<Predicate> conjuncts = [.. graph.Others, .. graph.EdgesAmong(unknown => !ordered.Contains(unknown))];
        var multiple = BigInteger.One;
        foreach (var group in groups)
        {
            conjuncts.RemoveAll(conjunct => FollowsFromOrder(conjunct, group));
            var steps = group.Skip(1).Zip(group, graph.Difference);
            conjuncts.AddRange(steps.Select(step => new Comparison(step - 1, Relation.NonNegative)));
            multiple *= Integers.Factorial(group.Count);
        }

        return groups.Count == 0 ? null : new(graph.System with { Body = new AllOf(new(conjuncts)) }, multiple);
    }

    /// <summary>The components of the graph in which every two unknowns are joined.</summary>
    private static IEnumerable<List<int>> Cliques(DifferenceGraph graph)
    {
        for (var first = 0; first < graph.Neighbours.Length; first++)
        {
            var others = graph.Neighbours[first];
            bool HasSameNeighbours(int other) =>
                graph.Neighbours[other].Count == others.Count
                && graph.Neighbours[other].All(unknown => unknown == first || others.Contains(unknown));

            if (others.Count > 0 && others.Min > first && others.All(HasSameNeighbours))
            {
                yield return [first, .. others];
            }
        }
    }

    /// <summary>A lower bound of all members is needed only for the first, and an upper one for the last.</summary>
    private static bool FollowsFromOrder(Predicate conjunct, List<int> group) =>
        conjunct is Comparison { Relation: Relation.NonNegative, Form: var form }
        && form.Support.Where(column => group.BinarySearch(column) >= 0).ToList() is [var member]
        && member != (form[member].Sign > 0 ? group[0] : group[^1]);

    /// <summary>Exchanging the first member with each other one generates all permutations.</summary>
    private static bool IsSymmetric(List<int> group, DifferenceGraph graph, Weight? weight, WorkBudget budget) =>
        group.Skip(1).All(other => AreInterchangeable(group[0], other, graph, weight, budget));

    private static bool AreInterchangeable(int x, int y, DifferenceGraph graph, Weight? weight, WorkBudget budget)
    {
        AffineForm Exchange(AffineForm form)
        {
            budget.Spend(FormPrice + (EntryPrice * form.Arity));
            BigInteger[] entries = [.. form.Entries];
            (entries[x], entries[y]) = (entries[y], entries[x]);
            return new(entries);
        }

        bool TellsApart(IEnumerable<AffineForm> forms)
        {
            budget.Spend(EntryPrice);
            return forms.Any(form => form[x] != form[y]);
        }

        var conjuncts = graph.Others.FindAll(conjunct => TellsApart(conjunct.Forms()));
        var locals = graph.System.Locals.Where(local => TellsApart(local.Forms()));
        return TextOf(conjuncts.Select(TextOf)) == TextOf(conjuncts.Select(conjunct => TextOf(conjunct.Map(Exchange))))
            && locals.All(local => local is Highest { Items: var items }
                && TextOf(items.Select(item => $"{item}")) == TextOf(items.Select(item => $"{Exchange(item)}")))
            && weight?.Map(weight.Arity, Exchange, budget) == weight;
    }

    /// <summary>A text that neither the order of the parts nor the sign of an equation changes.</summary>
    private static string TextOf(Predicate predicate) => predicate.Match(
        comparison => comparison.Relation == Relation.NonNegative
            ? $"{comparison.Form}"
            : $"{comparison.Relation}{TextOf([$"{comparison.Form}", $"{-comparison.Form}"])}",
        all => $"all{TextOf(all.Parts.Select(TextOf))}",
        any => $"any{TextOf(any.Parts.Select(TextOf))}");

    private static string TextOf(IEnumerable<string> parts) =>
        $"({string.Join(",", parts.OrderBy(part => part, StringComparer.Ordinal))})";
}
