using VpfGenerators.Arithmetic;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// Finds the automaton of a <see cref="StepModel"/>, by sweeping one position from each state until no new state comes
/// up. A step adds the tallies' items to the state, puts in each value of each feature, and moves all that lies ahead
/// one position closer. The constants of the open totals leave the state, and become the steps of the edge.
/// </summary>
/// <example>
/// For "no two ones in a row", a 1 leaves "the next is no 1, if there is one", and a 0 leaves the first state again.
/// </example>
internal sealed class StateSearch
{
    /// <summary>A range of up to this many values is not halved but gone through.</summary>
    private const int FewValues = 16;

    private const int StepPrice = 600, BytesPerEdge = 150, BytesPerState = 300;

    private readonly StepModel _model;
    private readonly Letters _letters;
    private readonly ExitCases _exitCases;
    private readonly Dictionary<Condition, List<Edge>> _exits = [];
    private readonly WorkBudget _budget;
    private readonly NodeTable _nodes;
    private readonly StepVariables _variables;
    private readonly Rewriter _atThisStep, _atEnd;
    private readonly Dictionary<Value[], Rewriter> _adders = new(ArrayComparer<Value>.Instance);
    private readonly Dictionary<Value[], (Rewriter OfState, Rewriter OfItems)> _movers =
        new(ArrayComparer<Value>.Instance);
    private readonly Dictionary<(int Feature, Extent Range), Rewriter> _readers = [];
    private readonly Numbering<Situation> _states = new();
    private readonly List<Edge> _edges = [];

    /// <summary>The values of the features on the way to the edge that is being found.</summary>
    private readonly Extent[] _letter;

    public StateSearch(StepModel model, EdgeWeights weights, WorkBudget budget)
    {
        (_model, _budget, _nodes, _variables) = (model, budget, model.Nodes, model.Variables);
        _letters = new(model, weights);
        List<int> longScalars = [.. Enumerable.Range(0, model.System.Meanings.Count).Where(model.IsLongScalar)];
        _exitCases = new(model.System, longScalars, model.Totals.Count(), weights);
        _letter = new Extent[model.Features.Count];
        _atThisStep = _variables.Replacing((slot, _) => slot.Kind == SlotKind.StepsDone ? _nodes.Constant(0) : null);
        _atEnd = _variables.Replacing((slot, _) =>
            slot.Kind == SlotKind.StepsLeft || (slot.Kind == SlotKind.Total && !model.Tallies[slot.Number].IsMaximum)
                ? _nodes.Constant(0)
                : null);
    }

    /// <summary>State 0 has the edges of all first states. Null if there are more states than allowed.</summary>
    /// <exception cref="DeclinedException">A step cannot be decided.</exception>
    public Automaton? Run(int mostStates)
    {
        _budget.Enter(
            () => $"the conditions along the length led to {Plural.Of(_states.Items.Count, "state")}",
            "Use shorter ranges, or conditions on fewer neighbours");
        var first = new Situation(
            _model.Start,
            [.. _model.Totals, .. _model.Weight is { } weight ? [weight] : Array.Empty<Value>()],
            [.. _model.Tallies.Select(tally => _nodes.Constant(tally.IsMaximum ? Tally.Bottom : 0))],
            [.. _model.Tallies.Select(tally => tally.Item)],
            _model.Shape.First - _model.Shape.Origin);
        var starts = Assignments(first, [.. _model.EarlyScalars]).Select(_states.Of).ToLookup(state => state);
        for (var state = 0; state < _states.Items.Count; state++)
        {
            if (_states.Items.Count > mostStates)
            {
                return null;
            }

            _budget.Keep(BytesPerState);
            AddExits(state, _states.Items[state]);
            Read(state, WithItemsAdded(_states.Items[state]), feature: 0);
        }

        var edges = _edges.ConvertAll(edge => edge.Renumbered(state => state + 1));
        var fromStart = edges
            .SelectMany(edge => starts[edge.Source - 1].Select(_ => edge with { Source = 0 }))
            .ToList();
        return new(_states.Items.Count + 1, [.. fromStart, .. edges]);
    }

    private static bool IsNumber(Value value) => value.Sum.Terms.Length == 0;

    private Value Sum(Value a, Value b) => _nodes.Combine([(a, 1), (b, 1)], 0);

    /// <summary>The state with each choice of values for some scalars that does not contradict it.</summary>
    private List<Situation> Assignments(Situation state, List<KeyValuePair<int, Extent>> scalars)
    {
        List<Situation> states = [state];
        foreach (var scalar in scalars)
        {
            var assigned = new List<Situation>();
            for (var value = scalar.Value.Low!.Value; value <= scalar.Value.High; value++)
            {
                _budget.Keep((long)BytesPerState * states.Count);
                var number = _nodes.Constant(value);
                var itsSlot = new Slot(SlotKind.Scalar, scalar.Key);
                var assign = _variables.Replacing((slot, _) => slot == itsSlot ? number : null);
                assigned.AddRange(states.Select(each =>
                    each.With(assign) with { Items = Array.ConvertAll(each.Items, assign.Apply) }));
            }

            states = assigned.FindAll(each => each.Condition != _nodes.Conditions.False);
        }

        return states;
    }

    private void AddExits(int source, Situation state)
    {
        var ended = state.With(_atEnd);
        if (_model.Tallies.Any(tally => tally.IsMaximum))
        {
            var maxima = ended.Running;
            var asFound = _variables.Replacing((slot, _) => slot.Kind == SlotKind.Total ? maxima[slot.Number] : null);
            ended = ended.With(asFound);
        }

        var endings = ended.Condition == _nodes.Conditions.False ? [] : Assignments(ended, [.. _model.LateScalars]);
        foreach (var last in endings)
        {
            var steps = new Steps(last.Totals.Select(total => total.Constant));
            if (last.Condition.Level != Node.NoLevel || !Array.TrueForAll(last.Totals, IsNumber))
            {
                _edges.Add(new(source, Edge.Out, 1, Edge.Undefined, steps, ValueList<Guard>.Empty));
                continue;
            }

            if (!_exits.TryGetValue(last.Condition, out var exits))
            {
                _exits[last.Condition] = exits = _exitCases.Of(last.Condition);
            }

            _budget.Keep((long)BytesPerEdge * exits.Count);
            _edges.AddRange(exits.Select(exit => exit with { Source = source, Steps = steps }));
        }
    }

    /// <summary>The state as it is once there is known to be a next step, before that has read anything.</summary>
    private Situation WithItemsAdded(Situation state)
    {
        var items = Array.ConvertAll(state.Items, _atThisStep.Apply);
        if (!_adders.TryGetValue(items, out var adder))
        {
            _adders[items] = adder = _variables.Replacing((slot, range) => slot.Kind switch
            {
                SlotKind.StepsLeft => Sum(_variables.StepsLeft, _nodes.Constant(1)),
                SlotKind.Total when !_model.Tallies[slot.Number].IsMaximum =>
                    Sum(items[slot.Number], _variables.Of(slot, range)),
                _ => null,
            });
        }

        var added = state.With(adder);
        Value Running(Value before, int tally) =>
            _model.Tallies[tally].IsMaximum ? _nodes.Call(new HighestFunction(1), [before, items[tally]])
            : _model.Prefixes.Contains(tally) ? items[tally]
            : before;

        return added with { Running = [.. added.Running.Select(Running)] };
    }

    private void Read(int source, Situation state, int feature)
    {
        if (state.Condition == _nodes.Conditions.False)
        {
            return;
        }

        if (feature == _letter.Length)
        {
            AddEdge(source, state);
            return;
        }

        var isMissing = state.EmptySteps > 0 && _model.Features[feature] is not Feature.Guarded;
        if (isMissing && state.Level <= feature)
        {
            throw new DeclinedException("an element before the first");
        }

        Split(source, state, feature, _model.RangeOf(_model.Features[feature]));
    }

    /// <summary>Halves a range until the state no longer depends on where in it the feature lies.</summary>
    private void Split(int source, Situation state, int feature, Extent range)
    {
        _budget.Spend(StepPrice);
        var (low, high) = (range.Low!.Value, range.High!.Value);
        if (state.Level <= feature && (low == high || high - low >= FewValues))
        {
            state = state.With(ReaderOf(feature, range));
        }

        if (state.Level > feature || state.Condition == _nodes.Conditions.False)
        {
            _letter[feature] = range;
            Read(source, state, feature + 1);
            return;
        }

        var middle = low + ((high - low) / 2);
        Split(source, state, feature, range with { High = middle });
        Split(source, state, feature, range with { Low = middle + 1 });
    }

    private Rewriter ReaderOf(int feature, Extent range)
    {
        if (!_readers.TryGetValue((feature, range), out var reader))
        {
            var value = _variables.Of(new(SlotKind.Feature, feature), range);
            _readers[(feature, range)] = reader = Rewriter.Substituting(_nodes, feature, value);
        }

        return reader;
    }

    private void AddEdge(int source, Situation state)
    {
        var (ofState, ofItems) = MoversOf(state);
        var moved = state.With(ofState);
        if (moved.Condition == _nodes.Conditions.False)
        {
            return;
        }

        var steps = new Steps(moved.Totals.Select(total => total.Constant));
        if (_letters.EdgeOf(source, _letter, readsElements: state.EmptySteps == 0, steps) is not { } edge)
        {
            return;
        }

        _budget.Keep(BytesPerEdge);
        var next = new Situation(
            moved.Condition,
            Array.ConvertAll(moved.Totals, total => total with { Constant = 0 }),
            [.. moved.Running.Select((value, tally) => _model.Tallies[tally].IsMaximum ? value : _nodes.Constant(0))],
            Array.ConvertAll(state.Items, ofItems.Apply),
            Math.Max(state.EmptySteps - 1, 0));
        _edges.Add(edge with { Target = _states.Of(next) });
    }

    /// <summary>What brings a state, and its items, to the next position.</summary>
    private (Rewriter OfState, Rewriter OfItems) MoversOf(Situation state)
    {
        var gains = state.Running
            .Select((value, tally) => _model.Prefixes.Contains(tally) ? value : _nodes.Constant(0))
            .ToArray();
        if (_movers.TryGetValue(gains, out var movers))
        {
            return movers;
        }

        Value Closer(Slot slot, Extent range) => _variables.Of(slot with { Ahead = slot.Ahead - 1 }, range);
        bool IsSum(Slot slot) => !_model.Tallies[slot.Number].IsMaximum;
        var ofState = _variables.Replacing((slot, range) => slot.Kind switch
        {
            SlotKind.Feature => Closer(slot, range),
            SlotKind.Prefix when slot.Ahead == 0 => gains[slot.Number],
            SlotKind.Prefix => IsSum(slot) ? Sum(gains[slot.Number], Closer(slot, range)) : Closer(slot, range),
            _ => null,
        });
        var ofItems = _variables.Replacing((slot, range) => slot.Kind switch
        {
            SlotKind.StepsDone => Sum(_variables.Of(slot, range), _nodes.Constant(1)),
            SlotKind.Prefix when IsSum(slot) => Sum(gains[slot.Number], _variables.Of(slot, range)),
            _ => null,
        });
        return Array.TrueForAll(gains, IsNumber)
            ? _movers[gains] = (ofState, ofItems)
            : throw new DeclinedException("a prefix that a step does not settle");
    }
}
