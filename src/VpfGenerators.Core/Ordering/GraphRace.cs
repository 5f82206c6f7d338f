using VpfGenerators.Derivation;
using VpfGenerators.SmallRanges;

namespace VpfGenerators.Ordering;

/// <summary>
/// Chooses how to order a system's solutions: by a count for each unknown, or by a <see cref="SolutionGraph"/>. The
/// counts start first, since their closed forms are the quickest to call. The graph gets ever longer turns in their
/// pauses, each a small share of what the counts are expected to take at their pace so far.
/// </summary>
/// <example>
/// The counts finish 0 ≤ i &lt; j &lt; 100 before any turn. For a 5×5 table they have not finished one unknown when a
/// turn is long enough.
/// </example>
internal sealed class GraphRace : IPauses<Ranking>
{
    private const long HeadStart = 8_000_000;

    /// <summary>Each turn starts this many times later than the one before.</summary>
    private const int Growth = 3;

    /// <summary>A turn may spend what the counts are expected to take, divided by this.</summary>
    private const int Share = 10;

    private readonly OrderedSystem _system;
    private readonly LevelBuilder _counts;
    private readonly GraphSearch _search;
    private readonly WorkBudget _budget;

    /// <summary>The counts are about to fail when they have spent this, so the graph gets a last, long turn.</summary>
    private readonly long _lastTurn;

    private GraphRace(OrderedSystem system, LevelBuilder counts, Strategy strategy, WorkBudget budget)
    {
        (_system, _counts, _budget) = (system, counts, budget);
        _search = new(system.System, strategy, budget);
        _lastTurn = budget.Remaining / 8 * 3;
        NextPause = Math.Min(HeadStart, _lastTurn);
    }

    public long NextPause { get; private set; }

    /// <summary>The counts go with the strategy's elimination, and the graph with its sweep and its walk.</summary>
    public static Ranking Run(OrderedSystem system, LevelBuilder counts, Strategy strategy, WorkBudget budget)
    {
        var race = new GraphRace(system, counts, strategy, budget);
        if (!strategy.Allows<EliminationWay>())
        {
            return race.Turn(budget.Remaining) ?? counts.Build();
        }

        return counts.IsOneLoop() ? counts.Build() : budget.RunInSlices(counts.Build, race)!;
    }

    public Ranking? Pause()
    {
        var isLast = NextPause == _lastTurn;
        var atThisPace = (BigInteger)NextPause * _system.Space.Unknowns / (_counts.LevelCount + 1);
        var ranking = Turn(isLast ? _lastTurn : atThisPace / Share);
        NextPause = isLast || !_search.HasHope ? long.MaxValue : Math.Min(NextPause * Growth, _lastTurn);
        return ranking;
    }

    /// <summary>Neither way to a graph may take more than an eighth of what is left, which the counts need.</summary>
    private Ranking? Turn(BigInteger allowance)
    {
        var units = (long)BigInteger.Min(allowance, _budget.Remaining / 8);
        var graph = _budget.Attempt(units, _search.BySweep) ?? _budget.Attempt(units, _search.ByWalk);
        return graph is null ? null : Ranking.Of(_system, graph);
    }
}
