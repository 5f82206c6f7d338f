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
internal sealed class HalfOpenSimplex
{
    private readonly BigInteger[][] _rays;

    /// <summary>Row i is the λ of unit vector i, times the determinant.</summary>
    private readonly BigInteger[][] _inverse;

    public HalfOpenSimplex(BigInteger[][] rays, WorkBudget budget)
    {
        var size = rays.Length;
        budget.Keep(100 + (16L * size * (size + 3)));
        var dictionary = new SlackDictionary(Array.ConvertAll(rays, ray => new AffineForm(Vectors.Concat(ray, BigInteger.Zero))), size, size, budget);
        _rays = Array.ConvertAll(dictionary.Nonbasic, index => rays[index]);
        _inverse = new BigInteger[size][];
        for (var row = 0; row < size; row++)
        {
            _inverse[~dictionary.Basic[row]] = dictionary.Tableau.Row(row, 0, size);
        }

        Determinant = dictionary.Tableau.Determinant;
    }

    public BigInteger Determinant { get; }

    /// <summary>Counts each λ at its last coordinate, <paramref name="height"/> · Σ λⱼ, where all rays have that height.</summary>
    public void CountPoints(GenericPoint inside, int height, long[] counts, WorkBudget budget)
    {
        var size = _rays.Length;
        var order = (long)Determinant;
        budget.Spend(order % 1024 * PointPrice(size));

        // An open coordinate is held one lower, so that all of them wrap at the order.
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
        var digits = new long[levels.Count];
        for (long point = 0, sum = lambda.Sum(); ;)
        {
            counts[(sum + openCount) * height / order]++;
            if (++point == order)
            {
                return;
            }

            if (point % 1024 == 0)
            {
                budget.Spend(1024 * PointPrice(size));
            }

            var level = digits.Length - 1;
            for (; ++digits[level] == lengths[level]; level--)
            {
                digits[level] = 0;
            }

            sum = Advance(lambda, steps[level], order);
        }
    }

    public static long PointPrice(int size) => 6 + (2L * size);

    /// <summary>Adds a step modulo the order, and gives the new sum.</summary>
    private static long Advance(long[] lambda, long[] step, long order)
    {
        long sum = 0;
        for (var j = 0; j < lambda.Length; j++)
        {
            var entry = lambda[j] + step[j] - order;
            sum += lambda[j] = entry + ((entry >> 63) & order);
        }

        return sum;
    }
}
