using VpfGenerators.Arithmetic;

namespace VpfGenerators.Faults;

/// <summary>
/// The work limit. Every loop that can grow charges for its steps, in units of about a nanosecond, and for the
/// memory that it keeps. No clock is read, so a system builds on every machine or on none.
/// </summary>
internal sealed class WorkBudget
{
    /// <summary>The price of one operation on small <see cref="BigInteger"/> values.</summary>
    public const int BigStep = 8;

    private const long DefaultUnits = 8_000_000_000;

    /// <summary>The price of keeping a byte, which caps the memory of the default budget at 1 GB.</summary>
    private const int BytePrice = 8;

    private readonly int _multiple;
    private readonly CancellationToken _cancellation;
    private readonly Action<WorkProgress>? _progress;
    private long _limit;
    private long _nextReport;
    private Func<string> _growth = () => "reading the system took too many steps";
    private string _advice = "Use fewer constraints or smaller numbers";

    /// <param name="multiple">The user's <c>WorkLimit</c>.</param>
    /// <param name="progress">Told now and then how far the work has come.</param>
    /// <param name="cancellation">Polled at every charge.</param>
    public WorkBudget(int multiple = 1, Action<WorkProgress>? progress = null, CancellationToken cancellation = default)
    {
        (_multiple, _progress, _cancellation) = (multiple, progress, cancellation);
        _limit = DefaultUnits * Math.Min(multiple, 100_000_000);
    }

    public long Spent { get; private set; }

    /// <summary>The price of multiplying or dividing two numbers of about the size of <paramref name="sample"/>.</summary>
    public static long PriceOf(BigInteger sample)
    {
        long words = Integers.BitLength(sample) / 31;
        return words == 0 ? BigStep : 40 + (8 * words) + (words * words);
    }

    /// <summary>Names the work that follows, for progress reports and for the error if the budget ends there.</summary>
    /// <param name="growth">A clause such as "the elimination reached 1,200 terms".</param>
    /// <param name="advice">A sentence, without its full stop, on what would make this work smaller.</param>
    public void Enter(Func<string> growth, string advice) => (_growth, _advice) = (growth, advice);

    public void Spend(long units)
    {
        _cancellation.ThrowIfCancellationRequested();
        Spent += Math.Min(units, _limit + 1);
        if (Spent > _limit)
        {
            throw new FaultException(
                FaultKind.WorkLimit,
                $"The system is too large for the work limit: {_growth()}. {_advice}, or allow more time and memory " +
                $"with WorkLimit = {(4L * _multiple).Text()}.");
        }

        if (_progress is not null && Spent >= _nextReport)
        {
            _nextReport = Spent + (DefaultUnits / 200);
            _progress(new WorkProgress(_growth(), (double)Spent / (DefaultUnits * (double)_multiple)));
        }
    }

    /// <summary>Charges for an estimate, which may be astronomical, before the work is done.</summary>
    public void Spend(BigInteger units) => Spend((long)BigInteger.Min(units, long.MaxValue));

    public void Keep(long bytes) => Spend(bytes * BytePrice);

    /// <summary>Runs optional work, and gives null if it would take more than <paramref name="units"/>.</summary>
    public T? Attempt<T>(long units, Func<T?> work)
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
}

/// <summary>What a derivation is doing, and which share of the work limit it has used.</summary>
internal sealed record WorkProgress(string Activity, double ShareOfLimit);
