using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>
/// A project with the paper's example and three coin systems, beside one with hand-written bodies and no generator.
/// </summary>
internal static class ColdCompiles
{
    private const int Turns = 5;

    private static readonly string[] Coins = ["coins-us-4", "coins-us-6", "coins-uk-8"];

    private static readonly string Marked =
        string.Concat(Coins.Prepend("paper").Select(name => Subject.Named(name).Declaration("long")));

    private static readonly string ByHand = $"""
        {Baseline(nameof(HandWritten.PaperByCases))}
        {Baseline(nameof(HandWritten.FourCoins)).Replace(nameof(HandWritten.FourCoins), "CoinsUs4")}
        {Baseline(nameof(HandWritten.Change))}
        public static long CoinsUs6(long n) => Change(n, 1, 5, 10, 25, 50, 100);
        public static long CoinsUk8(long n) => Change(n, 1, 2, 5, 10, 20, 50, 100, 200);
        """;

    public static void Measure(Session session, Report report)
    {
        var (usual, bare) = (BuildInTurns(runAnalyzers: true), BuildInTurns(runAnalyzers: false));
        foreach (var method in Coins.Select(name => Subject.Named(name).Method))
        {
            Agreement.Require(method, [1234], Count(usual[0].ByHand), Count(usual[0].Generated));

            long Count(Build build) => build.Method<Func<long, long>>(method)(1234);
        }

        report.Table("", "by hand", "generated", "ratio");
        Compare("the whole `dotnet build`", usual, build => build.Seconds);
        var compiler = Compare("the compiler", usual, build => build.CompilerSeconds);
        var bareCompiler = Compare("the compiler, with the SDK's analyzers off", bare, build => build.CompilerSeconds);
        report.Goal("the compiler takes at most 1.5× the time", Figures.Ratio(compiler), compiler <= 1.5);
        report.Goal("and so with the analyzers off", Figures.Ratio(bareCompiler), bareCompiler <= 1.5);

        double Compare(string name, List<(Build ByHand, Build Generated)> turns, Func<Build, double> seconds)
        {
            var (baseline, ours) =
                (turns.Min(turn => seconds(turn.ByHand)), turns.Min(turn => seconds(turn.Generated)));
            report.Row(name, Figures.Time(baseline), Figures.Time(ours), Figures.Ratio(ours / baseline));
            return ours / baseline;
        }
    }

    private static List<(Build ByHand, Build Generated)> BuildInTurns(bool runAnalyzers) =>
    [
        .. Enumerable.Range(0, Turns).Select(_ => (
            UserProject.WithoutGenerator.Build(ByHand, runAnalyzers: runAnalyzers).Successful(),
            UserProject.WithGenerator.Build(Marked, runAnalyzers: runAnalyzers).Successful())),
    ];

    /// <summary>One method of <see cref="HandWritten"/>, since the others would slow the baseline down.</summary>
    private static string Baseline(string name) => SyntaxFactory.ParseCompilationUnit(HandWrittenCalls.Baselines)
        .DescendantNodes().OfType<MethodDeclarationSyntax>().Single(method => method.Identifier.Text == name)
            .WithAttributeLists([]).ToString();
}
