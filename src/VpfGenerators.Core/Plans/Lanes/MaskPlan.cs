using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans.Lanes;

/// <summary>
/// A batch of a small expanded formula: every lane evaluates every chamber, and masks pick the right one. Lanes have no
/// remainders but by powers of two, and no tables but a choice by parity.
/// </summary>
/// <param name="Numerators">Gives the value times the proof's denominator.</param>
/// <param name="Estimates">The same without the periodic waves, if rounding makes up for those.</param>
/// <param name="Naturals">The arguments that it assumes not to be negative.</param>
/// <param name="Proof">The range.</param>
internal sealed record MaskPlan(
    BranchingRoutine Numerators, BranchingRoutine Estimates, IReadOnlyList<int> Naturals, LaneProof Proof)
{
    /// <summary>With more leaves, walls or multiply-adds, evaluating them all loses to the other ways.</summary>
    private const int MostLeaves = 8, MostBranches = 64, MostTerms = 100;

    /// <summary>Null where masks would gain nothing.</summary>
    /// <param name="count">The plan for single calls.</param>
    /// <param name="results">What an element of the output holds.</param>
    public static MaskPlan? For(CountPlan count, Bounds results)
    {
        if (count is not { Modulus: null, Chambers: { TermCount: <= MostTerms, ReachedCount: > 0 } plan }
            || plan.Shortcuts.List is not null
            || plan.LeafCounts.Sum() > MostLeaves
            || plan.Tree.BranchCount > MostBranches)
        {
            return null;
        }

        var facts = new ArgumentFacts(count.Naturals, null);
        var numerators = RoutineOf(plan, facts, wave => true);
        if (!numerators.Guard.Lattice.All(IsMask) || !SumsOf(numerators).SelectMany(sum => sum.Lookups).All(IsMask))
        {
            return null;
        }

        var omitsWaves = plan.Residues.Any()
            && plan.Formula.Chambers.All(chamber => LaneProof.HasNegligibleWaves(chamber.QuasiPolynomial));
        var estimates = omitsWaves ? RoutineOf(plan, facts, wave => wave.Period == 1) : numerators;
        var roundings = SumsOf(estimates).Max(sum => EstimateProof.RoundingsOf(sum.Value));
        var proof = LaneProof.Of(plan, roundings, results, omitsWaves);
        return proof is null ? null : new(numerators, estimates, count.Naturals, proof);
    }

    private static BranchingRoutine RoutineOf(PiecewisePlan plan, ArgumentFacts facts, Func<Wave, bool> isKept) =>
        RoutineBuilder.Branching(plan, facts, (chamber, inside) =>
        {
            var waves = new QuasiPolynomial(plan.Formula.Chambers[chamber].QuasiPolynomial.Waves.Where(isKept));
            var builder = new PolynomialBuilder(plan.Formula.Arity, inside, mayFold: false);
            var layout = CoefficientLayout.Exact(waves.Times(plan.Denominator));
            return builder.Build(layout, Ring.Unbounded, isSigned: true);
        });

    private static IEnumerable<HornerSum> SumsOf(BranchingRoutine routine) =>
        routine.Polynomials.OfType<Polynomial>().Select(polynomial => polynomial.Parts.Single());

    private static bool IsMask(Congruence congruence) => congruence.IsEquation
        || (Integers.IsPowerOfTwo(congruence.Modulus) && LaneProof.LowRing.Holds(congruence.Modulus));

    private static bool IsMask(Lookup lookup) => lookup.Digits is [{ Residue: { Modulus: 2, Divisor.IsOne: true } }];
}
