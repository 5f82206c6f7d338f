using System.Runtime.CompilerServices;
using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>One prime, in a machine word.</summary>
internal readonly struct OneLane(PrimeField prime) : ILanes<long>
{
    private readonly long _prime = prime.Prime;
    private readonly uint _reciprocal = ReciprocalOf(prime);

    public IReadOnlyList<PrimeField> Fields { get; } = [prime];

    /// <summary>The inverse of a prime modulo 2^32.</summary>
    public static uint ReciprocalOf(PrimeField field) =>
        unchecked((uint)new ExactDivisor(field.Prime).Divide(1));

    public long Join(long[] lanes) => lanes[0];

    public long Lane(long value, int lane) => value;

    public long Spread(long word) => word + (_prime << 31);

    public long Add(long a, long b) => unchecked(a + b);

    public long Subtract(long a, long b) => a - b;

    public long Product(long a, long b) => a * b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Trim(long sum) => Difference(sum, _prime);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Difference(long a, long b) => a - b + (((a - b) >> 63) & _prime);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Fold(long sum)
    {
        var excess = unchecked(sum - (_prime << 32));
        return excess + ((excess >> 63) & (_prime << 32));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Reduce(long wide)
    {
        var quotient = (wide - (unchecked((uint)wide * _reciprocal) * _prime)) >> 32;
        return quotient + ((quotient >> 63) & _prime);
    }
}
