using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// Derives the formula that sums a weight over the solutions of a system. A count is a sum without a weight. The
/// planner lets the ways of its <see cref="Strategy"/> <see cref="Race"/>. A way may hand smaller systems back to it,
/// and all systems of one planner share the work on equal parts.
/// </summary>
internal sealed class Planner
{
    /// <summary>The allowance for tidying a finished formula: once, and for each coefficient.</summary>
    private const long TidyingAllowance = 30_000_000, TidyingPerCoefficient = 1000;

    /// <param name="budget">Pays for everything.</param>
    /// <param name="strategy">By default <see cref="Strategy.Usual"/>.</param>
    public Planner(WorkBudget budget, Strategy? strategy = null)
    {
        (Budget, Strategy) = (budget, strategy ?? Strategy.Usual);
        Algebra = new(Strategy, budget);
        Elimination = new(Algebra, Strategy, budget);
    }

    public WorkBudget Budget { get; }

    public Strategy Strategy { get; }

    /// <summary>Puts the formulas of parts together.</summary>
    public FormulaAlgebra Algebra { get; }

    /// <summary>The general way, for the parts that no other way should look at again.</summary>
    public CaseSolver Elimination { get; }

    /// <summary>The count of one system, ready to be shown.</summary>
    /// <exception cref="UnboundedException">The count is infinite.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Formula Derive(ConstraintSystem system, WorkBudget budget, Strategy? strategy = null) =>
        Derive(system, weight: null, budget, strategy);

    /// <summary>The same for the sum of a weight, if there is one. A count may have its rays too.</summary>
    public static Formula Derive(
        ConstraintSystem system, Weight? weight, WorkBudget budget, Strategy? strategy, GradedCone? cone = null)
    {
        var planner = new Planner(budget, strategy);
        var sum = weight is null
            ? planner.ByRace(new(system, weight: null, budget) { Cone = cone })
            : planner.Sum(system, weight);
        return planner.Tidy(sum);
    }

    /// <summary>
    /// The same formula as a reader would want it, unless that takes long. See <see cref="Trimming"/>.
    /// </summary>
    public Formula Tidy(Formula formula)
    {
        if (Strategy.Goal == Goal.OneChamber)
        {
            return formula;
        }

        var allowance = TidyingAllowance + (TidyingPerCoefficient * (formula.Expanded?.Size ?? 0));
        return Budget.Attempt(allowance, () => new Trimming(Budget).Trim(formula)) ?? formula;
    }

    public Formula Count(ConstraintSystem system) => Sum(system, weight: null);

    /// <summary>The sum of a weight, or without one the count. A region may reach past the last solution.</summary>
    /// <exception cref="UnboundedException">The solutions are infinitely many.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public Formula Sum(ConstraintSystem system, Weight? weight)
    {
        if (weight is not null)
        {
            (system, weight) = new Summation(system, weight).WithoutUnusedLocals(Budget);
            if (BinomialCases.AreIn(system))
            {
                return new BinomialCases(this).Sum(new(system, weight));
            }

            if (!weight.Involves(0, system.Space.Sought))
            {
                return Algebra.Times(weight, system.Space.Sought, Count(system));
            }
        }

        return ByRace(new(system, weight, Budget));
    }

    private Formula ByRace(SystemFacts facts) =>
        ConstantIfFixed(Race.Run(facts, this) ?? Elimination.Sum(facts.System, facts.Weight));

    /// <summary>A formula without arguments is evaluated now, unless that would take half of what is left.</summary>
    private Formula ConstantIfFixed(Formula formula)
    {
        if (formula.Arity > 0 || formula.Expanded is not null)
        {
            return formula;
        }

        var work = FormulaCost.Of(formula).FirstCallWork;
        if (work > Budget.Remaining / 2)
        {
            return formula;
        }

        Budget.Spend(work);
        return Piecewise.Constant(0, formula.Evaluate([], Budget.Cancellation));
    }
}
