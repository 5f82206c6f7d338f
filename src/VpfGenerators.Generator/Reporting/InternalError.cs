using VpfGenerators.Faults;

namespace VpfGenerators.Generator.Reporting;

/// <summary>An exception that reached the compiler would discard the code of every method, so it becomes one method's error.</summary>
internal static class InternalError
{
    public static Fault From(Exception exception) => new(
        FaultKind.InternalError,
        exception is OutOfMemoryException
            ? "The compiler ran out of memory on this method. Lower WorkLimit to learn what grew, or make the system smaller."
            : $"The generator failed on this method with {exception.GetType().Name}: {exception.Message.Replace("\r", "").Replace('\n', ' ').TrimEnd('.')}. " +
                "This is a bug in VpfGenerators; please report it with the method's declaration.");
}
