using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using VpfGenerators.Weights;
using static VpfGenerators.Derivation.Thresholds;

namespace VpfGenerators.Derivation;

/// <summary>
/// The planner's first choice: whether a whole system has a shorter way than the elimination. Its floors of arguments
/// may become arguments, the cases of its x ≠ y may merge, a sweep may go through its short unknowns, or a walk through
/// its few points. The elimination starts first, and each shortcut is a <see cref="Rival{T}"/> that waits about as long
/// as it would take itself.
/// </summary>
/// <param name="system">What to count.</param>
/// <param name="weight">What to add up over its solutions in place of 1, if anything.</param>
/// <param name="choice">A form to insist on.</param>
/// <param name="budget">Pays for the shortcuts.</param>
internal sealed class ShortcutPlanner(ConstraintSystem system, Weight? weight, FormChoice choice, WorkBudget budget)
{
    private bool? _suitsElimination;

    /// <summary>The best formula so far that is bulky or slow to call, and when it will do.</summary>
    private Rival<Formula>? _reserve;

    private bool MustExpand => choice == FormChoice.Expanded;

    /// <summary>How many forms can split the elimination into cases. Each may double their number.</summary>
    private int Forks =>
        system.Locals.Where(local => local is not Quotient).Sum(local => local.Forms().Count())
        + system.Body.Conjuncts().Where(conjunct => !conjunct.IsPlain).Sum(conjunct => conjunct.Forms().Count());

    private bool IsConvex =>
        system.Locals.All(local => local is Quotient) && system.Body.Conjuncts().All(conjunct => conjunct.IsPlain);

    /// <summary>
    /// Whether the elimination is likely to finish: all coefficients are ±1, and few bases are possible.
    /// </summary>
    private bool SuitsElimination => _suitsElimination ??= IsConvex && HasFewTerms();

    /// <summary>A walk counts the points of one fixed polytope.</summary>
    private bool CanWalk => weight is null && IsConvex && system.ParameterCount == 0;

    /// <summary>The shortcuts that suit the system, in the order of their turns. Preparing one is a turn too.</summary>
    public IEnumerable<Rival<Formula>> Rivals()
    {
        var headStart = MustExpand ? Shortcuts.HeadStartForChambers : Shortcuts.HeadStart;
        if (!MustExpand && ArgumentFloors.Of(system) is { } floors)
        {
            var start = floors.Period > Shortcuts.LongestPeriod ? 0 : headStart;
            yield return Turn(start, () => ByFloors(floors));
        }

        if (_reserve?.Start < Shortcuts.LatestStart)
        {
            yield return _reserve;
        }

        ConstantRanges? ranges = null;
        ShortUnknowns? unknowns = null;
        yield return Turn(headStart, () =>
        {
            ranges = Propagated();
            unknowns = ranges.IsEmpty ? null : ShortOnes(ranges);
            return ranges.IsEmpty ? Piecewise.Zero(system.ParameterCount) : null;
        });

        var isQuickToSweep = unknowns is { AreAll: true } && WorkOf(unknowns) <= Shortcuts.QuickSweep;
        var hasDifferences = DifferencePlanner.Suits(system);
        if (!isQuickToSweep && hasDifferences)
        {
            yield return Turn(headStart, () => budget.Attempt(
                budget.Remaining / 2, () => ByDifferences(width => IsNarrow(width, unknowns))));
        }

        if (!isQuickToSweep && CanWalk)
        {
            PointWalk? walk = null;
            BigInteger? walkWork = null;
            yield return Preparation(() =>
            {
                walk = PrepareWalk();
                return walkWork = walk?.EstimateWork(Shortcuts.LongestWalk);
            });
            if (walkWork is { } work)
            {
                yield return Turn(StartFor(work), () => Piecewise.Constant(0, walk!.Count()));
            }
        }

        if (!isQuickToSweep && ranges is not null && ranges.MayGainFromPrograms())
        {
            yield return Preparation(() => unknowns = ShortOnesByPrograms(ranges));
        }

        if (unknowns is not null)
        {
            yield return Turn(Math.Max(headStart, StartOfSweep(unknowns)), () => BySweep(unknowns));
        }

        if (hasDifferences && unknowns is not null && _reserve is null)
        {
            yield return Turn(headStart, () => ByDifferences(_ => true));
        }

        if (_reserve is not null)
        {
            yield return _reserve;
        }
    }

    /// <summary>The shortcut that the choice insists on, or null where it does not apply.</summary>
    public Formula? Forced()
    {
        if (choice == FormChoice.Walked)
        {
            var walk = CanWalk ? PrepareWalk() : null;
            return walk is null ? null : Piecewise.Constant(0, walk.Count());
        }

        if (ArgumentFloors.Of(system) is { } floors)
        {
            return ByFloors(floors);
        }

        var ranges = Propagated();
        if (ranges.IsEmpty)
        {
            return Piecewise.Zero(system.ParameterCount);
        }

        return ShortOnesByPrograms(ranges) is { } unknowns ? BySweep(unknowns) : null;
    }

    private static BigInteger WorkOf(ShortUnknowns unknowns) => unknowns.Steps * Shortcuts.WorkPerStep;

    /// <summary>
    /// Whether a colouring is likely to beat a sweep. The one has a case for each partition of the frontier, and the
    /// other a rest for each of its colourings.
    /// </summary>
    private static bool IsNarrow(int width, ShortUnknowns? unknowns)
    {
        if (unknowns is not { AreAll: true })
        {
            return true;
        }

        var colours = unknowns.Ranges.Select(range => range!.Value.Size).OrderBy(size => size).ToList();
        var usual = colours[colours.Count / 2];
        return usual >= width || (width <= Differences.WidestAmongFewColours && usual * usual >= 2 * width);
    }

    /// <summary>How much longer the elimination may look for a formula that is smaller, or quicker to call.</summary>
    private static long DelayFor(Formula count)
    {
        var parts = count.Descendants();
        var tableBits = parts.OfType<Table>().Sum(table => table.Values.Sum(value => 1L + Integers.BitLength(value)));
        if (count.IsUnexpanded || tableBits > Expanding.MostBits)
        {
            return Shortcuts.LatestStart;
        }

        var calls = parts.Sum(part => part is ShiftedSum sum ? sum.Shifts.Count : 1);
        return calls <= Shortcuts.FewCalls ? 0 : Shortcuts.HeadStartForQuickCalls;
    }

    /// <summary>A formula that has to wait goes into the reserve.</summary>
    private Rival<Formula> Turn(long start, Func<Formula?> shortcut) => new(start, () =>
    {
        var count = budget.Try(shortcut);
        var delay = count is null ? 0 : DelayFor(count);
        if (delay == 0)
        {
            return count;
        }

        var later = Math.Min(start + delay, Shortcuts.LatestStart);
        if (_reserve is null || later < _reserve.Start)
        {
            _reserve = new(later, () => count);
        }

        return null;
    });

    /// <summary>A turn for linear programs, which gives no count.</summary>
    private Rival<Formula> Preparation(Func<object?> step) => new(StartFor(Shortcuts.PreparingWork), () =>
    {
        budget.Try(() => budget.Attempt(Shortcuts.PreparingAllowance, step));
        return null;
    });

    private long StartFor(BigInteger work)
    {
        var wait = SuitsElimination ? work * Shortcuts.GreatPatience : work;
        return (long)BigInteger.Min(wait, Shortcuts.LatestStart);
    }

    /// <summary>
    /// The estimate of a sweep is far too high where many values contradict each other. So a long sweep still comes
    /// early if the elimination has many cases, or if there are no arguments to keep the rests apart.
    /// </summary>
    private long StartOfSweep(ShortUnknowns unknowns)
    {
        var work = WorkOf(unknowns);
        var areAllTiny = unknowns.Ranges.All(range => range?.Size <= Shortcuts.MostValuesBesideLong);
        var isTinyPolytope = system.ParameterCount == 0 && areAllTiny && !SuitsElimination;
        var mayShrink = Forks > Shortcuts.FewForks || isTinyPolytope;
        return StartFor(mayShrink ? BigInteger.Min(work, Shortcuts.PreparingWork) : work);
    }

    private bool HasFewTerms()
    {
        var conjuncts = system.Body.Conjuncts().Cast<Comparison>().ToList();
        var sought = system.Space.Sought;
        var rows = conjuncts.ConvertAll(conjunct => Vectors.Slice(conjunct.Form.Entries, 0, sought));
        if (system.Locals.Count > 0 || rows.Exists(row => Vectors.Height(row) > 1))
        {
            return false;
        }

        var equationCount = conjuncts.Count(conjunct => conjunct.Relation == Relation.Zero);
        var facetCount = conjuncts.Count - equationCount;
        var dimension = Math.Min(Math.Max(sought - equationCount, 0), facetCount);
        var boundsBecomeShifts = rows.Count(row => Vectors.Support(row).Length > 1) <= 1;
        return boundsBecomeShifts || Integers.Binomial(facetCount, dimension) <= Shortcuts.FewBases;
    }

    private Floored? ByFloors(ArgumentFloors floors)
    {
        try
        {
            var moved = weight?.Map(floors.System.Arity, floors.Move, budget);
            var inner = moved is null
                ? new Planner(budget, choice).Count(floors.System)
                : new SumPlanner(budget, choice).Sum(new(floors.System, moved));
            return inner.IsZero ? null : new(floors.Floors, inner);
        }
        catch (UnboundedException)
        {
            // The count may be infinite only at values that the floors never take together.
            return null;
        }
    }

    private Formula? ByDifferences(Func<int, bool> allowsWidth) =>
        new DifferencePlanner(system, weight, choice, budget).Derive(allowsWidth);

    private ConstantRanges Propagated()
    {
        var ranges = new ConstantRanges(system, budget);
        ranges.Propagate();
        return ranges;
    }

    private ShortUnknowns? ShortOnes(ConstantRanges ranges)
    {
        // The locals of a weight keep rests apart just as comparisons with arguments do.
        var swept = weight is null
            ? system
            : new Summation(system, weight).WithLocalsNamed(VariableKind.Argument, budget).System;
        return ShortUnknowns.Of(swept, ranges.OfUnknowns, Shortcuts.MostValues, Shortcuts.MostValuesBesideLong, budget);
    }

    private ShortUnknowns? ShortOnesByPrograms(ConstantRanges ranges)
    {
        ranges.SolvePrograms();
        return ranges.IsEmpty ? null : ShortOnes(ranges);
    }

    private Formula? BySweep(ShortUnknowns unknowns)
    {
        if (weight is not null)
        {
            return new WeightedRestPlanner(new(system, weight), unknowns, choice, budget).Sum();
        }

        var rests = new Sweep(system, unknowns, budget).Run(budget.Remaining);
        return rests is null ? null : new RestPlanner(system, unknowns, choice, budget).Count(rests);
    }

    private PointWalk? PrepareWalk()
    {
        if (Cases.Of(system, budget) is not { Bounded: [var only], Endless: [] })
        {
            return null;
        }

        var normalForm = only.Normalization.System;
        var polytope = normalForm.Dimension == 0 ? null : RoundedPolytope.Of(normalForm, Shortcuts.LongestSide, budget);
        return polytope is null ? null : new(polytope, budget);
    }
}
