using VpfGenerators.Arithmetic;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

// The way of each comparison: into the states, into a feature, or onto an open total.
internal sealed partial class StepModel
{
    /// <summary>A sum that only rises is cheap to keep in the states up to this value.</summary>
    private const int SmallTotal = 8;

    /// <summary>The same for the length.</summary>
    private const int SmallLength = 64;

    /// <summary>A comparison by means of inequalities, since each side of one is an interval.</summary>
    private Condition BySides(Comparison comparison, Func<AffineForm, Condition> isNonnegative)
    {
        var (form, conditions) = (comparison.Form, Nodes.Conditions);
        if (comparison.Relation == Relation.NonNegative)
        {
            return isNonnegative(form);
        }

        var isZero = conditions.Join(needsAll: true, [isNonnegative(form), isNonnegative(-form)]);
        return comparison.Relation == Relation.Zero ? isZero : conditions.Not(isZero);
    }

    private Condition ConditionOf(Predicate predicate, Place place) => predicate.Match(
        comparison => place.Shift is null ? InBody(comparison) : InItem(comparison, place.Shift.Value),
        all => Nodes.Conditions.Join(needsAll: true, all.Parts.Select(part => ConditionOf(part, place))),
        any => Nodes.Conditions.Join(needsAll: false, any.Parts.Select(part => ConditionOf(part, place))));

    private Condition InBody(Comparison comparison)
    {
        var form = comparison.Form;
        var others = form.Support.Where(column => !_isKnown[column]).ToList();
        if (others is [var only] && System.MeaningOf(only) is Meaning.Total { Aggregate: var index }
            && System.Aggregates[index].IsMaximum)
        {
            return BySides(comparison, side => OfMaximum(side, only, index));
        }

        if (SinglePosition(form) is { Anchor: not Anchor.Index } element && NeedsFeature(form))
        {
            return Nodes.Conditions.Compare(CountOf(IsAt(element), Passes(comparison, ahead: 0)), Sense.AtLeast, 1);
        }

        // A sum under a floor, as in a remainder, is finite only within the states.
        var locals = others.Where(column => System.MeaningOf(column) is null);
        HashSet<int> nested = [.. locals.SelectMany(System.SourcesOf)];
        var sums = others.FindAll(column =>
            !nested.Contains(column) && (IsSum(System.MeaningOf(column)) || column == LengthColumn));
        var hasArguments = ArgumentsIn(form).Any();
        if (sums.Count > 0)
        {
            var sum = Nodes.Combine(sums.Select(column => (SumOf(column), form[column])), 0);
            if (sum.Sum.Terms.Length > 0 && (hasArguments || MayOpen(sum, form.Constant)))
            {
                var (total, multiple) = Open(sum);
                var rest = new AffineForm([.. form.Entries.Select((entry, i) => sums.Contains(i) ? 0 : entry)]);
                var ofLength = sums.Contains(LengthColumn ?? -1) ? form[LengthColumn!.Value] : 0;
                var value = Nodes.Combine(
                    [(Variables.OpenTotal(total), multiple), (ValueOf(rest, Place.Whole), 1)],
                    ofLength * -Shape.ExtraSteps);
                return Nodes.Conditions.Compare(value, comparison.Relation);
            }
        }

        // The states can count the length up to a small constant, or modulo one.
        var meetsElements = others.Count > 0 && LengthColumn is { } length && !form[length].IsZero;
        var isSmall = BigInteger.Abs(form.Constant) <= SmallLength && (!meetsElements || IsRemainderOfLength(form));
        var knowsLength = isSmall && ArgumentsIn(form).All(column => column == LengthColumn);
        var place = Place.Whole with { KnowsLength = knowsLength };
        return Nodes.Conditions.Compare(ValueOf(form, place), comparison.Relation);
    }

    private Condition InItem(Comparison comparison, int shift)
    {
        var form = comparison.Form;
        if (System.SourcesOf([form]).Any(column => System.MeaningOf(column) is Meaning.Index or Meaning.Prefix))
        {
            if (AsGuards(comparison, shift) is { } guards)
            {
                return guards;
            }
        }
        else if (NeedsFeature(form) && SinglePosition(form) is { Anchor: Anchor.Index } element)
        {
            return Passes(comparison, element.Offset - shift);
        }
        else if (!form.IsConstant && form.Support.All(column => _isKnown[column]))
        {
            return Passes(comparison, ahead: 0);
        }

        return Nodes.Conditions.Compare(ValueOf(form, new(shift) { KnowsLength = true }), comparison.Relation);
    }

    /// <summary>The arguments that stand in a form itself, or in its locals that no unknown goes into.</summary>
    private IEnumerable<int> ArgumentsIn(AffineForm form) =>
        form.Support.Where(column => column < form.Arity && _isKnown[column]).SelectMany(System.SourcesOf);

    /// <summary>Whether a form has a floor of the arguments, as that of n % 2 does.</summary>
    private bool IsRemainderOfLength(AffineForm form) =>
        form.Support.Any(column => column < System.System.Space.Sought && _isKnown[column]);

    private bool IsSum(Meaning? meaning) => meaning switch
    {
        Meaning.Total total => !System.Aggregates[total.Aggregate].IsMaximum,
        Meaning.Prefix prefix => !System.Aggregates[prefix.Aggregate].IsMaximum,
        _ => false,
    };

    /// <summary>What the steps add to a total or a prefix. For the index or the length, that is 1 each.</summary>
    private Value SumOf(int column) => System.MeaningOf(column) switch
    {
        Meaning.Total total => TotalOf(TallyOf(total.Aggregate)),
        Meaning.Prefix prefix => TotalOf(TallyOf(prefix.Aggregate)),
        Meaning.Scalar when !System.Length[column].IsOne =>
            throw new DeclinedException("a bound on a part of the length"),
        _ => CountOf(),
    };

    /// <summary>Whether to leave a sum open that is compared with a constant.</summary>
    private bool MayOpen(Value sum, BigInteger constant)
    {
        var isCheap = sum.Range != Extent.Everything && BigInteger.Abs(constant) <= SmallTotal;
        CouldOpenMore |= !isCheap;
        return _opensMore && !isCheap;
    }

    /// <summary>A sum as a multiple of an open total.</summary>
    private (int Total, BigInteger Multiple) Open(Value sum)
    {
        var (primitive, multiple) = Nodes.Primitive(sum.Sum);
        return (_totals.Of(new(new(primitive, 0))), multiple);
    }

    /// <summary>One of a form's elements, if all stand at one position and the arguments determine all else.</summary>
    private Meaning.Element? SinglePosition(AffineForm form)
    {
        var meanings = System.MeaningsIn<Meaning>([form]).ToList();
        return meanings is [Meaning.Element first, ..]
            && meanings.TrueForAll(meaning =>
                meaning is Meaning.Element other && (other.Anchor, other.Offset) == (first.Anchor, first.Offset))
            ? first
            : null;
    }

    private bool NeedsFeature(AffineForm form) => System.SourcesOf([form])
        .Any(column =>
            _isKnown[column] || (System.MeaningOf(column) is Meaning.Element element && IsWide(element.Family)));

    /// <summary>The same comparison at any position is one feature.</summary>
    private Condition Passes(Comparison comparison, int ahead)
    {
        ConstraintSystem AtOnePosition(Comparison each) =>
            System.Extract(each, Shape.Families.Count, column => ((Meaning.Element)System.Meanings[column]).Family);

        var restated = AtOnePosition(comparison);
        var known = Features.OfType<Feature.Passes>()
            .FirstOrDefault(feature => AtOnePosition(feature.Comparison) == restated);
        return Nodes.Conditions.Compare(Read(known ?? new(comparison), ahead), Sense.AtLeast, 1);
    }

    /// <summary>
    /// c · max + rest ≥ 0 holds if c · item + rest ≥ 0 does for any item or, with a negative c, for all.
    /// </summary>
    private Condition OfMaximum(AffineForm form, int column, int aggregate)
    {
        var maximum = AffineForm.Variable(form.Arity, column);
        var ofItem = form.Plus(form[column], System.Aggregates[aggregate].Item! - maximum);
        var needsAny = form[column].Sign > 0;
        var ofOneItem = new Comparison(needsAny ? ofItem : ofItem.Complement(), Relation.NonNegative);
        var decides = InItem(ofOneItem, Shape.Shifts[aggregate]);
        var count = CountOf(IsWithin(aggregate), decides);
        return Nodes.Conditions.Compare(count, needsAny ? Sense.AtLeast : Sense.AtMost, needsAny ? 1 : 0);
    }

    /// <summary>
    /// A comparison of prefix sums and the index with what the arguments determine, as guards on an open total. Null
    /// for any other comparison, and for one that the states should keep.
    /// </summary>
    private Condition? AsGuards(Comparison comparison, int shift)
    {
        var form = comparison.Form;
        var columns = form.Support.Where(column => !_isKnown[column]).ToList();
        var meanings = columns.ConvertAll(System.MeaningOf);
        var positions = meanings.OfType<Meaning.Prefix>().Select(Shape.PositionOf).Distinct().ToList();
        if (positions.Count > 1 || !meanings.TrueForAll(meaning => meaning is Meaning.Index || IsSum(meaning)))
        {
            return null;
        }

        // The distance from the end, as in i = n, is finite within the states.
        var ofIndex = columns.Where(column => System.MeaningOf(column) is Meaning.Index)
            .Aggregate(BigInteger.Zero, (_, column) => form[column]);
        var fromEnd = form.Plus(ofIndex, System.Length);
        var isFromEnd = positions.Count == 0 && LengthColumn is not null && !ArgumentsIn(fromEnd).Any();
        var sum = Nodes.Combine(columns.Select(column => (SumOf(column), form[column])), 0);
        if (isFromEnd || sum.Sum.Terms.Length == 0 || !(ArgumentsIn(form).Any() || MayOpen(sum, form.Constant)))
        {
            return null;
        }

        // After the step at the position i + p, there have been i + p − origin + 1 steps.
        var position = positions is [var last] ? last : shift;
        var (total, multiple) = Open(sum);
        Condition Guarded(AffineForm side)
        {
            var sign = side.Equals(form) ? 1 : -1;
            var known = new AffineForm([.. side.Entries.Select((entry, column) => _isKnown[column] ? entry : 0)]);
            var guard = new Guard(total, sign * multiple, known + (sign * ofIndex * (Shape.Origin - 1 - position)));
            return Nodes.Conditions.Compare(Read(new Feature.Guarded(guard), position - shift), Sense.AtLeast, 1);
        }

        return BySides(comparison, Guarded);
    }
}
