using VpfGenerators.Runtime;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Files;

namespace VpfGenerators.Tool.Reporting;

/// <summary>What to tell the user when a command ends in an exception.</summary>
internal static class Failures
{
    /// <param name="exception">Anything but a cancellation.</param>
    /// <param name="text">The system, if the command came as far as that.</param>
    public static CountingException AsError(Exception exception, ProblemText? text) => exception switch
    {
        CountingException error => error,
        FaultException { Fault: var fault } => new(fault, text),
        ArgumentOutOfRangeException when ArgumentErrors.CauseOf(exception) is { } cause => cause,
        _ when Calculator.IsRefusal(exception) => new(FaultKind.InputTooLarge, exception.Message),
        OutOfMemoryException => new(
            FaultKind.InternalError,
            "The machine ran out of memory. With a lower --work-limit the error will say what grew."),
        _ => new(
            FaultKind.InternalError,
            $"vpf failed with {exception.GetType().Name}: {exception.Message} " +
            "Please report this with the command line."),
    };

    /// <summary>Lines that name a forgotten option, where that is a likely cause.</summary>
    public static IEnumerable<string> Hints(CountingException error, ProblemText? text, SystemFile? file)
    {
        var hasNoParameters = text is { Notation: Notation.Constraints, Format: null, Parameters.Count: 0 };
        if (hasNoParameters && error.Fault.Kind is FaultKind.InfiniteCount or FaultKind.WrongParameterCount)
        {
            yield return "Every name is an unknown unless --params lists it, as in --params n.";
        }

        var isNoTable = error.Fault.Kind is FaultKind.MalformedMatrix;
        if (isNoTable && file is { Format: null } && OtherCounters.HintAfterError(file) is { } hint)
        {
            yield return hint;
        }

        if (file is null && error.Text == text?.Text && File.Exists(error.Text))
        {
            yield return "That is the name of a file. To read the system from it, put --file before it.";
        }
    }
}
