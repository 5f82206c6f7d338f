using VpfGenerators.Projection;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using static VpfGenerators.Derivation.Thresholds;

namespace VpfGenerators.Derivation;

/// <summary>
/// Finds the arguments at which a system has a solution, as a condition without unknowns. That eliminates "exists": its
/// names are the unknowns here, and all other variables the arguments. What is left is an ordinary system, so every
/// question can be put to it. The steps that keep a polyhedron whole go first, and those that make cases last.
/// </summary>
/// <example>
/// x = 2i + 3j with 0 ≤ i &lt; n and j ≥ 0: the equation leaves one hidden k, with i = 3k − x and j = x − 2k. Its lower
/// bound pins k = ⌈x/3⌉, which leaves 3⌈x/3⌉ − x &lt; n and 2⌈x/3⌉ ≤ x.
/// </example>
internal sealed class ProjectionPlanner
{
    private const string Advice = "Hide fewer unknowns, or give them smaller coefficients";

    private readonly WorkBudget _budget;

    private ProjectionPlanner(WorkBudget budget) => _budget = budget;

    /// <summary>The system may have infinitely many solutions.</summary>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Region Project(ConstraintSystem system, WorkBudget budget)
    {
        Region ByGeometry() => Union(ConvexCover.Of(system, budget), system.ParameterCount, budget);
        return Race<Region>.Run(ByGeometry, Rivals(system, budget.Aside), budget);
    }

    /// <summary>
    /// The system of the arguments outside a region. Their own pieces are the simplest, but each may need the floors of
    /// many that it avoids. Then a difference of counts serves better.
    /// </summary>
    public static ConstraintSystem Negate(Region region)
    {
        var complement = region.TryComplement(Projecting.ComplementAllowance);
        var mostPieces = Projecting.ComplementGrowth * (region.PieceCount + 1);
        return complement?.PieceCount <= mostPieces ? complement.ToSystem() : region.ToNegatedSystem();
    }

    /// <summary>
    /// The same as <see cref="Project(ConstraintSystem, WorkBudget)"/> by going through the values. Null unless all
    /// unknowns have very few.
    /// </summary>
    public static Region? ProjectByValues(ConstraintSystem system, WorkBudget budget) =>
        ShortOnes(system, Shortcuts.MostValuesBesideLong, budget) is { AreAll: true } unknowns
            ? ByValues(system, unknowns, budget)
            : null;

    private static Region Union(IEnumerable<Fibre> cover, int arguments, WorkBudget budget, long? allowance = null) =>
        Region.Union(arguments, [.. cover.Select(new ProjectionPlanner(budget).Project)], budget, allowance);

    /// <summary>Hidden unknowns with few values may be put in instead, which takes neither cases nor a basis.</summary>
    private static IEnumerable<Rival<Region>> Rivals(ConstraintSystem system, WorkBudget budget)
    {
        ShortUnknowns? unknowns = null;
        yield return new(Projecting.HeadStart, () =>
        {
            unknowns = budget.Try(() => ShortOnes(system, Shortcuts.MostValues, budget));
            return null;
        });

        if (unknowns is not null)
        {
            var estimate = unknowns.Steps * Shortcuts.WorkPerStep;
            var start = (long)BigInteger.Min(estimate, Projecting.LatestStart);
            yield return new(start, () => budget.Try(() => ByValues(system, unknowns, budget)));
        }
    }

    private static ShortUnknowns? ShortOnes(ConstraintSystem system, int mostValues, WorkBudget budget)
    {
        var ranges = new ConstantRanges(system, budget);
        ranges.Propagate();
        return ranges.IsEmpty
            ? null
            : ShortUnknowns.Of(system, ranges.OfUnknowns, mostValues, Shortcuts.MostValuesBesideLong, budget);
    }

    /// <summary>The system has a solution where one of the rests has, however many values lead to that.</summary>
    private static Region? ByValues(ConstraintSystem system, ShortUnknowns unknowns, WorkBudget budget)
    {
        var isConvex = system.Locals.Count == 0 && system.Body.Conjuncts().All(conjunct => conjunct.IsPlain);
        if (isConvex)
        {
            var front = ConvexCover.Of(system, budget).SelectMany(fibre => ParetoFront.Of(fibre, unknowns, budget));
            return Union(front, system.ParameterCount, budget);
        }

        if (new Sweep(system, unknowns, budget).Run(budget.Remaining) is not { } rests)
        {
            return null;
        }

        var systems = RestSystems.Of(rests, unknowns, system.ParameterCount, budget);
        var cover = systems.SelectMany(rest => ConvexCover.Of(rest.System, budget));
        return Union(cover, system.ParameterCount, budget, Projecting.SeparationAllowance);
    }

    /// <summary>The disjoint cases of one polyhedron, none of which has a hidden unknown left.</summary>
    private List<Fibre> Project(Fibre whole)
    {
        var finished = new List<Fibre>();
        var pending = new Stack<Fibre?>([whole.WithoutUnused()]);
        while (pending.Count > 0)
        {
            _budget.Enter(() => "hiding unknowns with 'exists' took too many steps", Advice);
            var fibre = Shrink(pending.Pop());
            if (fibre is { Hidden: > 1 } && SplitByWidth(fibre) is var (wide, narrow))
            {
                var pinning = narrow is null ? null : Pinning.Narrowest(narrow, _budget);
                pending.Push(wide);
                pending.Push(pinning?.Slices(_budget).SingleOrDefault());
                continue;
            }

            finished.AddRange(fibre switch
            {
                null => [],
                { Hidden: 0 } => [fibre],
                { Hidden: 1 } => Slice(new FourierMotzkin(fibre, column: 0, _budget).SplitByTightBound()),
                _ => SliceStaircase(fibre),
            });
        }

        return finished;
    }

    /// <summary>
    /// The strides of an array make such strips. Two cases for each spare a staircase with a step for each row.
    /// </summary>
    private (Fibre? Wide, Fibre? Narrow)? SplitByWidth(Fibre fibre) => Enumerable.Range(0, fibre.Hidden)
        .Select(column => new FourierMotzkin(fibre, column, _budget).SplitByWidth())
        .FirstOrDefault(cases => cases is not null);

    /// <summary>
    /// Which point of a fibre is kept decides how many cases there are, so many are worth a second try.
    /// </summary>
    private List<Fibre> SliceStaircase(Fibre fibre)
    {
        List<Fibre> Cases(bool raisesSteepFirst) => Slice(new Staircase(fibre, raisesSteepFirst, _budget).Boxes());

        var start = _budget.Spent;
        var first = _budget.Attempt(Projecting.StaircaseAllowance, () => Cases(raisesSteepFirst: true));
        if (first?.Count <= Projecting.FewCases)
        {
            return first;
        }

        var second = _budget.Attempt(_budget.Spent - start, () => Cases(raisesSteepFirst: false));
        return (first is null || second?.Count < first.Count ? second : first) ?? Cases(raisesSteepFirst: true);
    }

    /// <summary>
    /// Removes all hidden unknowns that go without cases. The rest is bounded, has no needless inequality, and has
    /// short columns. Null if it is empty.
    /// </summary>
    private Fibre? Shrink(Fibre? whole)
    {
        var (fibre, isTidy) = (whole, false);
        while (fibre is { Hidden: > 0 })
        {
            if (TryRemoveUnknown(fibre, isTidy, out var smaller))
            {
                (fibre, isTidy) = (smaller, false);
            }
            else if (isTidy)
            {
                break;
            }
            else
            {
                (fibre, isTidy) = (Tidy(fibre), true);
            }
        }

        return fibre;
    }

    /// <summary>Dropping an inequality can open an endless direction, so the bounds are looked at last.</summary>
    private Fibre? Tidy(Fibre fibre)
    {
        if (!fibre.IsFeasible(_budget))
        {
            return null;
        }

        var bounded = fibre.Thinned(_budget).Bounded(_budget);
        return bounded.Hidden > 1 ? bounded.WithShortColumns(_budget) : bounded;
    }

    /// <summary>
    /// The tests that take linear programs, and the step that makes a floor, wait until the fibre is tidy.
    /// </summary>
    private bool TryRemoveUnknown(Fibre fibre, bool isTidy, out Fibre? smaller)
    {
        var pinning = Pinning.Narrowest(fibre, _budget);
        if (pinning is not { IsEquation: true } && ExactElimination(fibre, isTidy) is { } elimination)
        {
            smaller = elimination.Eliminate();
            smaller = elimination.Growth > 0 ? smaller?.Thinned(_budget) : smaller;
            return true;
        }

        var pins = pinning is not null && (pinning.IsEquation || (isTidy && pinning.SliceCount <= 1));
        smaller = pins ? pinning!.Slices(_budget).SingleOrDefault() : null;
        return pins;
    }

    private FourierMotzkin? ExactElimination(Fibre fibre, bool isThorough)
    {
        var eliminations = Enumerable.Range(0, fibre.Hidden)
            .Select(column => new FourierMotzkin(fibre, column, _budget))
            .OrderBy(elimination => elimination.Growth)
            .ToList();
        return eliminations.Find(elimination => elimination.HasUnitSide)
            ?? (isThorough ? eliminations.Find(elimination => elimination.IsExact()) : null);
    }

    /// <summary>
    /// Pins all hidden unknowns. A box has at most one point, so its slices have disjoint projections.
    /// </summary>
    private List<Fibre> Slice(IEnumerable<Fibre> boxes)
    {
        var finished = new List<Fibre>();
        var pending = new Stack<Fibre>(boxes.Reverse());
        _budget.Enter(() => $"hiding unknowns with 'exists' reached {Plural.Of(finished.Count, "case")}", Advice);
        while (pending.Count > 0)
        {
            var fibre = pending.Pop();
            _budget.Keep(WorkBudget.BigBytes * fibre.Inequalities.Count * fibre.Arity);
            if (fibre.Hidden == 0)
            {
                finished.Add(fibre);
                continue;
            }

            var pinning = Pinning.Narrowest(fibre, _budget);
            Invariant.Assert(pinning is not null, "A box of best points leaves a hidden unknown open.");
            _budget.Spend(pinning.SliceCount * Projecting.CasePrice);
            foreach (var slice in pinning.Slices(_budget).Where(slice => slice.IsFeasible(_budget)))
            {
                pending.Push(slice);
            }
        }

        return finished;
    }
}
