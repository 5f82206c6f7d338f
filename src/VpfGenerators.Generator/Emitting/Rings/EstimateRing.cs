using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Generator.Emitting;

/// <summary>
/// Doubles, on the polynomial part alone. Beyond their proved range, words still give the count modulo 2^(64 − s).
/// An estimate that is off by less than half of that singles out the count, at a fraction of the cost of 128 bits.
/// </summary>
internal sealed class EstimateRing(HelperClass helper) : Ring(helper, "double", "Roughly")
{
    /// <summary>Below this an estimate, with its error, stays within a <c>long</c>.</summary>
    public const string Limit = "9e18";

    public override string Conversion => "(double)x";

    public override bool IsEstimate => true;

    /// <summary>
    /// A test for radii within which the estimate is near enough. It misses the periodic terms, and each polynomial term
    /// is rounded fewer than terms + 2·degree + 8 times, by at most 2^−52 of its size.
    /// </summary>
    public static Func<BigInteger, bool> IsNear(Piecewise formula, PiecewisePlan plan)
    {
        var parts = formula.Chambers
            .Select(chamber => chamber.QuasiPolynomial)
            .Select(count => new Chamber([], new(count.Waves.Where(wave => wave.Period > 1))));
        var periodic = new Piecewise(formula.Arity, formula.Lattice, [.. parts]);
        var whole = new Piecewise(formula.Arity, formula.Lattice, formula.Chambers);
        var roundings = plan.TermCount + (2 * formula.Chambers.Max(chamber => chamber.QuasiPolynomial.Degree)) + 8;
        var tolerance = (BigInteger.One << 62) >> Math.Max(Integers.Twos(plan.Denominator), 8);
        return radius => Integers.BitLength(plan.Denominator) < 512 && periodic.Bound(radius) + (((whole.Bound(radius) + 1) * roundings) >> 52) + 4 < tolerance;
    }

    public override Code Lift(Code argument, CodeWriter code) => new(code.Declare(Type, argument.Text.TrimStart('@') + "Real", argument.Text), Type);

    public override Code Divide(Code numerator, BigInteger denominator) => denominator.IsOne ? numerator : Apply(numerator, '/', Literal(denominator));

    protected override Code Literal(BigInteger value) => new(value.Text() + ".0", Type);
}
