using VpfGenerators.Arithmetic;

namespace VpfGenerators.CSharp;

/// <summary>The C# that implements one marked method. The texts are unindented lines that each end in '\n'.</summary>
/// <param name="Body">The statements between the method's braces.</param>
/// <param name="Helper">A private static class to place beside the method.</param>
/// <param name="RuntimeFiles">The support classes that the code calls.</param>
/// <param name="ShouldInline">Whether the method is small enough to be marked for inlining.</param>
internal sealed record MethodCode(string Body, string Helper, ValueList<string> RuntimeFiles, bool ShouldInline)
{
    /// <summary>The strings that hold its long tables.</summary>
    public IReadOnlyList<string> PackedTexts { get; init; } = [];
}
