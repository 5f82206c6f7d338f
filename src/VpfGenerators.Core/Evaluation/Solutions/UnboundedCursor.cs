using VpfGenerators.Evaluation.Numbers;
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
        if (level.Slopes is { } slopes)
        {
            var shape = new BigInteger[slopes.Length];
            for (var i = 0; i < shape.Length; i++)
            {
                shape[i] = _tailArguments[i] + (slopes[i] * least.Value);
            }

            return new(Compositions.Count(shape));
        }

        _tailArguments[level.Arguments.Length] = least.Value;
        return new(level.Formula!.Evaluate(_tailArguments, CancellationToken.None));
    }

    protected override void Narrow(FlatLevel<Unbounded> level, ref Search search)
    {
        while (search.IsOpen)
        {
            var middle = new Unbounded((search.Low.Value + search.High.Value) >> 1);
            search.Record(middle, TailFrom(level, middle));
        }
    }
}
