using Microsoft.CodeAnalysis;
using VpfGenerators.Arithmetic;
using VpfGenerators.Generator.Implementing;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Reporting;
using VpfGenerators.Generator.Writing;

namespace VpfGenerators.Generator;

/// <summary>
/// The pipeline. An edit rereads the marked methods, but the implementer returns the same instance for one that is
/// still equal, so the steps after it stay cached and only diagnostics follow the method to its new place.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class CountingGenerator : IIncrementalGenerator
{
    /// <summary>The tracking name of the steps that yield an <see cref="Implementation"/>.</summary>
    public const string ImplementationStep = nameof(Implementation);

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var implementer = new Implementer();
        IncrementalValueProvider<ValueList<GeneratedFile>>? runtime = null;
        foreach (var attribute in AttributeNames.All)
        {
            var needed = Register(context, attribute, implementer)
                .Select(static (implementation, _) => implementation.RuntimeFiles)
                .Collect()
                .Select(static (lists, _) => RuntimeFiles.Union(lists));
            runtime = runtime?.Combine(needed).Select(static (both, _) => RuntimeFiles.Union([both.Left, both.Right])) ?? needed;
        }

        context.RegisterSourceOutput(runtime!.Value.SelectMany(static (files, _) => files), AddFile);
    }

    /// <summary>Registers the code and the diagnostics of the methods that have this attribute.</summary>
    private static IncrementalValuesProvider<Implementation> Register(IncrementalGeneratorInitializationContext context, string attribute, Implementer implementer)
    {
        var results = context.SyntaxProvider
            .ForAttributeWithMetadataName($"{AttributeNames.Namespace}.{attribute}", static (_, _) => true, MethodReader.Read)
            .Where(static site => site is not null)
            .Select((site, cancellation) => new Result(site!, implementer.Implement(site!.Method, cancellation)));
        var implementations = results.Select(static (result, _) => result.Implementation).WithTrackingName(ImplementationStep);

        context.RegisterSourceOutput(implementations, static (output, implementation) => AddFile(output, implementation.File));
        context.RegisterSourceOutput(results.Where(static result => result.Implementation.Faults.Count > 0), Report);
        return implementations;
    }

    private static void AddFile(SourceProductionContext output, GeneratedFile? file)
    {
        if (file is not null)
        {
            output.AddSource(file.Name, file.Text);
        }
    }

    private static void Report(SourceProductionContext output, Result result)
    {
        foreach (var fault in result.Implementation.Faults)
        {
            output.ReportDiagnostic(FaultReporter.Report(fault, result.Site, result.Implementation));
        }
    }

    private sealed record Result(MethodSite Site, Implementation Implementation);
}
