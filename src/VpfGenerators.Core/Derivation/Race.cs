using System.Runtime.CompilerServices;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>
/// Decides which way counts a system. Nothing foretells what the elimination will take, so the ways race:
/// <list type="number">
/// <item>The first way that applies, which is the elimination, starts at once. Its work is the clock.</item>
/// <item>Each other way is asked for its estimate when its head start is over.</item>
/// <item>It gets a turn when the clock reaches that estimate. The first way pauses meanwhile.</item>
/// <item>A formula that is small and quick to call ends the race. Any other lets the ways go on for an allowance, and
/// the one of least <see cref="FormulaCost"/> wins.</item>
/// </list>
/// </summary>
/// <example>
/// The elimination finishes three dice within every head start. It is still at work on ten dice of which k show a
/// success when the sweep gets its turn, and that gives a table of 11 values.
/// </example>
internal sealed class Race : IPauses<Formula>
{
    private const long EstimatingAllowance = 500_000_000;

    /// <summary>Where chambers are wanted, another way's table would have a chamber for each value.</summary>
    private const long HeadStartForChambers = 300_000_000;

    private readonly SystemFacts _facts;
    private readonly Planner _planner;
    private readonly WorkBudget _budget;

    /// <summary>The ways that have not had their turns, in the order of the list.</summary>
    private readonly List<Entrant> _waiting;

    /// <summary>Every way gets its turn by this time, so that the first cannot use up the limit alone.</summary>
    private readonly long _latestTurn;

    /// <summary>What the other ways may still spend between them. It starts as half of what is left.</summary>
    private long _share;

    private (Formula Formula, FormulaCost Cost)? _best;

    private Race(IEnumerable<Way> others, SystemFacts facts, Planner planner)
    {
        (_facts, _planner, _budget) = (facts, planner, planner.Budget);
        _share = _budget.Remaining / 2;
        _latestTurn = _share / 4 * 3;
        var leastHeadStart = planner.Strategy.Goal == Goal.Chambers ? HeadStartForChambers : 0;
        long HeadStartOf(Way way) => ByLatest(Math.Max(way.HeadStart(facts), leastHeadStart));

        _waiting = [.. others.Select(way => new Entrant(way, HeadStartOf(way)))];
    }

    public long NextPause => _waiting.Select(entrant => entrant.Due).Append(End).Min();

    /// <summary>The time at which the best formula so far is accepted.</summary>
    private long End => _best is var (_, cost) ? ByLatest(cost.Allowance) : long.MaxValue;

    /// <summary>Null if no way of the planner's strategy gives a formula.</summary>
    public static Formula? Run(SystemFacts facts, Planner planner)
    {
        var ways = planner.Strategy.Ways.Where(way => way.Applies(facts, planner.Strategy.Goal)).ToList();
        return ways.Count == 0 ? null : new Race(ways.Skip(1), facts, planner).Run(ways[0]);
    }

    public Formula? Pause()
    {
        var now = NextPause;
        if (now < End)
        {
            var entrant = _waiting.Find(candidate => candidate.Due == now)!;
            if (entrant.Estimate is null)
            {
                Estimate(entrant);
            }
            else
            {
                GiveTurn(entrant);
            }
        }

        return now >= End ? _best!.Value.Formula : null;
    }

    private Formula? Run(Way first)
    {
        var formula = _budget.RunInSlices(() => first.Run(_facts, _planner), this);
        if (formula is not null && formula == _best?.Formula)
        {
            return formula;
        }

        // The first way has ended, so the others have nothing to wait for.
        Judge(formula);
        while (_waiting.Count > 0 && End > 0)
        {
            var entrant = _waiting.OrderBy(candidate => candidate.Estimate ?? -1).First();
            if (entrant.Estimate is null && entrant.Due <= End)
            {
                Estimate(entrant);
            }
            else if (entrant.Estimate is { } estimate && (_best is null || estimate <= End))
            {
                GiveTurn(entrant);
            }
            else
            {
                _waiting.Remove(entrant);
            }
        }

        return _best?.Formula;
    }

    private long ByLatest(BigInteger time) => (long)BigInteger.Min(time, _latestTurn);

    private void Estimate(Entrant entrant)
    {
        var found = Spend(EstimatingAllowance, () => new StrongBox<BigInteger?>(entrant.Way.Estimate(_facts)));
        if (found?.Value is not { } estimate)
        {
            _waiting.Remove(entrant);
            return;
        }

        entrant.Estimate = estimate;
        entrant.Due = Math.Max(entrant.Due, ByLatest(estimate * _facts.Patience));
    }

    /// <summary>A way leaves half the share to the others, if there are any.</summary>
    private void GiveTurn(Entrant entrant)
    {
        _waiting.Remove(entrant);
        var allowance = Math.Min(End, _waiting.Count == 0 ? _share : _share / 2);
        try
        {
            Judge(Spend(allowance, () => entrant.Way.Run(_facts, _planner)));
        }
        catch (UnboundedException) when (_best is not null)
        {
            // A formula proves the count finite, so this way only failed to see that an endless part is empty.
        }
    }

    private T? Spend<T>(long allowance, Func<T?> work)
        where T : class
    {
        var before = _budget.Spent;
        var result = _budget.Attempt(Math.Min(allowance, _share), work);
        _share -= _budget.Spent - before;
        return result;
    }

    private void Judge(Formula? formula)
    {
        if (formula is null)
        {
            return;
        }

        // A formula without arguments is called only once, to make it a constant.
        var isCalled = _planner.Strategy.Goal == Goal.Calls && formula.Arity > 0;
        var cost = isCalled ? FormulaCost.Of(formula) : FormulaCost.Nothing;
        if (_best is not var (_, least) || cost.Price < least.Price)
        {
            _best = (formula, cost);
        }
    }

    private sealed class Entrant(Way way, long due)
    {
        public Way Way { get; } = way;

        /// <summary>When it is asked for its estimate or, once it has given one, when it runs.</summary>
        public long Due { get; set; } = due;

        public BigInteger? Estimate { get; set; }
    }
}
