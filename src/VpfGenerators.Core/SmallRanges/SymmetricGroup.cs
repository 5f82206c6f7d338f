using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Short unknowns that can be exchanged without changing the system. A sweep gives them falling values only, and weighs
/// each such list by its number of arrangements. The highest of them are then simply the first.
/// </summary>
/// <example>
/// For highest(2, a, b, c) = n the sweep counts a + b = n with a ≥ b ≥ c, and 6, 6, 1 stands for three rolls.
/// </example>
/// <param name="Unknowns">In rising order.</param>
internal sealed record SymmetricGroup(IReadOnlyList<int> Unknowns)
{
    /// <summary>With the <see cref="Rotation"/> it generates every permutation.</summary>
    private IEnumerable<int> Swap => [Unknowns[1], Unknowns[0], .. Unknowns.Skip(2)];

    private IEnumerable<int> Rotation => [.. Unknowns.Skip(1), Unknowns[0]];

    /// <summary>The groups of which the system adds up the highest or lowest few. No two share an unknown.</summary>
    public static List<SymmetricGroup> AllIn(
        ConstraintSystem system, IReadOnlyList<Extent?> shortRanges, WorkBudget budget)
    {
        var groups = new List<SymmetricGroup>();
        var taken = new HashSet<int>();
        foreach (var local in system.Locals)
        {
            if (local is not FunctionCall(HighestFunction { Count: > 1 }, var items)
                || UnknownsOf(items, system.Space) is not { } unknowns
                || taken.Overlaps(unknowns))
            {
                continue;
            }

            var group = new SymmetricGroup(unknowns);
            var range = shortRanges[unknowns[0]];
            var haveOneRange = range is not null && unknowns.TrueForAll(unknown => shortRanges[unknown] == range);
            if (haveOneRange && group.Keeps(system, budget))
            {
                groups.Add(group);
                taken.UnionWith(unknowns);
            }
        }

        return groups;
    }

    /// <summary>Whether exchanging the unknowns keeps a weight as it is. Its only locals go with them.</summary>
    public bool Keeps(Weight weight, WorkBudget budget, Multiplicities? multiplicities = null)
    {
        List<int> ColumnsOf(IEnumerable<int> unknowns) =>
            [.. multiplicities is null ? unknowns : unknowns.SelectMany(multiplicities.ColumnsOf)];
        var columns = ColumnsOf(Unknowns);
        Weight Permuted(List<int> images) => weight.Map(weight.Arity, form =>
        {
            var entries = (BigInteger[])form.Entries.Clone();
            foreach (var (from, to) in columns.Zip(images, (from, to) => (from, to)))
            {
                entries[to] = form[from];
            }

            return new(entries);
        }, budget);

        return multiplicities?.AreAlike(Unknowns) != false
            && weight == Permuted(ColumnsOf(Swap))
            && weight == Permuted(ColumnsOf(Rotation));
    }

    /// <summary>
    /// The items that are highest while the unknowns fall, or null unless the local adds up those of this group.
    /// </summary>
    public IEnumerable<AffineForm>? HighestItems(Local local, Space space)
    {
        if (local is not FunctionCall(HighestFunction highest, var items)
            || UnknownsOf(items, space)?.SequenceEqual(Unknowns) != true)
        {
            return null;
        }

        var direction = items[0][items[0].Leading].Sign;
        return items.OrderBy(item => direction * item.Leading).Take(highest.Count);
    }

    /// <summary>
    /// The unknowns x of items that are all the same a·x + c, or null if the items are anything else.
    /// </summary>
    private static List<int>? UnknownsOf(ValueList<AffineForm> items, Space space)
    {
        var terms = items.Select(item => space.TermsOf(item).ToList()).ToList();
        if (!terms.TrueForAll(own => own is [{ Variable.Kind: VariableKind.Unknown }]))
        {
            return null;
        }

        var unknowns = terms.Select(own => own[0].Variable.Index).Distinct().OrderBy(index => index).ToList();
        var shapes = terms.Select((own, i) => (own[0].Coefficient, items[i].Constant)).Distinct();
        return unknowns.Count == terms.Count && shapes.Count() == 1 ? unknowns : null;
    }

    /// <summary>Whether exchanging the unknowns keeps a system as it is. A hidden symmetry may be missed.</summary>
    public bool Keeps(ConstraintSystem system, WorkBudget budget)
    {
        var nodes = new NodeTable(budget);
        Condition Permuted(IEnumerable<int> images)
        {
            var imageOf = Unknowns.Zip(images, (from, to) => (from, to))
                .ToDictionary(pair => Variable.Unknown(pair.from), pair => Variable.Unknown(pair.to));
            Variable ImageOf(Variable variable) => imageOf.TryGetValue(variable, out var image) ? image : variable;
            Value ValueOf(Variable variable) =>
                nodes.Variable(ImageOf(variable), Node.NoLevel, Extent.Everything);
            return new NodeBuilder(nodes, system, ValueOf, []).Build();
        }

        var original = Permuted(Unknowns);
        return original == Permuted(Swap) && original == Permuted(Rotation);
    }
}
