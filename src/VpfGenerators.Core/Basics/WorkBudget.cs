namespace VpfGenerators.Basics;

/// <summary>
/// The work limit. Every loop that can grow charges for its steps, in units of about a nanosecond, and for the
/// memory that it keeps. No clock is read, so a system builds on every machine or on none.
/// </summary>
/// <remarks>
/// Work can be stopped before the limit in two ways, which nest freely. <see cref="Attempt"/> gives it up after an
/// allowance. <see cref="RunInSlices"/> pauses it for other work, and goes on afterwards. All of it is charged here.
/// </remarks>
internal sealed class WorkBudget
{
    /// <summary>The price of one operation on small <see cref="BigInteger"/> values.</summary>
    public const int BigStep = 8;

    /// <summary>The size of a <see cref="BigInteger"/> that fits an <c>int</c>.</summary>
    public const long BigBytes = 16;

    /// <summary>The limit for <c>WorkLimit = 1</c>.</summary>
    public const long DefaultUnits = 16_000_000_000, DefaultBytes = 1_000_000_000;

    /// <summary>A larger multiple counts as this one, so that sums of units fit a word.</summary>
    private const int LargestMultiple = 100_000_000;

    private const long UnitsBetweenReports = 40_000_000;

    /// <summary>The time that it takes to allocate a byte and to carry it through the collections.</summary>
    private const int BytePrice = 8;

    /// <summary>Longer numbers pay for an allocation, for each limb, and a unit for each pair of limbs.</summary>
    private const int BitsPerLimb = 31, AllocationPrice = 40, LimbPrice = 8;

    /// <summary>Numbers below 2³⁰ have the least price, and are too common to have their bits counted.</summary>
    private static readonly BigInteger SmallNumber = 1 << 30;

    private readonly int _multiple;
    private readonly Action<WorkProgress>? _progress;

    /// <summary>The limit itself, which is the outermost stop.</summary>
    private readonly Stop _limit;

    /// <summary>The stop of the work that is running. Those around it follow from it.</summary>
    private Stop _innermost;

    /// <summary>The memory that the running work holds, and the most that it may.</summary>
    private long _keptBytes, _mostBytes;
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
        (_multiple, _progress, Cancellation) = (Math.Min(multiple, LargestMultiple), progress, cancellation);
        _mostBytes = DefaultBytes * _multiple;
        _innermost = _limit = new(outer: null, DefaultUnits * _multiple, pause: null);
    }

    public CancellationToken Cancellation { get; }

    public long Spent { get; private set; }

    /// <summary>What the running work may spend before it is given up.</summary>
    public long Remaining => Math.Max(_innermost.Deadline - Spent, 0);

    /// <summary>Whether work that is already paid for may be shared out among threads.</summary>
    public bool UsesAllCores { get; init; } = true;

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
    /// <param name="isFarFromDone">Whether so little is done that a higher limit would not be enough.</param>
    public void Enter(Func<string> growth, string advice, Func<bool>? isFarFromDone = null) =>
        Begin(new(growth, advice, isFarFromDone), Ledger);

    public void Spend(long units)
    {
        Cancellation.ThrowIfCancellationRequested();
        while (units > _innermost.EarliestUnits - Spent)
        {
            Reach(_innermost.Earliest, units);
        }

        Spent += units;
        if (_progress is not null && Spent >= _nextReport)
        {
            _nextReport = Spent + UnitsBetweenReports;
            _progress(new WorkProgress(_activity.Growth(), (double)Spent / _limit.Units));
        }
    }

    /// <summary>Charges for an estimate, which may be astronomical, before the work is done.</summary>
    public void Spend(BigInteger units) => Spend((long)BigInteger.Min(units, long.MaxValue));

    /// <summary>Charges for memory that stays in use. Running out of it is like running out of units.</summary>
    public void Keep(long bytes)
    {
        var price = bytes > long.MaxValue / BytePrice ? long.MaxValue : bytes * BytePrice;
        var fits = bytes <= _mostBytes - _keptBytes;
        Spend(fits ? price : Math.Max(price, Remaining + 1));
        _keptBytes += bytes;
    }

    /// <summary>Charges for work that was done earlier, and whose result was remembered.</summary>
    public void Include(WorkLedger work)
    {
        var ledger = Ledger.With(work);
        Spent += work.Total;
        Begin(_activity, ledger);
        Spend(0L);
    }

    /// <summary>For long work that is already paid for.</summary>
    public void PollCancellation() => Cancellation.ThrowIfCancellationRequested();

    /// <summary>Runs paid work on all cores. It may poll for cancellation, but not charge.</summary>
    public void ForEachInParallel<T>(IReadOnlyList<T> items, Action<T> work) =>
        Parallel.For(0, items.Count, new() { CancellationToken = Cancellation }, i => work(items[i]));

    /// <summary>
    /// Runs optional work, and gives null if it would take more than <paramref name="units"/>. Work that gives null is
    /// paid for, but is booked as abandoned. Afterwards the caller's activity goes on.
    /// </summary>
    public T? Attempt<T>(long units, Func<T?> work)
        where T : class
    {
        var (activity, ledger, spent, keptBytes) = (_activity, Ledger, Spent, _keptBytes);
        var result = RunUntil(new(_innermost, After(Spent, units), pause: null), work);
        _keptBytes = result is null ? keptBytes : _keptBytes;
        Begin(activity, result is null ? ledger.WithAbandoned(Spent - spent) : Ledger);
        return result;
    }

    /// <summary>
    /// Runs work in time slices, with other work in the pauses between them. The first of the two to give a result
    /// ends both. After a pause without a result the work goes on where it was, so nothing is done twice. A pause
    /// runs within a charge of the work, so what it throws passes through the work, which must not catch it.
    /// </summary>
    public T? RunInSlices<T>(Func<T?> work, IPauses<T> pauses)
        where T : class
    {
        T? resultOfPause = null;
        long? Pause()
        {
            var end = pauses.NextPause;
            resultOfPause = pauses.Pause();
            return resultOfPause is null ? pauses.NextPause - end : null;
        }

        var keptBytes = _keptBytes;
        var result = RunUntil(new(_innermost, After(Spent, pauses.NextPause), Pause), work);
        _keptBytes += resultOfPause is null ? 0 : keptBytes;
        return result ?? resultOfPause;
    }

    private static long After(long start, long units) => start + Math.Min(units, long.MaxValue - start);

    private static long LimbsOf(BigInteger number)
    {
        var isSmall = number > -SmallNumber && number < SmallNumber;
        return isSmall ? 0 : Integers.BitLength(number) / BitsPerLimb;
    }

    private T? RunUntil<T>(Stop stop, Func<T?> work)
        where T : class
    {
        _innermost = stop;
        try
        {
            return work();
        }
        catch (StoppedException stopped) when (stopped.Stop == stop)
        {
            return null;
        }
        finally
        {
            _innermost = stop.Outer!;
        }
    }

    /// <summary>Deals with a stop that a charge would pass.</summary>
    private void Reach(Stop stop, long charge)
    {
        if (stop == _limit)
        {
            var multipleNeeded = (After(Spent, charge) / DefaultUnits) + 1;
            Spent += Math.Min(charge, _limit.Units + 1);
            throw new FaultException(Ledger.Exhausted(_multiple, multipleNeeded));
        }

        if (stop.Pause is null)
        {
            Spent = Math.Max(Spent, stop.Units);
            throw new StoppedException(stop);
        }

        RunPause(stop);
    }

    /// <summary>
    /// A pause is no part of the paused work. So the stops within that work do not apply to it, and are put off by what
    /// it spends. It may keep half as much memory as the paused work, whatever that holds.
    /// </summary>
    private void RunPause(Stop stop)
    {
        var (paused, activity, spent) = (_innermost, _activity, Spent);
        var (keptBytes, mostBytes) = (_keptBytes, _mostBytes);
        (_innermost, _keptBytes, _mostBytes) = (stop.Outer!, 0, mostBytes / 2);
        long nextSlice;
        try
        {
            // Where the pause ends the work, its own memory stays in use in place of the work's.
            nextSlice = stop.Pause!() ?? throw new StoppedException(stop);
        }
        finally
        {
            _mostBytes = mostBytes;
        }

        stop.Units = After(stop.Units, nextSlice);
        for (var inner = paused; inner != stop.Outer; inner = inner.Outer!)
        {
            inner.Units = After(inner.Units, Spent - spent);
        }

        paused.Refresh();
        (_innermost, _keptBytes) = (paused, keptBytes);
        Begin(activity, Ledger);
    }

    private void Begin(Activity activity, WorkLedger earlier) =>
        (_activity, _earlier, _entered) = (activity, earlier, Spent);

    /// <summary>The number of spent units at which some work is paused or given up.</summary>
    private sealed class Stop
    {
        public Stop(Stop? outer, long units, Func<long?>? pause)
        {
            (Outer, Units, Pause, Earliest) = (outer, units, pause, this);
            CompareWithOuter();
        }

        /// <summary>The stop of the work around this work.</summary>
        public Stop? Outer { get; }

        public long Units { get; set; }

        /// <summary>Gives the length of the next time slice, or null to end the work. A deadline has none.</summary>
        public Func<long?>? Pause { get; }

        /// <summary>Which of this stop and those around it comes first.</summary>
        public Stop Earliest { get; private set; }

        public long EarliestUnits { get; private set; }

        /// <summary>The earliest of them that is no pause.</summary>
        public long Deadline { get; private set; }

        /// <summary>Must follow a change of the units of this stop, or of one around it.</summary>
        public void Refresh()
        {
            Outer?.Refresh();
            CompareWithOuter();
        }

        private void CompareWithOuter()
        {
            Earliest = Outer?.EarliestUnits <= Units ? Outer.Earliest : this;
            EarliestUnits = Earliest.Units;
            Deadline = Math.Min(Outer?.Deadline ?? long.MaxValue, Pause is null ? Units : long.MaxValue);
        }
    }

    /// <summary>Unwinds the work that a stop has ended.</summary>
    private sealed class StoppedException(Stop stop) : Exception
    {
        public Stop Stop { get; } = stop;
    }
}

/// <summary>What a derivation is doing, and which share of the work limit it has used.</summary>
internal sealed record WorkProgress(string Activity, double ShareOfLimit);
