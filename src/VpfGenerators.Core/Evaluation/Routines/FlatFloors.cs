using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>Runs a <see cref="FloorsRoutine"/>. The inner formula's arguments follow its own on the stack.</summary>
internal sealed class FlatFloors<TInteger, T> : FlatRoutine<TInteger, T>
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    private readonly (FlatForm<TInteger> Dividend, TInteger Divisor)[] _floors;
    private readonly FlatRoutine<TInteger, T> _inner;
    private readonly int _arity;

    public FlatFloors(FloorsRoutine routine, FlatRoutine<TInteger, T> inner)
    {
        (_inner, _arity, RegisterCount) = (inner, routine.Formula.Arity, inner.RegisterCount);
        var dividends = routine.Floors.Select(floor => new FlatForm<TInteger>(floor.Dividend));
        _floors = [.. dividends.Zip(routine.Floors, (form, floor) => (form, default(TInteger).Of(floor.Divisor)))];
    }

    public override T Evaluate(TInteger[] stack, int start, T[] registers, CancellationToken cancellation)
    {
        var innerStart = start + _arity;
        Array.Copy(stack, start, stack, innerStart + _floors.Length, _arity);
        for (var i = 0; i < _floors.Length; i++)
        {
            stack[innerStart + i] = _floors[i].Dividend.At(stack, innerStart).FloorDivide(_floors[i].Divisor);
        }

        return _inner.Evaluate(stack, innerStart, registers, cancellation);
    }
}
