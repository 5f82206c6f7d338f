using VpfGenerators.Entrance;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>Runs each stage on a budget of its own, once for all the methods that need it.</summary>
/// <param name="recent">Holds the costly outcomes.</param>
internal sealed class StageMemo(RecentResults recent)
{
    /// <summary>About 10 ms of work.</summary>
    private const long Costly = 10_000_000;

    private readonly WeakMemo<Key, Outcome> _outcomes = new();

    /// <summary>The outcome is remembered while the caller holds it, and a costly one for a little longer.</summary>
    public Outcome OutcomeOf<TOutput>(
        Stage<TOutput> stage, int workLimit, Func<Job> newJob, CancellationToken cancellation)
        where TOutput : class
    {
        var outcome = _outcomes.Get(new(stage, workLimit), () => Attempt(stage, newJob), cancellation);
        if (outcome.Work.Total >= Costly)
        {
            recent.Keep(outcome, outcome.Bytes);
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
            return new(stage.Subject, stage.Run(job), failure: null, job);
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or OutOfMemoryException))
        {
            return new(stage.Subject, output: null, exception, job);
        }
    }

    private sealed record Key(object Stage, int WorkLimit);
}

/// <summary>How a stage ended. Reaching the work limit takes longer than any success, so failures are shared.</summary>
internal sealed class Outcome(object subject, object? output, Exception? failure, Job job)
{
    /// <summary>Null after a failure.</summary>
    public object? Output { get; } = output;

    /// <summary>Null after a success.</summary>
    public Exception? Failure { get; } = failure;

    /// <summary>What it cost, with the stages within it.</summary>
    public WorkLedger Work { get; } = job.Budget.Ledger.Closed();

    /// <summary>The outcomes of those stages, which the memo keeps for as long as this one.</summary>
    public IReadOnlyList<Outcome> Inner { get; } = job.Outcomes;

    /// <summary>An estimate of the memory that it keeps alive.</summary>
    public long Bytes { get; } =
        Footprint.Of(subject) + Footprint.Of(output) + job.Outcomes.Distinct().Sum(static inner => inner.Bytes);
}
