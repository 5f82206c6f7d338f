using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Tables;

namespace VpfGenerators.Tool.Commands;

/// <summary>
/// Reads the integers of an option as the rows of a matrix, so that they have the same spellings and the same errors.
/// </summary>
internal static class IntegerRows
{
    private const string NoNumbers = "There are no numbers. Write them with commas between, as in 5,4.";

    private static readonly TableWords Words = new("point", "argument", "arguments", "an integer", NoNumbers)
    {
        Advice = "Write the values without arithmetic, as in 5,4 or 1e20.",
    };

    /// <summary>No rows for a faulty text, whose error is left to the code that needs its value.</summary>
    public static List<BigInteger[]> ReadOrNone(string text)
    {
        try
        {
            return Read(text, option: "");
        }
        catch (CountingException)
        {
            return [];
        }
    }

    public static List<BigInteger[]> Read(string text, string option)
    {
        try
        {
            var source = new Source(text, FaultKind.InvalidOption);
            return TableReader.Read(source, Words).ConvertAll(row => row.Entries.Select(entry => entry.Value.IsInteger
                ? entry.Value.Numerator
                : throw source.Error($"{source.Quote(entry.Range)} is not an integer.", entry.Range)).ToArray());
        }
        catch (FaultException exception)
        {
            var fault = exception.Fault with { Message = $"In {option}: {exception.Message}" };
            throw new CountingException(fault, new(Notation.Matrix, text, ValueList<string>.Empty));
        }
    }
}
