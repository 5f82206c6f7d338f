namespace VpfGenerators.Generator.Pipeline;

/// <summary>The work on one method, while it lasts. Its stages go through the memo that all methods share.</summary>
internal sealed class Job(StageMemo memo, int workLimit, CancellationToken cancellation)
    : Work(OnOneCore(workLimit, cancellation))
{
    private readonly List<Outcome> _outcomes = [];

    /// <summary>What the memo should keep for as long as the method exists.</summary>
    public IReadOnlyList<Outcome> Outcomes => [.. _outcomes];

    /// <summary>The compiler and the editor have their own use for the other cores.</summary>
    public static WorkBudget OnOneCore(int workLimit, CancellationToken cancellation) =>
        new(workLimit, cancellation: cancellation) { UsesAllCores = false };

    public WorkBudget NewBudget() => OnOneCore(workLimit, cancellation);

    /// <summary>A remembered result is paid for in full, so whether a method builds never depends on others.</summary>
    public override TOutput Run<TOutput>(Stage<TOutput> stage)
    {
        var outcome = memo.OutcomeOf(stage, workLimit, () => new Job(memo, workLimit, cancellation), cancellation);
        _outcomes.Add(outcome);
        if (outcome.Failure is { } failure)
        {
            throw failure;
        }

        Budget.Include(outcome.Work);
        return (TOutput)outcome.Output!;
    }
}
