using System.Diagnostics;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>
/// Builds each large problem in a project of its own, checks its known values and times a call, beside the peers.
/// </summary>
internal sealed class LargeSystems
{
    private const int HighestLimit = 16;

    private readonly Session _session;
    private readonly Report _report;
    private readonly double _emptySeconds =
        Enumerable.Range(0, 3).Min(_ => UserProject.WithoutGenerator.Build("").Successful().Seconds);
    private readonly List<(string Name, Build Build)> _built = [];
    private readonly List<(string Name, double Ours, double Theirs)> _calls = [];
    private readonly List<(string Name, string Error)> _refused = [];

    private LargeSystems(Session session, Report report)
    {
        (_session, _report) = (session, report);
        report.Paragraph(
            $"An empty project builds in {Figures.Time(_emptySeconds)}, " +
            $"and `barvinok_count` starts in {Figures.Time(session.Barvinok.StartUp)}.");
        report.Table(
            "problem", "memory", "assembly", "a later call", "build and first call", "`barvinok_count`", "`iscc`",
            "Normaliz");
    }

    public static void MeasureLarge(Session session, Report report)
    {
        var table = new LargeSystems(session, report);
        session.Subjects("large").ForEach(subject => table.Add(subject));
        table.Conclude("each builds under the default work limit and gives its values");

        var (built, calls, empty, startUp) =
            (table._built, table._calls, table._emptySeconds, session.Barvinok.StartUp);
        report.AtMost("at most 10× an empty project's build", 10,
            built.Select(row => (row.Name, row.Build.Seconds / empty)), Figures.Ratio);
        report.AtMost(
            "at most 2 GB in the compiler", 2e9, built.Select(row => (row.Name, row.Build.PeakBytes)), Figures.Size);
        report.AtMost(
            "at most 2 MB of assembly", 2e6, built.Select(row => (row.Name, row.Build.AssemblyBytes)), Figures.Size);
        report.AtLeast("a call is 100× faster than `barvinok_count`", 100, Speedups(0), Figures.Ratio);
        report.AtLeast("and so without its start", 100, Speedups(startUp), Figures.Ratio);

        IEnumerable<(string, double)> Speedups(double discount) =>
            calls.Select(call => (call.Name, Math.Max(0, call.Theirs - discount) / call.Ours));
    }

    public static void MeasureStretch(Session session, Report report)
    {
        var table = new LargeSystems(session, report);
        session.Subjects("stretch").ForEach(subject => table.Add(subject, HighestLimit));
        table.Conclude($"each builds with a `WorkLimit` of at most {HighestLimit} and gives its values");
    }

    public static void MeasureGrowth(Session session, Report report)
    {
        var table = new LargeSystems(session, report);
        (Func<int, Subject> Member, int[] Sizes)[] families =
            [(Families.Parts, [10, 20, 40]), (Families.Digits, [10, 100, 300]),
                (Families.ThreeCoefficients, [2, 6, 12])];
        foreach (var (member, sizes) in families)
        {
            HashSet<string> outgrown = [];
            foreach (var subject in sizes.Select(member).Where(subject => session.Wants(subject.Name)))
            {
                table.Add(subject, outgrown: outgrown);
            }
        }

        table.Conclude("each builds under the default work limit and gives its values");
    }

    private static (Build Build, int WorkLimit) Build(Subject subject, int workLimit, int highestLimit)
    {
        var build = UserProject.WithGenerator.Build(
            subject.DeclarationAndSweep(nameof(BigInteger), workLimit: workLimit));
        return build.WorkLimitError is null || workLimit >= highestLimit
            ? (build, workLimit)
            : Build(subject, 4 * workLimit, highestLimit);
    }

    /// <param name="subject">The problem.</param>
    /// <param name="highestLimit">
    /// How far its <c>WorkLimit</c> may be raised, by the fourfold steps that the error proposes.
    /// </param>
    /// <param name="outgrown">
    /// The peers that were stopped on a smaller problem of the same family, and are not run again.
    /// </param>
    private void Add(Subject subject, int highestLimit = 1, HashSet<string>? outgrown = null)
    {
        var (build, workLimit) = Build(subject, 1, highestLimit);
        var (arguments, count) = subject.Values.MaxBy(value => value.Count);
        var barvinok = Run("barvinok_count", () => _session.Barvinok.Count(subject, arguments, count));
        string[] ours;
        if (build.WorkLimitError is { } error)
        {
            _refused.Add((subject.Name, error));
            ours = [Figures.None, Figures.None, $"refused after {Figures.Time(build.Seconds)}"];
        }
        else
        {
            var start = Stopwatch.GetTimestamp();
            var first = Call(arguments);
            var untilFirstCount = build.Seconds + Stopwatch.GetElapsedTime(start).TotalSeconds;
            Agreement.Require("the generated method", subject, point => Call(point).Results[0]);
            var call = Timing.Of(first);
            _built.Add((subject.Name, build));
            if (barvinok is { Succeeded: true } or { WasStopped: true })
            {
                _calls.Add((subject.Name, call.Seconds, barvinok.Seconds));
            }

            ours = [Figures.Size(build.AssemblyBytes), Figures.Time(call), Figures.Time(untilFirstCount)];
        }

        var iscc = Run("iscc", () => _session.Barvinok.Derive(subject));
        var normaliz = subject.Arity == 1 ? Run("normaliz", () => _session.Normaliz.Derive(subject)) : null;
        _report.Row([
            subject.Name + (workLimit > 1 ? $", `WorkLimit = {workLimit}`" : ""),
            Figures.Size(build.PeakBytes), .. ours,
            Figures.Time(barvinok), Figures.Time(iscc), Figures.Time(normaliz)]);

        Sweep<BigInteger> Call(BigInteger[] point) =>
            build.Sweeping<BigInteger>(subject.Method, new([Array.ConvertAll(point, entry => (long)entry)]));

        Execution? Run(string peer, Func<Execution> run)
        {
            var execution = outgrown?.Contains(peer) == true ? null : run();
            if (execution is { WasStopped: true })
            {
                outgrown?.Add(peer);
            }

            return execution;
        }
    }

    private void Conclude(string goal)
    {
        _refused.ForEach(refusal => _report.Paragraph($"{refusal.Name} ends in:\n\n> {refusal.Error}"));
        _report.Goal(goal, $"{_built.Count} of {_built.Count + _refused.Count}", _refused.Count == 0);
    }
}
