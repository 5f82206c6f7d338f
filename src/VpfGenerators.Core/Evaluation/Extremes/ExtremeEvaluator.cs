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

        bool IsSolvable() => !_solvable.Evaluate(arguments, cancellation).IsZero;

        // A form without variables still reads an entry.
        var bound = _bound?.Invoke([.. arguments.Select(argument => new Unbounded(argument)), default]).Value;
        var cost = CostSearch.Least(bound, IsReached, IsSolvable);
        return plan.IsMaximum ? -cost : cost;
    }
}
