namespace VpfGenerators.Basics;

/// <summary>What is done between the time slices of <see cref="WorkBudget.RunInSlices"/>.</summary>
/// <typeparam name="T">The result that both the sliced work and the pauses are after.</typeparam>
internal interface IPauses<out T>
    where T : class
{
    /// <summary>
    /// How many units the sliced work has spent, all told, when it is next paused. It never falls, and
    /// <see cref="long.MaxValue"/> stands for never.
    /// </summary>
    long NextPause { get; }

    /// <summary>Gives a result, which ends the sliced work, or null to let that go on.</summary>
    T? Pause();
}

/// <summary>A single pause.</summary>
/// <param name="after">The units of the first time slice.</param>
/// <param name="work">What to do then.</param>
internal sealed class OnePause<T>(long after, Func<T?> work) : IPauses<T>
    where T : class
{
    public long NextPause { get; private set; } = after;

    public T? Pause()
    {
        NextPause = long.MaxValue;
        return work();
    }
}
