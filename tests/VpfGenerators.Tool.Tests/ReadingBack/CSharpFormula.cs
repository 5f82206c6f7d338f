using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace VpfGenerators.Tool.Tests.ReadingBack;

internal static class CSharpFormula
{
    private static readonly MetadataReference[] Framework =
    [
        .. new[] { "System.Collections", "System.Private.CoreLib", "System.Runtime", "System.Runtime.Numerics", "System.Threading" }
            .Select(name => MetadataReference.CreateFromFile(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))),
    ];

    /// <summary>Compiles the file as C# 9 with no assembly of ours, fails on any warning, and gives Counts.Count.</summary>
    public static Func<BigInteger[], BigInteger> Compile(string source)
    {
        var tree = CSharpSyntaxTree.ParseText(source, new(LanguageVersion.CSharp9, DocumentationMode.Diagnose));
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create("Printed", [tree], Framework, new(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999)).Emit(image);
        Assert.DoesNotContain(result.Diagnostics, diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        var count = Assembly.Load(image.ToArray()).GetType("Counts")!.GetMethod("Count")!;
        return arguments =>
            Fraction.Parse($"{count.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [.. arguments.Select(argument => (long)argument)], null)}").Integer;
    }
}
