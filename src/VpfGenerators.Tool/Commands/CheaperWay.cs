using System.Runtime.ExceptionServices;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>
/// Answers a question at some points, by the formula or by the system with a point's numbers put in. Nothing tells
/// beforehand which is cheaper, so they race, each with a whole work limit. The formula is derived on a thread of its
/// own. Once it has used up a head start, the points are answered one by one until it is ready. Both ways are exact,
/// so the winner changes only the time.
/// </summary>
/// <example>
/// 5×5 tables have no formula in their margins within the limit, and any one table is quick. The Ehrhart polynomial of
/// a polytope with many facets may be quick where its thousandth dilate is not.
/// </example>
/// <typeparam name="T">The answer at one point.</typeparam>
internal sealed class CheaperWay<T> : IDisposable
{
    /// <summary>In units of work. Small systems stay within it, and so need neither a race nor a second core.</summary>
    private const long HeadStart = 10_000_000;

    private readonly Job _job;
    private readonly Func<Job, Func<BigInteger[], T>> _derive;
    private readonly Task<Func<BigInteger[], T>> _formula;
    private readonly TaskCompletionSource _headStart = new();
    private readonly CancellationTokenSource _stopFormula, _stopNumbers;
    private bool _hasFreedMemory;

    private CheaperWay(Job job, Func<Job, Func<BigInteger[], T>> derive)
    {
        (_job, _derive) = (job, derive);
        _stopFormula = CancellationTokenSource.CreateLinkedTokenSource(job.Cancellation);
        _stopNumbers = CancellationTokenSource.CreateLinkedTokenSource(job.Cancellation);
        var forFormula = job.Anew(_stopFormula.Token);
        _formula = Task.Factory.StartNew(
            () => DeriveFormula(forFormula),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    /// <summary>Why there is no formula, or null if there is or may yet be one.</summary>
    private Fault? FaultOfFormula =>
        _formula.Exception?.InnerException is { } failure ? Failures.AsError(failure, text: null).Fault : null;

    private bool FormulaIsTooLarge => FaultOfFormula?.Kind is FaultKind.WorkLimit or FaultKind.InputTooLarge;

    /// <summary>Finds each answer only when it is asked for, and keeps none.</summary>
    /// <param name="job">The system.</param>
    /// <param name="points">Each has an argument for each of its parameters.</param>
    /// <param name="derive">Gives what answers at a point, for this job or for one without parameters.</param>
    public static IEnumerable<T> Answer(
        Job job, IEnumerable<BigInteger[]> points, Func<Job, Func<BigInteger[], T>> derive) =>
        job.Parameters.Count == 0 ? points.Select(derive(job)) : AnswerByRace(job, points, derive);

    public void Dispose()
    {
        StopFormula();
        _stopFormula.Dispose();
        _stopNumbers.Dispose();
    }

    private static IEnumerable<T> AnswerByRace(
        Job job, IEnumerable<BigInteger[]> points, Func<Job, Func<BigInteger[], T>> derive)
    {
        using var race = new CheaperWay<T>(job, derive);
        foreach (var point in points)
        {
            yield return race.At(point);
        }

        race.StopFormula();
        if (race._formula.Exception?.InnerException is { } failure && IsBug(failure))
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        if (race.FaultOfFormula is { Kind: FaultKind.InfiniteCount } fault)
        {
            job.Tell($"Other arguments have no answer. {ErrorReport.Printable(fault.Message)}");
        }
    }

    /// <summary>One way may be stopped, or fail on its input. Any other failure casts doubt on both ways.</summary>
    private static bool IsBug(Exception failure) =>
        failure is not (OperationCanceledException or OutOfMemoryException)
        && Failures.AsError(failure, text: null).Fault.Kind == FaultKind.InternalError;

    private void StopFormula()
    {
        _stopFormula.Cancel();
        Task.WaitAny(_formula);
    }

    private Func<BigInteger[], T> DeriveFormula(Job job)
    {
        Func<BigInteger[], T>? EndHeadStart()
        {
            _headStart.TrySetResult();
            return null;
        }

        var pause = new OnePause<Func<BigInteger[], T>>(HeadStart, EndHeadStart);
        var answerAt = job.Budget.RunInSlices(() => _derive(job), pause)!;
        _stopNumbers.Cancel();
        return answerAt;
    }

    /// <summary>
    /// A formula that reached the work limit leaves up to a gigabyte of garbage. The points keep so little that the
    /// collector would not get to it for the rest of a long table.
    /// </summary>
    private void FreeMemoryOfFailedFormula()
    {
        if (!_hasFreedMemory && FormulaIsTooLarge)
        {
            _hasFreedMemory = true;
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
        }
    }

    private T At(BigInteger[] point)
    {
        Task.WaitAny(_formula, _headStart.Task);
        FreeMemoryOfFailedFormula();
        var numbersMayHelp =
            !_formula.IsCompleted || FormulaIsTooLarge || FaultOfFormula?.Kind == FaultKind.InfiniteCount;
        if (numbersMayHelp)
        {
            try
            {
                return _derive(_job.At(point, _stopNumbers.Token))([]);
            }
            catch (Exception failure) when (!IsBug(failure))
            {
                // The formula has won, or is the last hope. If it fails too, the error that says more is reported.
                Task.WaitAny(_formula);
                if (FormulaIsTooLarge)
                {
                    throw;
                }
            }
        }

        return _formula.GetAwaiter().GetResult()(point);
    }
}
