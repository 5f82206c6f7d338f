using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Elements, slices, ranges and sets. "x[2, 1..2]" is x2_1 and x2_2.
internal sealed partial class Binder
{
    /// <summary>The elements that x[i, 1..3] stands for. The last index runs fastest.</summary>
    private List<LinearExpression> BindElements(ElementSyntax element) =>
        BindElements(element, element.Indices.Select(BindAxes));

    private List<LinearExpression> BindElements(ElementSyntax element, IEnumerable<List<Axis>> indices)
    {
        var axes = indices.SelectMany(index => index).ToList();
        if (axes.TrueForAll(axis => axis.Selector is null))
        {
            return NamesOfElements(element, [axes]).ConvertAll(name => ValueOfElement(element, name));
        }

        // A part of a text may not name all elements of a family.
        if (_text.IsPartial && _variables.Tables.EntriesOf(element.Family) is null)
        {
            throw NoElements(element);
        }

        var positions = Enumerable.Range(0, SizeOf(element, axes));
        return [.. positions.Select(position => BindLookup(element, axes, IndicesAt(position, axes)))];
    }

    /// <summary>The number of elements, which must be within the limit and have the rank of their family.</summary>
    private int SizeOf(ElementSyntax element, List<Axis> axes)
    {
        _families.CheckRank(element.Family, axes.Count, element.Range);
        var size = axes.Aggregate(BigInteger.One, (product, axis) => InputLimits.Capped(product * axis.Count));
        InputLimits.Check((long)size, InputLimits.Variables, "variables", element.Range);
        return (int)size;
    }

    private List<string> NamesOfElements(ElementSyntax element, IEnumerable<List<Axis>> indices)
    {
        var axes = indices.SelectMany(index => index).ToList();
        if (axes.Exists(axis => axis.Selector is not null))
        {
            var finding = $"{_source.Quote(element.Range)} declares names, so no unknown can be its index.";
            throw _source.Error($"{finding} Write a range, as in x[1..3].", element.Range);
        }

        var size = SizeOf(element, axes);
        var names = new List<string>();
        for (var position = 0; position < size; position++)
        {
            var name = _families.NameOf(element.Family, IndicesAt(position, axes), element.Range);
            var impliedCharacters = element.IsSlice ? name.Length + ",".Length : 0;
            _variables.CountCharacters(impliedCharacters, RepeatedCharacters, element.Range);
            names.Add(name);
        }

        return names;
    }

    /// <summary>The values of an index: one axis, or several for the dots of x[i1, ..., i3].</summary>
    private List<Axis> BindAxes(ValueSyntax index)
    {
        if (index is RangeSyntax numbers)
        {
            return [BindConstantRange(numbers)];
        }

        var writtenBefore = _writtenUnknownsSeen;
        var values = index is DotsSyntax ? BindList(index) : [BindValue(index)];

        // An unknown selects an element even where it is read as a number.
        bool Selects(LinearExpression value) => value.IsIntegral
            && (_variables.HasUnknown(value) || (value.IsConstant && _writtenUnknownsSeen > writtenBefore));

        return values.ConvertAll(value => Selects(value)
            ? new Axis(0, 1) { Selector = value }
            : new Axis(IntegerOf(new(value, index.Range), Role.Index, "An index"), 1));
    }

    private static BigInteger[] IndicesAt(BigInteger position, List<Axis> axes)
    {
        var indices = new BigInteger[axes.Count];
        for (var i = axes.Count - 1; i >= 0; i--)
        {
            position = BigInteger.DivRem(position, axes[i].Count, out var offset);
            indices[i] = axes[i].First + offset;
        }

        return indices;
    }

    private Operand BindSet(SetSyntax set)
    {
        var intervals = new List<Interval>();
        var members = new List<SetMember>();
        foreach (var member in set.Members)
        {
            var indicesBefore = _indicesSeen;
            var bound = member is RangeSyntax range
                ? [BindRange(range)]
                : BindList(member).ConvertAll(value => new Interval(value, value));
            intervals.AddRange(bound);
            members.Add(MemberOf(member, bound is [var only] ? only : null, indicesBefore));
        }

        return new([], set.Range) { Set = new(intervals), Members = members };
    }

    /// <summary>A member that holds an index is no constant: in {i, 3} the two are equal only by chance.</summary>
    private SetMember MemberOf(ValueSyntax syntax, Interval? values, int indicesBefore)
    {
        var isConstant = values is { Low.IsInteger: true, High.IsInteger: true } && _indicesSeen == indicesBefore;
        return new(syntax.Range, isConstant ? values : null);
    }

    /// <summary>A range may come out empty, as i+1..3 does for i = 3, but 6..1 was meant to run downwards.</summary>
    private Interval BindRange(RangeSyntax range)
    {
        static bool IsLiteral(ValueSyntax end) => end is NumberSyntax or SignedSyntax { Operand: NumberSyntax };

        var low = BindValue(range.Low);
        var high = BindValue(range.High);
        if (IsLiteral(range.Low) && IsLiteral(range.High) && (high.Constant + Rational.One + -low.Constant).Sign < 0)
        {
            var upwards = $"{_source.Slice(range.High.Range)}..{_source.Slice(range.Low.Range)}";
            var finding = $"{_source.Quote(range.Range)} is empty, since a range runs upwards.";
            throw _source.Error($"{finding} Write the lower end first.", range.Range, upwards);
        }

        return new(low, high);
    }

    private Axis BindConstantRange(RangeSyntax range)
    {
        const string Subject = "The end of an index range";
        var (low, high) = BindRange(range);
        var first = IntegerOf(new(low, range.Low.Range), Role.Length, Subject);
        var last = IntegerOf(new(high, range.High.Range), Role.Length, Subject);
        if (range.IsOfDots && last < first)
        {
            var finding = $"These dots would run from the index {first.Text()} up to {last.Text()}.";
            throw _source.ValueError($"{finding} Use a slice such as x[1..n], which may be empty.", range.Range);
        }

        return new(first, BigInteger.Max(last - first + 1, BigInteger.Zero));
    }

    /// <param name="value">Must be an integer constant.</param>
    /// <param name="role">What it is.</param>
    /// <param name="subject">The same as the start of a sentence.</param>
    private BigInteger IntegerOf(Located value, Role role, string subject)
    {
        if (value.Value.IsInteger)
        {
            return value.Value.Constant.Numerator;
        }

        var written = _source.Quote(value.Range);
        if (value.Value.IsConstant)
        {
            var fraction = $"{subject} must be an integer, but {written} is {value.Value.Constant}.";
            throw _source.ValueError($"{fraction} Round it with floor or ceil.", value.Range);
        }

        var message = $"{subject} must be {BindErrors.NumberOrShort}, and {written} is none. " +
            "If it is meant as an index, give it a 'for', as in x[i] >= 0 for i in 1..3.";
        throw Needing(_source.Error(message, value.Range), role, [value.Value]);
    }

    /// <summary>Consecutive integers.</summary>
    private sealed record Axis(BigInteger First, BigInteger Count)
    {
        /// <summary>Set, in place of the first integer, for a single index that depends on an unknown.</summary>
        public LinearExpression? Selector { get; init; }
    }
}
