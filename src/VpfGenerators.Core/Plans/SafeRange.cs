using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// Proves how large the arguments may be for a formula's routine to be right in machine words. Sums and products may
/// wrap, so only three things have to fit:
/// <list type="number">
/// <item>Every wall, residue, shifted argument and computed value fits a <c>long</c>, in any ring.</item>
/// <item>In a wrapping ring, what each chamber's last division meets fits the ring.</item>
/// <item>In a wrapping ring, the value of the whole formula fits the ring.</item>
/// </list>
/// </summary>
/// <example>
/// 0 ≤ x ≤ y &lt; n has n(n + 1)/2 solutions. Its wall fits for any n, and its value up to about 2^32. But the last
/// shift meets n(n + 1), so the radius in 64 bits is about 2^31.5.
/// </example>
internal sealed class SafeRange
{
    private readonly Formula _formula;
    private readonly IReadOnlyDictionary<Formula, PiecewisePlan> _pieces;
    private readonly Dictionary<Formula, FormBound> _forms;

    /// <param name="formula">Must hold nothing that words cannot evaluate.</param>
    /// <param name="pieces">The plan of every expanded formula in it.</param>
    public SafeRange(Formula formula, IReadOnlyDictionary<Formula, PiecewisePlan> pieces)
    {
        Invariant.Assert(!formula.NeedsBigIntegers, "A range in words was sought for a part beyond words.");
        (_formula, _pieces) = (formula, pieces);
        _forms = formula.Descendants().ToDictionary(part => part, FormsOf);
    }

    /// <summary>The radius for a wrapping or a modular ring, or <see cref="Radius.None"/>.</summary>
    public long RadiusIn(Ring ring) => ring is WrappingRing wrapping
        ? Radius.Largest(radius => FormsFit(radius) && DivisionsFit(radius, wrapping) && ValueFits(radius, wrapping))
        : Radius.Largest(FormsFit);

    /// <summary>The first condition.</summary>
    public bool FormsFit(BigInteger radius) => Calls(_formula, radius).All(call => call.Formula is Floored floored
        ? Integers.FitsLong(new ComputedSizes(floored, call.ArgumentRadius).Reach)
        : _forms[call.Formula].FitsLong(call.ArgumentRadius));

    /// <summary>
    /// The largest size of a number that the last division meets. A floor formula divides its whole numerator. Any
    /// other shifts value · 2^s, to which rounding may have added up to 2^s − 1.
    /// </summary>
    public static BigInteger LargestDividend(PiecewisePlan plan, BigInteger magnitude, FloorFormula? floor) =>
        floor is null
            ? ((magnitude + 1) << Integers.Twos(plan.Denominator)) - 1
            : (magnitude + 1) * floor.Layout.Denominator;

    /// <summary>The second condition.</summary>
    private bool DivisionsFit(BigInteger radius, WrappingRing ring)
    {
        foreach (var call in Calls(_formula, radius))
        {
            if (call.Formula.Expanded is not { } piecewise)
            {
                continue;
            }

            var plan = _pieces[piecewise];
            var magnitude = call.Bounds().Magnitude;
            if (!ring.Holds(LargestDividend(plan, magnitude, ring == Ring.Word ? plan.Floor : null)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The third condition.</summary>
    private bool ValueFits(BigInteger radius, WrappingRing ring) => ring.Holds(_formula.BoundsWithin(radius).Magnitude);

    private FormBound FormsOf(Formula formula) => formula.Match(
        piecewise => FormBound.Of(_pieces[piecewise]),
        FormBound.Of,
        combination => FormBound.None,
        termSum => FormBound.None,
        FormBound.Of,
        floored => FormBound.None,
        binomial => FormBound.None,
        procedure => FormBound.None);

    private IEnumerable<Call> Calls(Formula formula, BigInteger radius) =>
        Calls(new(formula, radius, () => formula.BoundsWithin(radius)));

    /// <summary>A call of a formula, and all the calls of its parts that it leads to.</summary>
    private IEnumerable<Call> Calls(Call call)
    {
        var radius = call.ArgumentRadius;
        var below = call.Formula.Match<IEnumerable<Call>>(
            piecewise => [],
            sum => Calls(new(
                sum.Inner,
                _forms[sum].Reach(radius) / sum.Divisor,
                () => sum.Inner.BoundsWithin(sum.InnerRadius(radius)))),
            combination => combination.Parts.Distinct().SelectMany(part => Calls(part, radius)),
            termSum => [],
            table => [],
            floored => Calls(new(
                floored.Inner, new ComputedSizes(floored, radius).InnerRadius, () => floored.BoundsWithin(radius))),
            binomial => [],
            procedure => []);
        return below.Prepend(call);
    }

    /// <param name="Formula">What is called.</param>
    /// <param name="ArgumentRadius">No argument is larger in size.</param>
    /// <param name="Bounds">
    /// Gives bounds on the value. The caller may know tighter ones than the radius shows: a far shift counts a part of
    /// what the first shift counts, and a quotient is small where its divisor is large.
    /// </param>
    private sealed record Call(Formula Formula, BigInteger ArgumentRadius, Func<Bounds> Bounds);
}
