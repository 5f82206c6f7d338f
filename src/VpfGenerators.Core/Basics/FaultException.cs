namespace VpfGenerators.Basics;

/// <summary>Carries an error from the stage that finds it to the entry point that reports it.</summary>
internal sealed class FaultException(Fault fault) : Exception(fault.Message)
{
    public FaultException(FaultKind kind, string message, TextRange? range = null)
        : this(new Fault(kind, message, range))
    {
    }

    public Fault Fault { get; } = fault;
}
