using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// Random access to a system's solutions in lexicographic order. Given a prefix that some solution has, each level
/// tells how many of those solutions have its unknown at or above a value.
/// </summary>
/// <param name="System">The system, with its variables in the order of the levels.</param>
/// <param name="Total">The number of all solutions.</param>
/// <param name="Levels">One for each unknown; none if there never is a solution.</param>
internal sealed record Ranking(OrderedSystem System, Formula Total, IReadOnlyList<Level> Levels)
{
    /// <param name="system">What to solve.</param>
    /// <param name="order">The unknown in each position of a solution.</param>
    /// <param name="budget">Pays for all levels.</param>
    /// <exception cref="UnboundedException">The count is infinite.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Ranking Derive(ConstraintSystem system, IReadOnlyList<int> order, WorkBudget budget)
    {
        var derivation = new Derivation(budget);
        var total = derivation.Count(system);
        var ordered = new OrderedSystem(system, order);
        var ranges = new UnknownRanges(ordered, budget);
        var levels = new List<Level>();
        string Growth() =>
            $"ordering the solutions takes a count for each of {order.Count.Grouped()} unknowns, " +
            $"and reached number {(levels.Count + 1).Grouped()}";

        for (var variable = ordered.FirstUnknown; variable < ordered.FirstQuotient && !total.IsZero; variable++)
        {
            budget.Enter(Growth, "Use fewer unknowns");
            var level = new Level(ranges.Limit(variable, isLower: true), ranges.Limit(variable, isLower: false))
            {
                IsDetermined = ordered.Plain.Any(comparison => comparison.Relation == Relation.Zero && ordered.EndsAt(comparison.Form, variable)),
            };
            var isInterval = variable == ordered.Arity - 1 && ordered.Plain.Count == ordered.Conjuncts.Count;
            if (!level.IsDetermined && !isInterval)
            {
                var tail = new TailSystem(ordered, variable, budget);
                level = level with { Tail = new(derivation.Count(tail.System), tail.Arguments) };
            }

            levels.Add(level);
        }

        return new(ordered, total, levels);
    }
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
/// <param name="Arguments">Forms in the parameters and the prefix.</param>
internal sealed record TailCount(Formula Formula, IReadOnlyList<AffineForm> Arguments);

/// <summary>The greatest or the least of some rounded-down forms in the parameters and the prefix.</summary>
internal sealed record Limit(IReadOnlyList<Quotient> Candidates, bool IsGreatest);
