using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Lists the points of a fixed polytope by a <see cref="PointWalk"/>. The walk has coordinates of its own, and knows
/// only slacks. So each unknown's distance from its least value is made one more slack, and is read off at each point.
/// </summary>
internal sealed class PointList
{
    private readonly PointWalk _walk;
    private readonly List<AffineForm> _unknowns;
    private readonly WorkBudget _budget;

    private PointList(PointWalk walk, List<AffineForm> unknowns, WorkBudget budget) =>
        (_walk, _unknowns, _budget) = (walk, unknowns, budget);

    /// <summary>Null if the polytope is plainly empty or a point, or too wide to walk.</summary>
    /// <param name="system">Convex, without arguments, and with values that fit a word.</param>
    /// <param name="longestSide">Of the box around the walk.</param>
    /// <param name="budget">Pays for the walk too.</param>
    public static PointList? Of(ConstraintSystem system, long longestSide, WorkBudget budget)
    {
        var cases = Cases.Of(system, budget);
        if (cases is not { Bounded: [{ Normalization: { System.Dimension: > 0 } only }], Endless: [] })
        {
            return null;
        }

        // One less than the least integer value, so that the new slacks cut nothing off.
        var (lattice, normalForm) = only;
        var unknowns = lattice.Variables.Take(system.UnknownCount).ToList();
        var extents = LinearProgram.Extents(normalForm.Slacks, unknowns, normalForm.Dimension, budget)!;
        var least = Array.ConvertAll(extents, extent => extent.Low!.Value - 1);
        var distances = unknowns.Select((unknown, i) => unknown - least[i]);
        var tracked = normalForm with { Slacks = new([.. distances, .. normalForm.Slacks]) };
        if (RoundedPolytope.Of(tracked, longestSide, budget) is not { } polytope)
        {
            return null;
        }

        return new(new(polytope, budget), [.. least.Select((value, i) => polytope.Slacks[i] + value)], budget);
    }

    /// <summary>Whether the walk looks like taking no more than some work.</summary>
    public bool IsWithin(long work) => _walk.EstimateWork(work) is not null;

    /// <summary>The points in no particular order, or null if there are more than some.</summary>
    public List<long[]>? All(int most)
    {
        var points = new List<long[]>();
        foreach (var (prefix, low, high) in _walk.Rows())
        {
            if (points.Count + (high - low + 1) > most)
            {
                return null;
            }

            for (var last = low; last <= high; last++)
            {
                _budget.Spend((long)WorkBudget.BigStep * _unknowns.Count * prefix.Length);
                _budget.Keep((long)sizeof(long) * _unknowns.Count);
                BigInteger[] point = [.. prefix];
                point[^1] = last;
                points.Add([.. _unknowns.Select(unknown => (long)unknown.Evaluate(point))]);
            }
        }

        return points;
    }
}
