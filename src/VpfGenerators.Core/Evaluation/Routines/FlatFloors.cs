using VpfGenerators.Arithmetic;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>Runs a <see cref="FloorsRoutine"/>. The inner formula's arguments follow its own on the stack.</summary>
internal sealed class FlatFloors<TInteger, T> : FlatRoutine<TInteger, T>
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    private readonly (ComputedKind Kind, FlatForm<TInteger> Left, FlatForm<TInteger> Right)[] _values;
    private readonly FlatRoutine<TInteger, T> _inner;
    private readonly int _arity;
    private readonly T _zero;

    public FlatFloors(FloorsRoutine routine, FlatRoutine<TInteger, T> inner, T zero)
    {
        (_inner, _arity, _zero, RegisterCount) = (inner, routine.Formula.Arity, zero, inner.RegisterCount);
        static FlatForm<TInteger> Flat(AffineForm form) => new(form);
        _values = [.. routine.Values.Select(value => (value.Kind, Flat(value.Left), Flat(value.Right)))];
    }

    public override T Evaluate(TInteger[] stack, int start, T[] registers, CancellationToken cancellation)
    {
        var innerStart = start + _arity;
        Array.Copy(stack, start, stack, innerStart + _values.Length, _arity);
        for (var i = 0; i < _values.Length; i++)
        {
            ref readonly var value = ref _values[i];
            var (left, right) = (value.Left.At(stack, innerStart), value.Right.At(stack, innerStart));
            if (value.Kind == ComputedKind.Floor && !default(TInteger).IsBelow(right))
            {
                return _zero;
            }

            stack[innerStart + i] = value.Kind switch
            {
                ComputedKind.Floor => left.FloorDivide(right),
                ComputedKind.Remainder => left.Minus(right.Times(stack[innerStart + i - 1])),
                _ => left.Times(right),
            };
        }

        return _inner.Evaluate(stack, innerStart, registers, cancellation);
    }
}
