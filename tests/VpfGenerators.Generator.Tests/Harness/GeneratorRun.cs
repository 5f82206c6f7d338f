using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using VpfGenerators.Generator.Pipeline;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>One run of the generator over source text, which may be faulty.</summary>
internal sealed class GeneratorRun
{
    private readonly GeneratorDriver _driver;
    private readonly Compilation _input;

    private GeneratorRun(GeneratorDriver driver, Compilation input, CancellationToken cancellation)
    {
        _input = input;
        _driver = driver.RunGeneratorsAndUpdateCompilation(input, out var output, out var diagnostics, cancellation);
        Output = output;
        Diagnostics = [.. diagnostics.Where(diagnostic => !diagnostic.IsSuppressed)];
        Result = _driver.GetRunResult().Results.Single();
        Assert.Null(Result.Exception);
    }

    public GeneratorRunResult Result { get; }

    /// <summary>The user's source with the generated files.</summary>
    public Compilation Output { get; }

    /// <summary>What the generator reported and no <c>#pragma</c> silenced.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The compiler's own errors and warnings on <see cref="Output"/>.</summary>
    public IReadOnlyList<Diagnostic> CompilerDiagnostics =>
        [.. Output.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];

    /// <summary>All generated files, one after the other.</summary>
    public string Text => string.Join("\n", Result.GeneratedSources.Select(source => source.SourceText));

    public static GeneratorRun Of(string source, BuildOptions? options = null) =>
        Of((options ?? BuildOptions.Default).Compile(source));

    /// <summary>The generator reports every fault, as in a build, and shares nothing with other tests.</summary>
    public static GeneratorRun Of(Compilation input, CancellationToken cancellation = default) =>
        Of(input, new CountingGenerator(Implementer.ForEditor(), reportsAll: true), cancellation);

    public static GeneratorRun Of(
        Compilation input, CountingGenerator generator, CancellationToken cancellation = default) => new(
        CSharpGeneratorDriver.Create(
            [generator.AsSourceGenerator()],
            parseOptions: (CSharpParseOptions)input.SyntaxTrees.First().Options,
            driverOptions: new GeneratorDriverOptions(
                IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)),
        input,
        cancellation);

    /// <summary>The next run, as in an editor, after the first file has changed to this text.</summary>
    public GeneratorRun Edit(string source, CancellationToken cancellation = default)
    {
        var old = _input.SyntaxTrees.First();
        var tree = CSharpSyntaxTree.ParseText(
            source, (CSharpParseOptions)old.Options, old.FilePath, old.Encoding, CancellationToken.None);
        return new(_driver, _input.ReplaceSyntaxTree(old, tree), cancellation);
    }

    /// <summary>The generated file of the one marked method that has this name.</summary>
    public string TextOf(string method) =>
        Result.GeneratedSources
            .Single(source => source.HintName.Contains($".{method}.", StringComparison.Ordinal))
            .SourceText.ToString();
}
