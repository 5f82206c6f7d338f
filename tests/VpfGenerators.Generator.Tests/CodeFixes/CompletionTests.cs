using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Completion;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Tags;
using Microsoft.CodeAnalysis.Text;
using VpfGenerators.CodeFixes;
using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Generator.Tests.CodeFixes;

/// <summary>Roslyn's completion service finds the provider among a project's analyzers. '^' marks the caret.</summary>
public sealed class CompletionTests
{
    private const string Count = "public static partial long Count(long total, long @in);";
    private const string Constants = """
        const int Top = 9; const double Half = 0.5;
        static class Board { public const long Size = 8; private const int Hidden = 1; }

        """;

    [Theory]
    [InlineData("""[CountSolutions("0 <= x <= ^")] """ + Count, WellKnownTags.Parameter, "@in total")]
    [InlineData("""[CountSolutions("^")] """ + Count, WellKnownTags.Constant, "{Top}")]
    [InlineData("""[CountSolutions($"x <= ^")] """ + Count, WellKnownTags.Constant, "{{Top}}")]
    [InlineData("""[CountSolutions("x <= {^")] """ + Count, null, "Board Counts Top")]
    [InlineData("""[VectorPartition("1 {Board.S^}")] """ + Count, null, "Size")]
    [InlineData("""[VectorPartition("1 ^")] """ + Count, null, "{Top}")]
    [InlineData(
        """[SumOver("abs(a[1]) + 3d6 + count < total or b = {Top} # note", "c + ty^")] """ + Count,
        WellKnownTags.Local,
        "a b c count")]
    [InlineData(
        """[NthSolution("^")] public static partial (int i, int j) At(int n, int k);""", WellKnownTags.Local, "i j")]
    [InlineData("""[NthSolution("^")] public static partial int At(int n, int index);""", WellKnownTags.Parameter, "n")]
    [InlineData("""[SolutionIndex("", Unknowns = "^")] public static partial int F(int i, int j);""", null, "i j")]
    [InlineData("""[Obsolete("^")] """ + Count, null, "")]
    public async Task The_string_offers_what_may_stand_there(string member, string? tag, string expected) =>
        Assert.Equal(expected, string.Join(' ', await Offered(member, tag)));

    [Fact]
    public async Task Every_function_of_the_language_is_offered() => Assert.Equal(
        Enum.GetNames<Function>().Except([nameof(Function.DistinctCount)]).Order(StringComparer.OrdinalIgnoreCase),
        await Offered("""[CountSolutions("^")] """ + Count, WellKnownTags.Method),
        StringComparer.OrdinalIgnoreCase);

    [Fact]
    public async Task A_constant_replaces_the_typed_letters_and_brings_its_braces()
    {
        using var workspace = new AdhocWorkspace();
        var (service, document, items) = await Complete(workspace, """[CountSolutions("x <= To^; x > 0")] """ + Count);
        var change = await service.GetChangeAsync(document, items.Single(item => item.FilterText == "Top"));
        var edited = (await document.GetTextAsync()).WithChanges(change.TextChange).ToString();
        Assert.Contains("\"x <= {Top}; x > 0\"", edited, StringComparison.Ordinal);
    }

    private static async Task<List<string>> Offered(string member, string? tag)
    {
        using var workspace = new AdhocWorkspace();
        var (_, _, items) = await Complete(workspace, member);
        var names = items.Where(item => tag is null || item.Tags.Contains(tag)).Select(item => item.DisplayText);
        return [.. names.Order(StringComparer.Ordinal)];
    }

    private static async Task<(CompletionService, Document, IReadOnlyList<CompletionItem>)> Complete(
        AdhocWorkspace workspace, string member)
    {
        var source = Source.InClass(Constants + member);
        var caret = source.IndexOf('^', StringComparison.Ordinal);
        var document = workspace.AddProject("UserProject", LanguageNames.CSharp)
            .AddMetadataReferences([.. Frameworks.Current, Frameworks.Attributes])
            .AddAnalyzerReference(new AnalyzerFileReference(typeof(TextCompletion).Assembly.Location, new Loader()))
            .AddDocument("Source.cs", SourceText.From(source.Remove(caret, 1)));
        var service = CompletionService.GetService(document)!;

        // Roslyn loads a project's providers in the background, after the first request.
        var probe = document.WithText(SourceText.From(Source.InClass("""[CountSolutions("")] """ + Count)));
        var inProbe = (await probe.GetTextAsync()).ToString().IndexOf('"', StringComparison.Ordinal) + 1;
        for (var i = 0; i < 600 && (await service.GetCompletionsAsync(probe, inProbe)).ItemsList.Count == 0; i++)
        {
            await Task.Delay(100);
        }

        return (service, document, (await service.GetCompletionsAsync(document, caret)).ItemsList);
    }

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public System.Reflection.Assembly LoadFromPath(string fullPath) => typeof(TextCompletion).Assembly;
    }
}
