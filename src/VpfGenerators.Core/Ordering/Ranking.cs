using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// Random access to a system's solutions in lexicographic order. Given a prefix that some solution has, each level
/// tells how many of those solutions have its unknown at or above a value. All forms are in the system's space.
/// </summary>
/// <example>
/// For 0 ≤ i &lt; j &lt; n, the pairs with i ≥ t number C(n − t, 2), so a search on t finds i. Then j takes every value
/// from i + 1 to n − 1.
/// </example>
/// <param name="System">The system, with its unknowns in the order of the levels.</param>
/// <param name="Total">The number of all solutions.</param>
/// <param name="Levels">One for each unknown; none if there never is a solution.</param>
internal sealed record Ranking(OrderedSystem System, Formula Total, IReadOnlyList<Level> Levels)
{
    /// <param name="system">What to solve.</param>
    /// <param name="order">The unknown in each position of a solution.</param>
    /// <param name="budget">Pays for all levels.</param>
    /// <param name="choice">A form to insist on for every count.</param>
    /// <exception cref="UnboundedException">The count is infinite.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Ranking Derive(
        ConstraintSystem system, IReadOnlyList<int> order, WorkBudget budget, FormChoice choice = FormChoice.Automatic)
    {
        var planner = new Planner(budget, choice);
        var cases = planner.CasesOf(system);
        var total = planner.Trim(planner.Count(cases));
        var hasChoices = cases.System.UnknownCount > system.UnknownCount;
        var ordered = new OrderedSystem(Interior.AsOrdinary(hasChoices ? system : cases.System, budget).WithOrder(order));
        var ranges = new UnknownRanges(hasChoices ? new(cases.System.WithOrder(order)) : ordered, budget);
        var levels = new List<Level>();
        string Growth() =>
            $"ordering the solutions takes a count for each of {order.Count.Grouped()} unknowns, " +
            $"and reached number {(levels.Count + 1).Grouped()}";

        for (var unknown = 0; unknown < order.Count && !total.IsZero; unknown++)
        {
            budget.Enter(Growth, "Use fewer unknowns");
            var level = new Level(ranges.Limit(unknown, isLower: true), ranges.Limit(unknown, isLower: false))
            {
                IsDetermined = IsDetermined(ordered, unknown),
            };
            if (!level.IsDetermined && !TakesEveryValue(ordered, unknown))
            {
                var tail = new TailSystem(ordered, unknown, budget);
                level = level with { Tail = new(planner.Count(tail.System), tail.Arguments) };
            }

            levels.Add(level);
        }

        return new(ordered, total, levels);
    }

    private static bool IsDetermined(OrderedSystem system, int unknown) =>
        system.Plain.Any(comparison => comparison.Relation == Relation.Zero && system.EndsAt(comparison.Form, unknown));

    /// <summary>The last variable of a convex system has no gaps in its range.</summary>
    private static bool TakesEveryValue(OrderedSystem system, int unknown) =>
        unknown == system.Space.Sought - 1 && system.Plain.Count == system.Conjuncts.Count;
}

/// <summary>
/// One unknown, after a prefix that some solution has. It is determined by an equation, or is the last and takes every
/// value of its range, or has a <see cref="Tail"/> to search on.
/// </summary>
internal sealed record Level(Limit Lower, Limit Upper)
{
    /// <summary>Whether the unknown always equals its lower limit.</summary>
    public bool IsDetermined { get; init; }

    public TailCount? Tail { get; init; }
}

/// <summary>The number of solutions with a given prefix whose next unknown is at least t, for any t from its lower limit on.</summary>
/// <param name="Formula">A function of the arguments and then t.</param>
/// <param name="Arguments">Forms in the system's arguments and the prefix.</param>
internal sealed record TailCount(Formula Formula, IReadOnlyList<AffineForm> Arguments);

/// <summary>The greatest or the least of some rounded-down forms in the system's arguments and the prefix.</summary>
internal sealed record Limit(IReadOnlyList<Quotient> Candidates, bool IsGreatest);
