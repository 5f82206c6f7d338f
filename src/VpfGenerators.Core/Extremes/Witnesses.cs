using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Projection;
using VpfGenerators.Systems;

namespace VpfGenerators.Extremes;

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
/// <param name="strategy">For every count.</param>
internal sealed class Witnesses(WorkBudget budget, Strategy strategy)
{
    /// <summary>For finding the polyhedra that cover a system.</summary>
    public const long CoverAllowance = 100_000_000;

    /// <summary>A bounded system with more polyhedra is counted whole, where its cases can merge.</summary>
    private const int MostCases = 8;

    /// <summary>From this many unknowns on, all with few values, only their best combinations are kept.</summary>
    private const int ManyUnknowns = 6;

    /// <summary>
    /// Up to this many such combinations are joined into disjoint regions, which a call need not add up.
    /// </summary>
    private const int FewCombinations = 64;

    private readonly Planner _planner = new(budget, strategy);

    public Formula Of(ConstraintSystem system)
    {
        var (wholeCount, cover) = CountOrCover(system);
        return wholeCount ?? Of(cover, system.ParameterCount);
    }

    /// <summary>The count of a bounded system with many alternatives. For any other system, its polyhedra.</summary>
    public (Formula? WholeCount, List<Fibre> Cover) CountOrCover(ConstraintSystem system)
    {
        var cover = ConvexCover.Of(system, budget);
        var first = budget.Attempt(CoverAllowance, () => cover.Take(MostCases + 1).ToList());
        if (first?.Count <= MostCases)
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
    public Formula Of(List<Fibre> cover, int arity)
    {
        var smaller = cover.Select(Shrink).OfType<Fibre>();
        var systems = smaller.Select(fibre => fibre.ToSystem()).Distinct();
        var summands = systems.Select(system => new Summand(BigInteger.One, [CountConvex(system)]));
        return _planner.Algebra.Add(arity, summands, isCount: true);
    }

    /// <summary>
    /// A knapsack has a shift for each subset of its items, but only a few of those subsets are best anywhere.
    /// </summary>
    private Formula CountConvex(ConstraintSystem system)
    {
        var prefersValues = system.UnknownCount >= ManyUnknowns || !strategy.Allows<EliminationWay>();
        var mayGoThroughValues = prefersValues && strategy.Allows<SweepWay>();
        var witnesses = mayGoThroughValues ? budget.Attempt(budget.Remaining / 2, () => ByBestValues(system)) : null;
        return witnesses ?? _planner.Count(system);
    }

    /// <summary>Null unless all unknowns have very few values.</summary>
    private Formula? ByBestValues(ConstraintSystem system)
    {
        var unknowns = new SystemFacts(system, weight: null, budget).ShortUnknowns;
        if (unknowns?.Ranges.All(range => range?.Size <= SystemFacts.MostValuesBesideLong) != true)
        {
            return null;
        }

        var fronts = ConvexCover.Of(system, budget).Select(fibre => new ParetoFront(fibre, unknowns, budget)).ToList();
        if (fronts is [{ Constants.Count: > FewCombinations } only])
        {
            return AsShiftedOrthant(only, system.ParameterCount);
        }

        var region = Projector.Union(fronts.SelectMany(front => front.Fibres()), system.ParameterCount, budget);
        return _planner.Count(region.ToSystem());
    }

    /// <summary>
    /// Counts the best combinations that the arguments allow. Each is one shift of [u ≥ 0 for all u].
    /// </summary>
    private static ShiftedSum AsShiftedOrthant(ParetoFront front, int arity)
    {
        var forms = front.Forms.ConvertAll(form => form.Drop(form.Arity - arity));
        var chamber = new Chamber(AffineForm.Variables(forms.Count), QuasiPolynomial.One(forms.Count));
        var orthant = new Piecewise(forms.Count, ValueList<Congruence>.Empty, [chamber]) { IsNonnegative = true };
        Shift ShiftOf(BigInteger[] constants) =>
            new(BigInteger.One, [.. forms.Select((form, i) => form.WithConstant(constants[i]))]);

        return new(arity, orthant, front.Constants.ConvertAll(ShiftOf)) { IsNonnegative = true };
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
