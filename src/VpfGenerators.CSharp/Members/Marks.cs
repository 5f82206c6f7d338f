namespace VpfGenerators.CSharp.Members;

/// <summary>The attributes on every generated class and method.</summary>
internal static class Marks
{
    /// <summary>Keeps it out of the user's code coverage.</summary>
    public const string NoCoverage = "[global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]";

    /// <summary>Tells analyzers and other tools who wrote it.</summary>
    public static string Generated { get; } =
        $"[global::System.CodeDom.Compiler.GeneratedCode(\"VpfGenerators\", \"{Version}\")]";

    private static string Version => typeof(Marks).Assembly.GetName().Version!.ToString(fieldCount: 3);
}
