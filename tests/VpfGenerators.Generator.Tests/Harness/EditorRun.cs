using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>What an editor is told by the generator, and by the analyzer that sees the generator's output.</summary>
internal sealed record EditorRun(IReadOnlyList<Diagnostic> OfGenerator, IReadOnlyList<Diagnostic> OfAnalyzer)
{
    public IEnumerable<Diagnostic> All => OfGenerator.Concat(OfAnalyzer);

    public static EditorRun Of(string source, BuildOptions? options = null)
    {
        var run = GeneratorRun.Of((options ?? BuildOptions.Default).Compile(source), new CountingGenerator());
        return new(run.Diagnostics, Analyze(run.Output));
    }

    public static IReadOnlyList<Diagnostic> Analyze(Compilation compilation) => compilation
        .WithAnalyzers(ImmutableArray.Create<DiagnosticAnalyzer>(new CountingAnalyzer()))
        .GetAnalyzerDiagnosticsAsync()
        .GetAwaiter()
        .GetResult();
}
