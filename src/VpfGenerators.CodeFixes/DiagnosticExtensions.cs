using System.Globalization;
using Microsoft.CodeAnalysis;

namespace VpfGenerators.CodeFixes;

/// <summary>Reads what the generator put in a diagnostic.</summary>
internal static class DiagnosticExtensions
{
    public static int Number(this Diagnostic diagnostic, string key) =>
        int.Parse(diagnostic.Properties[key]!, CultureInfo.InvariantCulture);

    public static string? Text(this Diagnostic diagnostic, string key) =>
        diagnostic.Properties.TryGetValue(key, out var text) ? text : null;
}
