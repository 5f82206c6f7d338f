using VpfGenerators.Arithmetic;

namespace VpfGenerators.Plans;

/// <summary>
/// A small expanded formula for vectors of words: every lane evaluates every chamber, and masks pick the right one.
/// Vectors have no remainders but by powers of two, and no tables but a choice by parity.
/// </summary>
/// <param name="Routine">In <see cref="Ring.Word"/>. It assumes that the plan's naturals are not negative.</param>
/// <param name="Radius">How large an argument may be.</param>
/// <param name="HasSmallFactors">
/// Whether both factors of every product fit 32 bits, which takes one instruction and not six. The factor of the final
/// division is not among them.
/// </param>
internal sealed record VectorPlan(BranchingRoutine Routine, long Radius, bool HasSmallFactors)
{
    /// <summary>With more leaves or multiply-adds, evaluating them all loses to branching.</summary>
    private const int MostLeaves = 8, MostTerms = 64;

    /// <summary>Small factors are worth a smaller range only if it reaches this far.</summary>
    private const int LeastRadiusForSmallFactors = 1 << 20;

    private const int LeastRadius = 100;

    /// <summary>Null where vectors would gain nothing.</summary>
    /// <param name="count">The plan for single calls.</param>
    /// <param name="results">What an element of the output holds. No lane is checked against it.</param>
    public static VectorPlan? For(CountPlan count, Bounds results)
    {
        if (count is not { Modulus: null, Chambers: { TermCount: <= MostTerms } plan }
            || plan.LeafCounts.Sum() > MostLeaves)
        {
            return null;
        }

        var radius = Plans.Radius.Largest(candidate =>
            candidate <= count.WordRadius && LanesFit(plan, results, candidate));
        var routine = RoutineBuilder.ForLanes(plan, new(count.Naturals, null));
        if (radius < LeastRadius || !NeedsOnlyMasks(routine))
        {
            return null;
        }

        var smallRadius = Plans.Radius.Largest(candidate => LargestFactor(plan, candidate) <= int.MaxValue);
        var hasSmallFactors = smallRadius >= Math.Min(radius, LeastRadiusForSmallFactors);
        return new(routine, hasSmallFactors ? Math.Min(radius, smallRadius) : radius, hasSmallFactors);
    }

    /// <summary>What lanes need beyond single words: they have no floor formula, and they add up every wall.</summary>
    private static bool LanesFit(PiecewisePlan plan, Bounds results, BigInteger radius)
    {
        var values = plan.Formula.BoundsWithin(radius);
        return results.Contains(values.Least)
            && results.Contains(values.Greatest)
            && Ring.Word.Holds(SafeRange.LargestDividend(plan, values.Magnitude, floor: null))
            && plan.Walls.All(wall => Integers.FitsLong(wall.Reach(radius) + 1));
    }

    private static bool NeedsOnlyMasks(BranchingRoutine routine)
    {
        var parts = routine.Polynomials.OfType<Polynomial>().SelectMany(polynomial => polynomial.Parts);
        var lookups = parts.SelectMany(part => part.Lookups);
        var lattice = routine.Guard.Lattice;
        return lattice.All(congruence => congruence.IsEquation || Integers.IsPowerOfTwo(congruence.Modulus))
            && lookups.All(lookup => lookup.Digits is [{ Residue: { Modulus: 2, Divisor.IsOne: true } }]);
    }

    /// <summary>
    /// Horner's rule multiplies an argument by a polynomial of lower degree, and a form multiplies it by a constant.
    /// </summary>
    private static BigInteger LargestFactor(PiecewisePlan plan, BigInteger radius)
    {
        var largest = radius;
        foreach (var chamber in plan.Formula.Chambers)
        {
            var falling = chamber.QuasiPolynomial.Majorant().Skip(1).Reverse();
            var cofactor = falling.Aggregate(BigInteger.Zero, (sum, coefficient) => (sum * radius) + coefficient);
            largest = BigInteger.Max(largest, cofactor);
        }

        return BigInteger.Max(largest, FormBound.Of(plan).Slope);
    }
}
