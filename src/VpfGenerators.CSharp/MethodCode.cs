using VpfGenerators.CSharp.Members;

namespace VpfGenerators.CSharp;

/// <summary>The C# that implements one marked method.</summary>
/// <param name="Body">The statements between the method's braces, as unindented lines that each end in '\n'.</param>
/// <param name="Helper">A static class to place beside the method, if the body needs one.</param>
/// <param name="RuntimeFiles">The support classes that the code calls.</param>
/// <param name="ShouldInline">Whether the method is small enough to be marked for inlining.</param>
internal sealed record MethodCode(string Body, HelperText? Helper, ValueList<string> RuntimeFiles, bool ShouldInline)
{
    /// <summary>How many characters the packed texts of all methods in an assembly may have together.</summary>
    public const int MostPackedCharacters = TableSet.MostCharacters;

    /// <summary>The strings that hold its long tables.</summary>
    public IReadOnlyList<string> PackedTexts { get; init; } = [];

    /// <summary>An empty helper class for a method.</summary>
    public static HelperClass Begin(string helperName, Signature signature, Platform platform, WorkBudget budget)
    {
        // The attribute came with .NET 6, and Int128 with .NET 7.
        var needsStandIn = !platform.HasInt128;

        // For a method on solutions, .NET 10 has refused the second replacement, and then goes on with the old code.
        var canReplace = signature.Solution is null;
        string?[] others = [signature.LastParameter ?? helperName, signature.Destination];
        string[] parameters = [.. signature.ArgumentNames, .. others.OfType<string>()];
        return new(helperName, parameters, new(platform.RuntimeNamespace, needsStandIn, canReplace), budget);
    }

    /// <inheritdoc cref="HelperClass.Finish"/>
    public static MethodCode Finish(HelperClass helper, string body, string description, bool shouldInline)
    {
        var (statements, text) = helper.Finish(body, description);
        return new(statements, text, helper.Runtime.Classes, shouldInline) { PackedTexts = helper.Tables.Texts };
    }
}
