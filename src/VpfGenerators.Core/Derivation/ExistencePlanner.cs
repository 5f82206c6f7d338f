using VpfGenerators.Formulas;
using VpfGenerators.Projection;
using VpfGenerators.Systems;
using static VpfGenerators.Derivation.Thresholds;

namespace VpfGenerators.Derivation;

/// <summary>
/// Derives a count of witnesses: a formula that is positive where a system has a solution, and 0 elsewhere. That is
/// easier than counting the solutions. Cases may overlap, endless directions can be dropped, and so can an unknown
/// that is eliminated exactly.
/// </summary>
/// <example>
/// 3a + 5b ≥ n; a, b ≥ 0 has infinitely many solutions. Along (1, 1) all three slacks grow, so its count of witnesses
/// is 1.
/// </example>
/// <param name="budget">Pays for everything.</param>
/// <param name="choice">A form to insist on.</param>
internal sealed class ExistencePlanner(WorkBudget budget, FormChoice choice)
{
    private readonly Planner _planner = new(budget, choice);

    public Formula Witnesses(ConstraintSystem system)
    {
        var (wholeCount, cover) = CountOrCover(system);
        return wholeCount ?? Witnesses(cover, system.ParameterCount);
    }

    /// <summary>The count of a bounded system with many alternatives. For any other system, its polyhedra.</summary>
    public (Formula? WholeCount, List<Fibre> Cover) CountOrCover(ConstraintSystem system)
    {
        var cover = ConvexCover.Of(system, budget);
        var first = budget.Attempt(Optimising.CoverAllowance, () => cover.Take(Optimising.MostCases + 1).ToList());
        if (first?.Count <= Optimising.MostCases)
        {
            return (null, first);
        }

        try
        {
            return (_planner.Count(system), []);
        }
        catch (UnboundedException)
        {
            return (null, [.. cover]);
        }
    }

    /// <summary>A count of witnesses for the union of some polyhedra.</summary>
    public Formula Witnesses(List<Fibre> cover, int arity)
    {
        var smaller = cover.Select(Shrink).OfType<Fibre>();
        var systems = smaller.Select(fibre => fibre.ToSystem()).Distinct();
        var summands = systems.Select(system => new Summand(BigInteger.One, [CountConvex(system)]));
        return _planner.Combine(arity, [.. summands]);
    }

    /// <summary>
    /// A knapsack has a shift for each subset of its items, but only a few of those subsets are best anywhere.
    /// </summary>
    private Formula CountConvex(ConstraintSystem system)
    {
        var hasMany = choice == FormChoice.Automatic && system.UnknownCount >= Optimising.ManyUnknowns;
        var region = hasMany || choice == FormChoice.Swept
            ? budget.Attempt(Optimising.FrontAllowance, () => ProjectionPlanner.ProjectByValues(system, budget))
            : null;
        return _planner.Count(region?.ToSystem() ?? system);
    }

    /// <summary>
    /// A bounded fibre without the unknowns whose elimination also spares inequalities. Null if it is empty.
    /// </summary>
    private Fibre? Shrink(Fibre whole)
    {
        var fibre = whole.Bounded(budget);
        while (fibre is not null && Eliminations(fibre).FirstOrDefault(IsFree) is { } elimination)
        {
            fibre = elimination.Eliminate();
        }

        return fibre;
    }

    private static bool IsFree(FourierMotzkin elimination) => elimination is { Growth: < 0, HasUnitSide: true };

    private IEnumerable<FourierMotzkin> Eliminations(Fibre fibre) =>
        Enumerable.Range(0, fibre.Hidden).Select(column => new FourierMotzkin(fibre, column, budget));
}
