using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>
/// Compares t·high + low with 0, for a base t ≥ 1. Where low holds only digits and small numbers, its <i>carry</i>
/// ⌊low / t⌋ has a few values whatever t is. Each gives a case in which t multiplies nothing.
/// </summary>
/// <example>With digits r and s, t·h + r − s ≥ 0 says h ≥ 1, or h = 0 and r ≥ s.</example>
internal sealed class Carries(PolynomialSystem system)
{
    private const int MostCarries = 128;

    /// <summary>Whether a variable may stay in the low part.</summary>
    public bool IsSmall(int variable, IntegerPolynomial @base) =>
        system.IsShort(variable) || IsDigit(variable, @base);

    /// <param name="base">Linear and positive.</param>
    /// <param name="high">Any value.</param>
    /// <param name="low">Each sought variable in it is small, and has a constant coefficient.</param>
    /// <param name="relation">How base·high + low is compared with 0.</param>
    public Clause Compare(IntegerPolynomial @base, IntegerPolynomial high, IntegerPolynomial low, Relation relation)
    {
        low = system.Known.Linear(low);
        var large = LargePart(low, @base);
        if (!large.IsZero)
        {
            var (quotient, remainder) = system.Known.Split(large, @base, isExact: large.Equals(low));
            (high, low) = (high + quotient, low - large + remainder);
        }

        var (least, greatest) = CarriesOf(low, @base, isMultiple: relation != Relation.NonNegative);
        DeclinedException.Unless(greatest - least < MostCarries, "large numbers stand beside a factor or a divisor");
        var carries = Enumerable.Range(0, (int)BigInteger.Max(greatest - least + 1, 0)).Select(step => least + step);
        Clause WithCarry(BigInteger carry) =>
            Clause.All(Clause.IsZero(high + carry), Clause.Compare(low - @base.Times(carry), relation));
        Clause WithoutCarry(BigInteger carry) => ((Group)Clause.False with { IsCountedByFailure = true })
            .With([Clause.Compare(high + carry, relation), Clause.Compare(low - @base.Times(carry), relation)]);

        return relation switch
        {
            Relation.Zero => Clause.OneOf(carries.Select(WithCarry)),
            Relation.NonZero => Clause.All(carries.Select(WithoutCarry)),
            _ => Clause.OneOf([Clause.IsNatural(high + least), .. carries.Skip(1).Select(WithCarry)]),
        };
    }

    /// <summary>Whether 0 ≤ variable &lt; base holds, as a remainder or by two rows that no step will change.</summary>
    private bool IsDigit(int variable, IntegerPolynomial @base)
    {
        var bounds = system.BlockOf(variable).Inequalities.Concat(system.Known.RangeOf(variable));
        bool IsStated(IntegerPolynomial bound) =>
            bounds.Any(stated => bound - stated is { Degree: 0 } slack && slack.LeadingSign() >= 0);

        return IsStated(Polynomials.Of(variable)) && IsStated(@base - Polynomials.Of(variable) - 1);
    }

    /// <summary>The known terms that a call must divide by the base. A large constant is among them.</summary>
    private IntegerPolynomial LargePart(IntegerPolynomial low, IntegerPolynomial @base)
    {
        var large = Polynomials.Of(
            low.Terms.Where(term => term.Monomial.Degree == 0 || !IsSmall(term.Monomial.LastVariable, @base)));
        var shortCount = low.Variables().Count(system.IsShort);
        var largestKept = KnownValues.SmallConstant + (PolynomialSystem.LargestShort * shortCount);
        var staysWhole = large.Degree == 0 && BigInteger.Abs(large.ConstantTerm()) <= largestKept;
        return staysWhole ? Polynomials.Constant(0) : large;
    }

    /// <summary>
    /// The range of ⌊low / t⌋. If the coefficients of the digits add up to above and −below, and the other terms lie in
    /// [a, b], then low lies in [a − below·(t − 1), b + above·(t − 1)]. The ends are met at t = 1 or for large t.
    /// </summary>
    /// <param name="low">Holds only small variables.</param>
    /// <param name="base">The number t.</param>
    /// <param name="isMultiple">Whether only the multiples of t are of interest.</param>
    private (BigInteger Least, BigInteger Greatest) CarriesOf(
        IntegerPolynomial low, IntegerPolynomial @base, bool isMultiple)
    {
        var (above, below, others) = (BigInteger.Zero, BigInteger.Zero, Extent.Exactly(low.ConstantTerm()));
        foreach (var variable in low.Variables())
        {
            var coefficient = low.CoefficientOf(variable).ConstantTerm();
            if (IsDigit(variable, @base))
            {
                above += BigInteger.Max(coefficient, 0);
                below += BigInteger.Max(-coefficient, 0);
            }
            else
            {
                others += coefficient * StatedRangeOf(variable);
            }
        }

        var (a, b) = (others.Low!.Value, others.High!.Value);
        var least = isMultiple && a > -below ? 1 - below : BigInteger.Min(a, -below);
        return (least, BigInteger.Max(b, above - 1));
    }

    /// <summary>The range of a short variable may rest on the very row that is replaced, so it is stated too.</summary>
    private Extent StatedRangeOf(int variable)
    {
        var (range, value) = (system.RangeOf(variable), Polynomials.Of(variable));
        var (low, high) = (range.Low!.Value, range.High!.Value);
        system.BlockOf(variable).Require(Clause.IsNatural(value - low), Clause.IsNatural(-value + high));
        return range;
    }
}
