using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>References to compile against. Code built for either framework runs in the test's process.</summary>
internal static class Frameworks
{
    /// <summary>The parts of the running .NET that tests use.</summary>
    public static IReadOnlyList<MetadataReference> Current { get; } =
    [
        .. new[]
        {
            "netstandard", "System.Collections", "System.Console", "System.Collections.Concurrent", "System.Linq",
            "System.Linq.Expressions", "System.Memory", "System.Private.CoreLib", "System.Runtime",
            "System.Runtime.Intrinsics", "System.Runtime.Numerics", "System.Threading",
            "System.Threading.Tasks.Parallel",
        }
        .Select(name => Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))
        .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>It has no <c>Int128</c>, no spans and no hardware vectors.</summary>
    public static IReadOnlyList<MetadataReference> NetStandard20 { get; } =
        [MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, "netstandard2.0", "netstandard.dll"))];

    public static MetadataReference Attributes { get; } =
        MetadataReference.CreateFromFile(typeof(VectorPartitionAttribute).Assembly.Location);
}
