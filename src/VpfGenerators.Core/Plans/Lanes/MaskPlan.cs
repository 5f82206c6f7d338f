using VpfGenerators.Arithmetic;

namespace VpfGenerators.Plans.Lanes;

/// <summary>
/// A batch of a small expanded formula: every lane evaluates every chamber, and masks pick the right one. Lanes have no
/// remainders but by powers of two, and no tables but a choice by parity.
/// </summary>
/// <param name="Numerators">Gives the value times the proof's denominator.</param>
/// <param name="Naturals">The arguments that it assumes not to be negative.</param>
/// <param name="Proof">The range.</param>
internal sealed record MaskPlan(BranchingRoutine Numerators, IReadOnlyList<int> Naturals, LaneProof Proof)
{
    /// <summary>With more leaves or multiply-adds, evaluating them all loses to sorting the arguments.</summary>
    private const int MostLeaves = 8, MostTerms = 100;

    /// <summary>Null where masks would gain nothing.</summary>
    /// <param name="count">The plan for single calls.</param>
    /// <param name="results">What an element of the output holds.</param>
    public static MaskPlan? For(CountPlan count, Bounds results)
    {
        if (count is not { Modulus: null, Chambers: { TermCount: <= MostTerms, ReachedCount: > 0 } plan }
            || plan.LeafCounts.Sum() > MostLeaves)
        {
            return null;
        }

        var routine = RoutineBuilder.Branching(plan, new(count.Naturals, null), (chamber, inside) =>
        {
            var numerator = plan.Formula.Chambers[chamber].QuasiPolynomial.Times(plan.Denominator);
            var builder = new PolynomialBuilder(plan.Formula.Arity, inside, mayFold: false);
            return builder.Build(CoefficientLayout.Exact(numerator), Ring.Unbounded, isSigned: true);
        });
        var sums = routine.Polynomials.OfType<Polynomial>().Select(polynomial => polynomial.Parts.Single()).ToList();
        if (!routine.Guard.Lattice.All(IsMask) || !sums.SelectMany(sum => sum.Lookups).All(IsMask))
        {
            return null;
        }

        var roundings = sums.Max(sum => EstimateProof.RoundingsOf(sum.Value));
        return LaneProof.Of(plan, roundings, results) is { } proof ? new(routine, count.Naturals, proof) : null;
    }

    private static bool IsMask(Congruence congruence) => congruence.IsEquation
        || (Integers.IsPowerOfTwo(congruence.Modulus) && LaneProof.LowRing.Holds(congruence.Modulus));

    private static bool IsMask(Lookup lookup) => lookup.Digits is [{ Residue: { Modulus: 2, Divisor.IsOne: true } }];
}
