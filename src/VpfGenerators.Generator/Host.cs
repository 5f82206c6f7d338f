using System.Reflection;

namespace VpfGenerators.Generator;

/// <summary>The program that has loaded this assembly.</summary>
internal static class Host
{
    /// <summary>
    /// Whether it is the command-line compiler or its server, and not an editor. There the generator reports every
    /// fault, and the analyzer none: a build may skip analyzers, and it stops before them after any error in a
    /// declaration. A method would then compile, and throw, or its error would stay hidden.
    /// </summary>
    public static bool IsCompiler { get; } = Assembly.GetEntryAssembly()?.GetName().Name is "csc" or "VBCSCompiler";
}
