using VpfGenerators.Arithmetic;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.Evaluation.Solutions;

/// <summary>The walk for arguments and totals of any size.</summary>
internal sealed class UnboundedCursor(
    Space space, FlatLevel<Unbounded>[] levels, BigInteger[] arguments, BigInteger total)
    : Cursor<Unbounded>(space, levels, arguments, total)
{
    private BigInteger[] _tailArguments = [];

    protected override long ToLong(Unbounded unknown)
    {
        if (!Integers.FitsLong(unknown.Value))
        {
            var digits = BigInteger.Abs(unknown.Value).Text().Length;
            throw new OverflowException(
                $"An unknown of this solution has {digits.Grouped()} digits, and does not fit a long. " +
                "Use smaller arguments, or count the unknown from a nearer origin.");
        }

        return (long)unknown.Value;
    }

    protected override void LoadArguments(FlatLevel<Unbounded> level, Unbounded[] point) =>
        _tailArguments = [.. level.Arguments.Select(form => form.At(point, 0).Value), BigInteger.Zero];

    protected override Unbounded Evaluate(FlatLevel<Unbounded> level, Unbounded least)
    {
        if (level.Loop is { } loop)
        {
            return new(CompositionsOf(loop).From(least.Value));
        }

        _tailArguments[level.Arguments.Length] = least.Value;
        return new(level.Formula!.Evaluate(_tailArguments, CancellationToken.None));
    }

    protected override Found Seek(FlatLevel<Unbounded> level, Unbounded low, Unbounded high, Place place)
    {
        var (rest, total) = (place.Rest.Value, place.Total.Value);
        if (level is { Loop: { } loop, IsFactor: false })
        {
            var inLoop = CompositionsOf(loop).Seek(low.Value, high.Value, ref rest, ref total);
            return new(new(inLoop), new(new(rest), new(total)), new(place.Rest.Value - rest));
        }

        var search = new TailSearch(low.Value, high.Value, rest, total);
        while (search.IsOpen)
        {
            var probe = search.Next();
            search.Report(probe, TailFrom(level, new(probe)).Value);
        }

        var value = search.Finish(out rest, out total);
        return new(new(value), new(new(rest), new(total)), new(search.Beyond));
    }

    private Compositions CompositionsOf(LoopTail loop)
    {
        var n = _tailArguments;
        var more = Vectors.Slice(n, LoopTail.FixedArity, loop.Arity - LoopTail.FixedArity);
        return new(loop.SumFalls, n[0], n[1], n[2], n[3], n[4], more);
    }
}
