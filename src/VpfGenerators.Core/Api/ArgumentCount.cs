using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;

namespace VpfGenerators;

internal static class ArgumentCount
{
    /// <summary>The arguments, if there is one for each parameter.</summary>
    public static BigInteger[] Checked(BigInteger[] arguments, IReadOnlyList<string> parameters) =>
        (arguments ?? throw new ArgumentNullException(nameof(arguments))).Length == parameters.Count
            ? arguments
            : throw new CountingException(
                FaultKind.WrongParameterCount,
                parameters.Count == 0
                    ? $"The system has no parameters, so it takes no arguments, and got {arguments.Length.Grouped()}."
                    : $"The count takes {Plural.Of(parameters.Count, "argument")}, for {Prose.List([.. parameters])}, " +
                      $"and got {arguments.Length.Grouped()}.");
}
