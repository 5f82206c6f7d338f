using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Multiplies out the factors of Euler's product that belong to short unknowns, which are polynomials and have no
/// poles. It takes one unknown at a time and puts in each value. What that leaves of the system, simplified, is a
/// <see cref="State"/>, and equal states merge. In the end the states hold only the arguments and the long unknowns,
/// and the count is Σ multiplicity · (the count of the state).
/// </summary>
/// <example>
/// For a + b = n with a and b in 0..1, the values of a leave b = n and 1 + b = n. Those of b then leave n = 0 once,
/// n = 1 twice and n = 2 once.
/// </example>
internal sealed class Sweep
{
    private const int BytesPerState = 120;
    private const int BytesPerPart = 8;
    private const int MergePrice = 100;

    /// <summary>
    /// The pace of a level is judged after this many states, and taken to last for at most so many levels.
    /// </summary>
    private const int StatesBetweenForecasts = 64, ForecastLevels = 3;

    private readonly WorkBudget _budget;
    private readonly ShortUnknowns _unknowns;
    private readonly List<int> _order;
    private readonly NodeTable _nodes;
    private readonly SweptEdges? _edges;

    /// <summary>For each level, the faces of its unknown if that is a die.</summary>
    private readonly List<ValueList<FaceRun>?> _faces;

    /// <summary>Null for a count.</summary>
    private readonly PartialWeights? _weights;

    /// <summary>The columns of the unknowns and arguments that the weight depends on.</summary>
    private readonly int[] _weighed;

    /// <summary>The conditions of the system, by the level at which they first matter.</summary>
    private readonly ILookup<int, Condition> _entering;

    /// <summary>
    /// For each level, the place of its unknown in a symmetric group and the group's size, if it is in one.
    /// </summary>
    private readonly Dictionary<int, (int Place, int Size)> _places = [];

    private readonly Dictionary<(Condition, bool), Rewriter> _settlers = [];

    /// <summary>How many states fit the memory that is already paid for.</summary>
    private long _paidStates;

    /// <param name="system">What to sweep.</param>
    /// <param name="unknowns">Its short unknowns.</param>
    /// <param name="budget">Pays for the sweep.</param>
    /// <param name="weight">What to add up over the solutions in place of 1, if anything. Its locals must be
    /// <see cref="Multiplicities"/>.</param>
    /// <param name="edges">Is told where each value leads, if it is given. No unknown may then be long.</param>
    public Sweep(
        ConstraintSystem system,
        ShortUnknowns unknowns,
        WorkBudget budget,
        Weight? weight = null,
        SweptEdges? edges = null)
    {
        (_unknowns, _budget, _edges) = (unknowns, budget, edges);
        _nodes = new(budget);
        var groups = edges is not null ? [] : SymmetricGroup.AllIn(system, unknowns.Ranges, budget);
        ValueList<FaceRun>? FacesOf(int unknown) => unknowns.Dice.TryGetValue(unknown, out var runs) ? runs : null;
        groups.RemoveAll(group => group.Unknowns.Select(FacesOf).Distinct().Count() > 1);
        if (weight is not null)
        {
            var multiplicities = new Multiplicities(new(system, weight), unknowns.Ranges, budget);
            _weights = new(weight, multiplicities, budget);
            groups.RemoveAll(group => !group.Keeps(weight, budget, multiplicities));
        }

        IEnumerable<int> WithItsGroup(int unknown) =>
            groups.Find(group => group.Unknowns.Contains(unknown))?.Unknowns ?? [unknown];
        _order = [.. unknowns.Order.SelectMany(WithItsGroup).Distinct()];
        _faces = _order.ConvertAll(FacesOf);
        _weighed = weight is null ? [] : new Dependencies(system, budget).Of(weight.Forms);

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

    /// <summary>What made the conditions of the states, and can join them anew.</summary>
    public ConditionTable Conditions => _nodes.Conditions;

    /// <summary>The states that are left in the end, or null as soon as they look like taking too much work.</summary>
    public List<State>? Run()
    {
        if (_entering[Node.NoLevel].Contains(Conditions.False))
        {
            return [];
        }

        var states = new Layer { [new([], 0, 0)] = new() { Multiplicity = 1 } };
        var level = 0;
        _budget.Enter(
            () => $"going through the values of {Plural.Of(_order.Count, "unknown")} reached " +
                $"{Plural.Of(states.Count, "case")} after {level.Grouped()} of them",
            "Use fewer unknowns or shorter ranges",
            isFarFromDone: () => 8 * level < _order.Count);
        for (; level < _order.Count; level++)
        {
            if (DroppedFrom(level, states) is { } dropped)
            {
                states = Without(dropped, states);
                level += _places[level].Size - _places[level].Place - 1;
                continue;
            }

            if (Advance(states, level) is not { } next)
            {
                return null;
            }

            states = next;
        }

        var untouched = _entering[Node.NoLevel].ToList();
        Condition Whole(Key key) => Conditions.Join(needsAll: true, [.. key.Parts, .. untouched]);
        var merged = states.GroupBy(
            state => (Condition: Whole(state.Key), state.Key.WeightNumber), state => state.Value.Multiplicity);
        var possible = merged.Where(equal => equal.Key.Condition != Conditions.False);
        return
        [
            .. possible.Select(equal => new State(equal.Key.Condition, equal.Aggregate(BigInteger.Add))
            {
                Weight = _weights?[equal.Key.WeightNumber],
            }),
        ];
    }

    /// <summary>The values of some rising intervals, from a highest one down.</summary>
    private static IEnumerable<long> Falling(List<(long First, long Last)> intervals, long highest)
    {
        for (var i = intervals.Count - 1; i >= 0; i--)
        {
            for (var value = Math.Min(intervals[i].Last, highest); value >= intervals[i].First; value--)
            {
                yield return value;
            }
        }
    }

    private Extent RangeAt(int level) => _unknowns.Ranges[_order[level]]!.Value;

    private Branching BranchingAt(int level)
    {
        var entering = _nodes.Conditions.Join(needsAll: true, _entering[level]);
        return new(_nodes, Variable.Unknown(_order[level]), level, RangeAt(level), entering, _budget);
    }

    /// <summary>The rest of a symmetric group from a level on, or null if anything depends on it.</summary>
    private DroppedMembers? DroppedFrom(int level, Layer states)
    {
        if (!_places.TryGetValue(level, out var group) || group.Place == 0 || _weighed.Contains(_order[level]))
        {
            return null;
        }

        var count = group.Size - group.Place;
        if (states.Keys.Any(key => Array.Exists(key.Parts, part => part.Level < level + count)))
        {
            return null;
        }

        List<(long First, long Last)>? values = null;
        foreach (var branching in Enumerable.Range(level, count).Select(BranchingAt))
        {
            var branches = new List<Branch>();
            branching.Add(branches, state: []);
            values ??= branching.Possible;
            if (branches.Exists(branch => branch.State.Length > 0) || !values.SequenceEqual(branching.Possible))
            {
                return null;
            }
        }

        var faces = values!.SelectMany(interval => FacesWithin(interval.First, interval.Last, level));
        return new(group.Place, count, [.. faces], _budget);
    }

    private Layer Without(DroppedMembers dropped, Layer states)
    {
        var layer = new Layer();
        foreach (var state in states)
        {
            var multiplicity = dropped.Complete(state.Value.Multiplicity, state.Key.Previous, state.Key.Repeats);
            if (!multiplicity.IsZero)
            {
                Merge(layer, state.Key with { Previous = 0, Repeats = 0 }, multiplicity);
            }
        }

        return layer;
    }

    /// <summary>The faces of a level's unknown between two values.</summary>
    private IEnumerable<FaceRun> FacesWithin(long first, long last, int level)
    {
        var runs = _faces[level] ?? new([new FaceRun(first, last, BigInteger.One)]);
        for (var i = FaceRun.FirstReaching(first, runs); i < runs.Count && runs[i].First <= last; i++)
        {
            yield return new(BigInteger.Max(first, runs[i].First), BigInteger.Min(last, runs[i].Last), runs[i].Faces);
        }
    }

    private Layer? Advance(Layer states, int level)
    {
        var branching = BranchingAt(level);
        _weights?.Advance(_order[level]);
        var (next, branches) = (new Layer(), new List<Branch>());
        var isInGroup = _places.TryGetValue(level, out var group);
        if (isInGroup)
        {
            states = WithNextValues(states, branching.Possible, isFirst: group.Place == 0);
        }

        var (available, done) = (_budget.Remaining, 0);
        _edges?.BeginLayer();
        foreach (var state in states)
        {
            branches.Clear();
            branching.Add(branches, state.Key.Parts, isInGroup ? state.Key.Previous : null);
            foreach (var branch in branches)
            {
                Follow(next, state.Key, state.Value.Multiplicity, branch, level);
                _edges?.Add(branch, next[new(branch.State, 0, 0)].Number);
            }

            _edges?.EndState();

            // The first states pay for nodes that the later ones find ready, so a forecast waits for a fair share.
            if (++done % StatesBetweenForecasts == 0 && done >= states.Count / StatesBetweenForecasts)
            {
                var forecast = (BigInteger)(available - _budget.Remaining) * states.Count / done;
                if (forecast * Math.Min(_order.Count - level, ForecastLevels) > available)
                {
                    return null;
                }
            }
        }

        return next;
    }

    private void Follow(Layer next, Key key, BigInteger multiplicity, Branch branch, int level)
    {
        if (!_places.TryGetValue(level, out var group))
        {
            AddFaces(next, key with { Parts = branch.State }, multiplicity, branch.First, branch.Last, level);
            return;
        }

        // j values have j! / Π (repeats of a value)! arrangements, so one more multiplies by (j + 1) / repeats.
        var (value, repeats) = (key.Previous, key.Repeats + 1);
        var endsGroup = group.Place == group.Size - 1;
        var following = key with { Parts = branch.State, Repeats = repeats };
        following = endsGroup ? following with { Previous = 0, Repeats = 0 } : following;
        AddFaces(next, following, multiplicity * (group.Place + 1) / repeats, value, value, level);
    }

    /// <summary>
    /// Within a symmetric group, the next value repeats the last or falls below it. This adds a key without repeats for
    /// each value that is fallen to, with the multiplicities of all keys above it. Then every key only has to repeat
    /// its value.
    /// </summary>
    private Layer WithNextValues(Layer states, List<(long First, long Last)> possible, bool isFirst)
    {
        var layer = new Layer();
        foreach (var family in states.GroupBy(state => state.Key with { Previous = 0, Repeats = 0 }))
        {
            var lowestFirst = family.OrderBy(state => state.Key.Previous);
            var waiting = new Stack<KeyValuePair<Key, Tally>>(lowestFirst);
            var above = BigInteger.Zero;
            var highest = isFirst ? long.MaxValue : waiting.Peek().Key.Previous - 1;
            foreach (var value in Falling(possible, highest))
            {
                while (waiting.Count > 0 && (isFirst || waiting.Peek().Key.Previous > value))
                {
                    above += waiting.Pop().Value.Multiplicity;
                }

                Merge(layer, family.Key with { Previous = value }, above);
            }
        }

        foreach (var repeating in states.Where(_ => !isFirst))
        {
            Merge(layer, repeating.Key, repeating.Value.Multiplicity);
        }

        return layer;
    }

    /// <summary>Adds the state that some values all leave, once for each face that shows one of them.</summary>
    private void AddFaces(Layer layer, Key key, BigInteger multiplicity, long first, long last, int level)
    {
        if (_faces[level] is null)
        {
            AddValues(layer, key, multiplicity, first, last);
            return;
        }

        foreach (var run in FacesWithin(first, last, level))
        {
            AddValues(layer, key, multiplicity * run.Faces, (long)run.First, (long)run.Last);
        }
    }

    /// <summary>Adds the state that some values all leave. Its key still has the weight of the level before.</summary>
    private void AddValues(Layer layer, Key key, BigInteger multiplicity, long first, long last)
    {
        if (_weights is null)
        {
            Add(layer, key, first == last ? multiplicity : multiplicity * (last - first + 1));
            return;
        }

        foreach (var (number, factor) in _weights.Steps(key.WeightNumber, first, last))
        {
            Add(layer, key with { WeightNumber = number }, multiplicity * factor);
        }
    }

    /// <summary>Adds a state. One with a choice that only the arguments can settle is first split in two.</summary>
    private void Add(Layer layer, Key key, BigInteger multiplicity)
    {
        if (Array.Find(key.Parts, static part => part.OpenChoice is not null) is not { OpenChoice: { } open })
        {
            Merge(layer, key, multiplicity);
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
                Merge(layer, key with { Parts = [.. parts] }, multiplicity);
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

    private void Merge(Layer layer, Key key, BigInteger multiplicity)
    {
        _budget.Spend(MergePrice);
        if (layer.TryGetValue(key, out var tally))
        {
            tally.Multiplicity += multiplicity;
            return;
        }

        layer.Add(key, new() { Multiplicity = multiplicity, Number = layer.Count });
        if (layer.Count > _paidStates)
        {
            // Two layers are alive at a time.
            _paidStates++;
            _budget.Keep(2 * (BytesPerState + ((long)BytesPerPart * key.Parts.Length)));
        }
    }

    /// <summary>A state, and within a symmetric group the last value and how often it has come.</summary>
    private readonly record struct Key(Condition[] Parts, long Previous, int Repeats)
    {
        /// <summary>What is left of a weight, as a number in the <see cref="PartialWeights"/>.</summary>
        public int WeightNumber { get; init; }

        public bool Equals(Key other) =>
            (Previous, Repeats, WeightNumber) == (other.Previous, other.Repeats, other.WeightNumber)
            && ArrayComparer<Condition>.Instance.Equals(Parts, other.Parts);

        public override int GetHashCode() =>
            (ArrayComparer<Condition>.Instance.GetHashCode(Parts), Previous, Repeats, WeightNumber).GetHashCode();
    }

    private sealed class Tally
    {
        public BigInteger Multiplicity { get; set; }

        /// <summary>The place of the state in its layer.</summary>
        public int Number { get; init; }
    }

    private sealed class Layer : Dictionary<Key, Tally>;
}

/// <summary>What some values of the short unknowns leave of a system, and how many do.</summary>
internal sealed record State(Condition Condition, BigInteger Multiplicity)
{
    /// <summary>
    /// In a sum, what is still to be added up over the state's solutions. The multiplicity may then be 0 or negative.
    /// </summary>
    public Weight? Weight { get; init; }
}
