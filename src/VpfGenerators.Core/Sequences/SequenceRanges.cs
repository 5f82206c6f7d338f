using VpfGenerators.Arithmetic;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// Constant ranges for the families and the scalars of a <see cref="SequenceSystem"/>, which hold at every length from
/// the shortest on. It finds them for a length at which each kind of position occurs, and uses no constraint between
/// different positions, except that no item exceeds a total of items that are never negative.
/// </summary>
/// <example>"d[1] in 1..9; d[2..n] in 0..9" gives 0..9, and "p[1..k] ≥ 1; sum(p[1..k]) = 20" gives 1..20.</example>
internal sealed class SequenceRanges
{
    /// <summary>Lower bounds, then totals, and then upper bounds follow from each other.</summary>
    private const int Passes = 3;

    private readonly SequenceSystem _system;
    private readonly SequenceShape _shape;
    private readonly WorkBudget _budget;
    private readonly int _length;

    /// <summary>By family, and by position from the first of all.</summary>
    private readonly Extent[][] _elements;

    /// <summary>By column, for the scalars and the totals.</summary>
    private readonly Extent[] _others;

    public SequenceRanges(SequenceSystem system, SequenceShape shape, WorkBudget budget)
    {
        (_system, _shape, _budget, _length) = (system, shape, budget, shape.Shortest + 2);
        _elements = [.. shape.Families.Select(_ => new Extent[_length + shape.Last - shape.First + 1])];
        _others = new Extent[system.Meanings.Count];
        var groups = shape.Clauses.Where(clause => clause.Offset is not null)
            .GroupBy(clause => (clause.Aggregate, clause.Offset))
            .ToList();
        for (var pass = 0; pass < Passes; pass++)
        {
            foreach (var group in groups)
            {
                Narrow(new AllOf(new(group.Select(clause => clause.Condition))), group.Key.Aggregate);
            }

            Narrow(system.System.Body, aggregate: null);
            for (var column = 0; column < system.Meanings.Count; column++)
            {
                NarrowByTotal(column);
            }
        }

        Families = [.. shape.Families.Select((extent, family) => Hull(family, extent.First, _length + extent.Last))];
    }

    public IReadOnlyList<Extent> Families { get; }

    public Extent OfScalar(int column) => _others[column];

    /// <summary>An empty range means that there is no solution, and any range is then right.</summary>
    private static Extent NotEmpty(Extent range) => range.IsEmpty ? Extent.Exactly(range.Low!.Value) : range;

    private Extent Hull(int family, int first, int last) =>
        _elements[family].Skip(first - _shape.First).Take(last - first + 1).Aggregate((a, b) => a.Hull(b));

    /// <summary>The positions that an element stands for in an aggregate, or in the body.</summary>
    private (int First, int Last) PositionsOf(Meaning.Element element, Aggregate? aggregate) => element.Anchor switch
    {
        Anchor.Start => (element.Offset, element.Offset),
        Anchor.End => (_length + element.Offset, _length + element.Offset),
        _ => (aggregate!.First + element.Offset, _length + aggregate.Last!.Value + element.Offset),
    };

    private Extent RangeOf(int column, Aggregate? aggregate)
    {
        if (_system.Meanings[column] is not Meaning.Element element)
        {
            return _others[column];
        }

        var (first, last) = PositionsOf(element, aggregate);
        var isOutside = first < _shape.First || last > _length + _shape.Last;
        return isOutside ? Extent.Everything : Hull(element.Family, first, last);
    }

    private void Narrow(Predicate condition, Aggregate? aggregate)
    {
        var columns = _system.SourcesOf(condition.Forms()).Where(column => column < _system.Meanings.Count).ToList();
        List<Predicate> parts = [condition];
        foreach (var column in columns)
        {
            var (unknown, range) = (_system.System.Space.FormOf(Variable.Unknown(column)), RangeOf(column, aggregate));
            AffineForm?[] bounds =
                [range.Low is { } low ? unknown - low : null, range.High is { } high ? -unknown + high : null];
            parts.AddRange(bounds.OfType<AffineForm>().Select(bound => new Comparison(bound, Relation.NonNegative)));
        }

        var bounded = _system.Extract(new AllOf(new(parts)), columns.Count, columns.IndexOf);
        var ranges = new ConstantRanges(bounded, _budget);
        ranges.Propagate();
        foreach (var (column, range) in columns.Zip(ranges.OfUnknowns, (column, range) => (column, NotEmpty(range))))
        {
            if (_system.Meanings[column] is Meaning.Element element)
            {
                var (cells, (first, last)) = (_elements[element.Family], PositionsOf(element, aggregate));
                var end = Math.Min(last - _shape.First, cells.Length - 1);
                for (var place = Math.Max(first - _shape.First, 0); place <= end; place++)
                {
                    cells[place] = NotEmpty(cells[place].Intersect(range));
                }
            }
            else if (_system.Meanings[column] is Meaning.Scalar or Meaning.Total)
            {
                _others[column] = range;
            }
        }
    }

    /// <summary>Only a total over a whole family says the same of each of its positions at every length.</summary>
    private void NarrowByTotal(int column)
    {
        if (_system.Meanings[column] is not Meaning.Total total || _others[column].High is not { } most
            || _system.Aggregates[total.Aggregate] is not { Item: { } item } aggregate
            || item.Support.Where(each => each < item.Arity).ToList() is not [var only]
            || _system.MeaningOf(only) is not Meaning.Element { Anchor: Anchor.Index } element
            || _shape.Families[element.Family] != (aggregate.First + element.Offset, aggregate.Last + element.Offset))
        {
            return;
        }

        var range = (item[only] * RangeOf(only, aggregate)) + item.Constant;
        if (aggregate.IsMaximum || range.Low >= 0)
        {
            Narrow(new Comparison(-item + most, Relation.NonNegative), aggregate);
        }
    }
}
