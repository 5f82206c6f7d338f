using VpfGenerators.Syntax;

namespace VpfGenerators.Entrance;

/// <summary>Words the faults of texts in which numbers are written. A fix for one value is none for the text.</summary>
internal static class ArgumentFaults
{
    /// <summary>A mistake of the text, with the numbers at which it was found.</summary>
    public static Fault InCase(Fault fault, ProblemText text) => fault with
    {
        Message = $"{fault.Message} Here {WrittenNumber.Describe(text.Written)}.",
        Fixes = ValueList<TextEdit>.Empty,
    };

    /// <summary>
    /// The fault of a call. It blames an argument that the faulty characters name, or else one that is not positive,
    /// as a factor of 0 is, or else the largest. At least one parameter must be written in.
    /// </summary>
    public static Fault AtArguments(Fault fault, ProblemText text)
    {
        var named = new HashSet<string>();
        if (fault.Range is { } range)
        {
            var names = ConstantReference.AllIn(Source.Of(text, range.Part));
            var inRange = names.Where(name => range.Start <= name.Range.Start && name.Range.Start < range.End());
            named.UnionWith(inRange.Select(name => name.Name.TrimStart('@')));
        }

        var isAboutSize = fault.Kind is FaultKind.WorkLimit or FaultKind.InputTooLarge;
        var culprit = text.Written.Where(number => !number.IsUnknown)
            .OrderBy(number => !named.Contains(number.Name))
            .ThenBy(number => isAboutSize || number.Value.Sign > 0)
            .ThenByDescending(number => BigInteger.Abs(number.Value))
            .First();
        return fault with
        {
            Message = $"For {WrittenNumber.Describe(text.Written)} the text is an error. {fault.Message}",
            Parameter = culprit.Name,
            Fixes = ValueList<TextEdit>.Empty,
        };
    }
}
