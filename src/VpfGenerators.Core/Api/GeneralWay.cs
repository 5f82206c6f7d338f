using VpfGenerators.Entrance;
#if NET
using Words = System.ReadOnlySpan<long>;
#else
using Words = long[];
#endif

namespace VpfGenerators;

/// <summary>
/// Serves an open text by deriving anew for each value of its open parameters, and keeps the latest results. Safe to
/// share between threads. Two that ask for a new value at once may both derive it.
/// </summary>
/// <remarks>
/// A formula in the other parameters serves all calls with that value, but may be far harder than the text with all
/// arguments put in. So it gets a head start, and then the single point is derived. The formula is tried again
/// whenever the points of that value have cost twice as much as its last try.
/// </remarks>
/// <example>For "0 ≤ x ≤ n; x % k = 0", the first call with k = 7 derives ⌊n/7⌋ + 1, which serves every n.</example>
/// <typeparam name="T">A function of the library.</typeparam>
internal sealed class GeneralWay<T>
    where T : class
{
    private const long HeadStart = 100_000_000;

    private readonly CountingRequest _request;
    private readonly Func<CountingRequest, Work, T> _derive;
    private readonly RecentValues<T> _formulas;
    private readonly RecentValues<Effort> _efforts;
    private readonly RecentValues<Point> _points;

    /// <param name="request">Its text is open.</param>
    /// <param name="derive">Makes the function of a request in which numbers are written.</param>
    public GeneralWay(CountingRequest request, Func<CountingRequest, Work, T> derive)
    {
        (_request, _derive) = (request, derive);
        int[] all = [.. Enumerable.Range(0, request.Parameters.Count)];
        var open = Array.FindAll(all, position => request.Open!.Parameters.Contains(request.Parameters[position]));
        (_formulas, _efforts, _points) = (new(open), new(open), new(all));
    }

    /// <summary>
    /// Throws if the text is an error at all values. The generator has done that for a marked method.
    /// </summary>
    public void Check(Work work)
    {
        if (!_request.Options.HasCompiledNames || _request.Open!.Parameters.Count == 0)
        {
            OpenChecks.RequireSomeValue(_request, (written, trial) => _derive(written, trial), work.Budget);
        }
    }

    /// <summary>A function that takes these arguments, if one is kept.</summary>
    public T? KnownFormula(Words arguments) => _formulas.Find(arguments);

    /// <summary>A function without parameters for just these arguments, if one is kept.</summary>
    public T? KnownPoint(Words arguments) => _points.Find(arguments)?.Function;

    /// <summary>A function, and the arguments at which it gives what the text does at these.</summary>
    /// <exception cref="ArgumentOutOfRangeException">With these numbers the text is an error, or too large.</exception>
    public (T Function, BigInteger[] Arguments) At(BigInteger[] arguments, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_formulas.Find(arguments) is { } formula)
        {
            return (formula, arguments);
        }

        return _points.Find(arguments) is { } point
            ? (FunctionOf(point, arguments), [])
            : Derive(arguments, cancellation);
    }

    private T FunctionOf(Point point, BigInteger[] arguments) =>
        point.Function ?? throw ArgumentErrors.Of(point.Fault!, _request, arguments);

    private (T Function, BigInteger[] Arguments) Derive(BigInteger[] arguments, CancellationToken cancellation)
    {
        var budget = new WorkBudget(_request.WorkLimit, cancellation: cancellation);
        var text = _request.TextAt(arguments, _request.Open!.Parameters);
        Point point;
        try
        {
            var effort = _efforts.Find(arguments) ?? _efforts.Add(arguments, new(), bytes: 0);
            var isWholePoint = _request.Open.Parameters.Count == arguments.Length;
            if (!isWholePoint && TryFormula(arguments, effort, budget) is { } early)
            {
                return (early, arguments);
            }

            var (work, start) = (new MeasuredWork(budget), budget.Spent);
            T AtPoint() => _derive(_request.At(arguments, work), work);
            var own = isWholePoint ? null : budget.Attempt(budget.Remaining / 2, AtPoint);
            effort.OfPoints += budget.Spent - start;
            if (own is null)
            {
                return (Formula(arguments, budget), arguments);
            }

            point = _points.Add(arguments, new(own, Fault: null), work.Bytes);
        }
        catch (FaultException exception)
        {
            point = _points.Add(arguments, new(null, ArgumentFaults.AtArguments(exception.Fault, text)), bytes: 0);
        }

        return (FunctionOf(point, arguments), []);
    }

    /// <summary>
    /// Null if it is not the formula's turn, or if that is too hard, or is infinite at other arguments.
    /// </summary>
    private T? TryFormula(BigInteger[] arguments, Effort effort, WorkBudget budget)
    {
        if (effort.OfPoints < 2 * effort.OfLastTry)
        {
            return null;
        }

        effort.OfLastTry = Math.Max(effort.OfPoints, HeadStart);
        try
        {
            return budget.Attempt(Math.Min(effort.OfLastTry, budget.Remaining / 4), () => Formula(arguments, budget));
        }
        catch (FaultException)
        {
            return null;
        }
    }

    private T Formula(BigInteger[] arguments, WorkBudget budget)
    {
        var work = new MeasuredWork(budget);
        var written = _request.Reread(_request.TextAt(arguments, _request.Open!.Parameters), work);
        return _formulas.Add(arguments, _derive(written, work), work.Bytes);
    }

    /// <summary>The function at one point, or why there is none.</summary>
    private sealed record Point(T? Function, Fault? Fault);

    /// <summary>The work for one value so far. Threads may lose each other's writes, which changes no result.</summary>
    private sealed class Effort
    {
        public long OfPoints { get; set; }

        public long OfLastTry { get; set; }
    }

    /// <summary>Adds up the memory that the results of its stages keep.</summary>
    private sealed class MeasuredWork(WorkBudget budget) : Work(budget)
    {
        public long Bytes { get; private set; }

        public override TOutput Run<TOutput>(Stage<TOutput> stage)
        {
            var output = base.Run(stage);
            Bytes += Footprint.Of(output);
            return output;
        }
    }
}
