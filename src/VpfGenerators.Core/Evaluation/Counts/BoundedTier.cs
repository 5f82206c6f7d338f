using System.Runtime.CompilerServices;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Evaluation.Routines;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Counts;

/// <summary>A tier for arguments in words. Its routine is flattened when the first call reaches it.</summary>
/// <param name="plan">The plan that has the tier.</param>
/// <param name="tier">One with a radius.</param>
/// <param name="zero">The 0 of its ring.</param>
internal sealed class BoundedTier<T>(CountPlan plan, Tier tier, T zero)
    where T : unmanaged, IElement<Word, T>
{
    /// <summary>Threads may race to make it, and one of them wins.</summary>
    private FlatRoutine<Word, T>? _routine;

    public ulong Radius { get; } = (ulong)tier.Radius!.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Evaluate(Word[] stack)
    {
        var routine = _routine ?? Flatten();
        return routine.Evaluate(stack, 0, Scratch<T>.Registers(routine.RegisterCount), CancellationToken.None);
    }

    private FlatRoutine<Word, T> Flatten()
    {
        var flattener = new Flattener<Word, T>(zero);
        return LazyInitializer.EnsureInitialized(ref _routine, () => flattener.Flatten(plan.RoutineOf(tier)))!;
    }
}
