#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>
/// Four primes in a vector of AVX2, or two in one of SSE, as where the tool is compiled ahead of time for any x64. It
/// needs one of them, since the portable vectors have no product of 32 by 32 bits to 64.
/// </summary>
/// <remarks>Of x and x ± p as unsigned halves of a lane, the lesser is the one that lies in [0, p).</remarks>
internal readonly struct VectorLanes : ILanes<Vector<long>>
{
    private readonly Vector<uint> _primes, _highPrimes, _reciprocals;

    public VectorLanes(IReadOnlyList<PrimeField> fields)
    {
        Fields = fields;
        _primes = (Vector<uint>)Join([.. fields.Select(field => field.Prime)]);
        _highPrimes = (Vector<uint>)((Vector<long>)_primes << 32);
        _reciprocals = (Vector<uint>)Join([.. fields.Select(field => (long)OneLane.ReciprocalOf(field))]);
    }

    public static bool IsSupported => Vector<long>.Count switch
    {
        2 => Sse41.IsSupported,
        4 => Avx2.IsSupported,
        _ => false,
    };

    public IReadOnlyList<PrimeField> Fields { get; }

    public Vector<long> Join(long[] lanes) => new(lanes);

    public long Lane(Vector<long> value, int lane) => value[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> Spread(long word) => new Vector<long>(word) + ((Vector<long>)_primes << 31);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> Add(Vector<long> a, Vector<long> b) => a + b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> Subtract(Vector<long> a, Vector<long> b) => a - b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> Product(Vector<long> a, Vector<long> b) =>
        (Vector<long>)Multiply((Vector<uint>)a, (Vector<uint>)b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> Trim(Vector<long> sum) => Least((Vector<uint>)sum, (Vector<uint>)sum - _primes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> Difference(Vector<long> a, Vector<long> b)
    {
        var difference = (Vector<uint>)a - (Vector<uint>)b;
        return Least(difference, difference + _primes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> Fold(Vector<long> sum) => Least((Vector<uint>)sum, (Vector<uint>)sum - _highPrimes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<long> Reduce(Vector<long> wide)
    {
        var multiple = Multiply((Vector<uint>)Multiply((Vector<uint>)wide, _reciprocals), _primes);
        var quotient = (Vector<uint>)(((Vector<ulong>)wide - multiple) >> 32);
        return Least(quotient, quotient + _primes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Least(Vector<uint> a, Vector<uint> b) => (Vector<long>)Vector.Min(a, b);

    /// <summary>The products of the low halves of the lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Multiply(Vector<uint> a, Vector<uint> b) => Vector<byte>.Count == Vector256<byte>.Count
        ? Avx2.Multiply(a.AsVector256(), b.AsVector256()).AsVector()
        : Sse2.Multiply(a.AsVector128(), b.AsVector128()).AsVector();
}
#endif
