namespace VpfGenerators.Basics;

/// <summary>
/// The work limit. Every loop that can grow charges for its steps, in units of about a nanosecond, and for the
/// memory that it keeps. No clock is read, so a system builds on every machine or on none.
/// </summary>
internal sealed class WorkBudget
{
    /// <summary>The price of one operation on small <see cref="BigInteger"/> values.</summary>
    public const int BigStep = 8;

    /// <summary>The size of a <see cref="BigInteger"/> that fits an <c>int</c>.</summary>
    public const long BigBytes = 16;

    private const long DefaultUnits = 8_000_000_000;

    /// <summary>A larger multiple counts as this one, so that sums of units fit a word.</summary>
    private const int LargestMultiple = 100_000_000;

    /// <summary>Progress is reported this many times while the default budget is spent.</summary>
    private const int ReportsPerBudget = 200;

    /// <summary>The error suggests a limit of this many times the one that was reached.</summary>
    private const long SuggestedFactor = 4;

    /// <summary>The price of keeping a byte, which caps the memory of the default budget at 1 GB.</summary>
    private const int BytePrice = 8;

    /// <summary>Longer numbers pay for an allocation, for each limb, and a unit for each pair of limbs.</summary>
    private const int BitsPerLimb = 31, AllocationPrice = 40, LimbPrice = 8;

    /// <summary>Numbers below 2³⁰ have the least price, and are too common to have their bits counted.</summary>
    private static readonly BigInteger SmallNumber = 1 << 30;

    private readonly int _multiple;
    private readonly CancellationToken _cancellation;
    private readonly Action<WorkProgress>? _progress;
    private readonly long _fullLimit;

    /// <summary>The full limit, or the end of the allowance during an <see cref="Attempt"/>.</summary>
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
        _fullLimit = DefaultUnits * Math.Min(multiple, LargestMultiple);
        _limit = _fullLimit;
    }

    private WorkBudget(long limit, int multiple, CancellationToken cancellation) =>
        (_fullLimit, _limit, _multiple, _cancellation) = (limit, limit, multiple, cancellation);

    public long Spent { get; private set; }

    public long Remaining => Math.Max(_limit - Spent, 0);

    /// <summary>
    /// A second budget, of half the size, for shortcuts. What they spend in vain can then never keep a system from
    /// building the usual way.
    /// </summary>
    public WorkBudget Aside => field ??= new(_fullLimit / 2, _multiple, _cancellation) { UsesAllCores = UsesAllCores };

    /// <summary>Whether work that is already paid for may be shared out among threads.</summary>
    public bool UsesAllCores { get; init; } = true;

    /// <summary>Set by a <see cref="Race{T}"/>.</summary>
    public Alarm Alarm { get; set; } = Alarm.Never;

    /// <summary>What the spent units went into.</summary>
    public WorkLedger Ledger => _earlier.With(_activity, Spent - _entered);

    /// <summary>The price of multiplying or dividing two numbers of about the size of a sample.</summary>
    public static long PriceOf(BigInteger sample)
    {
        var limbs = LimbsOf(sample);
        return limbs == 0 ? BigStep : AllocationPrice + (LimbPrice * limbs) + (limbs * limbs);
    }

    /// <summary>The price of multiplying two numbers whose lengths may differ widely.</summary>
    public static long PriceOfProduct(BigInteger a, BigInteger b)
    {
        var (limbsOfA, limbsOfB) = (LimbsOf(a), LimbsOf(b));
        return AllocationPrice + (LimbPrice * Math.Max(limbsOfA, limbsOfB)) + (limbsOfA * limbsOfB);
    }

    /// <summary>Names the work that follows, for progress reports and for the error if it takes the most.</summary>
    /// <param name="growth">A clause such as "the elimination reached 1,200 terms".</param>
    /// <param name="advice">A sentence, without its full stop, on what would make this work smaller.</param>
    public void Enter(Func<string> growth, string advice) => Begin(new(growth, advice), Ledger);

    public void Spend(long units)
    {
        _cancellation.ThrowIfCancellationRequested();
        var spent = Spent + Math.Min(units, _limit + 1);
        while (spent >= Alarm.Units && Alarm.Units <= _limit)
        {
            Alarm.Ring();
        }

        Spent = spent;
        if (Spent > _limit)
        {
            throw Exhausted();
        }

        if (_progress is not null && Spent >= _nextReport)
        {
            _nextReport = Spent + (DefaultUnits / ReportsPerBudget);
            _progress(new WorkProgress(_activity.Growth(), (double)Spent / (DefaultUnits * (double)_multiple)));
        }
    }

    /// <summary>Charges for an estimate, which may be astronomical, before the work is done.</summary>
    public void Spend(BigInteger units) => Spend((long)BigInteger.Min(units, long.MaxValue));

    /// <summary>
    /// Charges only within the allowance of an <see cref="Attempt"/>. Such a price can make optional work give up
    /// sooner, but does not fall on work that a system needs in order to build.
    /// </summary>
    public void SpendIfOptional(long units) => Spend(_limit < _fullLimit ? units : 0);

    /// <summary>Charges for work that was done on another budget.</summary>
    public void Include(WorkLedger work)
    {
        var ledger = Ledger.With(work);
        Spent += work.Total;
        Begin(_activity, ledger);
        Spend(0L);
    }

    /// <summary>For long work that is already paid for.</summary>
    public void PollCancellation() => _cancellation.ThrowIfCancellationRequested();

    /// <summary>Runs paid work on all cores. It may poll for cancellation, but not charge.</summary>
    public void ForEachInParallel<T>(IReadOnlyList<T> items, Action<T> work) =>
        Parallel.For(0, items.Count, new() { CancellationToken = _cancellation }, i => work(items[i]));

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

    /// <summary>Runs work, and gives null if it takes more than is left.</summary>
    public T? Try<T>(Func<T?> work)
        where T : class => Remaining > 1 ? Attempt(Remaining - 1, work) : null;

    private static long LimbsOf(BigInteger number)
    {
        var isSmall = number > -SmallNumber && number < SmallNumber;
        return isSmall ? 0 : Integers.BitLength(number) / BitsPerLimb;
    }

    private T? RunWithin<T>(long units, Func<T?> work)
        where T : class
    {
        var limit = _limit;
        var allowance = Math.Min(limit, Spent + units);
        _limit = allowance;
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
