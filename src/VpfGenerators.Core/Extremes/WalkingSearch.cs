using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Polyhedra;
using VpfGenerators.Projection;

namespace VpfGenerators.Extremes;

/// <summary>
/// Finds the least cost of a system without arguments, with no formula. Each probe walks through the solutions up to
/// some cost, and stops at the first. Near the optimum those are few, however many the others are. It gets ever longer
/// turns in the pauses of the derivation of a formula, and remembers the probes that it has finished.
/// </summary>
/// <example>
/// For 3a + 5b = 22 with the cost a + b, the linear program says at least 5. That fails, and 6 has (4, 2).
/// </example>
internal sealed class WalkingSearch(Objective objective, Strategy strategy, WorkBudget budget) : IPauses<Optimum>
{
    private const long FirstTurn = 20_000_000;

    /// <summary>No turn takes more than this share of what is left, which the formula may need.</summary>
    private const int Share = 8;

    private readonly Dictionary<BigInteger, bool> _probes = [];

    /// <summary>
    /// The polyhedra in which the cost is at most t, and the least t of each. Null where there is none.
    /// </summary>
    private List<(Fibre Fibre, BigInteger? Bound)>? _cover;
    private bool? _isSolvable;

    public long NextPause { get; private set; } = strategy.Allows<EliminationWay>() ? FirstTurn : 0;

    public Optimum? Pause()
    {
        var turn = Math.Max(2 * NextPause, FirstTurn);
        NextPause = turn > budget.Remaining / Share ? long.MaxValue : turn;
        return budget.Attempt(Math.Min(turn, budget.Remaining / Share), Search);
    }

    /// <summary>Null where the cost may fall without end, which the formula's way decides and explains.</summary>
    private Optimum? Search()
    {
        _cover ??= [.. ConvexCover.Of(objective.WithCostAtMost(), budget).Select(fibre => (fibre, BoundOf(fibre)))];
        if (_cover.Count == 0 || _cover.Exists(part => part.Bound is null))
        {
            return null;
        }

        var least = CostSearch.Least(_cover.Min(part => part.Bound), IsReached, IsSolvable);
        return Optimum.Known(least, objective.IsMaximum);
    }

    private BigInteger? BoundOf(Fibre fibre)
    {
        var limit = AffineForm.Variable(fibre.Arity, fibre.Hidden);
        return LinearProgram.Extents(fibre.Inequalities, [limit], fibre.Arity, budget)![0].Low;
    }

    private bool IsReached(BigInteger limit)
    {
        if (!_probes.TryGetValue(limit, out var isReached))
        {
            var candidates = _cover!.Where(part => part.Bound <= limit);
            _probes[limit] = isReached = candidates.Any(part => HasPoint(At(part.Fibre, limit)));
        }

        return isReached;
    }

    /// <summary>The limit is one more unknown here.</summary>
    private bool IsSolvable() =>
        _isSolvable ??= _cover!.Exists(part => HasPoint(part.Fibre with { Hidden = part.Fibre.Arity, Arguments = 0 }));

    private Fibre? At(Fibre fibre, BigInteger limit)
    {
        AffineForm Fix(AffineForm form) => new([.. fibre.Normal(form), form.Constant + (form[fibre.Hidden] * limit)]);
        return Fibre.Of(fibre.Hidden, arguments: 0, fibre.Inequalities.Select(Fix), budget);
    }

    private bool HasPoint(Fibre? fibre)
    {
        if (fibre?.Bounded(budget).ToSystem() is not { } system)
        {
            return false;
        }

        return new SystemFacts(system, weight: null, budget).Walk is { } walk
            ? walk.Rows().Any()
            : new Planner(budget, strategy).Count(system).Evaluate([], budget.Cancellation).Sign > 0;
    }
}
