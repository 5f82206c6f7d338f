using VpfGenerators.Arithmetic;
using VpfGenerators.PartialFractions;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// The cone of independent rays rⱼ, without the facets that a generic point lies beyond, so that the cones of a
/// triangulation share no point. Its integer points are the sums of rays plus one Σ λⱼrⱼ with each λⱼ in [0, 1), or in
/// (0, 1] where facet j is missing. Those λ form a group modulo 1, whose order is the determinant.
/// </summary>
/// <example>The rays (0, 1) and (2, 1) have determinant 2. The λ are (0, 0) and (½, ½), at heights 0 and 1.</example>
internal sealed class HalfOpenSimplex
{
    private const long BytesPerSimplex = 100;

    /// <summary>A row of the inverse takes as much memory as this many more entries would.</summary>
    private const int EntriesPerRowHeader = 3;

    private const long PointBasePrice = 6;
    private const long CoordinatePrice = 2;

    /// <summary>Points are paid for this many at a time, since a charge takes longer than a point.</summary>
    private const int PointsPerCharge = 1024;

    private readonly BigInteger[][] _rays;

    /// <summary>Row i is the λ of unit vector i, times the determinant.</summary>
    private readonly BigInteger[][] _inverse;

    public HalfOpenSimplex(BigInteger[][] rays, WorkBudget budget)
    {
        var size = rays.Length;
        budget.Keep(BytesPerSimplex + (WorkBudget.BigBytes * size * (size + EntriesPerRowHeader)));
        var dictionary = new SlackDictionary(Array.ConvertAll(rays, AffineForm.Linear), size, size, budget);
        Invariant.Assert(Array.TrueForAll(dictionary.Nonbasic, ray => ray >= 0), "A simplex has dependent rays.");
        _rays = Array.ConvertAll(dictionary.Nonbasic, index => rays[index]);
        _inverse = new BigInteger[size][];
        for (var row = 0; row < size; row++)
        {
            _inverse[~dictionary.Basic[row]] = dictionary.Tableau.Row(row, 0, size);
        }

        Determinant = dictionary.Tableau.Determinant;
    }

    public BigInteger Determinant { get; }

    public static long PointPrice(int size) => PointBasePrice + (CoordinatePrice * size);

    /// <summary>Counts each λ at its last coordinate, height · Σ λⱼ. All rays must have that height.</summary>
    public void CountPoints(GenericPoint inside, int height, long[] counts, WorkBudget budget)
    {
        var size = _rays.Length;
        var order = (long)Determinant;
        budget.Spend(order % PointsPerCharge * PointPrice(size));

        // Each λⱼ is held times the order. An open one is held one lower, so that all of them wrap at the order.
        var lambda = new long[size];
        long openCount = 0;
        for (var j = 0; j < size; j++)
        {
            var isOpen = inside.Sign(new(Vectors.Column(_inverse, j))) < 0;
            lambda[j] = isOpen ? order - 1 : 0;
            openCount += isOpen ? 1 : 0;
        }

        // The unit vectors from any one on generate a subgroup, whose size a triangular basis of the rays tells.
        var triangular = order == 1 ? [] : Lattice.Echelon(_rays, size, budget);
        var levels = Enumerable.Range(0, triangular.Length).Where(i => !triangular[i]![i].IsOne).ToList();
        var lengths = levels.ConvertAll(i => (long)triangular[i]![i]);
        var steps = levels.ConvertAll(i => Array.ConvertAll(_inverse[i], entry => (long)Integers.Mod(entry, order)));

        // An odometer with a digit for each level visits the group: the level whose digit grows takes its step.
        var digits = new long[levels.Count];
        var sum = lambda.Sum();
        for (long visited = 1; ; visited++)
        {
            counts[(sum + openCount) * height / order]++;
            if (visited % PointsPerCharge == 0 && visited < order)
            {
                budget.Spend(PointsPerCharge * PointPrice(size));
            }

            if (visited == order)
            {
                return;
            }

            var level = digits.Length - 1;
            while (digits[level] == lengths[level] - 1)
            {
                digits[level] = 0;
                level--;
            }

            digits[level]++;
            sum = Advance(lambda, steps[level], order);
        }
    }

    /// <summary>Adds a step modulo the order, and gives the new sum.</summary>
    private static long Advance(long[] lambda, long[] step, long order)
    {
        long sum = 0;
        for (var j = 0; j < lambda.Length; j++)
        {
            // The sign bit adds the order back to a negative entry, as a branch would often be mispredicted.
            var entry = lambda[j] + step[j] - order;
            entry += (entry >> 63) & order;
            lambda[j] = entry;
            sum += entry;
        }

        return sum;
    }
}
