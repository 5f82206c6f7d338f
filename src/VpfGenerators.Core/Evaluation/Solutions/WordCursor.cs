using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.Evaluation.Solutions;

/// <summary>The walk for a total that fits a word, and arguments within the plan's radius for searching.</summary>
internal sealed class WordCursor(Space space, FlatLevel<Word>[] levels, BigInteger[] arguments, BigInteger total)
    : Cursor<Word>(space, levels, arguments, total)
{
    /// <summary>The thread's own, so it is taken anew for each level.</summary>
    private Word[] _stack = [];

    protected override long ToLong(Word unknown) => unknown.Value;

    protected override void LoadArguments(FlatLevel<Word> level, Word[] point)
    {
        _stack = Scratch<Word>.Stack(level.Formula?.StackLength ?? level.Arguments.Length);
        for (var i = 0; i < level.Arguments.Length; i++)
        {
            _stack[i] = level.Arguments[i].At(point, 0);
        }
    }

    protected override Word Evaluate(FlatLevel<Word> level, Word least)
    {
        if (level.Loop is { } loop)
        {
            return new(CompositionsOf(loop).From(least.Value));
        }

        _stack[level.Arguments.Length] = least;
        var fits = level.Formula!.TryEvaluate(_stack, out var count);
        Invariant.Assert(fits, "A part of the solutions outnumbered them all.");
        return new(count);
    }

    protected override Found Seek(FlatLevel<Word> level, Word low, Word high, Place place)
    {
        var (rest, total) = (place.Rest.Value, place.Total.Value);
        if (level is { Loop: { } loop, IsFactor: false })
        {
            var inLoop = CompositionsOf(loop).Seek(low.Value, high.Value, ref rest, ref total);
            return new(new(inLoop), new(new(rest), new(total)), new(place.Rest.Value - rest));
        }

        var search = new WordTailSearch(low.Value, high.Value, rest, total, level.IsDear);
        while (search.IsOpen)
        {
            var probe = search.Next();
            search.Report(probe, TailFrom(level, new(probe)).Value);
        }

        var value = search.Finish(out rest, out total);
        return new(new(value), new(new(rest), new(total)), new(search.Beyond));
    }

    private WordCompositions CompositionsOf(LoopTail loop)
    {
        var n = _stack;
        long[] more = loop.Arity == LoopTail.FixedArity
            ? []
            : [.. n.Take(loop.Arity).Skip(LoopTail.FixedArity).Select(word => word.Value)];
        return new(loop.SumFalls, n[0].Value, n[1].Value, n[2].Value, n[3].Value, n[4].Value, more);
    }
}
