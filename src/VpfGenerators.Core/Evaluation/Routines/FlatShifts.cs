using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>Runs a <see cref="ShiftsRoutine"/>. The inner formula's arguments follow its own on the stack.</summary>
internal sealed class FlatShifts<TInteger, T> : FlatRoutine<TInteger, T>
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    private readonly FlatGuard<TInteger>? _guard;
    private readonly FlatRoutine<TInteger, T> _inner;
    private readonly (T Coefficient, FlatForm<TInteger>[] Arguments)[] _shifts;
    private readonly TInteger _divisor;
    private readonly int _arity;
    private readonly T _zero;

    public FlatShifts(ShiftsRoutine routine, FlatRoutine<TInteger, T> inner, T zero)
    {
        (_guard, _inner, _zero) = (FlatGuard<TInteger>.Of(routine.Guard), inner, zero);
        (_divisor, _arity) = (default(TInteger).Of(routine.Divisor), routine.Formula.Arity);
        _shifts = [.. routine.Shifts.Select(shift => (zero.Of(shift.Coefficient), FormsOf(shift)))];
        RegisterCount = inner.RegisterCount;
    }

    public override T Evaluate(TInteger[] stack, int start, T[] registers, CancellationToken cancellation)
    {
        if (_guard is not null && _guard.Rejects(stack, start))
        {
            return _zero;
        }

        var innerStart = start + _arity;
        var sum = _zero;
        foreach (var (coefficient, arguments) in _shifts)
        {
            for (var i = 0; i < arguments.Length; i++)
            {
                stack[innerStart + i] = arguments[i].At(stack, start).FloorDivide(_divisor);
            }

            var value = _inner.Evaluate(stack, innerStart, registers, cancellation);
            sum = sum.Plus(coefficient.Times(value));
        }

        return sum;
    }

    private static FlatForm<TInteger>[] FormsOf(Formulas.Shift shift) =>
        [.. shift.Arguments.Select(form => new FlatForm<TInteger>(form))];
}
