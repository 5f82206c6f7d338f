using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Evaluation.Solutions;
using VpfGenerators.Extremes;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Extremes;

/// <summary>
/// Runs an <see cref="ExtremePlan"/>. The search is in unbounded integers, and each of its counts in the fastest ring
/// that is right. Safe to share between threads.
/// </summary>
internal sealed class ExtremeEvaluator(ExtremePlan plan)
{
    private readonly CountEvaluator _solvable = new(plan.Solvable);
    private readonly CountEvaluator _reaching = new(plan.Reaching);
    private readonly Func<Unbounded[], Unbounded>? _bound =
        plan.Bound is { } bound ? Quantities<Unbounded>.Function(bound) : null;

    /// <exception cref="FaultException">The budget ran out.</exception>
    public static ExtremeEvaluator Of(Optimum optimum, WorkBudget budget) =>
        new(ExtremePlan.Of(optimum, new PlanBuilder(CountEvaluator.HasDoubleWords, budget)));

    /// <summary>The best value, or null where there is no solution.</summary>
    public BigInteger? Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        BigInteger[] probe = [.. arguments, BigInteger.Zero];
        bool IsReached(BigInteger cost)
        {
            cancellation.ThrowIfCancellationRequested();
            probe[arguments.Length] = cost;
            return _reaching.Evaluate(probe, cancellation).Sign > 0;
        }

        var cost = Start(arguments, IsReached);
        if (!IsReached(cost))
        {
            if (_solvable.Evaluate(arguments, cancellation).IsZero)
            {
                return null;
            }

            cost = FirstAbove(cost, IsReached);
        }

        return plan.IsMaximum ? -cost : cost;
    }

    private static BigInteger FirstAbove(BigInteger low, Func<BigInteger, bool> isReached)
    {
        var step = BigInteger.One;
        while (!isReached(low + step))
        {
            low += step;
            step <<= 1;
        }

        // From here on low is not reached, and low + step is.
        while (!step.IsOne)
        {
            step >>= 1;
            low += isReached(low + step) ? BigInteger.Zero : step;
        }

        return low + 1;
    }

    private BigInteger Start(BigInteger[] arguments, Func<BigInteger, bool> isReached)
    {
        if (_bound is not null)
        {
            // A form without variables still reads an entry.
            return _bound([.. arguments.Select(argument => new Unbounded(argument)), default]).Value;
        }

        var start = BigInteger.Zero;
        while (isReached(start - 1))
        {
            start = (2 * start) - 1;
        }

        return start;
    }
}
