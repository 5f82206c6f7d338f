using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Ordering;
using VpfGenerators.Projection;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;

namespace VpfGenerators.Extremes;

/// <summary>
/// What a search for the least cost needs. That cost is the least t at which <paramref name="Reaching"/> is positive.
/// The system may have infinitely many solutions.
/// </summary>
/// <example>
/// For the fewest coins of 1, 3 and 4 that pay 6, the bound is ⌈6/4⌉ = 2. There is one way with at most 2, so that is
/// it.
/// </example>
/// <param name="Solvable">
/// A function of the arguments: positive where the system has a solution, and otherwise 0.
/// </param>
/// <param name="Reaching">A function of the arguments and then t: the same for solutions that cost at most t.</param>
/// <param name="Bounds">No cost is below the least of these limits. There are none if no bound is known.</param>
/// <param name="IsMaximum">Whether the value is minus the cost.</param>
internal sealed record Optimum(Formula Solvable, Formula Reaching, IReadOnlyList<Limit> Bounds, bool IsMaximum)
{
    /// <summary>For the vertices of one dual program. Without them a single bound serves.</summary>
    private const long DualAllowance = 20_000_000;

    /// <summary>A call evaluates all bounds, so more would cost it more than the probes that they save.</summary>
    private const int MostBounds = 16;

    /// <exception cref="UnboundedObjectiveException">The cost has no least value.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Optimum Derive(Objective objective, WorkBudget budget, Strategy strategy)
    {
        if (objective.System.ParameterCount > 0)
        {
            return ForSearch(objective, budget, strategy);
        }

        Optimum ByFormula()
        {
            var optimum = ForSearch(objective, budget, strategy);
            return budget.Attempt(budget.Remaining / 2, () => optimum.Settled(budget)) ?? optimum;
        }

        return strategy.Allows<WalkWay>()
            ? budget.RunInSlices(ByFormula, new WalkingSearch(objective, strategy, budget))!
            : ByFormula();
    }

    /// <summary>For a system without arguments. A call finds the least cost at its bound.</summary>
    /// <param name="least">Null where there is no solution.</param>
    /// <param name="isMaximum">Whether the value is minus the cost.</param>
    public static Optimum Known(BigInteger? least, bool isMaximum)
    {
        if (least is not { } cost)
        {
            return new(Piecewise.Zero(0), Piecewise.Zero(1), [], isMaximum);
        }

        var reached = Piecewise.One(1).With([new([AffineForm.Variable(1, 0) - cost], QuasiPolynomial.One(1))]);
        var bound = new Limit([new(AffineForm.Of(0, cost), BigInteger.One)], IsGreatest: true);
        return new(Piecewise.One(0), reached, [bound], isMaximum);
    }

    private static Optimum ForSearch(Objective objective, WorkBudget budget, Strategy strategy)
    {
        var witnesses = new Witnesses(budget, strategy);
        var reaching = objective.WithCostAtMost();
        var (wholeCount, cover) = witnesses.CountOrCover(reaching);
        if (wholeCount is not null)
        {
            var solvable = witnesses.Of(objective.Constraints);
            return new(solvable, wholeCount, BoundsOfHull(reaching, budget), objective.IsMaximum);
        }

        var cases = new List<Fibre>();
        var bounds = new List<Limit>();
        foreach (var fibre in cover)
        {
            var relaxation = new Relaxation(fibre, budget);
            if (relaxation.Descent is { } descent)
            {
                RequireEmpty(fibre, Vectors.Slice(descent, 0, reaching.UnknownCount), budget);
                continue;
            }

            cases.Add(fibre);
            bounds.Add(BoundOf(relaxation, budget));
        }

        var reached = witnesses.Of(cases, reaching.ParameterCount);
        return new(witnesses.Of(objective.Constraints), reached, bounds, objective.IsMaximum);
    }

    /// <summary>A polyhedron in which the cost falls for ever does no harm only if it holds no integer point.</summary>
    private static void RequireEmpty(Fibre fibre, BigInteger[] descent, WorkBudget budget)
    {
        var search = new IntegerPointSearch(new Planner(budget).Elimination.Count, budget);
        var polyhedron = new NormalForm(fibre.Hidden, fibre.Known, new(fibre.Inequalities));
        var verdict = budget.Attempt(
            CaseSolver.EndlessSearchAllowance, () => new Verdict(search.HasPoint(polyhedron)));
        if (verdict is not { HasPoint: false })
        {
            throw new UnboundedObjectiveException(Vectors.Primitive(descent)) { MayBeEmpty = verdict is null };
        }
    }

    private static List<Limit> BoundsOfHull(ConstraintSystem reaching, WorkBudget budget)
    {
        var relaxation = budget.Attempt(
            Witnesses.CoverAllowance,
            () => ConvexCover.Hull(reaching, budget) is { } hull ? new Relaxation(hull, budget) : null);
        return relaxation is { Descent: null } ? [BoundOf(relaxation, budget)] : [];
    }

    private static Limit BoundOf(Relaxation relaxation, WorkBudget budget)
    {
        var candidates = budget.Attempt(DualAllowance, relaxation.AllBounds) ?? [relaxation.OneBound()];
        return new([.. candidates.Take(MostBounds)], IsGreatest: true);
    }

    /// <summary>Searches now, for a system without arguments.</summary>
    private Optimum Settled(WorkBudget budget)
    {
        if (Solvable.IsZero)
        {
            return this;
        }

        var cost = FormulaCost.Of(Reaching);
        budget.Spend(cost.TableWork);
        bool IsReached(BigInteger limit)
        {
            budget.Spend(cost.CallWork);
            return Reaching.Evaluate([limit], budget.Cancellation).Sign > 0;
        }

        var lowerBound = Bounds.Min(limit => limit.Candidates.Max(floor => (BigInteger?)floor.Evaluate([])));
        return Known(CostSearch.Least(lowerBound, IsReached, () => !Solvable.Evaluate([]).IsZero), IsMaximum);
    }

    private sealed record Verdict(bool HasPoint);
}
