using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Evaluation.Numbers;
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
        if (level.Slopes is { } slopes)
        {
            var shape = new long[slopes.Length];
            for (var i = 0; i < shape.Length; i++)
            {
                shape[i] = _stack[i].Value + (slopes[i] * least.Value);
            }

            return new(Compositions.CountInWords(shape));
        }

        _stack[level.Arguments.Length] = least;
        var fits = level.Formula!.TryEvaluate(_stack, out var count);
        Invariant.Assert(fits, "A part of the solutions outnumbered them all.");
        return new(count);
    }

    protected override void Narrow(FlatLevel<Word> level, ref Search search)
    {
        var rest = search.Rest.Value;
        var bracket = new Bracket(search.LowTail.Value - rest, search.HighTail.Value - rest);
        while (search.IsOpen)
        {
            var (low, high) = (search.Low.Value, search.High.Value);
            var probe = new Word(bracket.Next(low, high));
            var tail = TailFrom(level, probe);
            bracket.Report(tail.Value - rest, low, high);
            search.Record(probe, tail);
        }
    }
}
