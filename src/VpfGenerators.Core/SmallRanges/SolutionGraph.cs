using VpfGenerators.Formulas;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// All solutions of a system for all arguments. The clamped axes lead from the root to a node, and the paths from there
/// are the solutions for those arguments, in lexicographic order.
/// </summary>
/// <param name="Axes">The first layers.</param>
/// <param name="Paths">Null if there never is a solution.</param>
internal sealed record SolutionGraph(IReadOnlyList<GraphAxis> Axes, PathGraph? Paths)
{
    /// <summary>
    /// The number of solutions: a constant, or a table with a cell for each choice of values on the axes.
    /// </summary>
    /// <param name="space">That of the axes.</param>
    public Formula Total(Space space)
    {
        var arity = space.Arguments;
        if (Paths is null)
        {
            return Piecewise.Zero(arity);
        }

        if (Axes.Count == 0)
        {
            return Piecewise.Constant(arity, Paths.Count(Paths.Root));
        }

        List<int> nodes = [Paths.Root];
        var rows = new List<TableAxis>();
        foreach (var axis in Axes)
        {
            var steps = Enumerable.Range(0, (int)axis.Length);
            nodes = [.. nodes.SelectMany(node => steps.Select(step => Paths.Follow(node, axis.Low + step)))];
            var row = axis.Sum.Drop(space.Sought) - axis.Low;
            rows.Add(new(row, (int)axis.Length, ExtendsBelow: true, ExtendsAbove: true));
        }

        return new Table(arity, rows, [.. nodes.Select(Paths.Count)]) { IsNonnegative = true };
    }
}
