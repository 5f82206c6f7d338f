using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>Work modulo primes that is written once for any <see cref="ILanes{T}"/>.</summary>
internal interface ILaneWork
{
    /// <summary>The numbers modulo each lane's prime, or null where that would divide by it.</summary>
    int[]?[] Modulo<TLanes, T>(TLanes lanes)
        where TLanes : struct, ILanes<T>
        where T : struct;
}

/// <summary>Runs such work in the widest lanes that the machine has.</summary>
internal static class LaneWork
{
    /// <summary>From this much work for each prime on, it pays to take several at once, and to use all cores.</summary>
    public const long WorkForVectors = 20_000, WorkForThreads = 2_000_000;

#if NET
    public static int Width => VectorLanes.IsSupported ? Vector<long>.Count : 1;
#else
    public static int Width => 1;
#endif

    public static int[]?[] Run(ILaneWork work, IReadOnlyList<PrimeField> fields)
    {
#if NET
        if (fields.Count == Vector<long>.Count && VectorLanes.IsSupported)
        {
            return work.Modulo<VectorLanes, Vector<long>>(new(fields));
        }
#endif
        return [.. fields.Select(field => work.Modulo<OneLane, long>(new(field))[0])];
    }
}
