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

    /// <summary>The last so many coordinates are real and hidden. The points are those of the others.</summary>
    public int RealCount { get; private init; }

    /// <summary>Whether the real coordinates must make every slack positive.</summary>
    public bool IsOpen { get; private init; }

    public int Dimension => Sides.Length - RealCount;

    /// <summary>
    /// Null where a side is longer than <paramref name="longestSide"/>. Without an integer point a side may be −1.
    /// </summary>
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

    /// <summary>
    /// A cone's points of one degree, as the sums of its rays with real weights. That takes a slack for each ray, and
    /// none for a facet. The weights of one simplex follow from the point and from the others, which are coordinates.
    /// </summary>
    /// <param name="cone">Has more rays than dimensions. Its coordinates are kept.</param>
    /// <param name="degree">Positive.</param>
    /// <param name="longestSide">Far less than a word holds.</param>
    /// <param name="budget">Pays for the first simplex.</param>
    public static RoundedPolytope? Of(GradedCone cone, BigInteger degree, long longestSide, WorkBudget budget)
    {
        var (rays, last) = (cone.Rays, cone.Dimension - 1);
        var dictionary = new SlackDictionary([.. rays.Select(AffineForm.Linear)], last + 1, last + 1, budget);
        int RowOf(int variable) => Array.IndexOf(dictionary.Basic, variable);
        var axes = Enumerable.Range(0, last + 1).Select(j => RowOf(~j)).ToList();
        var others = dictionary.Basic.Where(variable => variable >= 0).ToList();
        AffineForm Weight(int column) => new(
        [
            .. axes.Take(last).Select(row => dictionary.Tableau[row, column]),
            .. others.Select(ray => -dictionary.Tableau[ray, column]),
            degree * dictionary.Tableau[axes[last], column],
        ]);

        Extent Span(int j) => new(
            rays.Min(ray => -Integers.FloorDivide(-degree * ray[j], ray[last])),
            rays.Max(ray => Integers.FloorDivide(degree * ray[j], ray[last])));

        budget.Spend(WorkBudget.PriceOf(degree) * rays.Count * rays.Count);
        var weights = Enumerable.Range(0, last + 1).Select(column => Weight(column).Primitive());
        var otherWeights = AffineForm.Variables(last + others.Count).Skip(last);
        Extent[] box = [.. Enumerable.Range(0, last).Select(Span), .. others.Select(_ => new Extent(0, degree))];
        return InBox([.. weights, .. otherWeights], box, longestSide) is { } polytope
            ? polytope with { RealCount = others.Count, IsOpen = cone.IsOpen }
            : null;
    }

    /// <summary>Whether some values of the real coordinates complete a point, by an exact linear program.</summary>
    public bool Holds(long[] point, WorkBudget budget)
    {
        BigInteger[] start = [.. point, .. new BigInteger[RealCount]];
        budget.Spend((long)WorkBudget.BigStep * Slacks.Count * start.Length);
        var rest = Slacks.Select(slack => slack.Drop(Dimension).WithConstant(slack.Evaluate(start))).ToList();
        var program = IsOpen ? Simplex.SolveStrictly(rest, RealCount, budget) : Simplex.Solve(rest, RealCount, budget);
        return program.IsFeasible;
    }

    private static RoundedPolytope? InBox(List<AffineForm> slacks, Extent[] box, long longestSide)
    {
        if (Array.Exists(box, extent => extent.Size > longestSide))
        {
            return null;
        }

        var corner = Array.ConvertAll(box, extent => extent.Low!.Value);
        var moved = slacks.ConvertAll(slack => slack.WithConstant(slack.Evaluate(corner)));
        return new(moved, Array.ConvertAll(box, extent => (long)extent.Size!.Value - 1));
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
