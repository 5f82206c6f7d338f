using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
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
/// <param name="implementer">Remembers what was derived.</param>
/// <param name="reportsAll">If not, the errors that the <see cref="CountingAnalyzer"/> finds are left to it.</param>
[Generator(LanguageNames.CSharp)]
internal sealed class CountingGenerator(Implementer implementer, bool reportsAll) : IIncrementalGenerator
{
    /// <summary>The tracking name of the steps that yield an <see cref="Implementation"/>.</summary>
    public const string ImplementationStep = nameof(Implementation);

    /// <summary>The compiler server makes a generator for each compilation, but keeps this assembly loaded.</summary>
    private static readonly Implementer Shared = Host.IsCompiler ? Implementer.ForBuilds() : Implementer.ForEditor();

    public CountingGenerator()
        : this(Shared, reportsAll: Host.IsCompiler)
    {
    }

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValueProvider<ImmutableArray<Result>>? all = null;
        foreach (var attribute in AttributeNames.All)
        {
            var results = RegisterMethods(context, attribute);

            // Only methods with support classes or packed tables concern the assembly as a whole.
            var some = results.Where(static result => result.Implementation.SupportClasses.Count > 0).Collect();
            all = all?.Combine(some).Select(static (both, _) => both.Left.AddRange(both.Right)) ?? some;
        }

        RegisterAssembly(context, all!.Value);
    }

    /// <summary>Registers the code and the diagnostics of the methods that have this attribute.</summary>
    private IncrementalValuesProvider<Result> RegisterMethods(
        IncrementalGeneratorInitializationContext context, string attribute)
    {
        var metadataName = $"{AttributeNames.Namespace}.{attribute}";
        var results = context.SyntaxProvider
            .ForAttributeWithMetadataName(metadataName, static (_, _) => true, Read)
            .Where(static site => site is not null)
            .Select((site, cancellation) => new Result(site!, implementer.Implement(site!.Method, cancellation)));

        var implementations = results.Select(static (result, _) => result.Implementation);
        context.RegisterSourceOutput(
            implementations.WithTrackingName(ImplementationStep),
            static (output, implementation) => AddFile(output, implementation.File));
        var faulty = results.Where(static result => result.Implementation.Faults.Count > 0);
        context.RegisterSourceOutput(
            faulty.Combine(context.AnalyzerConfigOptionsProvider),
            (output, both) => Report(output, both.Left, both.Right));
        return results;
    }

    private static MethodSite? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation) =>
        context.Attributes[0].ApplicationSyntaxReference?.GetSyntax(cancellation) is AttributeSyntax attribute
        && context.TargetNode.Contains(attribute)
            ? MethodReader.Read(attribute, context.SemanticModel, cancellation)
            : null;

    /// <summary>Registers the support classes that methods share, and the error for too many tables.</summary>
    private static void RegisterAssembly(
        IncrementalGeneratorInitializationContext context, IncrementalValueProvider<ImmutableArray<Result>> all)
    {
        // Each class comes once, in an order that does not depend on that of the methods.
        var classes = all.SelectMany(static (results, _) => results
            .SelectMany(static result => result.Implementation.SupportClasses)
            .Distinct()
            .OrderBy(static support => support.Name, StringComparer.Ordinal));
        context.RegisterSourceOutput(
            classes, static (output, support) => AddFile(output, RuntimeFiles.FileOf(support.Name, support.Namespace)));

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
        return ImmutableArray.Create(FaultReporter.Report(error, site));
    }

    private static void AddFile(SourceProductionContext output, GeneratedFile? file)
    {
        if (file is not null)
        {
            output.AddSource(file.Name, file.Text);
        }
    }

    private void Report(SourceProductionContext output, Result result, AnalyzerConfigOptionsProvider options)
    {
        var (site, implementation) = result;
        if (!reportsAll && QuickCheck.Of(site.Method, output.CancellationToken).Error is not null)
        {
            return;
        }

        foreach (var fault in implementation.Faults)
        {
            output.ReportDiagnostic(FaultReporter.Report(fault, site, implementation.ArgumentsNeeded, options));
        }
    }

    private sealed record Result(MethodSite Site, Implementation Implementation);
}
