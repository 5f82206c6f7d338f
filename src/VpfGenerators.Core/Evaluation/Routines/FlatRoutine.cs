using VpfGenerators.Evaluation.Numbers;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>
/// A <see cref="Plans.Routine"/> that is ready to run. There is one object for each formula that a count is built from,
/// and so just one for an expanded count. Immutable: all that a call writes is in the arrays that it is given.
/// </summary>
/// <typeparam name="TInteger">The type of the arguments.</typeparam>
/// <typeparam name="T">The ring's elements.</typeparam>
internal abstract class FlatRoutine<TInteger, T>
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    /// <summary>How many registers a call needs.</summary>
    public int RegisterCount { get; protected init; }

    /// <param name="stack">Holds the arguments, which stay. The room after them takes those of parts.</param>
    /// <param name="start">The index of the first argument.</param>
    /// <param name="registers">Working memory for one polynomial at a time.</param>
    /// <param name="cancellation">Polled between the pieces of long work.</param>
    public abstract T Evaluate(TInteger[] stack, int start, T[] registers, CancellationToken cancellation);
}
