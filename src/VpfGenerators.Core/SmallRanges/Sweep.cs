using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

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

    /// <summary>The conditions of the system, by the level at which they first matter.</summary>
    private readonly ILookup<int, Condition> _entering;

    /// <summary>
    /// For each level, the place of its unknown in a symmetric group and the group's size, if it is in one.
    /// </summary>
    private readonly Dictionary<int, (int Place, int Size)> _places = [];

    private readonly Dictionary<(Condition, bool), Rewriter> _settlers = [];

    /// <summary>How many rests fit the memory that is already paid for.</summary>
    private long _paidRests;

    public Sweep(ConstraintSystem system, ShortUnknowns unknowns, WorkBudget budget)
    {
        (_unknowns, _budget) = (unknowns, budget);
        _nodes = new(budget);
        var groups = SymmetricGroup.AllIn(system, unknowns.Ranges, budget);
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
        Condition Whole(Key key) => _nodes.Conditions.Join(needsAll: true, [.. key.Parts, .. untouched]);
        var finished = rests.Select(rest => new Rest(Whole(rest.Key), rest.Value.Weight));
        var merged = finished.GroupBy(rest => rest.Condition, rest => rest.Weight);
        var possible = merged.Where(equal => equal.Key != _nodes.Conditions.False);
        return [.. possible.Select(equal => new Rest(equal.Key, equal.Aggregate(BigInteger.Add)))];
    }

    private Extent RangeAt(int level) => _unknowns.Ranges[_order[level]]!.Value;

    private Layer? Advance(Layer rests, int level, long end)
    {
        var branching = new Branching(_nodes, Variable.Unknown(_order[level]), level, RangeAt(level), _budget);
        var entering = _nodes.Conditions.Join(needsAll: true, _entering[level]);
        var (next, branches) = (new Layer(), new List<Branch>());
        var (start, done) = (_budget.Spent, 0);
        foreach (var rest in rests)
        {
            branches.Clear();
            branching.Add(branches, rest.Key.Parts, entering);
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
            Add(next, new(branch.Rest, 0, 0), weight * (branch.Last - branch.First + 1));
            return;
        }

        // A list of j values has j! / Π (repeats of a value)! arrangements, so one more multiplies by (j + 1) /
        // repeats.
        var last = group.Place == 0 ? branch.Last : Math.Min(branch.Last, key.Previous);
        for (var value = branch.First; value <= last; value++)
        {
            var repeats = group.Place > 0 && value == key.Previous ? key.Repeats + 1 : 1;
            var endsGroup = group.Place == group.Size - 1;
            Key following = endsGroup ? new(branch.Rest, 0, 0) : new(branch.Rest, value, repeats);
            Add(next, following, weight * (group.Place + 1) / repeats);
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
        public bool Equals(Key other) =>
            (Previous, Repeats) == (other.Previous, other.Repeats)
            && ArrayComparer<Condition>.Instance.Equals(Parts, other.Parts);

        public override int GetHashCode() =>
            (ArrayComparer<Condition>.Instance.GetHashCode(Parts), Previous, Repeats).GetHashCode();
    }

    private sealed class Tally
    {
        public BigInteger Weight { get; set; }
    }

    private sealed class Layer : Dictionary<Key, Tally>;
}

/// <summary>What some values of the short unknowns leave of a system, and how many do.</summary>
internal sealed record Rest(Condition Condition, BigInteger Weight);
