namespace VpfGenerators;

/// <summary>Checks that there is one argument for each parameter.</summary>
internal static class ArgumentCount
{
    public static BigInteger[] Checked(BigInteger[] arguments, IReadOnlyList<string> parameters)
    {
        if (arguments is null)
        {
            throw new ArgumentNullException(nameof(arguments));
        }

        return arguments.Length == parameters.Count ? arguments : throw Wrong(arguments.Length, parameters);
    }

    public static CountingException Wrong(int found, IReadOnlyList<string> parameters)
    {
        var expected = parameters.Count == 0
            ? "The system has no parameters, so it takes no arguments"
            : $"The count takes {Plural.Of(parameters.Count, "argument")}, for {Prose.List([.. parameters])}";
        return new(FaultKind.WrongParameterCount, $"{expected}, and got {found.Grouped()}.");
    }
}
