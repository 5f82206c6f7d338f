namespace VpfGenerators.Tool.Files;

/// <summary>The exceptions by which the operating system refuses a write. They are no bugs of the tool.</summary>
internal static class WriteFailure
{
    /// <summary>.NET reports a file that outgrows its size limit (EFBIG) as an argument out of range.</summary>
    public static bool Is(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    /// <summary>A sentence, such as "No space left on device."</summary>
    public static string Reason(Exception exception)
    {
        if (exception is ArgumentOutOfRangeException)
        {
            return "The file would exceed the limit on its size.";
        }

        if (exception is UnauthorizedAccessException)
        {
            return "Access is denied.";
        }

        // .NET appends " : 'path'", which the caller's message already names.
        var reason = exception.Message.Split(" : '")[0];
        return reason.TrimEnd('.') + ".";
    }
}
