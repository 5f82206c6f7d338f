namespace VpfGenerators.Basics;

/// <summary>
/// Where a budget went, so that its error can name the work that used it and not the step that came last.
/// Activities that the same advice would shrink share an account. Immutable.
/// </summary>
internal sealed class WorkLedger
{
    /// <summary>An activity explains its account alone if it took at least one part in this many.</summary>
    private const int TellingShare = 3;

    /// <summary>The error suggests a limit of at least this many times the one that was reached.</summary>
    private const long SuggestedFactor = 4;

    /// <summary>It suggests none for work that is known to need more than this many times as much.</summary>
    private const long HopelessFactor = 50;

    private readonly Account[] _accounts;

    /// <summary>The units of optional work that was given up, and whose size therefore explains nothing.</summary>
    private readonly long _abandoned;

    private WorkLedger(Account[] accounts, long abandoned) => (_accounts, _abandoned) = (accounts, abandoned);

    public static WorkLedger Empty { get; } = new([], 0);

    public long Total => _abandoned + _accounts.Sum(account => account.Units);

    /// <summary>An activity that equals the latest of its account continues it.</summary>
    public WorkLedger With(Activity activity, long units)
    {
        if (units == 0)
        {
            return this;
        }

        var account = AccountFor(activity.Advice);
        var earlierUnits = account?.Latest.Activity == activity ? account.Latest.Units : 0;
        var entry = new Entry(activity, earlierUnits + units);
        return With(new Account(units, entry, entry));
    }

    public WorkLedger With(WorkLedger other) =>
        other._accounts.Aggregate(WithAbandoned(other._abandoned), (ledger, account) => ledger.With(account));

    public WorkLedger WithAbandoned(long units) => new(_accounts, _abandoned + units);

    /// <summary>The same ledger with fixed texts, which keeps none of the work's data alive.</summary>
    public WorkLedger Closed() => new(Array.ConvertAll(_accounts, account => account.Closed()), _abandoned);

    /// <summary>
    /// The error for a limit that this work has reached: what took the most, and what would help. The ledger must not
    /// be empty.
    /// </summary>
    /// <param name="multiple">The user's <c>WorkLimit</c>.</param>
    /// <param name="multipleNeeded">The least that would have paid for the last charge.</param>
    public Fault Exhausted(long multiple, long multipleNeeded)
    {
        var (growth, advice, isFarFromDone) = Blame();
        var isHopeless = isFarFromDone || multipleNeeded > HopelessFactor * multiple;
        long? suggestion = isHopeless ? null : Math.Max(SuggestedFactor * multiple, 2 * multipleNeeded);
        return new(FaultKind.WorkLimit, $"The system is too large for the work limit: {growth}.")
        {
            Remedy = new Remedy.MoreWork(advice, suggestion),
        };
    }

    private (string Growth, string Advice, bool IsFarFromDone) Blame()
    {
        // Ways that lose a race may take half the limit between them.
        if (_abandoned > Total / 3 * 2)
        {
            return ("it falls into many parts, and most of the work went into seeking a short formula for each",
                "Use fewer unknowns, or fewer cases of 'or' and '!='", false);
        }

        var account = _accounts.OrderByDescending(candidate => candidate.Units).First();
        var largest = account.Largest.Activity;
        var growth = largest.Growth();
        if (account.Largest.Units < account.Units / TellingShare)
        {
            growth = $"one kind of work came up {account.Count.Grouped()} times, and at its largest {growth}";
        }

        return (growth, account.Advice, largest.IsFarFromDone?.Invoke() ?? false);
    }

    private Account? AccountFor(string advice) => Array.Find(_accounts, account => account.Advice == advice);

    private WorkLedger With(Account added)
    {
        if (AccountFor(added.Advice) is not { } account)
        {
            return new([.. _accounts, added], _abandoned);
        }

        var largest = added.Largest.Units >= account.Largest.Units ? added.Largest : account.Largest;
        var continues = added.Latest.Activity == account.Latest.Activity;
        var merged = new Account(account.Units + added.Units, largest, added.Latest)
        {
            Count = account.Count + (continues ? 0 : added.Count),
        };
        return new(Array.ConvertAll(_accounts, other => other.Advice == added.Advice ? merged : other), _abandoned);
    }

    private sealed record Entry(Activity Activity, long Units);

    private sealed record Account(long Units, Entry Largest, Entry Latest)
    {
        /// <summary>The number of activities.</summary>
        public long Count { get; init; } = 1;

        public string Advice => Largest.Activity.Advice;

        public Account Closed()
        {
            var growth = Largest.Activity.Growth();
            var largest = new Entry(new(() => growth, Advice), Largest.Units);
            return this with { Largest = largest, Latest = largest };
        }
    }
}

/// <summary>A piece of work, with the arguments of <see cref="WorkBudget.Enter"/>.</summary>
internal sealed record Activity(Func<string> Growth, string Advice, Func<bool>? IsFarFromDone = null);
