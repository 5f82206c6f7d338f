namespace VpfGenerators.Syntax.Constraints.Trees;

/// <summary>The text that a question adds to its constraints. It is either a value or an event.</summary>
internal sealed record SecondSyntax(Source Source, ValueSyntax? Value, BlockSyntax? Event)
{
    /// <summary>The value that says how often each solution counts, if the question has one.</summary>
    public SecondSyntax? Weighting { get; init; }
}
