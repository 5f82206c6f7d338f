namespace VpfGenerators.Syntax;

/// <summary>Gives the value of each <c>{Name}</c>.</summary>
internal sealed class ConstantScope
{
    private readonly Dictionary<string, NamedConstant>? _constants;
    private readonly HashSet<string> _parameters = [];

    public ConstantScope(ProblemText text)
    {
        _constants = text.Constants?.ToDictionary(constant => constant.Name);
        _parameters.UnionWith(text.Notation == Notation.Constraints ? text.Parameters : ValueList<string>.Empty);
    }

    private ConstantScope()
    {
    }

    /// <summary>For a text with no C# around it.</summary>
    public static ConstantScope None { get; } = new();

    /// <summary>Takes every constant for 1, where only the shape of a text matters.</summary>
    public static ConstantScope Placeholders { get; } = new();

    /// <summary>The value of the integer constant with this name, if there is one.</summary>
    public BigInteger? Find(string name) =>
        _constants is not null && _constants.TryGetValue(name, out var constant) ? constant.Value : null;

    /// <exception cref="FaultException">The name is no integer constant.</exception>
    public BigInteger ValueOf(ConstantReference reference, Source source)
    {
        Require(reference, source);
        return Find(reference.Name) ?? BigInteger.One;
    }

    /// <summary>Throws unless the name is an integer constant.</summary>
    public void Require(ConstantReference reference, Source source)
    {
        var (name, range, _) = reference;
        if (this == Placeholders || Find(name) is not null)
        {
            return;
        }

        if (_parameters.Contains(name))
        {
            throw source.Error($"'{name}' is a parameter, and braces are for constants. Leave them out.", range, name);
        }

        if (_constants is null)
        {
            throw source.Error(
                $"{source.Quote(range)} names a C# constant, which only an attribute can see. Write the number " +
                "itself, or put '$' before a C# string so that it fills in the value.",
                range);
        }

        if (!_constants.TryGetValue(name, out var constant))
        {
            throw InputLimits.TooManyNames(range);
        }

        throw source.Error(constant.Obstacle!, range);
    }
}
