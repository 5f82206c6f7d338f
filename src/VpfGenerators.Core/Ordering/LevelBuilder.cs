using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>Derives a <see cref="Ranking"/> by counts: the total, and a tail for each unknown that needs one.</summary>
/// <param name="original">The system as it was given.</param>
/// <param name="system">The same solutions, in their order.</param>
/// <param name="strategy">For every count.</param>
/// <param name="budget">Pays for all levels.</param>
internal sealed class LevelBuilder(
    ConstraintSystem original, OrderedSystem system, Strategy strategy, WorkBudget budget)
{
    /// <summary>A level pays for each term that it reads, and for each block that it makes and weighs.</summary>
    private const long TermPrice = 60, BlockPrice = 2500;

    private readonly Planner _planner = new(budget, strategy);
    private readonly TailShapes _shapes = new(system.Space.Unknowns, strategy.Thresholds);
    private readonly List<Level> _levels = [];

    /// <summary>Levels with equal tails share one formula, and so one piece of code.</summary>
    private readonly Dictionary<ConstraintSystem, TailFunction> _tails = [];

    /// <summary>How many levels are finished.</summary>
    public int LevelCount => _levels.Count;

    private UnknownRanges Ranges => field ??= new(system, () => _planner.Elimination.CasesOf(system.System), budget);

    /// <summary>
    /// Whether it is one long chain or sum. Its tails are one loop, where a graph would grow with its square.
    /// </summary>
    public bool IsOneLoop()
    {
        if (!_shapes.IsLarge || system.Space is not { Locals: 0, Unknowns: > 0 })
        {
            return false;
        }

        var first = new TailSystem(system, Remainder.Blocks(system, 0)[0], mayLoosen: true, budget);
        return first.System.UnknownCount == system.Space.Unknowns
            && CompositionTail.Of(first, system.Space.Arity) is not null;
    }

    public Ranking Build()
    {
        var total = _planner.Tidy(_planner.Count(original));
        var count = system.Space.Unknowns;
        string Growth() =>
            $"ordering the solutions takes a count for each of {count.Grouped()} unknowns, " +
            $"and reached number {(_levels.Count + 1).Grouped()}";

        while (!total.IsZero && _levels.Count < count)
        {
            budget.Enter(Growth, "Use fewer unknowns");
            _levels.Add(LevelOf(_levels.Count));
        }

        return new(system, total, _levels);
    }

    private Level LevelOf(int unknown)
    {
        var (lower, upper) = Ranges.Limits[unknown];
        if (system.Plain.Any(plain => plain.Relation == Relation.Zero && system.EndsAt(plain.Form, unknown)))
        {
            return new(lower, upper) { IsDetermined = true };
        }

        // Loosening could revive a case that is empty but not bounded.
        if (Ranges.NeedsCases)
        {
            return new(lower, upper) { Tail = TailOf(Remainder.Whole(system, unknown), mayLoosen: false) };
        }

        budget.Spend(TermPrice * system.System.Body.Forms().Sum(form => 1L + form.Support.Length));
        var blocks = Remainder.Blocks(system, unknown);
        budget.Spend(BlockPrice * blocks.Count);
        if (blocks is [{ Variables.Count: 1 } last] && last.Conjuncts.All(conjunct => conjunct.IsPlain))
        {
            // The last variable of a convex system has no gaps in its range.
            return new(lower, upper);
        }

        var isFactor = IsWorthFactoring(blocks);
        var tail = TailOf(isFactor ? blocks[0] : Remainder.Union(blocks, system), mayLoosen: true);
        return new(lower, upper) { Tail = tail with { IsFactor = isFactor } };
    }

    private bool IsWorthFactoring(List<Remainder> blocks)
    {
        var others = blocks.Skip(1).ToList();
        var varying = others.Where(block => !block.IsConstant(system));
        return _shapes.Factors(others.Sum(block => block.UnknownCount), varying.Sum(block => block.UnknownCount));
    }

    private TailCount TailOf(Remainder remainder, bool mayLoosen)
    {
        var tail = new TailSystem(system, remainder, mayLoosen, budget);
        if (CompositionTail.Of(tail, system.Space.Arity) is { } compositions
            && _shapes.Loops(remainder.UnknownCount, CompositionTail.CapsOf(compositions)))
        {
            return compositions;
        }

        if (!_tails.TryGetValue(tail.System, out var function))
        {
            _tails[tail.System] = function = new FormulaCount(_planner.Count(tail.System));
        }

        return new(function, tail.Arguments);
    }
}
