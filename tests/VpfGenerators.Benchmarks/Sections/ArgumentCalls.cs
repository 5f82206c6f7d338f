namespace VpfGenerators.Benchmarks.Sections;

/// <summary>Calls with a length or a bound on digits as an argument, beside the <see cref="UsualPrograms"/>.</summary>
internal static class ArgumentCalls
{
    private const string Members = """
        [CountSolutions("dice(n, faces) = total")]
        public static partial BigInteger Rolls(int n, int faces, int total);
        [CountSolutions(
            "day[1..n] in 0..2; count(day[1..n] = 1) <= 1; not all(day[i..i+2] = 2) for i in 1..n-2",
            Modulus = 1_000_000_007)]
        public static partial long Attendance(long n);
        [CountSolutions("s[1..n] in {-1, 1}; sum(s[1..i]) >= 0 for i in 1..n; sum(s[1..n]) = end")]
        public static partial BigInteger Walks(int n, int end);
        [CountSolutions("b[1..n] in 0..1; count(b[i] + b[i+1] = 2 for i in 1..n-1) = k", Modulus = 1_000_000_007)]
        public static partial long Pairs(int n, int k);
        [CountSolutions("d[0..17] in 0..9; sum(10^i * d[i] for i in 0..17) <= n; sum(d[0..17]) % 7 = 0")]
        public static partial long Sevens(long n);
        """;

    public static void Measure(Session session, Report report)
    {
        report.Table("call", "by hand", "its time", "generated", "times as fast", "allocated");
        var results = new List<(Contest Contest, double Speedup)>();
        var contests = Contests(UserProject.WithGenerator.Build(Members));
        foreach (var contest in contests.Where(each => session.Wants(each.Name)))
        {
            Agreement.Require(contest.Name, [], contest.ByHand(), contest.Generated());
            var (byHand, generated) = Timing.Of(
                new(() => contest.ByHand(), contest.Calls), new Workload(() => contest.Generated(), contest.Calls));
            var speedup = byHand.Seconds / generated.Seconds;
            report.Row(
                contest.Name, contest.Style, Figures.Time(byHand), Figures.Time(generated), Figures.Ratio(speedup),
                Figures.Size(generated.Bytes));
            results.Add((contest, speedup));
        }

        foreach (var goal in results.GroupBy(result => result.Contest.Goal))
        {
            var figures = goal.Select(result => (result.Contest.Name, result.Speedup));
            report.AtLeast(goal.Key.Words, goal.Key.Speedup, figures, Figures.Ratio);
        }
    }

    private static IEnumerable<Contest> Contests(Build build)
    {
        var rolls = build.Method<Func<int, int, int, BigInteger>>("Rolls");
        yield return new(
            "200 dice, total 700", "a table with a sliding window", new("10× as fast as the table", 10),
            () => UsualPrograms.RollsByTable(200, 6, 700), () => rolls(200, 6, 700));
        yield return new(
            "200 dice, total 700", "a sum of binomials", new("at most 1.5× the time of the binomials", 1 / 1.5),
            () => UsualPrograms.RollsByBinomials(200, 6, 700), () => rolls(200, 6, 700));

        var attendance = build.Method<Func<long, long>>("Attendance");
        yield return new(
            "six states, n = 2⁵⁹, with a modulus", "a matrix power", new("3× as fast as the matrix power", 3),
            () => UsualPrograms.AttendanceByMatrix(1L << 59), () => attendance(1L << 59));

        var neverSlower = new Goal("never slower than the usual dynamic program", 1);
        var walks = build.Method<Func<int, int, BigInteger>>("Walks");
        foreach (var n in (int[])[30, 500])
        {
            yield return new(
                $"walks of {n} steps above 0", "a table", neverSlower,
                () => UsualPrograms.WalksByTable(n, 10), () => walks(n, 10));
        }

        var pairs = build.Method<Func<int, int, long>>("Pairs");
        foreach (var (n, k) in ((int, int)[])[(100, 20), (2000, 500), (100_000, 3)])
        {
            yield return new(
                $"{n:N0} bits with {k} pairs of ones, with a modulus", "a table", neverSlower,
                () => UsualPrograms.PairsByTable(n, k), () => pairs(n, k));
        }

        var (sevens, random) = (build.Method<Func<long, long>>("Sevens"), new Random(1));
        long[] bounds = [.. Enumerable.Range(0, 4096).Select(_ => random.NextInt64(1_000_000_000_000_000_000))];
        BigInteger AtAllBounds(Func<long, long> count) => bounds.Aggregate(0L, (hash, bound) => hash ^ count(bound));
        yield return new(
            "18 digits up to a bound, by their sum modulo 7", "a kept table", neverSlower,
            () => AtAllBounds(UsualPrograms.SevensByDigits), () => AtAllBounds(sevens), bounds.Length);
    }

    private sealed record Goal(string Words, double Speedup);

    private sealed record Contest(
        string Name, string Style, Goal Goal, Func<BigInteger> ByHand, Func<BigInteger> Generated, int Calls = 1);
}
