using System.Text.RegularExpressions;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Derivations with hidden unknowns or an objective beside <c>iscc</c>, and the call of a minimum.</summary>
internal static partial class Projections
{
    /// <summary>Below this, a peer's time is too much that of starting a process.</summary>
    private const double Threshold = 0.1;

    private const string Coins = "a + 3b + 4c = n; a, b, c >= 0";

    /// <summary>Each text is valid for us, and for isl once its ';' are "and".</summary>
    private static readonly Problem[] Problems =
    [
        new("footprint", "x", "exists i, j: x = 2i + 3j; 0 <= i < n; 0 <= j < m", "n m", [300, 200]),
        new("strides", "x", "exists i, j, k: 0 <= i, j, k < n; x = 10000i + 100j + k", "n", [150]),
        new("cache-lines", "x", "exists i, j: 0 <= j <= i < n; x = floor((100i + j)/8)", "n", [333]),
        new("stamps", "x", "x >= 1; exists a, b, c: a, b, c >= 0; a + b + c <= n; x = a + 4b + 5c", "n", [50]),
        new("unfilled-orders", "x", "0 <= x <= n; not (exists a, b, c: x = 6a + 9b + 20c; a, b, c >= 0)", "n", [30]),
        new(
            "four-loops",
            "x",
            "exists i, j, k, l: x = 3i + 8j + 2k + 5l; 0 <= 11i <= n; 0 <= j <= 6; 0 <= k <= 2n; 0 <= l <= 3n",
            "n",
            [90]),
        new(
            "skewed-loops",
            "x",
            "exists i, j: 0 <= i <= n; 3i <= 2j <= 7i + n; 8i + 3j <= 3x <= 5i + 10j",
            "n",
            [95]),
        new("fewest-coins", "a, b, c", Coins, "n", [99]) { Cost = "a + b + c" },
        new("fewest-boxes", "a, b, c", "6a + 9b + 20c = n; a, b, c >= 0", "n", [1001]) { Cost = "a + b + c" },
        new("fewest-us-coins", "a, b, c, d, f", "a + 5b + 10c + 25d + 50f = n; a, b, c, d, f >= 0", "n", [999])
        {
            Cost = "a + b + c + d + f",
        },
        new("best-load", "x, y, z", "7x + 11y + 4z <= w; 3x + 2y + 5z <= r; x, y, z >= 0", "w r", [100, 60])
        {
            Cost = "-9x - 12y - 6z",
        },
        new("cheapest-cover", "a, b", "3a + 5b >= n; a, b >= 0", "n", [11]) { Cost = "2a + 3b" },
    ];

    public static void Measure(Session session, Report report)
    {
        report.Table("problem", "question", "derivation", "`iscc`", "speed-up");
        List<(string, double)> all = [], slow = [];
        foreach (var problem in Problems.Where(problem => session.Wants(problem.Name)))
        {
            var ours = ProcessorTime.Of(() => problem.Derive());
            var iscc = session.Peers.TimeProcessor("iscc", [], problem.Script + ";");
            if (iscc.Succeeded)
            {
                var value = problem.Derive()(problem.Point);
                Agreement.Require($"`iscc` for {problem.Name}", problem.Point, value, ValueByPeer(session, problem));
            }

            var speedup = iscc.Seconds > Threshold ? Figures.Speedup(iscc, ours) : Figures.None;
            report.Row(problem.Name, $"`{problem.Verb}`", Figures.Time(ours), Figures.Time(iscc), speedup);
            all.Add((problem.Name, iscc.Seconds / ours.Seconds));
            slow.AddRange(iscc.Seconds > Threshold ? [all[^1]] : []);
        }

        var callRatio = session.Wants("fewest-coins") ? MeasureCall(report) : (double?)null;
        report.AtLeast("10× faster than `iscc` wherever it needs over 0.1 s", 10, slow, Figures.Ratio);
        report.AtLeast("never slower than `iscc`", 1, all, Figures.Ratio);
        if (callRatio is { } ratio)
        {
            report.Goal("`FewestCoins` at 10⁹ takes under 50× one count", Figures.Ratio(ratio), ratio < 50);
        }
    }

    /// <summary>One or two smaller coins mend any remainder, so the fewest are ⌈n/4⌉ from 3 on.</summary>
    private static double MeasureCall(Report report)
    {
        const long N = 1_000_000_000;
        var build = UserProject.WithGenerator.Build($"""
            [CountSolutions("{Coins}")] public static partial long Count(long n);
            [Minimum("{Coins}", "a + b + c")] public static partial long? FewestCoins(long n);
            {Sweep.Source("Count", 1)}
            {Sweep.Source("FewestCoins", 1, "long?")}
            """);
        var random = new Random(1);
        var points = Enumerable.Range(0, ChamberSample.ManyCalls).Select(_ => (long[])[N + random.Next(1000)]);
        var arguments = new Arguments([.. points]);
        var counts = build.Sweeping<long>("Count", arguments);
        var fewest = build.Sweeping<long?>("FewestCoins", arguments);
        var expected = arguments.Columns[0].Select(n => (long?)((n + 3) / 4));
        Agreement.Require("FewestCoins", arguments, expected, fewest.Results);

        var (count, minimum) = Timing.Of(counts, fewest);
        report.Paragraph(
            $"Near 10⁹, `FewestCoins` takes {Figures.Time(minimum)} a call, " +
            $"and one count of its system {Figures.Time(count)}.");
        return minimum.Seconds / count.Seconds;
    }

    /// <summary>The peer's answer at the problem's point: a count, or the first coordinate of a least point.</summary>
    private static BigInteger? ValueByPeer(Session session, Problem problem)
    {
        var equations = problem.Parameters.Zip(problem.At, (name, value) => $"{name} = {value}");
        var point = $"[{string.Join(", ", problem.Parameters)}] -> {{ : {string.Join(" and ", equations)} }}";
        var script = $"F := {problem.Script}; (F * {point}) % {point};";
        var output = Execution.Of([session.Peers.Locate("bin", "iscc")], script).Output;
        var found = FirstNumber().Match(output);
        return found.Success ? BigInteger.Parse(found.Groups[1].Value, null) : null;
    }

    [GeneratedRegex(@"\{ (?:\[t = )?(-?\d+)")]
    private static partial Regex FirstNumber();

    private sealed record Problem(string Name, string Unknowns, string Text, string Names, long[] At)
    {
        /// <summary>Set where the question is for its minimum, and not for the count.</summary>
        public string? Cost { get; init; }

        public string[] Parameters => Names.Split(' ');

        public BigInteger[] Point => [.. At];

        public string Verb => Cost is null ? "card" : "lexmin";

        public string Script
        {
            get
            {
                var (tuple, cost) = Cost is null ? (Unknowns, "") : ($"t, {Unknowns}", $"t = {Cost} and ");
                var constraints = cost + Text.Replace(";", " and");
                return $"{Verb} [{string.Join(", ", Parameters)}] -> {{ [{tuple}] : {constraints} }}";
            }
        }

        public Func<BigInteger[], BigInteger?> Derive()
        {
            if (Cost is not null)
            {
                return ExtremeFunction.FromMinimum(Text, Cost, Parameters).Evaluate;
            }

            var count = CountingFunction.FromConstraints(Text, Parameters);
            return point => count.Evaluate(point);
        }
    }
}
