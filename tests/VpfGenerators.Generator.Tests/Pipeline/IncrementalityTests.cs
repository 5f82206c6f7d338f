using Microsoft.CodeAnalysis;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Pipeline;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Pipeline;

public class IncrementalityTests
{
    private const string Paper =
        """[VectorPartition("1 2 1 0; 1 1 0 1")] public static partial long Count(long a, long b);""";
    private const string Knapsack =
        """[VectorPartition("12223 12224 36674")] public static partial long Pack(long n);""";
    private const string Pairs = """[CountSolutions("0 <= i < j < n")] public static partial long Pairs(long n);""";
    private const string Unbounded =
        """[CountSolutions("x + y <= n; x >= 0")] public static partial long Loose(long n);""";

    [Theory]
    [InlineData(Paper + Knapsack + Pairs + " // a comment")]
    [InlineData("public static int Unrelated() => 1;\n" + Paper + "\n\n" + Knapsack + Pairs)]
    [InlineData(Pairs + Paper + Knapsack)]
    public void An_unrelated_edit_leaves_every_output_cached(string edited)
    {
        var run = Run(Paper + Knapsack + Pairs).Edit(Source.InClass(edited));
        var outputs = run.Result.TrackedOutputSteps.SelectMany(steps => steps.Value)
            .SelectMany(step => step.Outputs)
            .ToList();
        Assert.NotEmpty(outputs);
        Assert.All(outputs, output => Assert.Equal(IncrementalStepRunReason.Cached, output.Reason));
    }

    [Fact]
    public void Methods_that_change_places_keep_their_implementations()
    {
        var before = Run(Paper + Knapsack + Unbounded + Pairs);
        var after = Edit(before, Pairs + Unbounded + Knapsack + Paper);
        Assert.All(
            ["Count", "Pack", "Loose", "Pairs"],
            method => Assert.Same(ImplementationOf(before, method), ImplementationOf(after, method)));
    }

    [Theory]
    [InlineData("""[CountSolutions("0 <= i < j < n")] public static partial long Renamed(long n);""")]
    [InlineData("""
        [CountSolutions("0<=p<q<size", Modulus = 7)] internal static partial bool Renamed(int size, out int count);
        """)]
    [InlineData("partial class Nested { [CountSolutions(\"0 <= i < j < n\")] public partial long Renamed(long n); }")]
    public void A_system_is_derived_once_however_its_method_changes(string edited)
    {
        var before = Run(Pairs);
        Assert.Same(DerivationOf(before, "Pairs"), DerivationOf(Edit(before, edited), "Renamed"));
    }

    [Fact]
    public void Renaming_an_unknown_repeats_neither_a_projection_nor_its_complement()
    {
        const string Gaps = """
            [CountSolutions("0 <= m <= n; not exists p, q >= 0: m = 4p + 7q")] public static partial long Gaps(long n);
            """;
        static Outcome ReadingOf(GeneratorRun run) => (Outcome)ImplementationOf(run, "Gaps").Held[0];

        var before = Run(Gaps);
        var after = Edit(before, Gaps.Replace("q", "sevens", StringComparison.Ordinal));

        Assert.NotSame(ReadingOf(before), ReadingOf(after));
        Assert.Equal(2, ReadingOf(after).Inner.Count);
        Assert.Equal(ReadingOf(before).Inner, ReadingOf(after).Inner, ReferenceEqualityComparer.Instance);
    }

    [Fact]
    public void Methods_share_a_derivation_only_if_their_systems_are_equal()
    {
        var run = Run("""
            [VectorPartition("1 2")] public static partial long First(long n);
            [VectorPartition("[1, 2]")] public static partial int Same(int total);
            [VectorPartition("1 2", Positive = true)] public static partial long Positive(long n);
            """);
        Assert.Same(DerivationOf(run, "First"), DerivationOf(run, "Same"));
        Assert.NotSame(DerivationOf(run, "First"), DerivationOf(run, "Positive"));
    }

    [Fact]
    public void An_edited_system_is_derived_anew()
    {
        var edited = Pairs.Replace("i < j", "i <= j", StringComparison.Ordinal);
        var before = Run(Pairs);
        Assert.NotEqual(before.Text, Edit(before, edited).Text);
        Assert.Equal(Run(edited).Text, Edit(before, edited).Text);
    }

    [Fact]
    public void An_error_follows_its_method_without_a_new_derivation()
    {
        var before = Run(Unbounded);
        var after = Edit(before, "\n\n" + Unbounded);
        var start = before.Diagnostics.Single().Location.SourceSpan.Start;
        Assert.Equal(start + 2, after.Diagnostics.Single().Location.SourceSpan.Start);
        Assert.Same(after.Output.SyntaxTrees.First(), after.Diagnostics.Single().Location.SourceTree);
        Assert.Same(ImplementationOf(before, "Loose"), ImplementationOf(after, "Loose"));
    }

    [Fact]
    public void A_constant_from_another_file_is_followed_when_it_changes()
    {
        static string Constant(string text) => $$"""static class Systems { public const string Coins = "{{text}}"; }""";

        var method = Source.InClass("[VectorPartition(Systems.Coins)] public static partial long Count(long n);");
        var edited = GeneratorRun.Of(BuildOptions.Default.Compile(Constant("1 2"), method)).Edit(Constant("1 3"));
        Assert.Equal(GeneratorRun.Of(BuildOptions.Default.Compile(Constant("1 3"), method)).Text, edited.Text);
    }

    private static GeneratorRun Run(string members) => GeneratorRun.Of(Source.InClass(members));

    /// <summary>Collects garbage first, so that a memo holds only what the earlier run keeps alive.</summary>
    private static GeneratorRun Edit(GeneratorRun run, string members)
    {
        GC.Collect();
        return run.Edit(Source.InClass(members));
    }

    private static Implementation ImplementationOf(GeneratorRun run, string method) =>
        run.Result.TrackedSteps[CountingGenerator.ImplementationStep]
            .SelectMany(step => step.Outputs)
            .Where(output => output.Reason != IncrementalStepRunReason.Removed)
            .Select(output => (Implementation)output.Value)
            .Single(implementation => implementation.File!.Name.Contains($".{method}.", StringComparison.Ordinal));

    /// <summary>The outcome of the stage after reading.</summary>
    private static object DerivationOf(GeneratorRun run, string method) => ImplementationOf(run, method).Held[1];
}
