namespace VpfGenerators.Syntax;

/// <summary>An expression and where it was written.</summary>
internal sealed record Operand(LinearExpression Value, TextRange Range)
{
    /// <summary>Set if it is a name and nothing else, so that it may belong to a list.</summary>
    public string? BareName { get; init; }

    /// <summary>Whether it has '+' or '-' between terms outside of all brackets.</summary>
    public bool IsSum { get; init; }
}
