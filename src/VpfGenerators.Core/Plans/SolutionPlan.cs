using VpfGenerators.Formulas;
using VpfGenerators.Ordering;
using VpfGenerators.Runtime;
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
/// <param name="Levels">One for each unknown; none if there is a graph, or never a solution.</param>
/// <param name="Locals">Each local, from the unknowns, the arguments and the earlier locals.</param>
/// <param name="Conditions">A point with its locals is a solution if it meets all of these.</param>
internal sealed record SolutionPlan(
    Space Space,
    CountPlan Total,
    IReadOnlyList<LevelPlan> Levels,
    IReadOnlyList<Quantity> Locals,
    IReadOnlyList<Predicate> Conditions)
{
    /// <summary>Set in place of the levels.</summary>
    public GraphPlan? Graph { get; private init; }

    /// <summary>
    /// The levels that a solution shows, in rising order. The others number the faces of dice, and are taken as 0 in a
    /// given solution.
    /// </summary>
    public IReadOnlyList<int> Shown { get; private init; } = [];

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
        var total = builder.Plan(ranking.Total);
        List<Quantity> locals = [.. system.System.Locals.Select(Quantity.Of)];
        var plan = new SolutionPlan(system.Space, total, PlanLevels(ranking, builder), locals, system.Conjuncts)
        {
            Graph = ranking.Graph is { } graph ? new([.. graph.Axes.Select(Quantity.Of)], graph.Paths!) : null,
            Shown = [.. Enumerable.Range(0, system.Space.Unknowns).Except(ranking.FaceLevels)],
        };
        return plan with
        {
            SearchRadius = walks.HasFlag(Walks.Search) ? WalkRange.OfSearch(plan, builder.Budget) : Radius.None,
            IndexRadius = walks.HasFlag(Walks.Index) ? WalkRange.OfIndex(plan, builder.Budget) : Radius.None,
        };
    }

    private static List<LevelPlan> PlanLevels(Ranking ranking, PlanBuilder builder)
    {
        var counts = new Dictionary<Formula, CountPlan>();
        TailPlan PlanOnce(FormulaCount count)
        {
            if (!counts.TryGetValue(count.Formula, out var plan))
            {
                counts[count.Formula] = plan = builder.Plan(count.Formula);
            }

            return new FormulaTail(plan);
        }

        LevelPlan PlanOf(Level level)
        {
            var (lower, upper) = (Quantity.Of(level.Lower), Quantity.Of(level.Upper));
            if (level.Tail is not { } tail)
            {
                return level.IsDetermined ? new DeterminedLevel(lower, upper) : new RangeLevel(lower, upper);
            }

            var function = tail.Function.Match(PlanOnce, loop => new LoopTail(loop.SumFalls, loop.Arity));
            return new SearchedLevel(lower, upper, tail.Arguments, function) { IsFactor = tail.IsFactor };
        }

        var locals = LocalsThatLevelsRead(ranking).ToLookup(ranking.System.FirstLevelAfter, local => local.Index);
        return [.. ranking.Levels.Select((level, i) => PlanOf(level) with { Locals = [.. locals[i]] })];
    }

    /// <summary>Also those that they depend on, and in rising order.</summary>
    private static IEnumerable<Variable> LocalsThatLevelsRead(Ranking ranking)
    {
        var system = ranking.System;
        var forms = ranking.Levels.SelectMany(level => level.Forms());
        var read = new HashSet<Variable>(forms.SelectMany(system.VariablesOf));
        foreach (var local in system.Space.All(VariableKind.Local).Reverse())
        {
            if (read.Contains(local))
            {
                read.UnionWith(system.System.Locals[local.Index].Forms().SelectMany(system.VariablesOf));
            }
        }

        return system.Space.All(VariableKind.Local).Where(read.Contains);
    }
}

/// <summary>
/// A walk through a graph. The values of the axes lead from the root to a node, whose paths are the solutions. A point
/// is a solution if it is one of them.
/// </summary>
/// <param name="Axes">Functions of the arguments, whose values fit a <c>long</c>.</param>
/// <param name="Paths">A layer for each axis, and then one for each unknown.</param>
internal sealed record GraphPlan(IReadOnlyList<Quantity> Axes, PathGraph Paths);

/// <summary>What a caller will do with a <see cref="SolutionPlan"/>.</summary>
[Flags]
internal enum Walks
{
    /// <summary>From an index to its solution, or through all solutions.</summary>
    Search = 1,

    /// <summary>From a solution to its index.</summary>
    Index = 2,
}
