namespace VpfGenerators.Plans;

/// <summary>
/// Beyond their own radius, words still give the value modulo 2^(64 − s). An estimate in doubles that is off by less
/// than half of that singles out the value, at a fraction of the cost of 128 bits. If it is below <see cref="Limit"/>
/// in size, the value is e + ((low − e) &lt;&lt; s >> s), where e is the estimate cut to a word and low what words
/// give.
/// </summary>
/// <example>If words give a value as 7 modulo 100, and it is within 50 of 1,290, then it is 1,307.</example>
/// <param name="Radius">The radius within which the estimate is near enough, and every form fits a word.</param>
/// <param name="LostBits">The number s.</param>
/// <param name="Roundings">No term of the estimate is rounded more often.</param>
internal sealed record EstimateProof(long Radius, int LostBits, int Roundings)
{
    /// <summary>Below this size an estimate, with an error under 2^54, stays within a <c>long</c>.</summary>
    public const double Limit = 9e18;

    /// <summary>A word tells numbers apart that are less than 2^63 from each other. Half of that is allowed.</summary>
    private const int ToleranceBits = 62;

    /// <summary>The error stays 2^8 below that tolerance, as <see cref="Limit"/> needs.</summary>
    private const int LeastLostBits = 8;

    /// <summary>
    /// A rounding changes a number by at most 2^−52 of its size. That is a whole unit in the last place, because
    /// <c>BigInteger</c> may truncate where the processor rounds to nearest.
    /// </summary>
    public const int FractionBits = 52;

    /// <summary>Doubles end at 2^1024, and 1 / 2^1000 is still a normal one.</summary>
    private const int MostBits = 1000;

    /// <summary>The estimate is cut to an integer, and a constant one is cut in the plan.</summary>
    private const int Truncations = 2;

    /// <summary>The divisor is rounded, and so is the quotient.</summary>
    private const int RoundingsOfDivision = 2;

    /// <summary>
    /// If no term is rounded more than k times, the rounding error is at most k / (2^52 − k) of the sum of the terms'
    /// sizes. The periodic terms are missed altogether.
    /// </summary>
    /// <param name="plan">The formula, which has no floor formula: that gives no low bits once it wraps.</param>
    /// <param name="estimate">Its routine in <see cref="Ring.Estimate"/>.</param>
    /// <param name="range">The proof that its forms fit.</param>
    public static EstimateProof Of(PiecewisePlan plan, Routine estimate, SafeRange range)
    {
        Invariant.Assert(plan.Floor is null, "An estimate was planned for a floor formula.");
        var roundings = PolynomialsOf(estimate).Select(RoundingsOf).DefaultIfEmpty().Max();
        var lostBits = Integers.Twos(plan.Denominator);
        var tolerance = (BigInteger.One << ToleranceBits) >> Math.Max(lostBits, LeastLostBits);
        var polynomialPart = new TermSizes(plan.Formula, wave => wave.Period == 1);
        var periodicPart = new TermSizes(plan.Formula, wave => wave.Period > 1);
        return new(Plans.Radius.Largest(radius => range.FormsFit(radius) && IsNear(radius)), lostBits, roundings);

        bool IsNear(BigInteger radius)
        {
            // For a radius of 1 or more, no step of Horner's rule exceeds the sum of the numerator's terms' sizes.
            var size = polynomialPart.Within(radius);
            var staysFinite = Integers.BitLength(size * plan.Denominator) < MostBits;
            var roundingError = (size * roundings / ((1L << FractionBits) - roundings)) + 1;
            return staysFinite && roundingError + periodicPart.Within(radius) + Truncations < tolerance;
        }
    }

    /// <summary>
    /// How often a term of the multiplied-out expression is rounded at most. A constant and an input are rounded once,
    /// as they become doubles. A product has the errors of both factors, and a sum those of either term.
    /// </summary>
    /// <example>In (3x + 1)·x the term 3x² is rounded 6 times: at 3, at each x, and by three operations.</example>
    public static int RoundingsOf(Expression expression) => expression.Fold(
        constant => 1,
        input => 1,
        (operation, left, right) =>
            1 + (operation.Operator == Operator.Multiply ? left + right : Math.Max(left, right)));

    private static int RoundingsOf(Polynomial polynomial)
    {
        Invariant.Assert(polynomial.Parts.All(part => part.Shared is null), "An estimate's terms were regrouped.");
        var parts = polynomial.Parts.Select(part => RoundingsOf(part.Value));
        var numerator = parts.Aggregate((sum, next) => Math.Max(sum, next) + 1);
        return numerator + (polynomial.Division.Divisor.IsOne ? 0 : RoundingsOfDivision);
    }

    private static IEnumerable<Polynomial> PolynomialsOf(Routine routine) => routine.Match<IEnumerable<Polynomial>?>(
        branching => branching.Polynomials.OfType<Polynomial>(),
        tabulated => [tabulated.Polynomial],
        shifts => null,
        products => null,
        terms => null,
        table => null,
        floors => null,
        procedure => null) ?? throw new InvalidOperationException("Only an expanded formula has an estimate.");
}
