using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// A <see cref="SequenceSystem"/> in the nodes of a sweep and in <see cref="StepVariables"/>: its first state, and what
/// each step adds to it. Here each comparison is given its way. Most become part of the states. One of a sum with an
/// argument leaves that sum open, for the call to keep. One of a single position with an argument becomes a feature.
/// </summary>
/// <example>
/// In "d[1..n] in 1..faces; count(d[1..n] ≥ t) ≥ k" a step reads whether d ≥ 1, d ≤ faces and d ≥ t, and the count
/// is open.
/// </example>
internal sealed partial class StepModel
{
    /// <summary>A scalar with more values is left to the elimination.</summary>
    private const int MostScalarValues = 256;

    private readonly bool[] _isKnown;
    private readonly bool _opensMore;
    private readonly Numbering<Feature> _features = new();
    private readonly Numbering<Tally> _tallies = new();
    private readonly Numbering<OpenSum> _totals = new();
    private readonly Dictionary<int, int> _talliesOfAggregates = [];
    private readonly Dictionary<(int Column, Place Place), Value> _values = [];
    private readonly SortedDictionary<int, Extent> _earlyScalars = [], _lateScalars = [];

    /// <summary>What the first state must satisfy beside the body.</summary>
    private readonly List<Condition> _extras = [];

    /// <param name="system">What to restate.</param>
    /// <param name="shape">Its shape.</param>
    /// <param name="ranges">Its ranges.</param>
    /// <param name="opensMore">Whether a sum is also left open where it might make many states.</param>
    /// <param name="budget">Pays for the nodes.</param>
    /// <exception cref="DeclinedException">A comparison has no way.</exception>
    public StepModel(
        SequenceSystem system, SequenceShape shape, SequenceRanges ranges, bool opensMore, WorkBudget budget)
    {
        (System, Shape, Ranges, _opensMore) = (system, shape, ranges, opensMore);
        Nodes = new(budget);
        Variables = new(Nodes);
        _isKnown = ArgumentValues.KnownColumns(system.System);
        LengthColumn = system.Length.Support is [var only] && only < system.Length.Arity && system.Length[only].Sign > 0
            ? only
            : null;
        HasUnknownLength = system.Length.Involves(0, system.Meanings.Count);
        if (HasUnknownLength && LengthColumn is null)
        {
            throw new DeclinedException("a length of several unknowns");
        }

        for (var family = 0; family < shape.Families.Count; family++)
        {
            AddFamily(family);
        }

        var body = ConditionOf(system.System.Body, Place.Whole);
        Weight = system.Weight is null ? null : ValueOf(system.Weight, Place.Whole with { KnowsLength = true });
        if (HasUnknownLength)
        {
            var length = LengthIn(Place.Whole);
            var multiple = system.Length[LengthColumn!.Value];
            var rest = Nodes.Combine([(length, 1), (LengthVariableIn(Place.Whole), -multiple)], 0);
            _extras.Add(Nodes.Conditions.Compare(rest, Relation.Zero));
            _extras.Add(Nodes.Conditions.Compare(length, Sense.AtLeast, shape.Shortest));
        }

        Start = Nodes.Conditions.Join(needsAll: true, [body, .. _extras]);
    }

    public SequenceSystem System { get; }

    public SequenceShape Shape { get; }

    public SequenceRanges Ranges { get; }

    public NodeTable Nodes { get; }

    public StepVariables Variables { get; }

    /// <summary>The one unknown or argument that the length is a multiple of, if there is one.</summary>
    public int? LengthColumn { get; }

    public bool HasUnknownLength { get; }

    public Condition Start { get; }

    public Value? Weight { get; }

    public IReadOnlyList<Feature> Features => _features.Items;

    public IReadOnlyList<Tally> Tallies => _tallies.Items;

    /// <summary>The open totals, as sums of the tallies' variables.</summary>
    public IEnumerable<Value> Totals => _totals.Items.Select(total => total.Value);

    /// <summary>The tallies that stand in prefixes which the states keep.</summary>
    public HashSet<int> Prefixes { get; } = [];

    /// <summary>The short scalars, by column, that an item needs.</summary>
    public IReadOnlyDictionary<int, Extent> EarlyScalars => _earlyScalars;

    /// <summary>The other short scalars.</summary>
    public IReadOnlyDictionary<int, Extent> LateScalars => _lateScalars;

    /// <summary>Whether a model that opens more would be another one.</summary>
    public bool CouldOpenMore { get; private set; }

    /// <summary>Whether a family has too many values to go through, or a range that depends on the arguments.</summary>
    public bool IsWide(int family) => !(Ranges.Families[family].Size <= SystemFacts.MostValues);

    /// <summary>Whether a column is a scalar that is left to the elimination.</summary>
    public bool IsLongScalar(int column) =>
        System.MeaningOf(column) is Meaning.Scalar
        && column != LengthColumn
        && !(Ranges.OfScalar(column).Size <= MostScalarValues);

    public Extent RangeOf(Feature feature) =>
        feature is Feature.Element element ? Ranges.Families[element.Family] : new(0, 1);

    /// <summary>A family with fewer positions than another has its lowest value at those that it lacks.</summary>
    private void AddFamily(int family)
    {
        var (first, last) = Shape.Families[family];
        var isPadded = first > Shape.First || last < Shape.Last;
        if (IsWide(family) && !isPadded)
        {
            return;
        }

        var element = ElementOf(family, ahead: 0);
        if (isPadded)
        {
            var conditions = Nodes.Conditions;
            var isMissing = conditions.Join(
                needsAll: false,
                [
                    conditions.Join(needsAll: true, [IsFrom(Shape.First), conditions.Not(IsFrom(first))]),
                    conditions.Not(IsUpTo(last)),
                ]);
            var isHigher = conditions.Compare(element, Sense.Unequal, Ranges.Families[family].Low!.Value);
            _extras.Add(conditions.Compare(CountOf(isMissing, isHigher), Relation.Zero));
        }
    }

    private Value Read(Feature feature, int ahead)
    {
        var number = _features.Of(feature);
        return number < StepVariables.MostFeatures
            ? Variables.Of(new(SlotKind.Feature, number, ahead), RangeOf(feature))
            : throw new DeclinedException("too many features");
    }

    private Value StepsDone => Variables.Of(new(SlotKind.StepsDone), new(0, null));

    /// <summary>Whether the position of an item's step is this one or a later one.</summary>
    private Condition IsFrom(int position) =>
        Nodes.Conditions.Compare(StepsDone, Sense.AtLeast, position - Shape.Origin);

    /// <summary>Whether it is at most the length plus an offset.</summary>
    private Condition IsUpTo(int offset) =>
        Nodes.Conditions.Compare(Variables.StepsLeft, Sense.AtLeast, Shape.Last - offset);

    /// <summary>Whether it is that of an element at the start or at the end.</summary>
    private Condition IsAt(Meaning.Element element) => element.Anchor == Anchor.Start
        ? Nodes.Conditions.Compare(StepsDone, Sense.Equal, element.Offset - Shape.Origin)
        : Nodes.Conditions.Compare(Variables.StepsLeft, Sense.Equal, Shape.Last - element.Offset);

    private Condition IsWithin(int aggregate)
    {
        var (first, last) = (System.Aggregates[aggregate].First, System.Aggregates[aggregate].Last);
        var shift = Shape.Shifts[aggregate];
        var hasNotEnded = last is null ? Nodes.Conditions.True : IsUpTo(last.Value + shift);
        return Nodes.Conditions.Join(needsAll: true, [IsFrom(first + shift), hasNotEnded]);
    }

    private Value Indicator(params Condition[] conditions) =>
        Nodes.Choice(Nodes.Conditions.Join(needsAll: true, conditions), Nodes.Constant(1), Nodes.Constant(0));

    /// <summary>The number of steps at which all of some conditions hold.</summary>
    private Value CountOf(params Condition[] conditions) =>
        TotalOf(_tallies.Of(new(Indicator(conditions), IsMaximum: false)));

    private Value TotalOf(int tally) => Variables.Of(new(SlotKind.Total, tally), Tallies[tally].Range);

    private int TallyOf(int index)
    {
        if (!_talliesOfAggregates.TryGetValue(index, out var tally))
        {
            var (aggregate, place) = (System.Aggregates[index], new Place(Shape.Shifts[index]));
            var item = aggregate.Condition is { } condition
                ? Indicator(IsWithin(index), Nodes.Conditions.Not(ConditionOf(condition, place)))
                : Nodes.Choice(
                    IsWithin(index),
                    ValueOf(aggregate.Item!, place),
                    Nodes.Constant(aggregate.IsMaximum ? Tally.Bottom : 0));
            var usesLength = System.SourcesOf(aggregate.Forms).Any(column => column == LengthColumn);
            _talliesOfAggregates[index] = tally = aggregate.Last is null && usesLength
                ? throw new DeclinedException("a prefix that depends on the length")
                : _tallies.Of(new(item, aggregate.IsMaximum));
        }

        return tally;
    }

    private Value LengthIn(Place place) => place.Shift is null
        ? Nodes.Combine([(Variables.StepsLeft, 1)], -Shape.ExtraSteps)
        : Nodes.Combine([(StepsDone, 1), (Variables.StepsLeft, 1)], 1 - Shape.ExtraSteps);

    /// <summary>The n of the length 2n.</summary>
    private Value LengthVariableIn(Place place) => System.Length[LengthColumn!.Value] is { IsOne: false } multiple
        ? Nodes.Call(new FloorFunction(multiple), [LengthIn(place)])
        : LengthIn(place);

    private Value ValueOf(AffineForm form, Place place) => Nodes.Combine(
        form.Support.Where(column => column < form.Arity).Select(column => (ValueOf(column, place), form[column])),
        form.Constant);

    private Value ValueOf(int column, Place place)
    {
        if (!_values.TryGetValue((column, place), out var value))
        {
            _values[(column, place)] = value = Restate(column, place);
        }

        return value;
    }

    private Value Restate(int column, Place place)
    {
        bool IsLength(int source) => source == LengthColumn && (place.KnowsLength || HasUnknownLength);
        if (IsLength(column))
        {
            return LengthVariableIn(place);
        }

        if (System.SourcesOf(column).All(source => !IsLength(source) && (_isKnown[source] || IsLongScalar(source))))
        {
            return place.Shift is null
                ? Variables.Column(column)
                : throw new DeclinedException("an argument in an item");
        }

        return System.MeaningOf(column) switch
        {
            null => ValueOf(System.System.Locals[column - System.Meanings.Count], place),
            Meaning.Element { Anchor: Anchor.Index } element =>
                ElementOf(element.Family, element.Offset - place.Shift!.Value),
            Meaning.Element element when place.Shift is null => EndOf(element),
            Meaning.Element element => GuessOf(column, element),
            Meaning.Index => Nodes.Combine([(StepsDone, 1)], Shape.Origin - place.Shift!.Value),
            Meaning.Total total when place.Shift is null => TotalOf(TallyOf(total.Aggregate)),
            Meaning.Prefix prefix => PrefixOf(prefix, place),
            Meaning.Scalar => ScalarOf(column, Ranges.OfScalar(column), isEarly: place.Shift is not null),
            _ => throw new DeclinedException("a total in an item"),
        };
    }

    private Value ValueOf(Local local, Place place) => local is Choice(var condition, var then, var otherwise)
        ? Nodes.Choice(ConditionOf(condition, place), ValueOf(then, place), ValueOf(otherwise, place))
        : Nodes.Call(((FunctionLocal)local).Function, [.. local.Forms().Select(form => ValueOf(form, place))]);

    private Value ElementOf(int family, int ahead) =>
        IsWide(family)
            ? throw new DeclinedException("a long range in a sum")
            : Read(new Feature.Element(family), ahead);

    /// <summary>An element near the end is the sum of the elements at its position.</summary>
    private Value EndOf(Meaning.Element element)
    {
        if (element.Anchor == Anchor.Start)
        {
            return ElementOf(element.Family, element.Offset - Shape.Origin);
        }

        var item = Nodes.Choice(IsAt(element), ElementOf(element.Family, ahead: 0), Nodes.Constant(0));
        return TotalOf(_tallies.Of(new(item, IsMaximum: false) { Range = item.Range }));
    }

    /// <summary>
    /// For an item, an element at an end is guessed before the first step, and checked when it is read.
    /// </summary>
    private Value GuessOf(int column, Meaning.Element element)
    {
        var actual = EndOf(element);
        var guess = ScalarOf(column, Ranges.Families[element.Family], isEarly: true);
        _extras.Add(Nodes.Conditions.Compare(Nodes.Combine([(guess, 1), (actual, -1)], 0), Relation.Zero));
        return guess;
    }

    private Value ScalarOf(int column, Extent range, bool isEarly)
    {
        if (isEarly || _earlyScalars.ContainsKey(column))
        {
            _lateScalars.Remove(column);
            _earlyScalars[column] = range;
        }
        else
        {
            _lateScalars[column] = range;
        }

        return Variables.Of(new(SlotKind.Scalar, column), range);
    }

    private Value PrefixOf(Meaning.Prefix prefix, Place place)
    {
        var tally = TallyOf(prefix.Aggregate);
        Prefixes.Add(tally);
        var ahead = Shape.PositionOf(prefix) - place.Shift!.Value;
        return Variables.Of(new(SlotKind.Prefix, tally, ahead), Tallies[tally].Range);
    }

    /// <summary>Where a value stands.</summary>
    /// <param name="Shift">In an item, the position of its step less its index. Null in the body.</param>
    private sealed record Place(int? Shift)
    {
        public static Place Whole { get; } = new(Shift: null);

        /// <summary>Whether the length is counted by the states, and is not taken from the arguments.</summary>
        public bool KnowsLength { get; init; }
    }

    private sealed record OpenSum(Value Value);
}
