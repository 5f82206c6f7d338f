namespace VpfGenerators.Generator.Model;

/// <summary>
/// An exception that reached the compiler would discard the code of every method, so it becomes one method's error.
/// </summary>
internal static class InternalError
{
    /// <summary>The one error that says nothing about the method, so that another run may succeed.</summary>
    public static Fault OutOfMemory { get; } = new(
        FaultKind.InternalError,
        "The compiler ran out of memory on this method. " +
        "Lower WorkLimit to learn what grew, or make the system smaller.");

    public static Fault From(Exception exception)
    {
        if (exception is OutOfMemoryException)
        {
            return OutOfMemory;
        }

        var message = exception.Message.Replace("\r", "").Replace('\n', ' ').TrimEnd('.');
        return new(
            FaultKind.InternalError,
            $"The generator failed on this method with {exception.GetType().Name}: {message}. " +
            "This is a bug in VpfGenerators; please report it with the method's declaration.");
    }
}
