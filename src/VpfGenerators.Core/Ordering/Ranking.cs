using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// Random access to a system's solutions in lexicographic order. Given a prefix that some solution has, each level
/// tells how many of those solutions have its unknown at or above a value. Where all unknowns have small ranges, a
/// graph may tell the same. All forms are in the system's space.
/// </summary>
/// <example>
/// For 0 ≤ i &lt; j &lt; n, the pairs with i ≥ t number C(n − t, 2), so a search on t finds i. Then j takes every value
/// from i + 1 to n − 1.
/// </example>
/// <param name="System">The system, with its unknowns in the order of the levels.</param>
/// <param name="Total">The number of all solutions.</param>
/// <param name="Levels">One for each unknown; none if there is a graph, or never a solution.</param>
internal sealed record Ranking(OrderedSystem System, Formula Total, IReadOnlyList<Level> Levels)
{
    /// <summary>Set in place of the levels. It has paths.</summary>
    public SolutionGraph? Graph { get; private init; }

    /// <summary>
    /// Set where the solutions never end. The system's last argument is then the one that cuts them off.
    /// </summary>
    public EndlessOrder? Endless { get; init; }

    /// <summary>The levels that only number the faces of a die. A solution does not show them.</summary>
    public IReadOnlyList<int> FaceLevels { get; init; } = [];

    /// <param name="system">What to solve.</param>
    /// <param name="order">The unknown in each position of a solution.</param>
    /// <param name="budget">Pays for all levels.</param>
    /// <param name="strategy">By default <see cref="Strategy.Usual"/>.</param>
    /// <exception cref="UnboundedException">The count is infinite.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Ranking Derive(
        ConstraintSystem system, IReadOnlyList<int> order, WorkBudget budget, Strategy? strategy = null)
    {
        strategy ??= Strategy.Usual;
        var ordered = new OrderedSystem(Interior.AsOrdinary(system, budget).WithOrder(order));
        return GraphRace.Run(ordered, new LevelBuilder(system, ordered, strategy, budget), strategy, budget);
    }

    public static Ranking Of(OrderedSystem system, SolutionGraph graph) =>
        new(system, graph.Total(system.Space), []) { Graph = graph.Paths is null ? null : graph };
}
