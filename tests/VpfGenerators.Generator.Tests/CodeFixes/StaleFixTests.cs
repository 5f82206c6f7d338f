using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using VpfGenerators.CodeFixes;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.CodeFixes;

/// <summary>An editor that reruns generators on saving shows a diagnostic for source that has changed since.</summary>
public class StaleFixTests
{
    private const string Counting = "[CountSolutions(Texts.Text)] public static partial long Count(long total);";

    [Theory]
    [InlineData("x + y <= totl; x, y >= 0", "x + y <= total; x, y >= 0")]
    [InlineData("x + y <= total; x >= 0", "x + y <= total; x >= 0; y >= 0")]
    [InlineData("x + y <= total; x >= 0", "x + y <= total; x >= 10")]
    public Task An_edit_is_not_made_to_a_text_that_has_changed(string before, string after) =>
        AssertWithdrawn(new TextFix(), [Counting, before], [Counting, after]);

    [Fact]
    public Task An_edit_is_not_made_once_the_parameter_is_renamed() => AssertWithdrawn(
        new TextFix(),
        [Counting, "0 <= x <= totl"],
        [Counting.Replace("total", "totl", StringComparison.Ordinal), "0 <= x <= totl"]);

    [Fact]
    public Task A_diagnostic_may_lie_beyond_the_end_of_the_file() =>
        AssertWithdrawn(new TextFix(), [Counting, "0 <= x <= totl"], ["", "0 <= x <= totl"]);

    [Theory]
    [InlineData("long a, long b", "1 2; 1 1")]
    [InlineData("long a", "1 2")]
    public Task Parameters_are_not_added_twice_or_for_another_matrix(string parameters, string matrix)
    {
        static string Method(string parameters) =>
            $"[VectorPartition(Texts.Text)] public static partial long Count({parameters});";

        return AssertWithdrawn(new ParameterFix(), [Method("long a"), "1 2; 1 1"], [Method(parameters), matrix]);
    }

    [Fact]
    public Task A_method_that_is_no_longer_marked_keeps_its_body() => AssertWithdrawn(
        new PartialFix(),
        ["[VectorPartition(Texts.Text)] public static long Count(long n) => 0;", "1 2"],
        ["/* written out by hand now */ public static long Count(long n) => 1;", "1 2"]);

    [Fact]
    public Task Unknowns_are_not_added_twice()
    {
        static string Method(string option) =>
            $"[SolutionIndex(Texts.Text{option})] public static partial int F(int i, int j);";

        return AssertWithdrawn(
            new UnknownsFix(), [Method(""), "0 <= i < j < 9"], [Method(", Unknowns = \"i, j\""), "0 <= i < j < 9"]);
    }

    /// <summary>Each version of the source is a method and the text of a constant in another file.</summary>
    private static async Task AssertWithdrawn(CodeFixProvider fix, string[] before, string[] after)
    {
        var diagnostic = Assert.Single(GeneratorRun.Of(BuildOptions.Default.Compile(Files(before))).Diagnostics);

        Assert.NotEmpty(await Offered(fix, diagnostic, before));
        Assert.Empty(await Offered(fix, diagnostic, after));
    }

    private static string[] Files(string[] version) =>
        [Source.InClass(version[0]), $$"""static class Texts { public const string Text = "{{version[1]}}"; }"""];

    private static async Task<List<CodeAction>> Offered(CodeFixProvider fix, Diagnostic diagnostic, string[] version)
    {
        using var workspace = new AdhocWorkspace();
        var files = Files(version);
        var project = workspace.AddProject("UserProject", LanguageNames.CSharp)
            .AddMetadataReferences([.. Frameworks.Current, Frameworks.Attributes])
            .AddDocument("Source1.cs", SourceText.From(files[1])).Project;
        var document = project.AddDocument("Source0.cs", SourceText.From(files[0]));
        var actions = new List<CodeAction>();
        var context = new CodeFixContext(
            document, diagnostic, (action, _) => actions.Add(action), CancellationToken.None);
        await fix.RegisterCodeFixesAsync(context);
        return actions;
    }
}
