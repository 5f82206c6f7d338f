#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>
/// Four primes, in one vector of AVX2, or in two of SSE where the tool is compiled ahead of time for any x64. It needs
/// one of them, since the portable vectors have no product of 32 by 32 bits to 64.
/// </summary>
/// <remarks>Of x and x ± p as unsigned halves of a lane, the lesser is the one that lies in [0, p).</remarks>
internal readonly struct FourLanes : ILanes<Vector256<long>>
{
    public const int Count = 4;

    private readonly Vector256<uint> _primes, _highPrimes, _reciprocals;

    public FourLanes(IReadOnlyList<PrimeField> fields)
    {
        Fields = fields;
        _primes = Join([.. fields.Select(field => field.Prime)]).AsUInt32();
        _highPrimes = (_primes.AsInt64() << 32).AsUInt32();
        _reciprocals = Join([.. fields.Select(field => (long)OneLane.ReciprocalOf(field))]).AsUInt32();
    }

    public static bool IsSupported => Sse41.IsSupported;

    public IReadOnlyList<PrimeField> Fields { get; }

    public Vector256<long> Join(long[] lanes) => Vector256.Create(lanes);

    public long Lane(Vector256<long> value, int lane) => value[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<long> Spread(long word) => Vector256.Create(word) + (_primes.AsInt64() << 31);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<long> Add(Vector256<long> a, Vector256<long> b) => a + b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<long> Subtract(Vector256<long> a, Vector256<long> b) => a - b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<long> Product(Vector256<long> a, Vector256<long> b) =>
        Multiply(a.AsUInt32(), b.AsUInt32()).AsInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<long> Trim(Vector256<long> sum) =>
        Vector256.Min(sum.AsUInt32(), sum.AsUInt32() - _primes).AsInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<long> Difference(Vector256<long> a, Vector256<long> b)
    {
        var difference = a.AsUInt32() - b.AsUInt32();
        return Vector256.Min(difference, difference + _primes).AsInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<long> Fold(Vector256<long> sum) =>
        Vector256.Min(sum.AsUInt32(), sum.AsUInt32() - _highPrimes).AsInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<long> Reduce(Vector256<long> wide)
    {
        var multiple = Multiply(Multiply(wide.AsUInt32(), _reciprocals).AsUInt32(), _primes);
        var quotient = ((wide.AsUInt64() - multiple) >> 32).AsUInt32();
        return Vector256.Min(quotient, quotient + _primes).AsInt64();
    }

    /// <summary>The products of the low halves of the lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Multiply(Vector256<uint> a, Vector256<uint> b) => Avx2.IsSupported
        ? Avx2.Multiply(a, b)
        : Vector256.Create(Sse2.Multiply(a.GetLower(), b.GetLower()), Sse2.Multiply(a.GetUpper(), b.GetUpper()));
}
#endif
