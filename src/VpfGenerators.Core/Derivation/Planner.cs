using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// Derives the formula of a system. It chooses reductions that take the system apart, hands the normal forms that are
/// left to the <see cref="FormPlanner"/>, and puts their formulas together: cases add, blocks multiply, and bounds
/// shift. All choices are made in this folder, by the <see cref="Thresholds"/>. A reduction only does what it is told.
/// </summary>
/// <example>
/// a + b + c = n with 1 ≤ a, b, c ≤ 6 and a ≠ b has two cases: all rolls, less those with a = b. Each is one block,
/// whose upper bounds become shifts of a count without them. The results are small, so they are laid over each other as
/// chambers.
/// </example>
/// <param name="budget">Pays for everything.</param>
/// <param name="choice">A form to insist on.</param>
internal sealed class Planner(WorkBudget budget, FormChoice choice = FormChoice.Automatic)
{
    /// <summary>Systems that one planner counts share the work on equal parts.</summary>
    private readonly Dictionary<NormalForm, Formula> _solved = [];

    /// <summary>The formula of one system, ready to be shown.</summary>
    /// <exception cref="UnboundedException">The count is infinite.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Formula Derive(ConstraintSystem system, WorkBudget budget, FormChoice choice = FormChoice.Automatic)
    {
        var planner = new Planner(budget, choice);
        return planner.Trim(planner.Count(system));
    }

    /// <summary>Like <see cref="Derive"/>, but a region may reach past the last solution.</summary>
    public Formula Count(ConstraintSystem system) =>
        system.IsInterior ? Eliminate(system) : WithShortcuts(system, weight: null, () => Eliminate(system));

    /// <summary>The count, or the sum of a weight, by the elimination unless a shortcut finds it first.</summary>
    public Formula WithShortcuts(ConstraintSystem system, Weight? weight, Func<Formula> eliminate)
    {
        if (choice is FormChoice.Automatic or FormChoice.Expanded or FormChoice.Deferred)
        {
            var shortcuts = new ShortcutPlanner(system, weight, choice, budget.Aside);
            return Race<Formula>.Run(eliminate, shortcuts.Rivals(), budget);
        }

        var isForced = choice is FormChoice.Swept or FormChoice.Walked;
        var forced = isForced ? new ShortcutPlanner(system, weight, choice, budget).Forced() : null;
        return forced ?? eliminate();
    }

    /// <summary>Counts with no shortcut.</summary>
    public Formula Eliminate(ConstraintSystem system) => Count(CasesOf(system));

    /// <summary>The system as a signed sum of bounded conjunctions.</summary>
    /// <exception cref="UnboundedException">
    /// The count is infinite, or is either infinite or too hard to tell from 0.
    /// </exception>
    public Cases CasesOf(ConstraintSystem system)
    {
        var linear = LocalCases.Apply(system, budget);
        var cases = Cases.Of(linear, budget);
        if (cases.Endless.Count == 0)
        {
            return cases;
        }

        // The search looks at its counts, so they cannot wait.
        var counting = choice == FormChoice.Deferred ? new Planner(budget) : this;
        var search = new EndlessSearch(linear, counting.Eliminate, budget);
        var verdict = budget.Attempt(Thresholds.EndlessSearchAllowance, search.Run);
        if (verdict is { Witness: null })
        {
            return search.System == linear ? cases : Cases.Of(search.System, budget);
        }

        var direction = search.DirectionOf(verdict?.Witness ?? cases.Endless[0]);
        throw new UnboundedException(Vectors.Slice(direction, 0, system.UnknownCount)) { MayBeEmpty = verdict is null };
    }

    /// <summary>The endless cases must have no integer point.</summary>
    public Formula Count(Cases cases)
    {
        var arity = cases.System.ParameterCount;
        var summands = new List<Summand>();
        foreach (var (coefficient, conjunction, normalization) in cases.Bounded)
        {
            var count = cases.System.IsInterior
                ? CountInterior(conjunction, normalization)
                : Count(normalization, arity);
            summands.Add(new(coefficient, [count]));
        }

        return Combine(arity, summands);
    }

    /// <summary>The same formula, with regions that end where the solutions do unless that would take long.</summary>
    public Formula Trim(Formula formula)
    {
        if (choice == FormChoice.Deferred)
        {
            return formula;
        }

        var allowance = OverlayAllowance(formula.Expanded?.Size ?? 0);
        return budget.Attempt(allowance, () => new Trimming(budget).Trim(formula)) ?? formula;
    }

    private static long OverlayAllowance(long size) =>
        Thresholds.Overlaying.Allowance + (Thresholds.Overlaying.AllowancePerCoefficient * size);

    private Formula CountInterior(Conjunction dilation, Normalization normalization)
    {
        var closed = Count(normalization, arity: 1);
        var dimension = normalization.System.Dimension;
        if (dimension == 0)
        {
            return closed;
        }

        if (closed.Expanded is { } ehrhart)
        {
            return Interior.ByReciprocity(ehrhart, dimension, budget);
        }

        var strict = Normalization.Of(Interior.Strict(dilation, normalization), budget);
        return strict is null ? Piecewise.Zero(1) : Count(strict, arity: 1);
    }

    /// <summary>The count of one case, as a function of the system's own arguments.</summary>
    private Formula Count(Normalization normalization, int arity)
    {
        var system = normalization.System;
        var blocks = Blocks.Of(system);
        var reduced = blocks.ConvertAll(Reduce);

        // A system that stays whole keeps its conditions on the arguments, where they spare the walk some chambers.
        var staysWhole = reduced is [null];
        var factors = reduced.Select((known, i) => known ?? Solve(blocks[i]));
        var count = staysWhole ? Solve(system) : Multiply(system.Arity, [.. factors]);
        return InOwnArguments(count, normalization, staysWhole, arity);
    }

    /// <summary>A formula in the parameters of a case, as a function of the system's own arguments.</summary>
    /// <param name="formula">Of the case's normal form.</param>
    /// <param name="normalization">The case.</param>
    /// <param name="hasConditions">Whether the formula is already 0 where a condition of the normal form fails.</param>
    /// <param name="arity">The number of the system's arguments.</param>
    public Formula InOwnArguments(Formula formula, Normalization normalization, bool hasConditions, int arity)
    {
        var (lattice, system) = normalization;
        var conditions = hasConditions ? [] : ConditionsOf(system);
        if (formula.IsZero)
        {
            return Piecewise.Zero(arity);
        }

        if (conditions.Count == 0 && lattice.Conditions.Count == 0)
        {
            return formula;
        }

        return ExpandIfSmall(new ShiftedSum(arity, formula, [new(BigInteger.One, lattice.Coordinates)])
        {
            IsNonnegative = formula.IsNonnegative,
            Divisor = lattice.Divisor,
            Lattice = lattice.Conditions,
            Domain = conditions.ConvertAll(
                form => form.Substitute(lattice.Coordinates, arity, lattice.Divisor).Tighten()),
        });
    }

    /// <summary>The formula where the conditions of a normal form hold, and 0 elsewhere.</summary>
    public Formula Within(NormalForm system, Formula formula)
    {
        var conditions = ConditionsOf(system);
        Shift[] unshifted = [new(BigInteger.One, AffineForm.Variables(system.Arity))];
        return conditions.Count == 0 || formula.IsZero
            ? formula
            : ExpandIfSmall(
                new ShiftedSum(system.Arity, formula, unshifted) { IsNonnegative = false, Domain = conditions });
    }

    private static List<AffineForm> ConditionsOf(NormalForm system) =>
        [.. system.Slacks.Where(system.IsCondition).Select(system.Offset)];

    public Formula CountBlock(NormalForm block) => Reduce(block) ?? Solve(block);

    /// <summary>
    /// The count of a block through a simpler one, with fewer bounds or fewer arguments; null if there is none.
    /// </summary>
    private Formula? Reduce(NormalForm block)
    {
        var sum = ShiftBounds(block) ?? DropArguments(block);
        return sum is null ? null : ExpandIfSmall(sum);
    }

    private ShiftedSum? ShiftBounds(NormalForm block) =>
        BoundsToShift(block) is var (bounds, mostShifts) ? bounds.AsShifts(mostShifts, Solve) : null;

    /// <summary>A block's upper bounds and how many shifts they may become, or null if they are better left.</summary>
    public (BoundedUnknowns Bounds, int MostShifts)? BoundsToShift(NormalForm block)
    {
        if (block.Slacks.Count <= block.Dimension + 1)
        {
            return null;
        }

        var bounds = new BoundedUnknowns(block, budget);
        if (choice == FormChoice.Shifted)
        {
            return bounds.Count == 0 ? null : (bounds, int.MaxValue);
        }

        var hasManyBounds = bounds.Count > Thresholds.Shifts.ManyBounds;
        var highestRank = hasManyBounds ? Thresholds.Shifts.HighestRankForManyBounds : Thresholds.Shifts.HighestRank;
        if (bounds.Count < Thresholds.Shifts.FewestBounds || bounds.RankOfRest > highestRank)
        {
            return null;
        }

        // Shifts of a count in one argument are always cheaper. Others must be under a quarter of the terms that they
        // save.
        var quarterOfTerms = BigInteger.One << (bounds.Count - 2);
        var worthwhile = (int)BigInteger.Min(Thresholds.Shifts.Most, quarterOfTerms);
        var mostShifts = bounds.RankOfRest == 1 ? int.MaxValue : worthwhile;
        return (bounds, mostShifts);
    }

    /// <summary>The essential parameters of a block, or null if they are no fewer than its own.</summary>
    public EssentialParameters? FewerArguments(NormalForm block)
    {
        var usesItsOneArgument = block.Arity == 1 && block.Slacks.Any(slack => !block.Offset(slack).IsConstant);
        if (block.Arity == 0 || usesItsOneArgument)
        {
            return null;
        }

        var parameters = new EssentialParameters(block, [], budget);
        return parameters.Count == block.Arity ? null : parameters;
    }

    private ShiftedSum? DropArguments(NormalForm block)
    {
        if (FewerArguments(block) is not { } parameters)
        {
            return null;
        }

        var essential = parameters.Reduce(out var arguments);
        return new(block.Arity, Solve(essential), [new(BigInteger.One, arguments)]) { IsNonnegative = true };
    }

    /// <summary>The count of a normal form that is taken apart no further.</summary>
    public Formula Solve(NormalForm system)
    {
        if (!_solved.TryGetValue(system, out var formula))
        {
            formula = CutIntoSimplices(system) ?? FormPlanner.Solve(system, choice, budget);
            _solved[system] = formula;
        }

        return formula;
    }

    /// <summary>Whether the system is a dilation for which a cut into simplices is worth a try.</summary>
    public bool WantsSimplices(NormalForm system)
    {
        var isForced = choice == FormChoice.Triangulated;
        var isDilation = system.Arity == 1 && system.IsHomogeneous;
        var isAllowed = choice is not (FormChoice.Shifted or FormChoice.Unexpanded or FormChoice.Decomposed);
        return isDilation && (isForced || (isAllowed && HasDifficultFacets(system)));
    }

    private Piecewise? CutIntoSimplices(NormalForm system)
    {
        if (!WantsSimplices(system))
        {
            return null;
        }

        var isForced = choice == FormChoice.Triangulated;
        var isLowest = system.Dimension <= Thresholds.Simplices.LowestDimension;
        var usualWork = isLowest ? Thresholds.Simplices.MostWorkInLowestDimension : Thresholds.Simplices.MostWork;
        var mostWork = isForced ? Thresholds.Simplices.MostForcedWork : usualWork;
        var mostVertices = isForced ? int.MaxValue : system.Slacks.Count;
        SimplexCut? Cut() => SimplexCut.Of(system, mostVertices, mostWork, budget);
        var cut = budget.Attempt(Thresholds.Simplices.Allowance, Cut);
        return cut?.Count(simplex => FormPlanner.Solve(simplex, FormChoice.Expanded, budget).Expanded!);
    }

    private static bool HasDifficultFacets(NormalForm system)
    {
        var hasMany = system.Slacks.Count > Thresholds.Simplices.FacetsPerDimension * system.Dimension;
        bool IsSteep(AffineForm slack) => Vectors.Height(system.Normal(slack)) > Thresholds.Simplices.SteepEntry;
        return system.Dimension >= Thresholds.Simplices.LowestDimension && (hasMany || system.Slacks.Any(IsSteep));
    }

    public Formula Multiply(int arity, List<Formula> factors) =>
        factors.Count == 0 ? Piecewise.One(arity) : Combine(arity, [new(BigInteger.One, factors)]);

    /// <summary>The sum of some products. Unless it says otherwise, the caller knows that this is a count.</summary>
    public Formula Combine(int arity, List<Summand> summands, bool isNonnegative = true)
    {
        summands.RemoveAll(summand => summand.Factors.Any(factor => factor.IsZero));
        return summands switch
        {
            [] => Piecewise.Zero(arity),
            [{ Coefficient.IsOne: true, Factors: [var only] }] => only,
            _ => ExpandIfSmall(new Combination(arity, summands) { IsNonnegative = isNonnegative }),
        };
    }

    /// <summary>Lays the chambers of a composite formula over each other, unless they are too many.</summary>
    public Formula ExpandIfSmall(Formula formula)
    {
        if (choice == FormChoice.Shifted || formula.Parts.Any(part => part.Expanded is null))
        {
            return formula;
        }

        var mustExpand = choice == FormChoice.Expanded;
        budget.Enter(
            () => $"expanding {formula.Summary} gave too many chambers and coefficients",
            mustExpand ? "Evaluate the count without its chambers" : "Use fewer unknowns or constraints");
        var overlay = new Overlay(formula.Arity, budget);
        if (mustExpand)
        {
            return overlay.Expand(formula);
        }

        var expanded = budget.Attempt(OverlayAllowance(formula.Size), () => overlay.Expand(formula));
        var largestSize = Math.Max(Thresholds.Overlaying.SmallSize, 2 * formula.Size);
        return expanded?.Size <= largestSize ? expanded : formula;
    }
}
