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
/// <item>A formula that is small and quick to call ends the race. Any other sets a deadline, and then the one
/// of least <see cref="FormulaCost"/> wins.</item>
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

    /// <summary>With many facets the elimination gets only this share of the time that the rays are to take.</summary>
    private const int Impatience = 32;

    private readonly SystemFacts _facts;
    private readonly Planner _planner;
    private readonly WorkBudget _budget;

    /// <summary>The ways that have not had their turns, in the order of the list.</summary>
    private readonly List<Entrant> _waiting;

    /// <summary>Every way gets its turn by this time, so that the first cannot use up the limit alone.</summary>
    private readonly long _lastTurn;

    /// <summary>What the other ways may still spend between them. It starts as half of what is left.</summary>
    private long _share;

    private (Formula Formula, FormulaCost Cost)? _best;

    private Race(IEnumerable<Way> others, SystemFacts facts, Planner planner)
    {
        (_facts, _planner, _budget) = (facts, planner, planner.Budget);
        _share = _budget.Remaining / 2;
        _lastTurn = _share / 4 * 3;
        var leastHeadStart = planner.Strategy.Goal == Goal.Chambers ? HeadStartForChambers : 0;
        long HeadStartOf(Way way) => NoLaterThanLastTurn(
            Math.Max(IsFavoured(way) ? 0 : way.HeadStart(facts), way.GivesFewChambers ? 0 : leastHeadStart));

        _waiting = [.. others.Select(way => new Entrant(way, HeadStartOf(way)))];
    }

    public long NextPause => _waiting.Select(entrant => entrant.Due).Append(Deadline).Min();

    /// <summary>When the best formula so far is accepted. Its allowance counts from the start of the race.</summary>
    private long Deadline => _best is var (_, cost) ? NoLaterThanLastTurn(cost.Allowance) : long.MaxValue;

    /// <summary>Null if no way of the planner's strategy gives a formula.</summary>
    public static Formula? Run(SystemFacts facts, Planner planner)
    {
        var candidates = planner.Strategy.Ways.Where(way => !facts.System.IsInterior || way.CountsInteriors);
        var ways = candidates.Where(way => way.Applies(facts, planner.Strategy.Goal)).ToList();
        return ways.Count == 0 ? null : new Race(ways.Skip(1), facts, planner).Run(ways[0]);
    }

    public Formula? Pause()
    {
        var now = NextPause;
        if (now < Deadline)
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

        return now >= Deadline ? _best!.Value.Formula : null;
    }

    private Formula? Run(Way first)
    {
        var formula = UnlessKnownFinite(() => _budget.RunInSlices(() => first.Run(_facts, _planner), this));
        if (formula is not null && formula == _best?.Formula)
        {
            return formula;
        }

        // The first way has ended, so the others have nothing to wait for.
        Judge(formula);
        while (_waiting.Count > 0 && Deadline > 0)
        {
            var entrant = _waiting.OrderBy(candidate => candidate.Estimate ?? -1).First();
            if (entrant.Estimate is null && entrant.Due <= Deadline)
            {
                Estimate(entrant);
            }
            else if (entrant.Estimate is { } estimate && (_best is null || estimate <= Deadline))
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

    private bool IsFavoured(Way way) => way.StartsFromRays && _facts.PrefersRays;

    private long NoLaterThanLastTurn(BigInteger time) => (long)BigInteger.Min(time, _lastTurn);

    private void Estimate(Entrant entrant)
    {
        var found = RunWithin(EstimatingAllowance, () => new StrongBox<BigInteger?>(entrant.Way.Estimate(_facts)));
        if (found?.Value is not { } estimate)
        {
            _waiting.Remove(entrant);
            return;
        }

        entrant.Estimate = estimate;
        var turn = IsFavoured(entrant.Way) ? estimate / Impatience : estimate * _facts.Patience;
        entrant.Due = Math.Max(entrant.Due, NoLaterThanLastTurn(turn));
    }

    /// <summary>A way leaves half the share to the others, if there are any.</summary>
    private void GiveTurn(Entrant entrant)
    {
        _waiting.Remove(entrant);
        var allowance = Math.Min(Deadline, _waiting.Count == 0 ? _share : _share / 2);
        Judge(UnlessKnownFinite(() => RunWithin(allowance, () => entrant.Way.Run(_facts, _planner))));
    }

    /// <summary>A formula proves the count finite. A way that then finds it infinite only gives up.</summary>
    private Formula? UnlessKnownFinite(Func<Formula?> way)
    {
        try
        {
            return way();
        }
        catch (UnboundedException) when (_best is not null)
        {
            return null;
        }
    }

    private T? RunWithin<T>(long allowance, Func<T?> work)
        where T : class
    {
        var before = _budget.Spent;
        var units = Math.Min(allowance, _share);
        var result = _budget.Attempt(units, work);

        // A pause of a race around this one may have fallen within the work, and is not this race's to pay.
        _share -= Math.Min(_budget.Spent - before, units);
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
