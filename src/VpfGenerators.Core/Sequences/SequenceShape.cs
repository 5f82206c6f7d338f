using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// Which elements a <see cref="SequenceSystem"/> has, and from which length on its two ends do not meet. The elements
/// are those that a requirement is always about, where a requirement is a condition that must hold at every index.
/// </summary>
/// <example>"d[1..n] in 0..9; d[i] != d[i+1] for i in 1..n-1" has the positions 1 to n, from the length 2 on.</example>
internal sealed class SequenceShape
{
    private readonly SequenceSystem _system;

    /// <exception cref="DeclinedException">It is unclear which elements there are.</exception>
    public SequenceShape(SequenceSystem system)
    {
        _system = system;
        var required = system.System.Body.Conjuncts().Select(RequiredBy).OfType<int>().Distinct().ToList();
        Requirements = [.. required.Select(index => system.Aggregates[index])];
        Clauses =
        [
            .. from aggregate in Requirements
               from conjunct in aggregate.Condition!.Conjuncts()
               where !system.MeaningsIn<Meaning.Index>(conjunct.Forms()).Any()
               select new Clause(aggregate, conjunct, [.. system.MeaningsIn<Meaning.Element>(conjunct.Forms())]),
        ];

        var elements = system.Meanings.OfType<Meaning.Element>().ToList();
        var familyCount = elements.Select(element => element.Family + 1).DefaultIfEmpty().Max();
        Families = familyCount > 0
            ? [.. Enumerable.Range(0, familyCount).Select(family => ExtentOf(family, elements))]
            : throw new DeclinedException("no family");
        (First, Last) = (Families.Min(family => family.First), Families.Max(family => family.Last));
        Shifts = [.. system.Aggregates.Select(ShiftOf)];
        Origin = system.Aggregates.Select((aggregate, i) => aggregate.First + Shifts[i]).Append(First).Min();
        CheckReach();

        var single = Clauses.Where(clause => clause.Offset is not null).ToList();
        var starts = single.Select(clause => clause.Aggregate.First + clause.Offset!.Value)
            .Concat(Offsets(elements, Anchor.Start))
            .Concat(Families.Select(family => family.First));
        var ends = single.Select(clause => clause.Aggregate.Last!.Value + clause.Offset!.Value)
            .Concat(Offsets(elements, Anchor.End).Select(offset => offset - 1))
            .Concat(Families.Select(family => family.Last));
        (HeadEnd, TailStart) = (starts.Max(), ends.Min());
        var firstFilled = system.Aggregates.Select(aggregate => aggregate.First - aggregate.Last);
        Shortest = firstFilled.Append(HeadEnd - TailStart).Max()!.Value;
    }

    /// <summary>The aggregates whose conditions must always hold.</summary>
    public IReadOnlyList<Aggregate> Requirements { get; }

    /// <summary>Their conjuncts that do not depend on the index itself.</summary>
    public IReadOnlyList<Clause> Clauses { get; }

    /// <summary>Each family's first position, and its last less the length.</summary>
    public IReadOnlyList<(int First, int Last)> Families { get; }

    /// <summary>The same for all families together.</summary>
    public int First { get; }

    public int Last { get; }

    /// <summary>For each aggregate, the first position that its item looks at, less its index.</summary>
    public IReadOnlyList<int> Shifts { get; }

    /// <summary>
    /// The position of the automaton's first step. Any steps before <see cref="First"/> read nothing.
    /// </summary>
    public int Origin { get; }

    /// <summary>
    /// From this position up to the length plus <see cref="TailStart"/>, the same clauses bound an element.
    /// </summary>
    public int HeadEnd { get; }

    public int TailStart { get; }

    /// <summary>From this length on there is such a position, and no aggregate is empty.</summary>
    public int Shortest { get; }

    /// <summary>The number of the automaton's steps, less the length.</summary>
    public int ExtraSteps => Last - Origin + 1;

    /// <summary>How many unknowns the text has at a length from <see cref="Shortest"/> on.</summary>
    public long UnknownCountAt(int length) =>
        Families.Sum(family => (long)length + family.Last - family.First + 1)
        + _system.Meanings.Count(meaning => meaning is Meaning.Scalar);

    /// <summary>The last position that a prefix takes in, less the index of the aggregate that it stands in.</summary>
    public int PositionOf(Meaning.Prefix prefix) => prefix.Offset + ShiftOf(_system.Aggregates[prefix.Aggregate]);

    private static IEnumerable<int> Offsets(IEnumerable<Meaning.Element> elements, Anchor anchor) =>
        elements.Where(element => element.Anchor == anchor).Select(element => element.Offset);

    /// <summary>The aggregate of a conjunct that says that its condition never fails.</summary>
    private int? RequiredBy(Predicate conjunct) =>
        conjunct is Comparison { Relation: Relation.Zero, Form.Support: [var column] }
        && _system.MeaningOf(column) is Meaning.Total { Aggregate: var index }
        && _system.Aggregates[index].Condition is not null
            ? index
            : null;

    private (int First, int Last) ExtentOf(int family, List<Meaning.Element> elements)
    {
        var moving = (
            from clause in Clauses
            from offset in Offsets(clause.Elements.Where(element => element.Family == family), Anchor.Index)
            select (First: clause.Aggregate.First + offset, Last: clause.Aggregate.Last!.Value + offset)).ToList();
        if (moving.Count == 0)
        {
            throw new DeclinedException("a family without a requirement");
        }

        var own = elements.FindAll(element => element.Family == family);
        return (
            moving.Select(extent => extent.First).Concat(Offsets(own, Anchor.Start)).Min(),
            moving.Select(extent => extent.Last).Concat(Offsets(own, Anchor.End)).Max());
    }

    /// <summary>The elements in an aggregate's item that its index selects.</summary>
    private IEnumerable<Meaning.Element> MovingIn(Aggregate aggregate) =>
        _system.MeaningsIn<Meaning.Element>(aggregate.Forms).Where(element => element.Anchor == Anchor.Index);

    private int ShiftOf(Aggregate aggregate) => MovingIn(aggregate).Select(element => element.Offset)
        .Concat(_system.MeaningsIn<Meaning.Prefix>(aggregate.Forms).Select(PositionOf))
        .DefaultIfEmpty()
        .Min();

    /// <summary>
    /// The automaton notices if a result depends on a position outside all families. It would not notice one that
    /// another family has, and it takes no step after the last.
    /// </summary>
    private void CheckReach()
    {
        foreach (var (aggregate, shift) in _system.Aggregates.Zip(Shifts, (aggregate, shift) => (aggregate, shift)))
        {
            var elements = MovingIn(aggregate);
            bool ReadsGap(Meaning.Element element)
            {
                var (first, last) = Families[element.Family];
                return (first > First && aggregate.First + element.Offset < first)
                    || (last < Last && aggregate.Last + element.Offset > last);
            }

            if (aggregate.Last + shift > Last || elements.Any(ReadsGap))
            {
                throw new DeclinedException("an item beyond its family");
            }

            foreach (var prefix in _system.MeaningsIn<Meaning.Prefix>(aggregate.Forms))
            {
                var inner = _system.Aggregates[prefix.Aggregate];
                var read = MovingIn(inner).ToList();
                var end = aggregate.Last + PositionOf(prefix);
                var endsEarly = read.Exists(element => Families[element.Family].Last < Math.Min(end ?? 0, Last));
                if (endsEarly || read.Exists(element => element.Offset != read[0].Offset)
                    || aggregate.Last is null)
                {
                    throw new DeclinedException("a prefix of more than single elements");
                }
            }
        }
    }
}

/// <summary>A conjunct of a requirement, and the elements that it is about.</summary>
internal sealed record Clause(Aggregate Aggregate, Predicate Condition, IReadOnlyList<Meaning.Element> Elements)
{
    /// <summary>Set where all of them stand at this one offset from the index.</summary>
    public int? Offset { get; } =
        Elements.Count > 0
        && Elements.All(element => element.Anchor == Anchor.Index && element.Offset == Elements[0].Offset)
            ? Elements[0].Offset
            : null;
}
