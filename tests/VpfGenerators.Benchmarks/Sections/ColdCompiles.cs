namespace VpfGenerators.Benchmarks.Sections;

/// <summary>A project with the paper's example and three coin systems, beside one with hand-written bodies and no generator.</summary>
internal static class ColdCompiles
{
    private const int Turns = 5;

    private const string ByHand = """
        public static long Paper(long a, long b) => HandWritten.PaperByCases(a, b);
        public static long CoinsUs4(long n) => HandWritten.FourCoins(n);
        public static long CoinsUs6(long n) => HandWritten.Change(n, 1, 5, 10, 25, 50, 100);
        public static long CoinsUk8(long n) => HandWritten.Change(n, 1, 2, 5, 10, 20, 50, 100, 200);
        """;

    private static readonly string[] Coins = ["coins-us-4", "coins-us-6", "coins-uk-8"];

    public static void Measure(Session session, Report report)
    {
        var marked = string.Concat(Coins.Prepend("paper").Select(name => Subject.Named(name).Declaration("long")));
        List<Build> byHand = [], generated = [];
        for (var turn = 0; turn < Turns; turn++)
        {
            byHand.Add(UserProject.WithoutGenerator.Build(ByHand, HandWrittenCalls.Baselines).Successful());
            generated.Add(UserProject.WithGenerator.Build(marked).Successful());
        }

        foreach (var method in Coins.Select(name => Subject.Named(name).Method))
        {
            Agreement.Require(method, [1234], byHand[0].Method<Func<long, long>>(method)(1234), generated[0].Method<Func<long, long>>(method)(1234));
        }

        report.Table("", "by hand", "generated", "ratio");
        var compiler = Compare("the compiler", build => build.CompilerSeconds);
        Compare("the whole `dotnet build`", build => build.Seconds);
        report.Goal("the compiler takes at most 1.5× the time", Figures.Ratio(compiler), compiler <= 1.5);

        double Compare(string name, Func<Build, double> seconds)
        {
            var (baseline, ours) = (byHand.Min(seconds), generated.Min(seconds));
            report.Row(name, Figures.Time(baseline), Figures.Time(ours), Figures.Ratio(ours / baseline));
            return ours / baseline;
        }
    }
}
