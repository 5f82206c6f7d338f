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
    private readonly WeakMemo<Key, Outcome> _outcomes = new();

    public TOutput Run(TInput input, Job job)
    {
        var outcome = _outcomes.Get(new(input, job.WorkLimit), () => Attempt(input, job.NewBudget()));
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

    private sealed record Key(TInput Input, int WorkLimit);

    /// <summary>Reaching the work limit takes longer than any success, so failures are shared too.</summary>
    private sealed record Outcome(TOutput? Output, Exception? Failure, long Spent);
}
