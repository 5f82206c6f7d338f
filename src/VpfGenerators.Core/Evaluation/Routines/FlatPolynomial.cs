using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>
/// A <see cref="Polynomial"/> in arrays. For each part it loads the arguments and the looked-up coefficients into
/// registers, and runs the steps. Then it divides the sum of the parts.
/// </summary>
internal sealed class FlatPolynomial<TInteger, T>
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    private const int NoShift = -1;

    private readonly Part[] _parts;
    private readonly int _arity;
    private readonly T _zero;
    private readonly T _one;
    private readonly T _factor;
    private readonly T _divisor;
    private readonly int _shift;

    /// <summary>What a floor formula divides its argument by, and 1 for any other.</summary>
    private readonly TInteger _floorStep;

    /// <param name="polynomial">What to evaluate.</param>
    /// <param name="arity">The number of arguments.</param>
    /// <param name="ring">Any element of the ring.</param>
    public FlatPolynomial(Polynomial polynomial, int arity, T ring)
    {
        var (factor, divisor, _) = polynomial.Division;
        (_arity, _zero, _one) = (arity, ring.Of(0), ring.Of(1));
        (_factor, _divisor) = (ring.Of(factor), ring.Of(divisor));
        _shift = Integers.IsPowerOfTwo(divisor) ? Integers.Twos(divisor) : NoShift;
        _floorStep = default(TInteger).Of(polynomial.Floor?.Step ?? 1);
        _parts = [.. polynomial.Parts.Select(Flatten)];
        var steps = _parts.SelectMany(part => part.Steps);
        var highest = steps.Max(step => Math.Max(Math.Max(step.Left, step.Right), Math.Max(step.Addend, step.Target)));
        RegisterCount = Math.Max(highest + 1, Register.FirstSlot + arity);
    }

    public int RegisterCount { get; }

    /// <summary>Inlined, it would leave the compiler no room to inline the arithmetic.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T Evaluate(TInteger[] stack, int start, int chamber, T[] registers, CancellationToken cancellation)
    {
        Invariant.Assert(registers.Length >= RegisterCount, "A polynomial was given too few registers.");
        At(registers, Register.Zero) = _zero;
        At(registers, Register.One) = _one;
        for (var i = 0; i < _arity; i++)
        {
            At(registers, Register.FirstSlot + i) = _one.Lift(stack[start + i].FloorDivide(_floorStep));
        }

        var numerator = _zero;
        foreach (var part in _parts)
        {
            foreach (var lookup in part.Lookups)
            {
                lookup.Load(stack, start, chamber, registers);
            }

            numerator = numerator.Plus(Run(part.Steps, registers, cancellation));
        }

        return _factor.Times(numerator).Divide(_divisor, _shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Run(Step<T>[] steps, T[] registers, CancellationToken cancellation)
    {
        var value = default(T);
        for (var i = 0; i < steps.Length; i++)
        {
            // Only steps on long numbers can take long. The compiler drops this test for all other rings.
            if (typeof(T) == typeof(Unbounded))
            {
                cancellation.ThrowIfCancellationRequested();
            }

            ref var step = ref steps[i];
            if (step.Left != Register.Previous)
            {
                value = step.Factor.Times(At(registers, step.Left));
            }

            // Words may be regrouped, so that only one sum waits for the product.
            var product = value.Times(At(registers, step.Right));
            value = typeof(T) == typeof(Word)
                ? product.Plus(At(registers, step.Addend).Plus(step.Constant))
                : product.Plus(At(registers, step.Addend)).Plus(step.Constant);
            At(registers, step.Target) = value;
        }

        return value;
    }

    /// <summary>A register below <see cref="RegisterCount"/>. Checking each index nearly doubles a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At(T[] registers, int index) =>
#if NET
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(registers), (uint)index);
#else
        ref registers[index];
#endif

    private Part Flatten(HornerSum sum)
    {
        Step<T> InRing(Step<BigInteger> step) =>
            new(_one.Of(step.Factor), step.Left, step.Right, step.Addend, _one.Of(step.Constant), step.Target);

        var lookups = new List<FlatLookup<TInteger, T>>();
        var slotCount = _arity;
        foreach (var lookup in sum.Lookups)
        {
            lookups.Add(new(lookup, Register.FirstSlot + slotCount, _one));
            slotCount += lookup.Columns.Count;
        }

        var steps = StepBuilder.StepsOf(sum, slotCount).Select(InRing);
        return new([.. lookups], [.. steps]);
    }

    private readonly struct Part(FlatLookup<TInteger, T>[] lookups, Step<T>[] steps)
    {
        public readonly FlatLookup<TInteger, T>[] Lookups = lookups;
        public readonly Step<T>[] Steps = steps;
    }
}
