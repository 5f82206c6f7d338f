namespace VpfGenerators.Basics;

/// <summary>
/// The work limit. Every loop that can grow charges for its steps, in units of about a nanosecond, and for the
/// memory that it keeps. No clock is read, so a system builds on every machine or on none.
/// </summary>
internal sealed class WorkBudget
{
    /// <summary>The price of one operation on small <see cref="BigInteger"/> values.</summary>
    public const int BigStep = 8;

    private const long DefaultUnits = 8_000_000_000;

    /// <summary>The error suggests a limit of this many times the one that was reached.</summary>
    private const long SuggestedFactor = 4;

    /// <summary>The price of keeping a byte, which caps the memory of the default budget at 1 GB.</summary>
    private const int BytePrice = 8;

    /// <summary>Numbers below 2³⁰ have the least price, and are too common to have their bits counted.</summary>
    private static readonly BigInteger SmallNumber = 1 << 30;

    private readonly int _multiple;
    private readonly CancellationToken _cancellation;
    private readonly Action<WorkProgress>? _progress;
    private long _limit;
    private long _nextReport;

    /// <summary>The work before the current activity, which began at <see cref="_entered"/> units.</summary>
    private WorkLedger _earlier = WorkLedger.Empty;
    private long _entered;
    private Activity _activity =
        new(() => "reading the system took too many steps", "Use fewer constraints or smaller numbers");

    /// <param name="multiple">The user's <c>WorkLimit</c>.</param>
    /// <param name="progress">Told now and then how far the work has come.</param>
    /// <param name="cancellation">Polled at every charge.</param>
    public WorkBudget(int multiple = 1, Action<WorkProgress>? progress = null, CancellationToken cancellation = default)
    {
        (_multiple, _progress, _cancellation) = (multiple, progress, cancellation);
        _limit = DefaultUnits * Math.Min(multiple, 100_000_000);
    }

    public long Spent { get; private set; }

    /// <summary>What the spent units went into.</summary>
    public WorkLedger Ledger => _earlier.With(_activity, Spent - _entered);

    /// <summary>The price of multiplying or dividing two numbers of about the size of <paramref name="sample"/>.</summary>
    public static long PriceOf(BigInteger sample)
    {
        var isSmall = sample > -SmallNumber && sample < SmallNumber;
        long words = isSmall ? 0 : Integers.BitLength(sample) / 31;
        return words == 0 ? BigStep : 40 + (8 * words) + (words * words);
    }

    /// <summary>Names the work that follows, for progress reports and for the error if it takes the most.</summary>
    /// <param name="growth">A clause such as "the elimination reached 1,200 terms".</param>
    /// <param name="advice">A sentence, without its full stop, on what would make this work smaller.</param>
    public void Enter(Func<string> growth, string advice) => Begin(new(growth, advice), Ledger);

    public void Spend(long units)
    {
        _cancellation.ThrowIfCancellationRequested();
        Spent += Math.Min(units, _limit + 1);
        if (Spent > _limit)
        {
            throw Exhausted();
        }

        if (_progress is not null && Spent >= _nextReport)
        {
            _nextReport = Spent + (DefaultUnits / 200);
            _progress(new WorkProgress(_activity.Growth(), (double)Spent / (DefaultUnits * (double)_multiple)));
        }
    }

    /// <summary>Charges for an estimate, which may be astronomical, before the work is done.</summary>
    public void Spend(BigInteger units) => Spend((long)BigInteger.Min(units, long.MaxValue));

    /// <summary>Charges for work that was done on another budget.</summary>
    public void Include(WorkLedger work)
    {
        var ledger = Ledger.With(work);
        Spent += work.Total;
        Begin(_activity, ledger);
        Spend(0L);
    }

    public void Keep(long bytes) => Spend(bytes * BytePrice);

    /// <summary>
    /// Runs optional work, and gives null if it would take more than <paramref name="units"/>. Work that gives null is
    /// paid for, but is booked as abandoned. Afterwards the caller's activity goes on.
    /// </summary>
    public T? Attempt<T>(long units, Func<T?> work)
        where T : class
    {
        var (activity, ledger, spent) = (_activity, Ledger, Spent);
        var result = RunWithin(units, work);
        Begin(activity, result is null ? ledger.WithAbandoned(Spent - spent) : Ledger);
        return result;
    }

    private T? RunWithin<T>(long units, Func<T?> work)
        where T : class
    {
        var limit = _limit;
        var allowance = _limit = Math.Min(limit, Spent + units);
        try
        {
            return work();
        }
        catch (FaultException exception) when (exception.Fault.Kind == FaultKind.WorkLimit && allowance < limit)
        {
            Spent = allowance;
            return null;
        }
        finally
        {
            _limit = limit;
        }
    }

    private void Begin(Activity activity, WorkLedger earlier) =>
        (_activity, _earlier, _entered) = (activity, earlier, Spent);

    private FaultException Exhausted()
    {
        var (growth, advice) = Ledger.Blame();
        var fault = new Fault(FaultKind.WorkLimit, $"The system is too large for the work limit: {growth}.");
        return new(fault with { Remedy = new Remedy.MoreWork(advice, SuggestedFactor * _multiple) });
    }
}

/// <summary>What a derivation is doing, and which share of the work limit it has used.</summary>
internal sealed record WorkProgress(string Activity, double ShareOfLimit);
