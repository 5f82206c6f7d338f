using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// A system in which each <see cref="RollGroup"/> has become one unknown, a die. A solution counts as often as the
/// product of the faces that show its dice's values, and the sum is then that of the original system.
/// </summary>
/// <example>
/// "v = a + (a = 2 ? b : 0); a, b in 1..2" becomes the die v with two faces for 1, and one each for 3 and 4.
/// </example>
/// <param name="System">Keeps each die to its values.</param>
/// <param name="Weight">The original weight in its space, if there is one.</param>
/// <param name="Dice">The rising runs of each unknown that is a die.</param>
internal sealed record DiceSystem(ConstraintSystem System, Weight? Weight, Dictionary<int, ValueList<FaceRun>> Dice)
{
    /// <summary>A group whose faces take more work to find stays as it is.</summary>
    private const long GroupAllowance = 50_000_000;

    /// <summary>Null if the system has no group.</summary>
    /// <param name="system">Any system.</param>
    /// <param name="weight">What is summed over it, if anything.</param>
    /// <param name="mostValues">How many values an unknown of a group may have.</param>
    /// <param name="budget">Pays for finding the groups, and for one sweep of each kind of group.</param>
    public static DiceSystem? Of(ConstraintSystem system, Weight? weight, long mostValues, WorkBudget budget)
    {
        List<Predicate> conjuncts = [.. system.Body.Conjuncts()];
        var search = new RollGroups(system, weight?.Forms ?? ValueList<AffineForm>.Empty, budget);
        var known = new Dictionary<ConstraintSystem, ValueList<FaceRun>?>();
        var dice = new List<(RollGroup Group, ValueList<FaceRun> Runs)>();
        var taken = new HashSet<int>();
        foreach (var unknowns in search.Candidates())
        {
            if (taken.Overlaps(unknowns) || search.GroupOf(unknowns) is not { } group)
            {
                continue;
            }

            var own = SystemOf(group, system, conjuncts, budget);
            if (!known.TryGetValue(own, out var runs))
            {
                known[own] = runs = budget.Attempt(GroupAllowance, () => RunsOf(own, mostValues, budget));
            }

            if (runs is not null)
            {
                dice.Add((group, runs));
                taken.UnionWith(unknowns);
            }
        }

        return dice.Count == 0 ? null : WithDice(system, conjuncts, weight, dice, budget);
    }

    /// <summary>The unknown that is a group's value, or null if that is another form.</summary>
    private static int? ShownUnknown(RollGroup group) =>
        group.Value.Support is [var column] && group.Unknowns.Contains(column) ? column : null;

    /// <summary>A group alone, with its value as the first unknown. Equal groups give equal systems.</summary>
    private static ConstraintSystem SystemOf(
        RollGroup group, ConstraintSystem whole, List<Predicate> conjuncts, WorkBudget budget)
    {
        const int NewUnknown = -1;
        var first = ShownUnknown(group) ?? NewUnknown;
        List<int> order = [first, .. group.Unknowns.Where(unknown => unknown != first)];
        var inner = group.Conjuncts.Select(position => conjuncts[position]);
        var (system, move) = Subsystem.Keeping(order, whole, inner, [group.Value], budget);
        if (first == NewUnknown)
        {
            var equation = new Comparison(system.Space.FormOf(Variable.Unknown(0)) - move(group.Value), Relation.Zero);
            system = system with { Body = new AllOf(new([.. system.Body.Conjuncts(), equation])) };
        }

        var withoutArguments = system.Space with { Arguments = 0 };
        return system.Map(withoutArguments, form => system.Space.Move(form, withoutArguments, same => same));
    }

    /// <summary>The number of solutions for each value of the first unknown. Null if that takes no sweep.</summary>
    private static ValueList<FaceRun>? RunsOf(ConstraintSystem group, long mostValues, WorkBudget budget)
    {
        var ranges = new ConstantRanges(group, budget);
        ranges.Propagate();
        var extents = ranges.OfUnknowns;
        if (ranges.IsEmpty || ShortUnknowns.Of(group, extents, mostValues, 0, budget) is not { AreAll: true } swept)
        {
            return null;
        }

        List<int> order = [0, .. swept.Order.Where(unknown => unknown != 0)];
        var paths = SweptEdges.PathsOf(group.WithOrder(order), order.ConvertAll(unknown => extents[unknown]), budget);
        if (paths?.Graph is not { } graph)
        {
            return null;
        }

        return new(graph.EdgesOf(graph.Root).Select(run => new FaceRun(run.First, run.Last, graph.Count(run.Target))));
    }

    private static DiceSystem WithDice(
        ConstraintSystem system,
        List<Predicate> conjuncts,
        Weight? weight,
        List<(RollGroup Group, ValueList<FaceRun> Runs)> dice,
        WorkBudget budget)
    {
        // A die takes the column of the unknown that it shows, or else of its group's first.
        static int ColumnOf(RollGroup group) => ShownUnknown(group) ?? group.Unknowns[0];
        var space = system.Space;
        var byLeadingColumn = dice.Select(die => die.Group)
            .Where(group => ShownUnknown(group) is null && !group.Value.IsConstant)
            .ToDictionary(group => group.Value.Leading);
        AffineForm InDice(AffineForm form)
        {
            var result = form;
            foreach (var column in form.Support.Where(byLeadingColumn.ContainsKey))
            {
                budget.Spend((long)WorkBudget.BigStep * space.Arity);
                var group = byLeadingColumn[column];
                var die = space.FormOf(Variable.Unknown(ColumnOf(group)));
                result = result.Plus(form[column] / group.Value[column], die - group.Value);
            }

            return result;
        }

        var inner = new HashSet<int>(dice.SelectMany(die => die.Group.Conjuncts));
        var outer = conjuncts.Where((_, position) => !inner.Contains(position)).Select(each => each.Map(InDice));
        var values = dice.SelectMany(die => IsAmong(space.FormOf(Variable.Unknown(ColumnOf(die.Group))), die.Runs));
        var gone = dice.SelectMany(die => die.Group.Unknowns.Where(unknown => unknown != ColumnOf(die.Group)));
        List<int> kept = [.. Enumerable.Range(0, space.Unknowns).Except(gone)];

        // The locals within a group come out wrong here, and are dropped since nothing needs them.
        var changed = system with { Locals = new(system.Locals.Select(local => local.Map(InDice))) };
        var (reduced, move) =
            Subsystem.Keeping(kept, changed, [.. values, .. outer], weight?.Forms.Select(InDice) ?? [], budget);
        return new(
            reduced,
            weight?.Map(reduced.Arity, form => move(InDice(form)), budget),
            dice.ToDictionary(die => kept.BinarySearch(ColumnOf(die.Group)), die => die.Runs));
    }

    /// <summary>The conjuncts that keep a form to the values of a die.</summary>
    private static List<Predicate> IsAmong(AffineForm die, ValueList<FaceRun> runs)
    {
        Predicate[] IsWithin(BigInteger first, BigInteger last) =>
            [new Comparison(die - first, Relation.NonNegative), new Comparison(-die + last, Relation.NonNegative)];
        var starts = runs.Where((run, i) => i == 0 || runs[i - 1].Last + 1 < run.First);
        var ends = runs.Where((run, i) => i == runs.Count - 1 || run.Last + 1 < runs[i + 1].First);
        var stretches = starts.Zip(ends, (start, end) => new AllOf(new(IsWithin(start.First, end.Last)))).ToList();
        var hull = IsWithin(runs[0].First, runs[runs.Count - 1].Last);
        return stretches.Count == 1 ? [.. hull] : [.. hull, new AnyOf(new(stretches)) { IsDisjoint = true }];
    }
}
