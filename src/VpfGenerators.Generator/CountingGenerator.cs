using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using VpfGenerators.CSharp;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Pipeline;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Reporting;

namespace VpfGenerators.Generator;

/// <summary>
/// Connects the steps to the compiler. An edit rereads the marked methods, but the implementer returns the same
/// instance for one that is still equal, so the steps after it stay cached and only diagnostics follow the method to
/// its new place.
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
            var results = RegisterMethods(context, attribute, implementer);

            // Only methods with support classes or packed tables concern the assembly as a whole.
            var some = results.Where(static result => result.Implementation.RuntimeFiles.Count > 0).Collect();
            all = all?.Combine(some).Select(static (both, _) => both.Left.AddRange(both.Right)) ?? some;
        }

        RegisterAssembly(context, all!.Value);
    }

    /// <summary>Registers the code and the diagnostics of the methods that have this attribute.</summary>
    private static IncrementalValuesProvider<Result> RegisterMethods(
        IncrementalGeneratorInitializationContext context, string attribute, Implementer implementer)
    {
        var metadataName = $"{AttributeNames.Namespace}.{attribute}";
        var results = context.SyntaxProvider
            .ForAttributeWithMetadataName(metadataName, static (_, _) => true, MethodReader.Read)
            .Where(static site => site is not null)
            .Select((site, cancellation) => new Result(site!, implementer.Implement(site!.Method, cancellation)));

        var implementations = results.Select(static (result, _) => result.Implementation);
        context.RegisterSourceOutput(
            implementations.WithTrackingName(ImplementationStep),
            static (output, implementation) => AddFile(output, implementation.File));
        context.RegisterSourceOutput(results.Where(static result => result.Implementation.Faults.Count > 0), Report);
        return results;
    }

    /// <summary>Registers the support classes that methods share, and the error for too many tables.</summary>
    private static void RegisterAssembly(
        IncrementalGeneratorInitializationContext context, IncrementalValueProvider<ImmutableArray<Result>> all)
    {
        var runtimeFiles = all.Select(static (results, _) =>
            RuntimeFiles.Union(results.Select(static result => result.Implementation.RuntimeFiles)));
        context.RegisterSourceOutput(runtimeFiles.SelectMany(static (files, _) => files), AddFile);

        var errors = all.SelectMany(static (results, _) => Overfull(results));
        context.RegisterSourceOutput(errors, static (output, error) => output.ReportDiagnostic(error));
    }

    private static ImmutableArray<Diagnostic> Overfull(ImmutableArray<Result> results)
    {
        var implementations = results.Select(static result => result.Implementation).ToList();
        if (StringHeap.Check(implementations) is not var (largest, error))
        {
            return ImmutableArray<Diagnostic>.Empty;
        }

        var site = results.First(result => result.Implementation == largest).Site;
        return ImmutableArray.Create(FaultReporter.Report(error, site, largest));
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
