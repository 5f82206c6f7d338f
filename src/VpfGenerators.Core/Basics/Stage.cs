namespace VpfGenerators.Basics;

/// <summary>
/// A costly step together with all of its input. Equal stages give equal results at an equal price, so a front end may
/// remember results by their stages.
/// </summary>
internal abstract record Stage<TOutput>
    where TOutput : class
{
    /// <summary>The largest part of the input, from which a memo estimates what it keeps alive.</summary>
    public abstract object Subject { get; }

    /// <param name="work">Pays for this stage, and runs any stages within it.</param>
    public abstract TOutput Run(Work work);
}
