using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>
/// Doubles, on the polynomial part alone. Beyond their proved range, words still give the count modulo 2^(64 − s).
/// An estimate that is off by less than half of that singles out the count, at a fraction of the cost of 128 bits.
/// </summary>
internal sealed class EstimateRing(HelperClass helper) : Ring(helper, "double", "Roughly")
{
    /// <summary>Below this an estimate, with an error under 2^54, stays within a <c>long</c>.</summary>
    public const string Limit = "9e18";

    /// <summary>The error stays 2^8 below the 2^62 that a word could tell apart, as <see cref="Limit"/> needs.</summary>
    private const int LeastLostBits = 8;

    /// <summary>
    /// A rounding changes a number by at most 2^−52 of its size. That is a whole unit in the last place, because
    /// <c>BigInteger</c> may truncate where the processor rounds to nearest.
    /// </summary>
    private const int FractionBits = 52;

    /// <summary>Doubles end at 2^1024, and 1 / 2^1000 is still a normal one.</summary>
    private const int MostBits = 1000;

    /// <summary>The estimate is cut to an integer, and a constant one is cut before it is printed.</summary>
    private const int Truncations = 2;

    public override string Conversion => "(double)x";

    public override bool IsEstimate => true;

    /// <summary>
    /// A test for radii within which the estimate is near enough. If no term is rounded more than k times, the rounding
    /// error is at most k / (2^52 − k) of the sum of the terms' sizes. The periodic terms are missed altogether.
    /// </summary>
    /// <param name="formula">The count.</param>
    /// <param name="denominator">A common denominator of all chambers.</param>
    /// <param name="roundings">The number k.</param>
    public static Func<BigInteger, bool> IsNear(Piecewise formula, BigInteger denominator, int roundings)
    {
        var polynomialSize = SizeOfTerms(formula, wave => wave.Period == 1);
        var periodicSize = SizeOfTerms(formula, wave => wave.Period > 1);
        var tolerance = (BigInteger.One << 62) >> Math.Max(Integers.Twos(denominator), LeastLostBits);
        return radius =>
        {
            // For a radius of 1 or more, no step of Horner's rule exceeds the sum of the numerator's terms' sizes.
            var size = polynomialSize(radius);
            var staysFinite = Integers.BitLength(size * denominator) < MostBits;
            var roundingError = (size * roundings / ((1L << FractionBits) - roundings)) + 1;
            return staysFinite && roundingError + periodicSize(radius) + Truncations < tolerance;
        };
    }

    /// <summary>How often a term of numerator / denominator is rounded at most: the divisor and the quotient add two.</summary>
    public static int Roundings(int ofNumerator, BigInteger denominator) => ofNumerator + (denominator.IsOne ? 0 : 2);

    /// <summary>
    /// How often a term of the multiplied-out expression is rounded at most. A literal, an entry of a table and an argument
    /// are rounded once, as they become doubles. A product has the errors of both factors, and a sum those of either term.
    /// </summary>
    /// <example>In (3x + 1)·x the term 3x² is rounded 6 times: at 3, at each x, and by three operations.</example>
    public static int Roundings(Expression expression) => expression switch
    {
        Operation { Operator: '*' } product => Roundings(product.Left) + Roundings(product.Right) + 1,
        Operation sum => Math.Max(Roundings(sum.Left), Roundings(sum.Right)) + 1,
        _ => 1,
    };

    public override Code Lift(Code argument, CodeWriter code) => new(code.Declare(Type, argument.Text.TrimStart('@') + "Real", argument.Text), Type);

    public override Code Divide(Code numerator, BigInteger denominator) => denominator.IsOne ? numerator : Apply(numerator, '/', Literal(denominator));

    protected override Code Literal(BigInteger value) => new(value.Text() + ".0", Type);

    /// <summary>For each radius, a number above the sum of the sizes of these waves' terms, in every chamber.</summary>
    private static Func<BigInteger, BigInteger> SizeOfTerms(Piecewise formula, Func<Wave, bool> isChosen)
    {
        var parts = formula.Chambers.Select(chamber => new Chamber([], new(chamber.QuasiPolynomial.Waves.Where(isChosen))));

        // Without a ceiling the bound is that sum, rounded down.
        var chosen = new Piecewise(formula.Arity, formula.Lattice, [.. parts]) { IsNonnegative = false };
        return radius => chosen.BoundsWithin(radius).Magnitude + 1;
    }
}
