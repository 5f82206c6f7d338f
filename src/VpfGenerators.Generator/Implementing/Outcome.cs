namespace VpfGenerators.Generator.Implementing;

/// <summary>A result or the exception in its place. Reaching the work limit takes longer than any success, so failures are shared too.</summary>
internal sealed class Outcome<T>
    where T : class
{
    private readonly T? _value;
    private readonly Exception? _failure;

    public Outcome(Func<T> work)
    {
        try
        {
            _value = work();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            _failure = exception;
        }
    }

    public T Value => _value ?? throw _failure!;
}
