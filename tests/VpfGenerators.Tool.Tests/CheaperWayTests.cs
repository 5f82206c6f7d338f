using VpfGenerators.Basics;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Commands;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Tests;

/// <summary>The race between the formula and the numbers put in, with stand-ins for both derivations.</summary>
public class CheaperWayTests
{
    private const long PastTheHeadStart = 1_000_000_000;

    [Fact]
    public void A_broken_invariant_at_a_point_is_reported_although_the_formula_would_answer()
    {
        // The formula ends a moment after the point has failed, or is stopped because of that.
        using var hasFailed = new ManualResetEventSlim();
        var answers = Race(
            formula: job => hasFailed.Wait(job.Cancellation),
            atPoint: () =>
            {
                hasFailed.Set();
                Invariant.Assert(false, "Broken.");
            });

        Assert.Equal("Broken.", Assert.Throws<InvalidOperationException>(() => answers.First()).Message);
    }

    [Fact]
    public void A_broken_invariant_in_the_formula_is_reported_although_every_point_is_answered()
    {
        var answers = Race(
            formula: job =>
            {
                job.Cancellation.WaitHandle.WaitOne();
                Invariant.Assert(false, "Broken.");
            },
            atPoint: () => { });

        Assert.Equal("Broken.", Assert.Throws<InvalidOperationException>(() => answers.ToList()).Message);
    }

    [Fact]
    public void A_point_beyond_the_work_limit_is_left_to_the_formula()
    {
        using var hasFailed = new ManualResetEventSlim();
        var answers = Race(
            formula: job => hasFailed.Wait(job.Cancellation),
            atPoint: () =>
            {
                hasFailed.Set();
                new WorkBudget().Spend(long.MaxValue);
            });

        Assert.Equal(["formula", "formula", "formula"], answers);
    }

    [Fact]
    public void An_answer_comes_before_the_next_point_is_tried()
    {
        var tried = 0;
        var answers = Race(formula: job => job.Cancellation.WaitHandle.WaitOne(), atPoint: () => tried++);

        Assert.Equal([("point", 1), ("point", 2)], answers.Select(answer => (answer, tried)).Take(2));
    }

    /// <summary>Tells for each of three points which way has answered.</summary>
    private static IEnumerable<string> Race(Action<Job> formula, Action atPoint)
    {
        var text = new ProblemText(Notation.Constraints, "0 <= x <= n", new(["n"]));
        var messages = new Messages(new Terminal(Stream.Null, TextWriter.Null, TextWriter.Null, Width: null));
        var whole = new Job(text, new RequestOptions(1, null), messages, CancellationToken.None);
        return CheaperWay<string>.Answer(whole, [[1], [2], [3]], job =>
        {
            if (job.Text.OnlyAt is not null)
            {
                atPoint();
                return _ => "point";
            }

            job.Budget.Spend(PastTheHeadStart);
            formula(job);
            return _ => "formula";
        });
    }
}
