using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

// Dots between two elements of a family, which stand for a slice. "x[1], ..., x[5]" is x[1..5], "x[1] + ... + x[5]" is
// its sum, and "x[1] < ... < x[5]" compares each element with the next.
internal sealed partial class Parser
{
    private const string AboutElementDots =
        "'...' must stand between two elements that differ in one index, with one operator on both sides, " +
        "as in x[1] < ... < x[6]. Write x[1..6] for a list, sum(x[1..6]) for its total, or a 'for' for more.";

    /// <summary>The last element that was read, and the position after it.</summary>
    private (int End, ElementSyntax Element)? _lastElement;

    /// <summary>An element, or the run of elements that it starts.</summary>
    private ValueSyntax ReadElements()
    {
        var (start, before, earlier) = (_tokens.Position, _tokens.Peek(-1), _lastElement);
        var first = ReadElement();
        _lastElement = (_tokens.Position, first);
        if (_tokens.Peek(1).Symbol != Symbol.Ellipsis)
        {
            return first;
        }

        var (joiner, dots) = (_tokens.Take(), _tokens.Take());
        if (!DotsReader.CanJoin(joiner)
            || !_tokens.Accept(joiner.Symbol)
            || _tokens.Current.Name != first.Family
            || _tokens.Peek(1).Symbol != Symbol.OpenIndex)
        {
            throw _source.Error(AboutElementDots, dots.Range);
        }

        var last = ReadElement();
        var areWhole = DotsReader.AreWholeTerms(before, joiner, _tokens.Current) && before.Symbol != Symbol.Number;
        if (!areWhole || _tokens.Peek(1).Symbol == Symbol.Ellipsis || AxisOfRun(first, last) is not { } axis)
        {
            throw _source.Error(AboutElementDots, dots.Range);
        }

        var (from, to) = (first.Indices[axis], last.Indices[axis]);
        var descends = Descends(from, to);
        if (earlier is var (end, previous) && end == start - 1 && before.Symbol == joiner.Symbol)
        {
            RefuseStride(previous, first, axis, descends, dots);
        }

        var range = new RangeSyntax(descends ? to : from, descends ? from : to)
        {
            IsOfDots = true,
            Range = from.Range.Through(to.Range),
        };
        var indices = first.Indices.Select((index, i) => i == axis ? range : index);
        var slice = new ElementSyntax(first.Family, new(indices), first.Range.Through(last.Range));
        return joiner.IsRelation ? new ElementChainSyntax(slice, joiner, descends)
            : joiner.IsSign ? new CallSyntax(Function.Sum, new([slice]), ValueList<ClauseSyntax>.Empty, slice.Range)
            : slice;
    }

    private ElementSyntax ReadElement()
    {
        var name = _tokens.Take();
        return new(name.Name, ReadMembers(), _tokens.Since(name));
    }

    private static Rational? LiteralOf(ValueSyntax index) => index switch
    {
        NumberSyntax number => number.Value,
        SignedSyntax { Operand: NumberSyntax number } signed => signed.IsNegative ? -number.Value : number.Value,
        _ => null,
    };

    /// <summary>x[7] to x[1] runs down, and so does x[n] to x[1] or to x[0]. Any other run goes up.</summary>
    private static bool Descends(ValueSyntax from, ValueSyntax to) => (LiteralOf(from), LiteralOf(to)) switch
    {
        ({ } start, { } end) => (start + -end).Sign > 0,
        (null, { } end) => end == Rational.Zero || end == Rational.One,
        _ => false,
    };

    /// <summary>The one index in which two elements are spelt differently, or the only index.</summary>
    private int? AxisOfRun(ElementSyntax first, ElementSyntax last)
    {
        if (first.IsSlice || last.IsSlice || first.Indices.Count != last.Indices.Count)
        {
            return null;
        }

        string Spelling(ValueSyntax index) => _source.Slice(index.Range).Replace(" ", "");
        var differing = Enumerable.Range(0, first.Indices.Count)
            .Where(axis => first.Indices.Count == 1 || Spelling(first.Indices[axis]) != Spelling(last.Indices[axis]))
            .ToList();
        return differing.Count == 1 ? differing[0] : null;
    }

    /// <summary>"x[1] + x[3] + ... + x[9]" may go on in steps of two.</summary>
    private void RefuseStride(ElementSyntax previous, ElementSyntax first, int axis, bool descends, Token dots)
    {
        if (previous.Family != first.Family || AxisOfRun(previous, first) != axis)
        {
            return;
        }

        var (from, to) = (LiteralOf(previous.Indices[axis]), LiteralOf(first.Indices[axis]));
        if (from is null || to is null || (descends ? from + -to : to + -from) != Rational.One)
        {
            throw Source.Ambiguity(
                $"After {_source.Quote(previous.Range)} and {_source.Quote(first.Range)}, '...' goes on either in " +
                "steps of one or in that step. Write one element before the dots, or use a 'for'.",
                dots.Range);
        }
    }
}
