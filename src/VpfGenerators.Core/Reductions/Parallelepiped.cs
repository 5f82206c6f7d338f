using VpfGenerators.PartialFractions;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Reductions;

/// <summary>
/// The integer points of a simplex with the rays rⱼ are the sums of rays plus one Σ λⱼrⱼ with each λⱼ in [0, 1), or in
/// (0, 1] where facet j is open. Those λ form a group modulo 1, whose order is the determinant.
/// </summary>
/// <example>The rays (0, 1) and (2, 1) have determinant 2. The λ are (0, 0) and (½, ½), of degrees 0 and 1.</example>
internal static class Parallelepiped
{
    private const long PointBasePrice = 6, CoordinatePrice = 2;
    private const int PointsPerPoll = 4096;

    /// <summary>What <see cref="CountPoints"/> charges.</summary>
    public static BigInteger PriceOf(PlacedSimplex simplex) =>
        simplex.Tableau.Determinant * (PointBasePrice + (CoordinatePrice * simplex.Rays.Length));

    /// <summary>Counts each λ at its degree Σ λⱼ·degreeⱼ, unless the counts end before that.</summary>
    /// <param name="simplex">Its determinant must fit an <c>int</c>.</param>
    /// <param name="degrees">Of its rays. Their sum must fit an <c>int</c>.</param>
    /// <param name="isInterior">Whether the open facets are closed instead, and the others open.</param>
    /// <param name="counts">By degree.</param>
    /// <param name="budget">Pays for the points.</param>
    public static void CountPoints(
        PlacedSimplex simplex, int[] degrees, bool isInterior, long[] counts, WorkBudget budget)
    {
        budget.Spend(PriceOf(simplex));
        var order = (int)simplex.Tableau.Determinant;
        var openDegree = 0;
        for (var j = 0; j < degrees.Length; j++)
        {
            openDegree += simplex.IsOpen[j] != isInterior ? degrees[j] : 0;
        }

        if (openDegree < counts.Length)
        {
            counts[openDegree]++;
        }

        if (order == 1)
        {
            return;
        }

        // Each λⱼ is held times the order. An open one is held one lower, so that all of them wrap at the order.
        long[] lambda = [.. simplex.IsOpen.Select(isOpen => isOpen != isInterior ? order - 1L : 0)];
        var tableau = simplex.Tableau;
        var factors = CyclicSubgroup.DirectFactors(tableau.RowCount, degrees.Length, order, tableau.Remainder, budget);
        int[] StepOf(CyclicSubgroup factor) => Array.ConvertAll(factor.Shifts, shift => order / factor.Order * shift);

        var steps = factors.ConvertAll(StepOf);

        // An odometer with a digit for each factor visits the group: the factor whose digit grows takes its step.
        var digits = new int[factors.Count];
        for (var visited = 1; visited < order; visited++)
        {
            var step = steps[CyclicSubgroup.Increment(digits, factors)];
            var degree = (Advance(lambda, step, degrees, order) + openDegree) / order;
            if (degree < counts.Length)
            {
                counts[degree]++;
            }

            if (visited % PointsPerPoll == 0)
            {
                budget.PollCancellation();
            }
        }
    }

    /// <summary>Adds a step modulo the order, and gives the new Σ λⱼ·degreeⱼ.</summary>
    private static long Advance(long[] lambda, int[] step, int[] degrees, long order)
    {
        long sum = 0;
        for (var j = 0; j < lambda.Length; j++)
        {
            // The sign bit adds the order back to a negative entry, as a branch would often be mispredicted.
            var entry = lambda[j] + step[j] - order;
            entry += (entry >> 63) & order;
            lambda[j] = entry;
            sum += entry * degrees[j];
        }

        return sum;
    }
}
