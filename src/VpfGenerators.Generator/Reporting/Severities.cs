using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace VpfGenerators.Generator.Reporting;

/// <summary>
/// Applies the severity that an .editorconfig gives to a whole category, or to all analyzers. Roslyn does that only for
/// the diagnostics of analyzers, and our warnings come from the generator. A setting for one id still wins, since
/// Roslyn applies it afterwards.
/// </summary>
internal static class Severities
{
    public static DiagnosticSeverity Of(DiagnosticDescriptor descriptor, AnalyzerConfigOptions? options)
    {
        if (options is null || descriptor.CustomTags.Contains(WellKnownDiagnosticTags.NotConfigurable))
        {
            return descriptor.DefaultSeverity;
        }

        return Read(options, $"dotnet_analyzer_diagnostic.category-{descriptor.Category}.severity", descriptor)
            ?? Read(options, "dotnet_analyzer_diagnostic.severity", descriptor)
            ?? descriptor.DefaultSeverity;
    }

    private static DiagnosticSeverity? Read(AnalyzerConfigOptions options, string key, DiagnosticDescriptor descriptor)
    {
        options.TryGetValue(key, out var setting);
        return setting?.ToLowerInvariant() switch
        {
            "error" => DiagnosticSeverity.Error,
            "warning" => DiagnosticSeverity.Warning,
            "suggestion" => DiagnosticSeverity.Info,
            "silent" or "none" => DiagnosticSeverity.Hidden,
            "default" => descriptor.DefaultSeverity,
            _ => null,
        };
    }
}
