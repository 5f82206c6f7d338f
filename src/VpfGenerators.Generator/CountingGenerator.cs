using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using VpfGenerators.CSharp;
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
        IncrementalValueProvider<ImmutableArray<Result>>? all = null;
        foreach (var attribute in AttributeNames.All)
        {
            // Only methods with support classes or packed tables concern the assembly as a whole.
            var some = Register(context, attribute, implementer).Where(static result => result.Implementation.RuntimeFiles.Count > 0).Collect();
            all = all?.Combine(some).Select(static (both, _) => both.Left.AddRange(both.Right)) ?? some;
        }

        var runtime = all!.Value.Select(static (results, _) => RuntimeFiles.Union(results.Select(static result => result.Implementation.RuntimeFiles)));
        context.RegisterSourceOutput(runtime.SelectMany(static (files, _) => files), AddFile);
        context.RegisterSourceOutput(all.Value.SelectMany(static (results, _) => Overfull(results)), static (output, error) => output.ReportDiagnostic(error));
    }

    private static ImmutableArray<Diagnostic> Overfull(ImmutableArray<Result> results) =>
        StringHeap.Check(results.Select(static result => result.Implementation), out var largest) is { } fault
            ? ImmutableArray.Create(FaultReporter.Report(fault, results.First(result => result.Implementation == largest).Site, largest!))
            : ImmutableArray<Diagnostic>.Empty;

    /// <summary>Registers the code and the diagnostics of the methods that have this attribute.</summary>
    private static IncrementalValuesProvider<Result> Register(IncrementalGeneratorInitializationContext context, string attribute, Implementer implementer)
    {
        var results = context.SyntaxProvider
            .ForAttributeWithMetadataName($"{AttributeNames.Namespace}.{attribute}", static (_, _) => true, MethodReader.Read)
            .Where(static site => site is not null)
            .Select((site, cancellation) => new Result(site!, implementer.Implement(site!.Method, cancellation)));
        var implementations = results.Select(static (result, _) => result.Implementation).WithTrackingName(ImplementationStep);

        context.RegisterSourceOutput(implementations, static (output, implementation) => AddFile(output, implementation.File));
        context.RegisterSourceOutput(results.Where(static result => result.Implementation.Faults.Count > 0), Report);
        return results;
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
