namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>Completes a fragment of C# to a file.</summary>
internal static class Source
{
    public const string Usings =
        "using System; using System.Collections.Generic; using System.Numerics; using VpfGenerators;\n";

    /// <summary>A file with these members in the static partial class <c>Counts</c>.</summary>
    public static string InClass(string members) => $"{Usings}public static partial class Counts\n{{\n{members}\n}}\n";
}
