using VpfGenerators.Ordering;
using VpfGenerators.Systems;

namespace VpfGenerators.Plans;

/// <summary>
/// How to find, list and index a system's solutions in lexicographic order. A walk counts them first. It goes on in
/// words if the total fits a <c>long</c> and its inputs lie within its radius, and otherwise in unbounded integers.
/// </summary>
/// <example>
/// For 0 ≤ i &lt; j &lt; 4 the total is 6, so index 3 is number 3 from the end. The tails of i = 1 and i = 2 are 3 and
/// 1, so i = 1. Number 3 − 1 from the end of j's range, 2 to 3, is j = 2.
/// </example>
/// <param name="Space">The variables of all forms. Its unknowns are in the order of the levels.</param>
/// <param name="Total">The number of all solutions, a function of the arguments alone.</param>
/// <param name="Levels">One for each unknown; none if there never is a solution.</param>
/// <param name="Locals">
/// Each local, from the unknowns, the arguments and the earlier locals. No level reads one.
/// </param>
/// <param name="Conditions">A point with its locals is a solution if it meets all of these.</param>
internal sealed record SolutionPlan(
    Space Space,
    CountPlan Total,
    IReadOnlyList<LevelPlan> Levels,
    IReadOnlyList<Quantity> Locals,
    IReadOnlyList<Predicate> Conditions)
{
    /// <summary>How large the arguments may be for finding or listing in words, or <see cref="Radius.None"/>.</summary>
    public long SearchRadius { get; private init; } = Radius.None;

    /// <summary>How large the arguments and the given point may be for indexing in words, or the same.</summary>
    public long IndexRadius { get; private init; } = Radius.None;

    /// <param name="ranking">The counts to search on.</param>
    /// <param name="walks">The radii to prove. The other stays <see cref="Radius.None"/>.</param>
    /// <param name="builder">Plans the counts, and has the budget.</param>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static SolutionPlan Of(Ranking ranking, Walks walks, PlanBuilder builder)
    {
        var system = ranking.System;
        var plan = new SolutionPlan(
            system.Space,
            builder.Plan(ranking.Total),
            [.. ranking.Levels.Select(level => PlanOf(level, builder))],
            [.. system.Quotients.Select(Quantity.Of)],
            system.Conjuncts);
        return plan with
        {
            SearchRadius = walks.HasFlag(Walks.Search) ? WalkRange.OfSearch(plan, builder.Budget) : Radius.None,
            IndexRadius = walks.HasFlag(Walks.Index) ? WalkRange.OfIndex(plan, builder.Budget) : Radius.None,
        };
    }

    private static LevelPlan PlanOf(Level level, PlanBuilder builder)
    {
        var (lower, upper) = (Quantity.Of(level.Lower), Quantity.Of(level.Upper));
        if (level.Tail is { } tail)
        {
            return new SearchedLevel(lower, upper, tail.Arguments, builder.Plan(tail.Formula));
        }

        return level.IsDetermined ? new DeterminedLevel(lower, upper) : new RangeLevel(lower, upper);
    }
}

/// <summary>What a caller will do with a <see cref="SolutionPlan"/>.</summary>
[Flags]
internal enum Walks
{
    /// <summary>From an index to its solution, or through all solutions.</summary>
    Search = 1,

    /// <summary>From a solution to its index.</summary>
    Index = 2,
}
