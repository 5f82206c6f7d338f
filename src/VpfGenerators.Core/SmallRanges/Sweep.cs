using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Multiplies out the factors of Euler's product that belong to short unknowns, which are polynomials and have no
/// poles. It takes one unknown at a time, puts in each value, simplifies the rest of the system, and merges equal
/// rests. In the end the rests hold only the arguments and the long unknowns, and the count is Σ weight · (the count of
/// the rest).
/// </summary>
/// <example>
/// For a + b = n with a and b in 0..1, the values of a leave b = n and 1 + b = n. Those of b then leave n = 0 once,
/// n = 1 twice and n = 2 once.
/// </example>
internal sealed class Sweep
{
    private const int BytesPerRest = 120;
    private const int BytesPerPart = 8;
    private const int MergePrice = 100;

    /// <summary>
    /// The pace of a level is judged after this many rests, and taken to last for at most so many levels.
    /// </summary>
    private const int RestsBetweenForecasts = 64, ForecastLevels = 3;

    private readonly WorkBudget _budget;
    private readonly ShortUnknowns _unknowns;
    private readonly List<int> _order;
    private readonly NodeTable _nodes;

    /// <summary>Null for a count.</summary>
    private readonly WeightStates? _states;

    /// <summary>The conditions of the system, by the level at which they first matter.</summary>
    private readonly ILookup<int, Condition> _entering;

    /// <summary>
    /// For each level, the place of its unknown in a symmetric group and the group's size, if it is in one.
    /// </summary>
    private readonly Dictionary<int, (int Place, int Size)> _places = [];

    private readonly Dictionary<(Condition, bool), Rewriter> _settlers = [];

    /// <summary>How many rests fit the memory that is already paid for.</summary>
    private long _paidRests;

    /// <param name="system">What to sweep.</param>
    /// <param name="unknowns">Its short unknowns.</param>
    /// <param name="budget">Pays for the sweep.</param>
    /// <param name="weight">What to add up over the solutions in place of 1, if anything. It may hold no local.</param>
    public Sweep(ConstraintSystem system, ShortUnknowns unknowns, WorkBudget budget, Weight? weight = null)
    {
        (_unknowns, _budget) = (unknowns, budget);
        _nodes = new(budget);
        var groups = SymmetricGroup.AllIn(system, unknowns.Ranges, budget);
        if (weight is not null)
        {
            _states = new(weight, budget);
            groups.RemoveAll(group => !group.Keeps(weight, budget));
        }

        IEnumerable<int> WithItsGroup(int unknown) =>
            groups.Find(group => group.Unknowns.Contains(unknown))?.Unknowns ?? [unknown];
        _order = [.. unknowns.Order.SelectMany(WithItsGroup).Distinct()];

        var levels = Enumerable.Range(0, _order.Count).ToDictionary(level => Variable.Unknown(_order[level]));
        foreach (var members in groups.Select(group => group.Unknowns))
        {
            for (var place = 0; place < members.Count; place++)
            {
                _places[levels[Variable.Unknown(members[place])]] = (place, members.Count);
            }
        }

        Value ValueOf(Variable variable) => levels.TryGetValue(variable, out var level)
            ? _nodes.Variable(variable, level, RangeAt(level))
            : _nodes.Variable(variable, Node.NoLevel, Extent.Everything);
        var parts = new List<Condition>();
        ConditionTable.AddParts(parts, new NodeBuilder(_nodes, system, ValueOf, groups).Build(), needsAll: true);
        _entering = parts.ToLookup(part => part.Level);
    }

    /// <summary>What made the conditions of the rests, and can join them anew.</summary>
    public ConditionTable Conditions => _nodes.Conditions;

    /// <summary>
    /// The rests with their weights, or null as soon as they look like taking more work than is given.
    /// </summary>
    public List<Rest>? Run(long mostWork)
    {
        var end = _budget.Spent + mostWork;
        var rests = new Layer { [new([], 0, 0)] = new() { Weight = 1 } };
        var level = 0;
        _budget.Enter(
            () => $"going through the values of {Plural.Of(_order.Count, "unknown")} reached " +
                $"{Plural.Of(rests.Count, "case")} after {level.Grouped()} of them",
            "Use fewer unknowns or shorter ranges");
        for (; level < _order.Count; level++)
        {
            if (Advance(rests, level, end) is not { } next)
            {
                return null;
            }

            rests = next;
        }

        var untouched = _entering[Node.NoLevel].ToList();
        Condition Whole(Key key) => Conditions.Join(needsAll: true, [.. key.Parts, .. untouched]);
        var merged = rests.GroupBy(rest => (Condition: Whole(rest.Key), rest.Key.State), rest => rest.Value.Weight);
        var possible = merged.Where(equal => equal.Key.Condition != Conditions.False);
        return
        [
            .. possible.Select(equal => new Rest(equal.Key.Condition, equal.Aggregate(BigInteger.Add))
            {
                Remaining = _states?[equal.Key.State],
            }),
        ];
    }

    private Extent RangeAt(int level) => _unknowns.Ranges[_order[level]]!.Value;

    private Layer? Advance(Layer rests, int level, long end)
    {
        var branching = new Branching(_nodes, Variable.Unknown(_order[level]), level, RangeAt(level), _budget);
        var entering = _nodes.Conditions.Join(needsAll: true, _entering[level]);
        _states?.Advance(_order[level]);
        var (next, branches) = (new Layer(), new List<Branch>());
        var isInGroup = _places.TryGetValue(level, out var group);
        if (isInGroup)
        {
            rests = WithNextValues(rests, RangeAt(level), isFirst: group.Place == 0);
        }

        var (start, done) = (_budget.Spent, 0);
        foreach (var rest in rests)
        {
            branches.Clear();
            branching.Add(branches, rest.Key.Parts, entering, isInGroup ? rest.Key.Previous : null);
            foreach (var branch in branches)
            {
                Follow(next, rest.Key, rest.Value.Weight, branch, level);
            }

            // The first rests pay for nodes that the later ones find ready, so a forecast waits for a fair share.
            if (++done % RestsBetweenForecasts == 0 && done >= rests.Count / RestsBetweenForecasts)
            {
                var forecast = (BigInteger)(_budget.Spent - start) * rests.Count / done;
                if (start + (forecast * Math.Min(_order.Count - level, ForecastLevels)) > end)
                {
                    return null;
                }
            }
        }

        return next;
    }

    private void Follow(Layer next, Key key, BigInteger weight, Branch branch, int level)
    {
        if (!_places.TryGetValue(level, out var group))
        {
            AddValues(next, new(branch.Rest, 0, 0) { State = key.State }, weight, branch.First, branch.Last);
            return;
        }

        // j values have j! / Π (repeats of a value)! arrangements, so one more multiplies by (j + 1) / repeats.
        var (value, repeats) = (key.Previous, key.Repeats + 1);
        var endsGroup = group.Place == group.Size - 1;
        Key following = endsGroup ? new(branch.Rest, 0, 0) : new(branch.Rest, value, repeats);
        AddValues(next, following with { State = key.State }, weight * (group.Place + 1) / repeats, value, value);
    }

    /// <summary>
    /// Within a symmetric group, the next value repeats the last or falls below it. This adds a key without repeats for
    /// each value that is fallen to, with the weights of all keys above it. Then every key only has to repeat its
    /// value.
    /// </summary>
    private Layer WithNextValues(Layer rests, Extent range, bool isFirst)
    {
        var layer = new Layer();
        foreach (var family in rests.GroupBy(rest => rest.Key with { Previous = 0, Repeats = 0 }))
        {
            var byValue = family.ToLookup(rest => isFirst ? range.High + 1 : rest.Key.Previous);
            var above = BigInteger.Zero;
            for (var value = (long)byValue.Max(equal => equal.Key)!; value > range.Low; value--)
            {
                above = byValue[value].Aggregate(above, (sum, rest) => sum + rest.Value.Weight);
                Merge(layer, family.Key with { Previous = value - 1 }, above);
            }
        }

        foreach (var repeating in rests.Where(_ => !isFirst))
        {
            Merge(layer, repeating.Key, repeating.Value.Weight);
        }

        return layer;
    }

    /// <summary>Adds the rest that some values all leave. Its key still has the state of the level before.</summary>
    private void AddValues(Layer layer, Key key, BigInteger weight, long first, long last)
    {
        if (_states is null)
        {
            Add(layer, key, first == last ? weight : weight * (last - first + 1));
            return;
        }

        foreach (var (state, factor) in _states.Steps(key.State, first, last))
        {
            Add(layer, key with { State = state }, weight * factor);
        }
    }

    /// <summary>Adds a rest. One with a choice that only the arguments can settle is first split in two.</summary>
    private void Add(Layer layer, Key key, BigInteger weight)
    {
        if (Array.Find(key.Parts, static part => part.OpenChoice is not null) is not { OpenChoice: { } open })
        {
            Merge(layer, key, weight);
            return;
        }

        var pending = new Stack<Condition>([.. Split(key.Parts, open)]);
        while (pending.Count > 0)
        {
            var condition = pending.Pop();
            var parts = new List<Condition>();
            ConditionTable.AddParts(parts, condition, needsAll: true);
            if (condition.OpenChoice is { } choice)
            {
                Split(parts, choice).ToList().ForEach(pending.Push);
            }
            else
            {
                Merge(layer, key with { Parts = [.. parts] }, weight);
            }
        }
    }

    /// <summary>
    /// The conjunction where the condition of a choice holds, and where it fails, as far as those can be.
    /// </summary>
    private IEnumerable<Condition> Split(IReadOnlyList<Condition> parts, Condition choice)
    {
        foreach (var holds in (bool[])[true, false])
        {
            if (!_settlers.TryGetValue((choice, holds), out var settler))
            {
                _settlers[(choice, holds)] = settler = Rewriter.Settling(_nodes, choice, holds);
            }

            var assumption = holds ? choice : _nodes.Conditions.Not(choice);
            var settled = _nodes.Conditions.Join(needsAll: true, [assumption, .. parts.Select(settler.Apply)]);
            if (settled != _nodes.Conditions.False)
            {
                yield return settled;
            }
        }
    }

    private void Merge(Layer layer, Key key, BigInteger weight)
    {
        _budget.Spend(MergePrice);
        if (layer.TryGetValue(key, out var tally))
        {
            tally.Weight += weight;
            return;
        }

        layer.Add(key, new() { Weight = weight });
        if (layer.Count > _paidRests)
        {
            // Two layers are alive at a time.
            _paidRests++;
            _budget.Keep(2 * (BytesPerRest + ((long)BytesPerPart * key.Parts.Length)));
        }
    }

    /// <summary>A rest, and within a symmetric group the last value and how often it has come.</summary>
    private readonly record struct Key(Condition[] Parts, long Previous, int Repeats)
    {
        /// <summary>What is left of a weight, as a number in the <see cref="WeightStates"/>.</summary>
        public int State { get; init; }

        public bool Equals(Key other) =>
            (Previous, Repeats, State) == (other.Previous, other.Repeats, other.State)
            && ArrayComparer<Condition>.Instance.Equals(Parts, other.Parts);

        public override int GetHashCode() =>
            (ArrayComparer<Condition>.Instance.GetHashCode(Parts), Previous, Repeats, State).GetHashCode();
    }

    private sealed class Tally
    {
        public BigInteger Weight { get; set; }
    }

    private sealed class Layer : Dictionary<Key, Tally>;
}

/// <summary>What some values of the short unknowns leave of a system, and how many do.</summary>
internal sealed record Rest(Condition Condition, BigInteger Weight)
{
    /// <summary>
    /// In a sum, what is still to be added up over the rest's solutions. Its multiple may be 0 or negative.
    /// </summary>
    public Weight? Remaining { get; init; }
}
