using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// A fixed polytope in lattice coordinates that suit its shape, so that a small box holds it: 0 ≤ yⱼ ≤ sideⱼ. A step is
/// as long as the share of each slack's range that it crosses, and the basis is reduced for that length. The shortest
/// step comes last, where a walk gains the most from it.
/// </summary>
/// <example>0 ≤ x − 1000y ≤ 2 with 0 ≤ y ≤ 3 spans 3,003 values of x, but only 3 of the coordinate x − 1000y.</example>
internal sealed record RoundedPolytope(IReadOnlyList<AffineForm> Slacks, long[] Sides)
{
    /// <summary>How exactly the slacks are weighed against each other.</summary>
    private const int WeightBits = 8;

    /// <summary>
    /// A polytope with fewer slacks for the linear programs of a walk. It has further real coordinates, and this one is
    /// its shadow.
    /// </summary>
    public RoundedPolytope? Outline { get; init; }

    /// <summary>Null where a side is longer than <paramref name="longestSide"/>.</summary>
    /// <param name="system">Bounded, not empty, and without arguments.</param>
    /// <param name="longestSide">Far less than a word holds.</param>
    /// <param name="budget">Pays for the linear programs and the reduction.</param>
    public static RoundedPolytope? Of(NormalForm system, long longestSide, WorkBudget budget)
    {
        var dimension = system.Dimension;
        var slacks = InReducedBasis(system, budget);
        var box = LinearProgram.Extents(slacks, AffineForm.Variables(dimension), dimension, budget)!;
        return InBox(slacks, box, longestSide);
    }

    /// <summary>The same for given coordinates. An extent without an integer is widened to one.</summary>
    public static RoundedPolytope? InBox(List<AffineForm> slacks, Extent[] box, long longestSide)
    {
        if (Array.Exists(box, extent => extent.Size > longestSide))
        {
            return null;
        }

        var corner = Array.ConvertAll(box, extent => extent.Low!.Value);
        var moved = slacks.ConvertAll(slack => slack.WithConstant(slack.Evaluate(corner)));
        return new(moved, Array.ConvertAll(box, extent => (long)BigInteger.Max(extent.Size!.Value - 1, 0)));
    }

    private static List<AffineForm> InReducedBasis(NormalForm system, WorkBudget budget)
    {
        var extents = LinearProgram.Extents(system.Slacks, system.Slacks, system.Dimension, budget)!;
        var widths = Array.ConvertAll(extents, extent => extent.High!.Value + 1);
        var weights = Array.ConvertAll(widths, width => (widths.Max() << WeightBits) / width);

        var rows = system.Slacks.Select((slack, k) => Vectors.Scale(system.Normal(slack), weights[k])).ToList();
        var columns = Enumerable.Range(0, system.Dimension).Select(j => Vectors.Column(rows, j));
        var steps = LatticeReduction.Reduce([.. columns], budget);
        Array.Reverse(steps);

        BigInteger[] NormalOf(int slack) => Vectors.Divide(Vectors.Column(steps, slack), weights[slack]);
        return [.. system.Slacks.Select((slack, k) => AffineForm.Linear(NormalOf(k)) + slack.Constant)];
    }
}
