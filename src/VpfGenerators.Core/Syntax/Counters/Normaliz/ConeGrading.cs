using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>Finds the degree by which Normaliz counts the points of a cone.</summary>
/// <param name="input">The file.</param>
/// <param name="intersection">The cone that it states.</param>
/// <param name="budget">Pays for the lattices and the extreme rays.</param>
internal sealed class ConeGrading(NormalizInput input, Intersection intersection, WorkBudget budget)
{
    private int Dimension => input.Dimension;

    private List<Row> Rows => intersection.Rows;

    public Grading Find()
    {
        if (intersection.Grading is { } form)
        {
            return input.Goals.KeepsGrading ? new(form, BigInteger.One) : Grading.Divided(form, LatticeInSpan());
        }

        var implied = OfUncutCone() ?? OfRays(intersection.Rays ?? FindRays())
            ?? throw Lack("its extreme rays imply none");
        var lattice = LatticeInSpan();
        var mayHaveDenominator = Rows.Exists(row => row.Kind == RowKind.Multiple) || intersection.CutsGenerators();
        if (!input.Goals.KeepsGrading || !mayHaveDenominator)
        {
            return Grading.Divided(implied.Form, lattice);
        }

        // Many integer forms agree on a lower-dimensional cone up to a factor, and Normaliz takes any of them.
        return lattice.Count == Dimension
            ? new(Vectors.Primitive(implied.Form), BigInteger.One)
            : throw Lack("the one that Normaliz takes for its goals is not determined by the cone");
    }

    private static FaultException Lack(string reason) => new(
        FaultKind.InfiniteCount,
        "A cone has infinitely many points and is counted by degree, but this one has no grading, " +
        $"and {reason}. Add 'total_degree', or 'grading' and a vector.");

    /// <summary>Where inequalities cut off generators, Normaliz first tries the grading that those imply.</summary>
    /// <example>The generators (1, 0) and (0, 1) imply x + y, also if x ≤ 3y cuts off the first.</example>
    private Grading? OfUncutCone() =>
        intersection.CutsGenerators() && !intersection.EquationsCutGenerators()
            ? OfRays(intersection.Hull?.Rays)
            : null;

    private Grading? OfRays(IEnumerable<BigInteger[]>? rays) =>
        rays is null ? null : Grading.OfExtremeRays(rays, Rows, Dimension, budget);

    /// <summary>The extreme rays of the constraints, or null if the cone holds a line.</summary>
    private IEnumerable<BigInteger[]>? FindRays()
    {
        var cone = Cone.Space(Dimension);
        budget.Enter(() => $"the cone reached {cone.Rays.Count.Grouped()} extreme rays", "Give it a grading");
        foreach (var inequality in FixedPolytope.Inequalities(Rows.OrderBy(row => row.Kind)))
        {
            cone = cone.Intersect(inequality.Entries, budget);
        }

        return cone.Lines.Count > 0 ? null : cone.Rays.Select(ray => ray.Direction);
    }

    /// <summary>Generators of the lattice points in the linear span of the closed cone.</summary>
    private List<BigInteger[]> LatticeInSpan()
    {
        // The hull of generators has all of its equations already.
        if (intersection.ConeGenerators.Count > 0 && !intersection.CutsGenerators())
        {
            return Generators.Meeting(Rows, Dimension, budget);
        }

        var inequalities = Rows.FindAll(row => row.Kind is RowKind.NonNegative or RowKind.Positive);
        var closed = inequalities.ConvertAll(row => row.Homogenised() with { Kind = RowKind.NonNegative });
        var equations = Rows.Where(row => row.Kind == RowKind.Zero).Select(row => row.Homogenised());
        var loose = FixedPolytope.LooseInequalities([.. closed, .. equations], Dimension, budget)!;
        var tight = inequalities.Where((_, index) => !loose.Contains(closed[index]));
        var implied = tight.Select(row => row with { Kind = RowKind.Zero });
        return Generators.Meeting([.. implied, .. Rows], Dimension, budget);
    }
}
