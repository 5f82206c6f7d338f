namespace VpfGenerators.Basics;

/// <summary>
/// Another way to a result, which is tried once the usual one has spent some units without finishing.
/// </summary>
/// <param name="Start">Those units.</param>
/// <param name="Run">Gives the result, or null to let the usual way go on.</param>
internal sealed record Rival<T>(long Start, Func<T?> Run)
    where T : class;

/// <summary>
/// Runs some work, and interrupts it for each of its rivals in turn. The first result counts. After a rival that gives
/// none, the work goes on where it was, so nothing is done twice.
/// </summary>
/// <example>
/// The elimination finishes three dice before any rival starts. It is still at work on ten dice of which k show a
/// success when the sweep gets its turn, and wins.
/// </example>
internal sealed class Race<T>
    where T : class
{
    private readonly WorkBudget _budget;
    private readonly IEnumerator<Rival<T>> _rivals;
    private readonly long _origin;

    /// <summary>Every rival gets its turn while a quarter of what was left at the start is still there.</summary>
    private readonly long _latestStart;

    private T? _winner;

    /// <summary>When the next rival starts, and when that of a race around this one does.</summary>
    private Alarm _own = Alarm.Never, _outer;

    private Race(WorkBudget budget, IEnumerator<Rival<T>> rivals)
    {
        (_budget, _rivals, _outer) = (budget, rivals, budget.Alarm);
        (_origin, _latestStart) = (budget.Spent, budget.Remaining / 4 * 3);
    }

    /// <param name="work">The usual way.</param>
    /// <param name="rivals">Each is asked for only after the one before has failed. None may charge the budget.</param>
    /// <param name="budget">What the work charges.</param>
    public static T Run(Func<T> work, IEnumerable<Rival<T>> rivals, WorkBudget budget)
    {
        using var sequence = rivals.GetEnumerator();
        var race = new Race<T>(budget, sequence);
        try
        {
            race.AwaitNextRival();
            return work();
        }
        catch (OutrunException) when (race._winner is not null)
        {
            return race._winner;
        }
        finally
        {
            budget.Alarm = race._outer;
        }
    }

    private void AwaitNextRival()
    {
        _own = _rivals.MoveNext()
            ? new(_origin + Math.Min(_rivals.Current.Start, _latestStart), RunRival)
            : Alarm.Never;
        SetEarlierAlarm();
    }

    private void SetEarlierAlarm() => _budget.Alarm = _outer.Units <= _own.Units ? new(_outer.Units, RingOuter) : _own;

    private void RingOuter()
    {
        _outer.Ring();
        _outer = _budget.Alarm;
        SetEarlierAlarm();
    }

    private void RunRival()
    {
        _winner = _rivals.Current.Run();
        if (_winner is not null)
        {
            throw new OutrunException();
        }

        AwaitNextRival();
    }
}

/// <summary>
/// What a budget calls just before its spent units reach a number. The call must replace the alarm, or throw.
/// </summary>
internal sealed record Alarm(long Units, Action Ring)
{
    public static Alarm Never { get; } = new(long.MaxValue, () => { });
}

/// <summary>Unwinds the work of a <see cref="Race{T}"/> that a rival has won.</summary>
internal sealed class OutrunException : Exception;
