using System.Globalization;
using Microsoft.CodeAnalysis;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>
/// Checks diagnostics against source text in which « and » surround the characters that one must point at.
/// </summary>
internal static class MarkedSource
{
    private const string Bystander = """[VectorPartition("1 2")] public static partial long Bystander(long n);""";

    /// <summary>
    /// A method has this one diagnostic, its neighbour is implemented, and the compiler has nothing to add.
    /// </summary>
    public static GeneratorRun AssertOnly(string member, string id, string phrase, BuildOptions? options = null)
    {
        var run = AssertReported(Source.InClass($"{member}\n{Bystander}"), id, phrase, options);
        Assert.Empty(run.CompilerDiagnostics);
        return run;
    }

    /// <summary>The same where the compiler may object too.</summary>
    public static GeneratorRun AssertBesideCompiler(
        string member, string id, string phrase, BuildOptions? options = null)
    {
        var run = AssertReported(Source.InClass($"{Bystander}\n{member}"), id, phrase, options);
        Assert.Contains("Counts the integer solutions", run.TextOf("Bystander"), StringComparison.Ordinal);
        return run;
    }

    /// <summary>A build reports this one diagnostic on a whole file, and so does an editor.</summary>
    public static GeneratorRun AssertReported(string marked, string id, string phrase, BuildOptions? options = null)
    {
        var run = GeneratorRun.Of(Unmarked(marked), options);
        var diagnostic = Assert.Single(run.Diagnostics);
        Assert.Contains(phrase, diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
        Assert.Equal(id, diagnostic.Id);
        Assert.Equal(marked, Mark(diagnostic));
        Assert.Equal(diagnostic.ToString(), Assert.Single(EditorRun.Of(Unmarked(marked), options).All).ToString());
        return run;
    }

    public static string Unmarked(string marked) =>
        marked.Replace("«", "", StringComparison.Ordinal).Replace("»", "", StringComparison.Ordinal);

    /// <summary>The diagnostic's file with its place marked.</summary>
    public static string Mark(Diagnostic diagnostic)
    {
        var span = diagnostic.Location.SourceSpan;
        return diagnostic.Location.SourceTree!.ToString().Insert(span.End, "»").Insert(span.Start, "«");
    }
}
