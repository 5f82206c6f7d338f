namespace VpfGenerators.Generator.Implementing;

/// <summary>
/// Costly work that methods with equal inputs share. It runs on a budget of its own, and each method that uses the
/// result is then charged for it, so whether a method builds never depends on what was remembered.
/// </summary>
internal sealed class Stage<TInput, TOutput>(Func<TInput, WorkBudget, TOutput> work)
    where TInput : class
    where TOutput : class
{
    /// <summary>About 10 ms of work.</summary>
    private const long Costly = 10_000_000;

    /// <summary>A stage that grows the heap by this many bytes is followed by a collection.</summary>
    private const long MuchGarbage = 256_000_000;

    private readonly WeakMemo<Key, Outcome> _outcomes = new();
    private readonly RecentResults _recent = new();

    public TOutput Run(TInput input, Job job)
    {
        var outcome = _outcomes.Get(new(input, job.WorkLimit), () => Compute(input, job));
        job.Implementation.Held.Add(outcome);
        var output = outcome.Output ?? throw outcome.Failure!;
        job.Budget.Include(outcome.Work);
        return output;
    }

    private Outcome Compute(TInput input, Job job)
    {
        var heapBefore = GC.GetTotalMemory(forceFullCollection: false);
        var outcome = Attempt(input, job.NewBudget);
        if (outcome.Work.Total >= Costly)
        {
            // The input of each stage after the reading holds the method's system.
            var inputBytes = Math.Max(Footprint.Of(input), Footprint.Of(job.Implementation.Problem));
            _recent.Add(outcome, inputBytes + Footprint.Of(outcome.Output));
        }

        // Other threads fill the heap too, so cheap work is never taken for the cause.
        var heapGrowth = GC.GetTotalMemory(forceFullCollection: false) - heapBefore;
        if (outcome.Work.Total >= Costly && heapGrowth >= MuchGarbage)
        {
            // The dead terms have reached the oldest generation, where the next method's would pile up on them.
            GC.Collect();
        }

        return outcome;
    }

    /// <summary>Cancellation and a lack of memory say nothing about the input, so they make no outcome.</summary>
    private Outcome Attempt(TInput input, Func<WorkBudget> newBudget)
    {
        // Only this frame holds the budget, whose activities keep the work's data alive.
        var budget = newBudget();
        try
        {
            return new(work(input, budget), null, budget.Ledger.Closed());
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or OutOfMemoryException))
        {
            return new(null, exception, budget.Ledger.Closed());
        }
    }

    private sealed record Key(TInput Input, int WorkLimit);

    /// <summary>Reaching the work limit takes longer than any success, so failures are shared too.</summary>
    private sealed record Outcome(TOutput? Output, Exception? Failure, WorkLedger Work);
}
