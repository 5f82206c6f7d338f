using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// count, any and all, which take each member of a list for a condition of its own.
// "count(a, b >= 8, c = 1)" has the three items a ≥ 8, b ≥ 8 and c = 1.
internal sealed partial class Binder
{
    /// <summary>Set where a comparison of a list could be about all its members, or about each in turn.</summary>
    private bool _areListsUnclear;

    private LinearExpression BindCount(CountSyntax count)
    {
        var items = BindItems(count.Items, areCounted: true);
        var indicators = items.ConvertAll(item => _functions.Indicator(item.IsPresentAndHolds, count.Range));
        return _arithmetic.Sum(indicators, count.Range);
    }

    private Condition BindQuantified(QuantifiedSyntax quantified)
    {
        var items = BindItems(quantified.Items, areCounted: false);
        return quantified.NeedsAll
            ? Junction.All(items.Select(item => item.HoldsIfPresent))
            : Junction.Any(items.Select(item => item.IsPresentAndHolds));
    }

    private Condition BindWithoutLists(ConditionSyntax syntax)
    {
        var outer = EnterCondition();
        var condition = BindCondition(syntax);
        (_areListsUnclear, _isRounded) = outer;
        return condition;
    }

    /// <summary>Starts a condition that is part of something else, and gives the state to go back to.</summary>
    private (bool AreListsUnclear, bool IsRounded) EnterCondition()
    {
        var outer = (_areListsUnclear, _isRounded);
        _areListsUnclear = true;
        _isRounded = false;
        return outer;
    }

    private List<Item> BindItems(BlockSyntax block, bool areCounted)
    {
        var outer = EnterCondition();
        var items = new List<Item>();
        foreach (var statement in block.Statements)
        {
            var repeated = statement as RepeatedSyntax;
            var body = repeated?.Body ?? statement;
            var role = areCounted ? RepeatedRole.CountedItems : RepeatedRole.TestedItems;
            foreach (var guard in repeated is null ? [Condition.True] : Repeat(repeated, role))
            {
                var conditions = BindItemsOf(body);
                BookGuard(guard, conditions.Count, body.Range);
                items.AddRange(conditions.Select(condition => new Item(guard, condition)));
            }
        }

        if (items.Count == 1
            && block.Statements is [JunctionSyntax { Groups: [{ Items: [{ Condition: ChainSyntax only }] }] }])
        {
            RefuseLoneTotal(only);
        }

        (_areListsUnclear, _isRounded) = outer;
        return items;
    }

    /// <summary>Commas part items. Anything with "and", "or" or an arrow is a single one.</summary>
    private List<Condition> BindItemsOf(ConditionSyntax statement)
    {
        if (statement is not JunctionSyntax junction)
        {
            return [BindCondition(statement)];
        }

        if (junction.Groups is not [var group])
        {
            return [BindJunction(junction, outerJoiner: junction.Joiners[0])];
        }

        var items = new List<Condition>();
        foreach (var run in Runs(group))
        {
            items.AddRange(run is [{ Condition: not ChainSyntax } item]
                ? [BindCondition(item.Condition)]
                : BindChains(run, areOfCall: true).SelectMany(CompareEach));
        }

        return items;
    }

    /// <summary>The chain once for each member of its list.</summary>
    private List<Condition> CompareEach(Chain chain)
    {
        if (chain.Last.Die is not null)
        {
            throw MisplacedDie(chain.Last.Range);
        }

        RefuseRepeatedMembers(chain);
        var sides = chain.Sides();
        var lists = Enumerable.Range(0, sides.Count).Where(chain.IsList).ToList();
        if (lists.Count > 1)
        {
            throw BindErrors.TwoLists(_source, chain.Range);
        }

        var position = lists.FirstOrDefault();
        var items = new List<Condition>();
        foreach (var member in sides[position].ToList())
        {
            sides[position] = [member];
            items.Add(Compare(chain, sides));
        }

        return items;
    }
}
