using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using static VpfGenerators.Derivation.Thresholds;

namespace VpfGenerators.Derivation;

/// <summary>
/// Chooses how to order a system's solutions: by a count for each unknown, or by a <see cref="SolutionGraph"/>. The
/// counts start first. The graph is a <see cref="Rival{T}"/> that gets ever longer turns, each a small share of what
/// the counts are expected to take at their pace so far.
/// </summary>
/// <example>
/// The counts finish 0 ≤ i &lt; j &lt; 100 before any turn. For a 5×5 table they have not finished one unknown when a
/// turn is long enough.
/// </example>
internal static class GraphPlanner
{
    /// <param name="system">With its unknowns in the order of a solution.</param>
    /// <param name="counts">The usual way, with a step for each unknown.</param>
    /// <param name="ofGraph">Gives the same result from a graph.</param>
    /// <param name="choice">A form to insist on.</param>
    /// <param name="budget">What the counts charge.</param>
    public static T Choose<T>(
        ConstraintSystem system,
        IStepwise<T> counts,
        Func<SolutionGraph, T> ofGraph,
        FormChoice choice,
        WorkBudget budget)
        where T : class
    {
        if (choice == FormChoice.Automatic)
        {
            return Race<T>.Run(counts.Build, Turns(system, counts, ofGraph, budget.Remaining, budget.Aside), budget);
        }

        var forced = choice switch
        {
            FormChoice.Swept => new GraphSearch(system, budget).BySweep(),
            FormChoice.Walked => new GraphSearch(system, budget).ByWalk(),
            _ => null,
        };
        return forced is null ? counts.Build() : ofGraph(forced);
    }

    private static IEnumerable<Rival<T>> Turns<T>(
        ConstraintSystem system, IStepwise<T> counts, Func<SolutionGraph, T> ofGraph, long limit, WorkBudget aside)
        where T : class
    {
        var search = new GraphSearch(system, aside);
        T? Turn(BigInteger allowance)
        {
            // The shortcuts of the counts live on the same budget, so no attempt takes more than half.
            SolutionGraph? Attempt(Func<SolutionGraph?> way) =>
                aside.Try(() => aside.Attempt((long)BigInteger.Min(allowance, aside.Remaining / 2), way));

            var graph = Attempt(search.BySweep) ?? Attempt(search.ByWalk);
            return graph is null ? null : ofGraph(graph);
        }

        for (var start = Graphs.HeadStart; start < limit && search.HasHope; start *= Graphs.Growth)
        {
            var atThisPace = (BigInteger)start * system.UnknownCount;
            yield return new(start, () => Turn(atThisPace / (counts.StepsDone + 1) / Graphs.Share));
        }

        if (search.HasHope)
        {
            // The counts are about to fail.
            yield return new(limit, () => Turn(limit));
        }
    }
}

/// <summary>Work that can tell how far it has come while it runs.</summary>
internal interface IStepwise<out T>
{
    int StepsDone { get; }

    T Build();
}
