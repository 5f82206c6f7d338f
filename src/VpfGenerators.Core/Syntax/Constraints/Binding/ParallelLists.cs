using System.Text;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Refuses a comparison of two lists of one length. "x[1..3] ≤ y[1..3]" is three comparisons in NumPy, and nine by the
/// rule for lists.
/// </summary>
/// <param name="source">The text.</param>
/// <param name="text">Has the names that a fix must avoid.</param>
/// <param name="chain">The whole comparison, which a fix writes anew.</param>
/// <param name="lists">All sides of the chain that have that length.</param>
internal sealed class ParallelLists(Source source, ProblemText text, Chain chain, List<List<Operand>> lists)
{
    private readonly TextRange _whole = chain.WholeRange;

    public static void Refuse(Source source, ProblemText text, Chain chain)
    {
        for (var i = 0; i < chain.Relations.Count; i++)
        {
            var length = LengthOf(chain.Lists[i]);
            if (length > 1 && length == LengthOf(chain.Lists[i + 1]))
            {
                var range = RangeOf(chain.Lists[i]).Through(RangeOf(chain.Lists[i + 1]));
                var lists = chain.Lists.FindAll(list => LengthOf(list) == length);
                throw new ParallelLists(source, text, chain, lists).Error(range);
            }
        }
    }

    private static int LengthOf(List<Operand> list) => list.Sum(operand => operand.Values.Count);

    private static TextRange RangeOf(List<Operand> list) => list[0].Range.Through(list[^1].Range);

    private FaultException Error(TextRange range)
    {
        var (pairs, all) = (InPairs(), EachWithEach());
        string Shown(string written) => new Source(written, FaultKind.AmbiguousText).Quote(new(0, written.Length));

        var shownPairs = pairs is null ? "each pair" : Shown(pairs);
        return Source.Ambiguity(
            $"{source.Quote(range)} compares two lists, either in pairs or each with each. " +
            $"Write {shownPairs} for the one, or {Shown(all)} for the other.",
            range,
            [
                pairs is null ? null : new("Compare the lists in pairs", _whole, pairs),
                new("Compare each with each", _whole, all),
            ]);
    }

    /// <summary>"(u ≤ v for u in x[1..3] for v in y[1..3])".</summary>
    private string EachWithEach()
    {
        string AsSet(List<Operand> list) =>
            list.Count == 1 ? source.Slice(RangeOf(list)) : $"{{{source.Slice(RangeOf(list))}}}";

        var names = new NewNames(text);
        var members = lists.ConvertAll(list => (List: list, Name: names.TakeMember()));
        var body = Rewritten(members.Select(member => new Splice(RangeOf(member.List), member.Name)));
        return $"({body}{string.Concat(members.Select(member => $" for {member.Name} in {AsSet(member.List)}"))})";
    }

    /// <summary>"(i &lt; m; j &lt; n)" for names, a "for" for slices of one shape, and otherwise null.</summary>
    private string? InPairs()
    {
        if (lists.TrueForAll(list => list.TrueForAll(operand => operand.Values.Count == 1)))
        {
            string Member(Operand operand) =>
                NumberedName.Of(operand.BareName!) is null ? source.Slice(operand.Range) : operand.BareName!;
            string Pair(int i) => Rewritten(lists.Select(list => new Splice(RangeOf(list), Member(list[i]))));

            var isShort = (long)lists[0].Count * _whole.Length <= InputLimits.Characters / 2;
            return isShort ? $"({string.Join("; ", Enumerable.Range(0, lists[0].Count).Select(Pair))})" : null;
        }

        var model = lists[0][0].Ranges;
        var shape = model.Select(range => range.Count).ToList();
        if (!lists.TrueForAll(list => list is [var slice] && slice.Ranges.Select(r => r.Count).SequenceEqual(shape)))
        {
            return null;
        }

        var names = new NewNames(text);
        var indices = shape.ConvertAll(_ => names.TakeIndex());
        var splices = lists.SelectMany(list => list[0].Ranges.Select(
            (range, axis) => new Splice(range.Syntax.Range, Shifted(indices[axis], model[axis].Syntax, range.Syntax))));
        var loops = model.Select((range, axis) => $" for {indices[axis]} in {source.Slice(range.Syntax.Range)}");
        return $"({Rewritten(splices)}{string.Concat(loops)})";
    }

    /// <summary>What runs through one range while an index runs through another: i + 1 for 2..4 beside 1..3.</summary>
    private string Shifted(string index, RangeSyntax from, RangeSyntax to)
    {
        var (start, target) = (source.Slice(from.Low.Range), source.Slice(to.Low.Range));
        if (start == target)
        {
            return index;
        }

        if (from.Low is NumberSyntax first && to.Low is NumberSyntax second)
        {
            var shift = second.Value + -first.Value;
            return shift.Sign < 0 ? $"{index} - {-shift}" : $"{index} + {shift}";
        }

        return $"{index} - ({start}) + ({target})";
    }

    /// <summary>The text of the chain with some parts replaced, which must come from left to right.</summary>
    private string Rewritten(IEnumerable<Splice> splices)
    {
        var result = new StringBuilder();
        var position = _whole.Start;
        foreach (var (range, replacement) in splices)
        {
            result.Append(source.Text, position, range.Start - position).Append(replacement);
            position = range.End();
        }

        return result.Append(source.Text, position, _whole.End() - position).ToString();
    }
}
