using System.Runtime.CompilerServices;
using VpfGenerators.Entrance;

namespace VpfGenerators;

/// <summary>Makes the exception for arguments at which a text is an error.</summary>
internal static class ArgumentErrors
{
    /// <summary>No constructor of the exception takes both the name of an argument and an inner exception.</summary>
    private static readonly ConditionalWeakTable<Exception, CountingException> Causes = new();

    /// <param name="fault">Names the parameter.</param>
    /// <param name="request">Has the text.</param>
    /// <param name="arguments">Those of the call.</param>
    public static ArgumentOutOfRangeException Of(Fault fault, CountingRequest request, BigInteger[] arguments)
    {
        var cause = new CountingException(fault, request.Text);
        var value = arguments[request.Parameters.ToList().IndexOf(fault.Parameter!)];
        var exception = new ArgumentOutOfRangeException(fault.Parameter, value, cause.Message);
        Causes.Add(exception, cause);
        return exception;
    }

    /// <summary>The fault behind an exception of this class, with its place in the text. Null for any other.</summary>
    public static CountingException? CauseOf(Exception exception) =>
        Causes.TryGetValue(exception, out var cause) ? cause : null;
}
