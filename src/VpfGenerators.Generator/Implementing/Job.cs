namespace VpfGenerators.Generator.Implementing;

/// <summary>The work on one method, while it lasts.</summary>
internal sealed class Job(Implementation implementation, int workLimit, CancellationToken cancellation)
{
    public Implementation Implementation { get; } = implementation;

    public int WorkLimit => workLimit;

    /// <summary>Pays for all the method's stages together.</summary>
    public WorkBudget Budget => field ??= NewBudget();

    public WorkBudget NewBudget() => new(workLimit, cancellation: cancellation);
}
