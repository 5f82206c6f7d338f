namespace VpfGenerators.Basics;

/// <summary>Runs stages on one budget. The generator overrides it to share results between methods.</summary>
internal class Work(WorkBudget budget)
{
    /// <summary>Pays for all the stages together, and for what the front end does with their results.</summary>
    public WorkBudget Budget { get; } = budget;

    /// <summary>An override must charge the <see cref="Budget"/> what the stage costs, even if it is not run.</summary>
    public virtual TOutput Run<TOutput>(Stage<TOutput> stage)
        where TOutput : class => stage.Run(this);

    /// <summary>Runs a stage of a system with some parameters, which the error at the work limit then names.</summary>
    public TOutput Run<TOutput>(Stage<TOutput> stage, ValueList<string> parameters)
        where TOutput : class
    {
        try
        {
            return Run(stage);
        }
        catch (FaultException exception) when (exception.Fault.Remedy is Remedy.MoreWork more)
        {
            throw new FaultException(exception.Fault with { Remedy = more with { Parameters = parameters } });
        }
    }
}
