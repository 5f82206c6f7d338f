using System.Runtime.CompilerServices;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Evaluation.Routines;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Counts;

/// <summary>
/// Runs a <see cref="CountPlan"/>: the second back end, beside the printer of C#. A call goes to the first tier whose
/// radius holds its arguments, and only the last tier allocates. Safe to share between threads.
/// </summary>
/// <example>
/// For 0 ≤ x, y, z &lt; n, the argument 1,000 takes one test of its size and two steps in words. 10^9 takes the same
/// steps in 128 bits, and 10^18 takes them in <see cref="BigInteger"/>.
/// </example>
internal sealed class CountEvaluator
{
#if NET
    public const bool HasDoubleWords = true;

    private readonly BoundedTier<DoubleWord>? _doubleWords;
#else
    public const bool HasDoubleWords = false;
#endif

    private const long NoModulus = 0;

    private readonly CountPlan _plan;
    private readonly int _arity;
    private readonly long _modulus;

    /// <summary>For each argument, −1 if it gives 0 when it is negative, and otherwise 0.</summary>
    private readonly long[] _signMasks;

    private readonly BoundedTier<Word>? _words;
    private readonly BoundedTier<Estimate>? _estimates;
    private readonly BoundedTier<Modular>? _residues;
    private readonly TermPathEvaluator? _terms;
    private readonly ProcedurePathEvaluator? _procedure;

    /// <summary>Set for a formula with a procedure, which then stops short of a value that is beyond a word.</summary>
    private readonly Formulas.Formula? _cutShort;

    private FlatRoutine<Unbounded, Unbounded>? _unbounded;

    public CountEvaluator(CountPlan plan)
    {
        (_plan, _arity, _modulus) = (plan, plan.Formula.Arity, plan.Modulus ?? NoModulus);
        _signMasks = [.. Enumerable.Range(0, _arity).Select(i => plan.Naturals.Contains(i) ? -1L : 0L)];

        // A form without variables still reads an entry.
        StackLength = StackLengthOf(plan.Formula) + 1;

        BoundedTier<T>? TierIn<T>(Ring? ring, T zero)
            where T : unmanaged, IElement<Word, T> =>
            plan.Tiers.FirstOrDefault(tier => tier.Ring == ring) is { } tier ? new(plan, tier, zero) : null;

        var modular = plan.Tiers.Select(tier => tier.Ring).OfType<ModularRing>().FirstOrDefault();
        _terms = plan.Terms is null ? null : new(plan.Terms, _arity);
        _procedure = plan.Procedure is null ? null : new(plan.Procedure);
        _cutShort = plan.Modulus is null && plan.Formula.HasProcedure
            ? new Formulas.Precision(Modulus: null, Ring.Word.Bits).Apply(plan.Formula)
            : null;
        _words = TierIn(Ring.Word, default(Word));
        _estimates = TierIn(Ring.Estimate, default(Estimate));
        _residues = modular is null ? null : TierIn(modular, new Modular(0, modular.Modulus));
#if NET
        _doubleWords = TierIn(Ring.DoubleWord, default(DoubleWord));
#endif
    }

    /// <summary>The room that a call needs for its arguments and for those of the formula's parts.</summary>
    public int StackLength { get; }

    /// <summary>The value, if it fits a <c>long</c>, and otherwise 0.</summary>
    /// <param name="stack">The arguments, at the start of <see cref="StackLength"/> or more entries.</param>
    /// <param name="value">Reduced, if the plan has a modulus.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEvaluate(Word[] stack, out long value) =>
        TryInWords(stack, out value) || TryBeyondWords(stack, out value);

    public BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        if (_terms is not null)
        {
            return _terms.Evaluate(arguments, cancellation);
        }

        if (!Array.TrueForAll(arguments, Integers.FitsLong))
        {
            return InUnbounded(arguments, cancellation);
        }

        var stack = Scratch<Word>.Stack(StackLength);
        for (var i = 0; i < arguments.Length; i++)
        {
            stack[i] = new((long)arguments[i]);
        }

        if (TryInWords(stack, out var value))
        {
            return value;
        }

        // A procedure in words would not notice a cancellation.
        var size = LargestSize(stack);
        if ((_procedure is null || !cancellation.CanBeCanceled) && TryWithHelp(stack, size, out value))
        {
            return value;
        }

#if NET
        if (size <= _doubleWords?.Radius)
        {
            return InDoubleWords(stack);
        }
#endif
        return InUnbounded(arguments, cancellation);
    }

    /// <summary>Parts of a sum take turns, so the deepest decides. Only shifts have arguments of their own.</summary>
    private static int StackLengthOf(Formulas.Formula formula) => formula.Match(
        piecewise => piecewise.Arity,
        sum => sum.Arity + StackLengthOf(sum.Inner),
        combination => combination.Parts.Distinct().Select(StackLengthOf).Append(combination.Arity).Max(),
        terms => terms.Arity,
        table => table.Arity,
        floored => floored.Arity + StackLengthOf(floored.Inner),
        binomial => binomial.Arity,
        procedure => procedure.Parts.Select(StackLengthOf).Append(procedure.Arity).Max());

    /// <summary>|x|, which for the least word is 2^63.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SizeOf(long x) => unchecked((ulong)((x ^ (x >> 63)) - (x >> 63)));

    /// <summary>The usual path. It gathers signs, since comparing the arguments' sizes would mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInWords(Word[] stack, out long value)
    {
        var (masks, words) = (_signMasks, _words);
        var radius = words?.Radius ?? 0;
        var (margins, signs) = (0L, 0L);
        for (var i = 0; i < masks.Length; i++)
        {
            var argument = stack[i].Value;
            margins |= unchecked((long)(radius - SizeOf(argument)));
            signs |= argument & masks[i];
        }

        value = 0;
        if (signs < 0)
        {
            return true;
        }

        if (words is null || margins < 0)
        {
            return false;
        }

        value = Reduced(words.Evaluate(stack).Value);
        return true;
    }

    private ulong LargestSize(Word[] stack)
    {
        var largest = 0UL;
        for (var i = 0; i < _arity; i++)
        {
            largest = Math.Max(largest, SizeOf(stack[i].Value));
        }

        return largest;
    }

    private bool TryBeyondWords(Word[] stack, out long value)
    {
        if (_terms is not null)
        {
            return _terms.TryEvaluate(stack, out value);
        }

        var size = LargestSize(stack);
        if (TryWithHelp(stack, size, out value))
        {
            return true;
        }

#if NET
        if (size <= _doubleWords?.Radius)
        {
            var wide = InDoubleWords(stack);
            var fitsWord = wide >= long.MinValue && wide <= long.MaxValue;
            value = fitsWord ? (long)wide : 0;
            return fitsWord;
        }
#endif
        BigInteger[] arguments = [.. stack.Take(_arity).Select(argument => argument.ToBigInteger())];
        var exact = _cutShort?.Evaluate(arguments) ?? InUnbounded(arguments, CancellationToken.None);
        var fits = Integers.FitsLong(exact);
        value = fits ? (long)exact : 0;
        return fits;
    }

    /// <summary>Words beyond their own radius: by a procedure, modulo the modulus, or with an estimate.</summary>
    private bool TryWithHelp(Word[] stack, ulong size, out long value)
    {
        value = 0;
        if (size <= _procedure?.Radius && _procedure.TryEvaluate(stack, out var word))
        {
            value = Reduced(word);
            return true;
        }

        if (size <= _residues?.Radius)
        {
            value = Reduced(_residues.Evaluate(stack).Value);
            return true;
        }

        if (_estimates is null || size > _estimates.Radius)
        {
            return false;
        }

        var estimate = _estimates.Evaluate(stack).Value;
        if (Math.Abs(estimate) >= EstimateProof.Limit)
        {
            return false;
        }

        var lostBits = _plan.Estimate!.LostBits;
        var error = unchecked(_words!.Evaluate(stack).Value - (long)estimate);
        value = (long)estimate + (error << lostBits >> lostBits);
        return true;
    }

#if NET
    private Int128 InDoubleWords(Word[] stack)
    {
        var value = _doubleWords!.Evaluate(stack).Value;
        return _modulus == NoModulus ? value : Reduced((long)(value % _modulus));
    }
#endif

    private BigInteger InUnbounded(BigInteger[] arguments, CancellationToken cancellation)
    {
        var stack = new Unbounded[StackLength];
        for (var i = 0; i < arguments.Length; i++)
        {
            if (_signMasks[i] != 0 && arguments[i].Sign < 0)
            {
                return BigInteger.Zero;
            }

            stack[i] = new(arguments[i]);
        }

        var routine = _unbounded ?? FlattenUnbounded();
        var value = routine.Evaluate(stack, 0, new Unbounded[routine.RegisterCount], cancellation).Value;
        return _modulus == NoModulus ? value : Integers.Mod(value, _modulus);
    }

    private FlatRoutine<Unbounded, Unbounded> FlattenUnbounded()
    {
        var flattener = new Flattener<Unbounded, Unbounded>(default);
        var last = _plan.Tiers[_plan.Tiers.Count - 1];
        return LazyInitializer.EnsureInitialized(ref _unbounded, () => flattener.Flatten(_plan.RoutineOf(last)))!;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Reduced(long value)
    {
        if (_modulus == NoModulus)
        {
            return value;
        }

        var remainder = value % _modulus;
        return remainder < 0 ? remainder + _modulus : remainder;
    }
}
