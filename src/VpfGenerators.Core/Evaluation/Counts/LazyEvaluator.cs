using System.Runtime.CompilerServices;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Counts;

/// <summary>
/// Decides when a formula is worth its plan. Planning can cost as much as thousands of direct evaluations, so a few
/// calls go without. It has a budget of its own, and a formula that exhausts that is evaluated directly for ever, so
/// whatever was derived can be evaluated. Safe to share between threads.
/// </summary>
/// <param name="formula">What to evaluate.</param>
/// <param name="modulus">What to reduce the values by, if anything.</param>
/// <param name="allowance">The units of work that planning may take.</param>
internal sealed class LazyEvaluator(Formula formula, long? modulus, long allowance)
{
    /// <summary>How many calls of <see cref="Evaluate"/> go without a plan.</summary>
    public const int DirectCalls = 16;

    /// <summary>About a second of planning.</summary>
    private const long UsualAllowance = 1_000_000_000;

    /// <summary>Keeps the allowance below what a budget can hold.</summary>
    private const int LargestMultiple = 1_000_000;

    /// <summary>
    /// A call with an argument beyond this may take long, and the plan's routines notice a cancellation at every step.
    /// </summary>
    private static readonly BigInteger LongNumber = BigInteger.One << 1024;

    private CountEvaluator? _planned;
    private volatile bool _isTooLarge;
    private int _calls;

    private Formula Direct => field ??= new Precision(modulus, ResultBits: null).Apply(formula);

    public static long AllowanceFor(int workLimit) => UsualAllowance * Math.Min(workLimit, LargestMultiple);

    /// <summary>The plan's evaluator, which is made now if need be. Null if planning takes too much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CountEvaluator? Planned(CancellationToken cancellation) => _planned ?? Plan(cancellation);

    public BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var evaluator = _planned ?? (IsTimeToPlan(arguments, cancellation) ? Plan(cancellation) : null);
        if (evaluator is not null)
        {
            return evaluator.Evaluate(arguments, cancellation);
        }

        var value = Direct.Evaluate(arguments, cancellation);
        return modulus is null ? value : Integers.Mod(value, modulus.Value);
    }

    private bool IsTimeToPlan(BigInteger[] arguments, CancellationToken cancellation)
    {
        var mayTakeLong = Array.Exists(arguments, argument => BigInteger.Abs(argument) > LongNumber);
        return Interlocked.Increment(ref _calls) > DirectCalls || (mayTakeLong && cancellation.CanBeCanceled);
    }

    private CountEvaluator? Plan(CancellationToken cancellation)
    {
        if (_isTooLarge)
        {
            return null;
        }

        // Only the allowance limits this budget, so running out gives null and no error.
        var budget = new WorkBudget(int.MaxValue, cancellation: cancellation);
        var builder = new PlanBuilder(CountEvaluator.HasDoubleWords, budget);
        var plan = budget.Attempt(allowance, () => builder.Plan(formula, modulus));
        if (plan is null)
        {
            _isTooLarge = true;
            return null;
        }

        Interlocked.CompareExchange(ref _planned, new(plan), null);
        return _planned;
    }
}
