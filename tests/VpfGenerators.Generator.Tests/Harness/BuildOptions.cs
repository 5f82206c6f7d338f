extern alias library;

using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>
/// The settings of a user's project. Unless changed they are strict: C# 9, nullable, every warning wave, XML docs
/// checked.
/// </summary>
internal sealed record BuildOptions
{
    public static BuildOptions Default { get; } = new();

    /// <summary>For source that needs newer C# than the generated code does.</summary>
    public static BuildOptions Modern { get; } = new() { Language = LanguageVersion.Latest };

    public string AssemblyName { get; init; } = "UserProject";

    public LanguageVersion Language { get; init; } = LanguageVersion.CSharp9;

    /// <summary>The project's <c>CheckForOverflowUnderflow</c>.</summary>
    public bool Checked { get; init; }

    /// <summary>One of the lists in <see cref="Frameworks"/>.</summary>
    public IReadOnlyList<MetadataReference> Framework { get; init; } = Frameworks.Current;

    /// <summary>Assemblies beside the framework and our attributes.</summary>
    public IReadOnlyList<MetadataReference> References { get; init; } = [];

    public DocumentationMode Documentation { get; init; } = DocumentationMode.Diagnose;

    /// <summary>
    /// Whether a public member without a doc comment is a warning, which would oblige every test's source to have them.
    /// </summary>
    public bool RequireDocComments { get; init; }

    /// <summary>Whether the source has an entry point.</summary>
    public bool IsProgram { get; init; }

    /// <summary>Whether the code is left unoptimized and has the symbol DEBUG, as under Hot Reload.</summary>
    public bool IsDebug { get; init; }

    /// <summary>Symbols for the preprocessor, such as those by which the SDK tells the framework's version.</summary>
    public IReadOnlyList<string> Symbols { get; init; } = [];

    public CSharpParseOptions ParseOptions =>
        new(Language, Documentation, preprocessorSymbols: IsDebug ? [.. Symbols, "DEBUG"] : Symbols);

    /// <summary>The same project with a reference to VpfGenerators.Core.</summary>
    public BuildOptions WithLibrary()
    {
        var path = typeof(library::VpfGenerators.CountingFunction).Assembly.Location;
        return this with { References = [.. References, MetadataReference.CreateFromFile(path)] };
    }

    public CSharpCompilation Compile(params string[] sources) => CSharpCompilation.Create(
        AssemblyName,
        sources.Select((source, i) => CSharpSyntaxTree.ParseText(source, ParseOptions, $"Source{i}.cs", Encoding.UTF8)),
        [.. Framework, Frameworks.Attributes, .. References],
        new CSharpCompilationOptions(
            IsProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: IsDebug ? OptimizationLevel.Debug : OptimizationLevel.Release,
            checkOverflow: Checked,
            warningLevel: 9999,
            specificDiagnosticOptions: RequireDocComments ? [] : [new("CS1591", ReportDiagnostic.Suppress)],
            nullableContextOptions: Language >= LanguageVersion.CSharp8
                ? NullableContextOptions.Enable
                : NullableContextOptions.Disable));
}
