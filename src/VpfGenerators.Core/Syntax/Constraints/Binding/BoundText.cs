namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// What constraints mean, with every name resolved, every comma decided and all repetition written out. Its values are
/// sums of multiples of variables, and whatever is not linear, such as a floor, is a local with a definition.
/// </summary>
/// <example>"0 ≤ x &lt; floor(n/2)" has the local k = ⌊n/2⌋, and the body x ≥ 0 and k − x − 1 ≥ 0.</example>
/// <param name="Vocabulary">The unknowns and the parameters.</param>
/// <param name="Locals">The definition of each local, which holds only earlier locals.</param>
/// <param name="Body">What a solution satisfies.</param>
internal sealed record BoundText(Vocabulary Vocabulary, ValueList<Definition> Locals, Condition Body)
{
    /// <summary>Set for a question with a second text.</summary>
    public BoundSecond? Second { get; init; }

    /// <summary>Set where the solutions have weights. The second text's value is then multiplied by those.</summary>
    public BoundWeighting? Weighting { get; init; }

    /// <inheritdoc cref="VariableTable.Forbidden"/>
    public IReadOnlyList<(Compared Condition, string Message)> Forbidden { get; init; } = [];
}
