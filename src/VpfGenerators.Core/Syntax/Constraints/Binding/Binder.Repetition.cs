using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Writes out "for", slices and sets. "x[i] < x[j] for i in 1..3 for j in i+1..3" is x1 < x2, x1 < x3 and x2 < x3.
// Whatever is repeated is booked against the limit on characters before it is written out.
internal sealed partial class Binder
{
    private const string RepeatedCharacters = "characters, with all repetition written out";

    /// <summary>The indices in scope. After an error they are those at which it was found.</summary>
    private IndexValue? _indices;

    /// <summary>
    /// Whether what follows a condition is left unread, as C# leaves it unevaluated. That happens only under a "for",
    /// so that "i = 1 or x[i − 1] &lt; x[i]" brings no unknown x[0] into being.
    /// </summary>
    private bool IsSettled(Condition condition, bool truth) => _indices is not null && condition.Truth == truth;

    private Condition BindRepeated(RepeatedSyntax repeated)
    {
        var copies = new List<Condition>();
        foreach (var guard in Repeat(repeated.Clauses, repeated.Body.Range))
        {
            BookGuard(guard, 1, repeated.Range);
            copies.Add(new Item(guard, BindCondition(repeated.Body)).HoldsIfPresent);
        }

        return Junction.All(copies);
    }

    /// <summary>
    /// Puts each combination of index values in scope in turn, and gives the condition on which its copy is present.
    /// That is <see cref="Condition.True"/> unless an "if" depends on more than the indices.
    /// </summary>
    private IEnumerable<Condition> Repeat(ValueList<ClauseSyntax> clauses, TextRange body)
    {
        var outer = _indices;
        List<Copy> copies = [new(outer, Condition.True)];
        for (var i = 0; i < clauses.Count; i++)
        {
            var repeatedText = i + 1 < clauses.Count ? clauses[i + 1].Range : body;
            var inner = new List<Copy>();
            foreach (var copy in copies)
            {
                _indices = copy.Indices;
                inner.AddRange(clauses[i] is ForSyntax loop
                    ? BindFor(loop, copy, repeatedText.Length)
                    : BindIf((IfSyntax)clauses[i], copy, repeatedText.Length));
            }

            copies = inner;
        }

        foreach (var copy in copies)
        {
            _indices = copy.Indices;
            yield return copy.Guard;
        }

        _indices = outer;
    }

    private List<Copy> BindFor(ForSyntax loop, Copy copy, int charactersPerCopy)
    {
        var (name, range) = loop.Index;
        var meaning = _indices?.Find(name) is not null ? "the index of an outer 'for'" : _variables.MeaningOf(name);
        if (meaning is not null)
        {
            throw _source.Error($"'{name}' is already {meaning}. Give this index another name.", range);
        }

        _variables.NoteIndex(name);
        var values = new List<LinearExpression>();
        foreach (var member in loop.Values.Members)
        {
            if (member is RangeSyntax numbers)
            {
                var (first, count) = BindConstantRange(numbers);
                _variables.CountCharacters(count * charactersPerCopy, RepeatedCharacters, numbers.Range);
                values.AddRange(Enumerable.Range(0, (int)count).Select(step => LinearExpression.Of(first + step)));
            }
            else
            {
                var listed = BindList(member);
                _variables.CountCharacters((long)listed.Count * charactersPerCopy, RepeatedCharacters, member.Range);
                values.AddRange(listed);
            }
        }

        return [.. values.Select((value, i) => copy with { Indices = new(name, value, i + 1, copy.Indices) })];
    }

    private List<Copy> BindIf(IfSyntax filter, Copy copy, int charactersPerCopy)
    {
        var comparisonsBefore = _variables.Comparisons;
        var condition = BindWithoutLists(filter.Condition);
        var truth = condition.Truth;
        if (truth is not null)
        {
            _variables.Comparisons = comparisonsBefore;
        }

        if (truth == false)
        {
            return [];
        }

        _variables.CountCharacters(charactersPerCopy, RepeatedCharacters, filter.Range);
        BookGuard(copy.Guard, 1, filter.Range);
        return [truth == true ? copy : copy with { Guard = Junction.All([copy.Guard, condition]) }];
    }

    /// <summary>A guard is bound once, but stands for its text in each place where it is used.</summary>
    private void BookGuard(Condition guard, long uses, TextRange range)
    {
        if (guard != Condition.True && uses > 0)
        {
            _variables.CountCharacters(uses * guard.Size, RepeatedCharacters, range);
        }
    }

    /// <summary>The elements that x[i, 1..3] stands for. The last index runs fastest.</summary>
    private List<LinearExpression> BindElements(ElementSyntax element) => NamesOfElements(element)
        .ConvertAll(name => LinearExpression.Of(_variables.Resolve(name, new(element.Range, IsImplied: true))));

    private List<string> NamesOfElements(ElementSyntax element)
    {
        var axes = element.Indices.SelectMany(BindAxes).ToList();
        _families.CheckRank(element.Family, axes.Count, element.Range);
        var size = axes.Aggregate(BigInteger.One, (product, axis) => InputLimits.Capped(product * axis.Count));
        InputLimits.Check((long)size, InputLimits.Variables, "variables", element.Range);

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

        var values = index is DotsSyntax ? BindList(index) : [BindValue(index)];
        return values.ConvertAll(value => new Axis(IntegerOf(new(value, index.Range), "An index"), BigInteger.One));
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
        var members = new List<Interval>();
        foreach (var member in set.Members)
        {
            if (member is RangeSyntax range)
            {
                members.Add(BindRange(range));
            }
            else
            {
                members.AddRange(BindList(member).Select(value => new Interval(value, value)));
            }
        }

        return new([], set.Range) { Set = new(members) };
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
        const string Role = "The end of an index range";
        var (low, high) = BindRange(range);
        var first = IntegerOf(new(low, range.Low.Range), Role);
        var last = IntegerOf(new(high, range.High.Range), Role);
        return new(first, BigInteger.Max(last - first + 1, BigInteger.Zero));
    }

    /// <param name="value">Must be an integer constant.</param>
    /// <param name="role">What it is, as the start of a sentence.</param>
    private BigInteger IntegerOf(Located value, string role)
    {
        if (value.Value.IsInteger)
        {
            return value.Value.Constant.Numerator;
        }

        var written = _source.Quote(value.Range);
        var finding = value.Value switch
        {
            { IsConstant: true } => $"{written} is {value.Value.Constant}. Round it with floor or ceil.",
            _ when _variables.HasUnknown(value.Value) =>
                $"{written} depends on an unknown. If that is meant as an index, give it a 'for', " +
                "as in x[i] >= 0 for i in 1..3.",
            _ => $"{written} depends on an argument. {BindErrors.WayRound}",
        };
        throw _source.Error($"{role} must be an integer constant, but {finding}", value.Range);
    }

    /// <summary>Consecutive integers.</summary>
    private sealed record Axis(BigInteger First, BigInteger Count);

    /// <summary>One pass through a repetition: its indices, and what its "if"s leave to the unknowns.</summary>
    private sealed record Copy(IndexValue? Indices, Condition Guard);
}
