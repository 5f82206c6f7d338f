using VpfGenerators.Entrance;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>Runs each stage on a budget of its own, once for all the methods that need it.</summary>
internal sealed class StageMemo
{
    /// <summary>About 10 ms of work.</summary>
    private const long Costly = 10_000_000;

    /// <summary>A stage that grows the heap by this many bytes is followed by a collection.</summary>
    private const long MuchGarbage = 256_000_000;

    private readonly WeakMemo<Key, Outcome> _outcomes = new();
    private readonly RecentResults _recent = new();

    /// <summary>The outcome is remembered while the caller holds it, and a costly one for a little longer.</summary>
    public Outcome OutcomeOf<TOutput>(Stage<TOutput> stage, int workLimit, Func<Job> newJob)
        where TOutput : class => _outcomes.Get(new(stage, workLimit), () => Compute(stage, newJob));

    private Outcome Compute<TOutput>(Stage<TOutput> stage, Func<Job> newJob)
        where TOutput : class
    {
        var heapBefore = GC.GetTotalMemory(forceFullCollection: false);
        var outcome = Attempt(stage, newJob);
        if (outcome.Work.Total < Costly)
        {
            // Other threads fill the heap too, so cheap work is never taken for the cause of its growth.
            return outcome;
        }

        _recent.Add(outcome, Footprint.Of(stage.Subject) + Footprint.Of(outcome.Output));
        var heapGrowth = GC.GetTotalMemory(forceFullCollection: false) - heapBefore;
        if (heapGrowth >= MuchGarbage)
        {
            // The dead terms have reached the oldest generation, where the next method's would pile up on them.
            GC.Collect();
        }

        return outcome;
    }

    /// <summary>Cancellation and a lack of memory say nothing about the input, so they make no outcome.</summary>
    private static Outcome Attempt<TOutput>(Stage<TOutput> stage, Func<Job> newJob)
        where TOutput : class
    {
        // Only this frame holds the budget, whose activities keep the work's data alive.
        var job = newJob();
        try
        {
            return new(stage.Run(job), null, job.Budget.Ledger.Closed(), job.Outcomes);
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or OutOfMemoryException))
        {
            return new(null, exception, job.Budget.Ledger.Closed(), job.Outcomes);
        }
    }

    private sealed record Key(object Stage, int WorkLimit);
}

/// <summary>How a stage ended. Reaching the work limit takes longer than any success, so failures are shared.</summary>
/// <param name="Output">Null after a failure.</param>
/// <param name="Failure">Null after a success.</param>
/// <param name="Work">What it cost, with the stages within it.</param>
/// <param name="Inner">The outcomes of those stages, which the memo keeps for as long as this one.</param>
internal sealed record Outcome(object? Output, Exception? Failure, WorkLedger Work, IReadOnlyList<object> Inner);
