using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Numbers the sets of values that the free unknowns of a <see cref="DifferenceGraph"/> may take, and the intersections
/// of those. Each is held as conditions on one unknown and the arguments. Number 0 has none.
/// </summary>
/// <example>The palettes 1 ≤ x ≤ k and 3 ≤ x ≤ k have the second as their intersection.</example>
internal sealed class Palettes
{
    private const long ConditionPrice = 1500;

    private readonly Space _whole, _single;
    private readonly WorkBudget _budget;
    private readonly Numbering<Predicate> _conditions = new();
    private readonly Numbering<ValueList<Predicate>> _palettes = new();
    private readonly Dictionary<(int, int), int> _intersections = [];

    public Palettes(DifferenceGraph graph, WorkBudget budget)
    {
        (_whole, _single, _budget) = (graph.System.Space, new(1, 0, graph.System.ParameterCount), budget);
        _palettes.Of(ValueList<Predicate>.Empty);
        var own = graph.Others.ToLookup(graph.OwnerOf);
        int PaletteOf(int unknown) =>
            graph.IsFree(unknown) ? Number([.. own[unknown].Select(part => Move(part, _whole, _single, 0))]) : 0;

        OfUnknowns = [.. Enumerable.Range(0, _whole.Unknowns).Select(PaletteOf)];
    }

    /// <summary>0 for an unknown that is not free.</summary>
    public int[] OfUnknowns { get; }

    public int Intersect(int first, int second)
    {
        if (first == second)
        {
            return first;
        }

        if (!_intersections.TryGetValue((first, second), out var both))
        {
            both = Number([.. _palettes.Items[first], .. _palettes.Items[second]]);
            _intersections.Add((first, second), both);
        }

        return both;
    }

    /// <summary>The system whose solutions are a palette's values.</summary>
    public ConstraintSystem SystemOf(int palette) =>
        new(1, ValueList<Local>.Empty, _single.Arguments, new AllOf(_palettes.Items[palette]));

    /// <summary>What keeps an unknown of the whole system within a palette.</summary>
    public IEnumerable<Predicate> ConditionsOn(int unknown, int palette) =>
        _palettes.Items[palette].Select(condition => Move(condition, _single, _whole, unknown));

    private static Predicate Move(Predicate condition, Space source, Space target, int unknown)
    {
        Variable Image(Variable old) => old.Kind == VariableKind.Unknown ? Variable.Unknown(unknown) : old;
        return condition.Map(form => source.Move(form, target, Image));
    }

    /// <summary>Only the strongest of parallel bounds stays, so that more palettes look alike.</summary>
    private int Number(List<Predicate> conditions)
    {
        _budget.Spend(ConditionPrice * (conditions.Count + 1));
        var isBound = conditions.ToLookup(condition => condition is Comparison { Relation: Relation.NonNegative });
        var bounds = Conjunction.Strongest(isBound[true].SelectMany(bound => bound.Forms()))
            ?.Select(form => (Predicate)new Comparison(form, Relation.NonNegative));
        return _palettes.Of(new((bounds ?? isBound[true]).Concat(isBound[false]).Distinct().OrderBy(_conditions.Of)));
    }
}
