using VpfGenerators.Projection;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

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
internal sealed class Projector
{
    private const string Advice = "Hide fewer unknowns, or give them smaller coefficients";

    /// <summary>A staircase with more cases, or more work, is compared with that of the opposite order.</summary>
    private const long FewCases = 12, StaircaseAllowance = 500_000_000;

    /// <summary>A complement may take this work, and so many pieces for each that the region has.</summary>
    private const long ComplementAllowance = 200_000_000, ComplementGrowth = 4;

    /// <summary>
    /// For making the states of a sweep disjoint. The 31 subsets of five dice that may have a total cut each other into
    /// thousands of pieces, whereas a later sweep of those dice takes them as they are.
    /// </summary>
    private const long SeparationAllowance = 100_000_000;

    /// <summary>The least that a case costs later. It is paid in advance, so that millions fail at once.</summary>
    private const long CasePrice = 20_000;

    private readonly WorkBudget _budget;

    private Projector(WorkBudget budget) => _budget = budget;

    /// <summary>The system may have infinitely many solutions.</summary>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Region Project(ConstraintSystem system, WorkBudget budget)
    {
        Region ByGeometry() => Union(ConvexCover.Of(system, budget), system.ParameterCount, budget);
        return budget.RunInSlices(ByGeometry, new TurnOfValues(new(system, weight: null, budget), budget))!;
    }

    /// <summary>
    /// The system of the arguments outside a region. Their own pieces are the simplest, but each may need the floors of
    /// many that it avoids. Then a difference of counts serves better.
    /// </summary>
    public static ConstraintSystem Negate(Region region)
    {
        var complement = region.TryComplement(ComplementAllowance);
        var mostPieces = ComplementGrowth * (region.PieceCount + 1);
        return complement?.PieceCount <= mostPieces ? complement.ToSystem() : region.ToNegatedSystem();
    }

    /// <summary>The arguments at which one of some polyhedra has an integer point.</summary>
    public static Region Union(IEnumerable<Fibre> cover, int arguments, WorkBudget budget, long? allowance = null) =>
        Region.Union(arguments, [.. cover.Select(new Projector(budget).Project)], budget, allowance);

    /// <summary>The system has a solution where one of the states has, however many values lead to that.</summary>
    private static Region? ByValues(SystemFacts facts, ShortUnknowns unknowns, WorkBudget budget)
    {
        var system = facts.System;
        if (facts.IsConvex && system.Locals.Count == 0)
        {
            var fronts = ConvexCover.Of(system, budget).Select(fibre => new ParetoFront(fibre, unknowns, budget));
            return Union(fronts.SelectMany(front => front.Fibres()), system.ParameterCount, budget);
        }

        if (new Sweep(system, unknowns, budget).Run() is not { } states)
        {
            return null;
        }

        var systems = StateSystems.Of(states, unknowns, system.ParameterCount, budget);
        var cover = systems.SelectMany(state => ConvexCover.Of(state.System, budget));
        return Union(cover, system.ParameterCount, budget, SeparationAllowance);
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
        var first = _budget.Attempt(StaircaseAllowance, () => Cases(raisesSteepFirst: true));
        if (first?.Count <= FewCases)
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
            _budget.Spend(pinning.SliceCount * CasePrice);
            foreach (var slice in pinning.Slices(_budget).Where(slice => slice.IsFeasible(_budget)))
            {
                pending.Push(slice);
            }
        }

        return finished;
    }

    /// <summary>
    /// Hidden unknowns with few values can be put in one by one, which takes neither cases nor a Gröbner basis. That is
    /// estimated in a first pause of the geometry, and tried in a second.
    /// </summary>
    private sealed class TurnOfValues(SystemFacts facts, WorkBudget budget) : IPauses<Region>
    {
        /// <summary>The estimate may be far too high, so the turn comes at the second of these at the latest.</summary>
        private const long HeadStart = 5_000_000, LatestTurn = 100_000_000;

        private ShortUnknowns? _unknowns;

        public long NextPause { get; private set; } = HeadStart;

        public Region? Pause()
        {
            NextPause = long.MaxValue;
            if (_unknowns is not null)
            {
                return budget.Attempt(budget.Remaining / 4, () => ByValues(facts, _unknowns, budget));
            }

            _unknowns = budget.Attempt(budget.Remaining / 4, () => facts.ShortUnknowns);
            if (_unknowns is not null)
            {
                NextPause = Math.Max(HeadStart, (long)BigInteger.Min(_unknowns.Work, LatestTurn));
            }

            return null;
        }
    }
}
