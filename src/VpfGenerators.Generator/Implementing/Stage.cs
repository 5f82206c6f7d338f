using VpfGenerators.Faults;

namespace VpfGenerators.Generator.Implementing;

/// <summary>
/// Costly work that methods with equal inputs share. It runs on a budget of its own, and each method that uses the
/// result is then charged for it, so whether a method builds never depends on what was remembered.
/// </summary>
internal sealed class Stage<TInput, TOutput>(Func<TInput, WorkBudget, TOutput> work)
    where TInput : class
    where TOutput : class
{
    public const int RecentCount = 32;

    /// <summary>About 10 ms of work.</summary>
    private const long Costly = 10_000_000;

    private readonly WeakMemo<Key, Outcome> _outcomes = new();

    /// <summary>
    /// Holds the latest costly outcomes even while no method does: a cancelled run leaves no state behind, and an
    /// unclosed comment hides every method below it.
    /// </summary>
    private readonly Outcome?[] _recent = new Outcome?[RecentCount];
    private int _costlyCount;

    public TOutput Run(TInput input, Job job)
    {
        var outcome = _outcomes.Get(new(input, job.WorkLimit), () => Retain(Attempt(input, job.NewBudget())));
        job.Implementation.Held.Add(outcome);
        var output = outcome.Output ?? throw outcome.Failure!;
        job.Budget.Spend(outcome.Spent);
        return output;
    }

    private Outcome Attempt(TInput input, WorkBudget budget)
    {
        try
        {
            return new(work(input, budget), null, budget.Spent);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new(null, exception, budget.Spent);
        }
    }

    private Outcome Retain(Outcome outcome)
    {
        if (outcome.Spent >= Costly)
        {
            _recent[(uint)Interlocked.Increment(ref _costlyCount) % RecentCount] = outcome;
        }

        return outcome;
    }

    private sealed record Key(TInput Input, int WorkLimit);

    /// <summary>Reaching the work limit takes longer than any success, so failures are shared too.</summary>
    private sealed record Outcome(TOutput? Output, Exception? Failure, long Spent);
}
