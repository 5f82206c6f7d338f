namespace VpfGenerators.CSharp.Lanes;

/// <summary>A span that a batch reads or writes.</summary>
/// <param name="Name">As C# spells it.</param>
/// <param name="Element"><c>int</c> or <c>long</c>.</param>
internal sealed record SpanParameter(string Name, string Element)
{
    public string AsInput => $"global::System.ReadOnlySpan<{Element}> {Name}";

    public string AsOutput => $"global::System.Span<{Element}> {Name}";
}
