using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans.Lanes;

/// <summary>
/// Why vector code is exact. Few processors multiply vectors of words, but all multiply doubles and 32-bit integers.
/// So the numerator is estimated in doubles, and for small arguments the nearest integer to the quotient is the value.
/// For larger ones the same expression also runs in integers that wrap. With the denominator 2^s · odd they give the
/// value modulo 2^(32 − s), and the estimate has to supply only the bits above.
/// </summary>
/// <example>If the low bits say 7 modulo 100, and the estimate is 1,290 give or take 25, the value is 1,307.</example>
/// <param name="ExactRadius">Up to here the estimate is off by less than 1/2. Negative if it never is.</param>
/// <param name="Radius">Up to here the value is found, and every argument and every form fits 32 bits.</param>
/// <param name="Denominator">That of all chambers.</param>
internal sealed record LaneProof(long ExactRadius, long Radius, BigInteger Denominator)
{
    /// <summary>A smaller range is not worth its code.</summary>
    private const int LeastRadius = 16;

    /// <summary>The high bits pass through a double that holds 51, which leaves room for this many lost ones.</summary>
    private const int MostLostBits = 16;

    /// <summary>Keeps every numerator far from the end of doubles.</summary>
    private const int MostDenominatorBits = 512;

    /// <summary>The denominator, its reciprocal, the product with that, and the subtraction of the low bits.</summary>
    private const int RoundingsAfterNumerator = 4;

    /// <summary>An estimate may leave out waves that never come to more than 1 over this.</summary>
    private const int NegligibleShare = 4;

    /// <summary>The ring of the low bits.</summary>
    public static WrappingRing LowRing { get; } = new(32);

    /// <summary>From the low bits of the numerator to those of the value.</summary>
    public Division LowDivision => LowRing.DivisionBy(Denominator);

    /// <summary>How many low bits of the value that leaves.</summary>
    public int LowBits => LowRing.Bits - Integers.Twos(Denominator);

    public bool NeedsLowBits => ExactRadius < Radius;

    /// <summary>
    /// If no term is rounded more than k times, the error is at most k / (2^52 − k) of the sum of the terms' sizes.
    /// Null if the range would be too small.
    /// </summary>
    /// <param name="plan">The formula.</param>
    /// <param name="roundings">No term of a numerator is rounded more often.</param>
    /// <param name="results">What the value must fit, which is at most a word. No lane is checked against it.</param>
    /// <param name="omitsWaves">Whether the estimate leaves out the periodic waves, which must be negligible.</param>
    public static LaneProof? Of(PiecewisePlan plan, int roundings, Bounds results, bool omitsWaves = false)
    {
        if (Integers.BitLength(plan.Denominator) > MostDenominatorBits)
        {
            return null;
        }

        var sizes = new TermSizes(plan.Formula, wave => true);
        var k = roundings + RoundingsAfterNumerator;

        // Omitted waves take up to 1/4, and so at most half of any tolerance.
        var shares = omitsWaves ? NegligibleShare : 2;
        bool IsOffByLessThanHalfOf(BigInteger step, BigInteger radius) =>
            shares * k * sizes.Within(radius) < step * ((1L << EstimateProof.FractionBits) - k);

        var exact = Plans.Radius.Largest(radius => Fits(plan, results, radius) && IsOffByLessThanHalfOf(1, radius));
        var proof = new LaneProof(exact, exact, plan.Denominator);
        if (Integers.Twos(plan.Denominator) <= MostLostBits)
        {
            // Half of the true step is asked for, which leaves room for rounding the low bits' own size.
            var step = BigInteger.One << (proof.LowBits - 1);
            bool IsSafe(BigInteger radius) => Fits(plan, results, radius) && IsOffByLessThanHalfOf(step, radius);
            proof = proof with { Radius = Plans.Radius.Largest(IsSafe) };
        }

        return proof.Radius >= LeastRadius ? proof : null;
    }

    /// <summary>Whether the periodic waves are constants that never come to more than 1/4.</summary>
    /// <example>In n²/4 + n + 7/8 + (−1)ⁿ/8 the nearest integer is the same without the last term.</example>
    public static bool HasNegligibleWaves(QuasiPolynomial count)
    {
        var waves = new QuasiPolynomial(count.Waves.Where(wave => wave.Period > 1));
        return waves.Degree == 0 && NegligibleShare * waves.Majorant()[0] <= waves.Denominator;
    }

    private static bool Fits(PiecewisePlan plan, Bounds results, BigInteger radius)
    {
        var congruences = plan.Formula.Lattice.Select(congruence => congruence.Form);
        var forms = plan.Walls.Concat(congruences).Concat(plan.Residues.Select(residue => residue.Form));
        if (!LowRing.Holds(radius) || !forms.All(form => LowRing.Holds(form.Reach(radius) + 1)))
        {
            return false;
        }

        var values = plan.Formula.BoundsWithin(radius);
        return results.Contains(values.Least) && results.Contains(values.Greatest);
    }
}
