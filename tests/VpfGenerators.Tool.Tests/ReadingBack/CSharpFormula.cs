using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace VpfGenerators.Tool.Tests.ReadingBack;

internal static class CSharpFormula
{
    private static readonly MetadataReference[] Framework =
    [
        .. new[]
            {
                "System.Collections", "System.Private.CoreLib", "System.Runtime", "System.Runtime.Numerics",
                "System.Threading",
            }
            .Select(name => Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>
    /// Compiles the file as C# 9 with no assembly of ours, fails on any warning, and gives Counts.Count.
    /// </summary>
    public static Func<BigInteger[], BigInteger> Compile(string source)
    {
        var tree = CSharpSyntaxTree.ParseText(source, new(LanguageVersion.CSharp9, DocumentationMode.Diagnose));
        using var image = new MemoryStream();
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999);
        var result = CSharpCompilation.Create("Printed", [tree], Framework, options).Emit(image);
        Assert.DoesNotContain(result.Diagnostics, diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        var count = Assembly.Load(image.ToArray()).GetType("Counts")!.GetMethod("Count")!;
        return arguments =>
        {
            object[] words = [.. arguments.Select(argument => (long)argument)];
            var value = count.Invoke(null, BindingFlags.DoNotWrapExceptions, null, words, null);
            return Fraction.Parse($"{value}").Integer;
        };
    }
}
